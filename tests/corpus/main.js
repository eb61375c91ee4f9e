// Browser tests on other people's books: `node tests/corpus/main.js SHARED [--write] [--public] [--exhaustive]`,
// where SHARED holds `corpus/`.

import "./cfi.js";
import "./woven.js";
import "./w3c/index.js";
