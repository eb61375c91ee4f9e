// What each release's reader stored opens whole. See tests/promises/README.md.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, start } from "../support/hexapla.js";
import { visitor } from "./site.js";

const PROMISES = join(ROOT, "tests", "promises");

for (const version of readdirSync(PROMISES).filter((name) => /^\d/.test(name))) {
  test(`the place and the settings that ${version} stored open whole`, async (t) => {
    const record = JSON.parse(readFileSync(join(PROMISES, version, "reader.json"), "utf8"));
    const server = await start("serve", join(PROMISES, version, "books"));
    const localStorage = Object.entries(record.storage).map(([name, value]) => ({ name, value }));
    const origins = [{ origin: new URL(server.url).origin, localStorage }];
    const reader = await visitor(t, { storageState: { cookies: [], origins } });
    t.after(() => server.stop());

    // The second visit shows that the first wrote nothing over them.
    for (const visit of ["first", "second"]) {
      await reader.page.goto("about:blank");
      await reader.open(`${server.url}/books/paragraph/read`);
      for (const [pane, words] of Object.entries(record.inSight)) {
        const text = await reader.text(pane);
        assert.ok(text.includes(words), `${visit} visit: “${words}” is not in “${text}”`);
      }
      for (const [name, value] of Object.entries(record.controls)) {
        const control = reader.page.locator(`dialog [name=${name}], dialog input#${name}`);
        const shown = await control.evaluate((it) =>
          it.type === "checkbox" ? it.checked : it.value,
        );
        assert.equal(shown, value, `${visit} visit: ${name}`);
      }
    }
  });
}
