// Browser tests on other people's books: `node tests/corpus/main.js SHARED [--write] [--public]`,
// where SHARED holds `corpus/`.

import "./cfi.js";
import "./w3c/index.js";
