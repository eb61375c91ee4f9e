// The browser tests, in one process so that they share one Chromium.
// `node --test-name-pattern=WORDS tests/browser/main.js` runs some of them.

import "./renditions.js";
import "./parallel.js";
import "./layout.js";
import "./navigation.js";
import "./narration.js";
import "./safety.js";
import "./accessibility.js";
import "./clients.js";
import "./readium.js";
import "./released.js";
import "./woven.js";
