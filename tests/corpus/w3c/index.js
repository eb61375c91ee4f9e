// Observes each of the W3C's test books, and holds docs/reading-system-tests.md to the results.
// `--write` writes its table again, and `--only WORD` observes the books with that in their name.

import assert from "node:assert/strict";
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, scratch, start } from "../../support/hexapla.js";
import { Reader } from "../../support/reader.js";
import { browser, corpus, options, serve } from "../site.js";
import content from "./content.js";
import layout from "./layout.js";
import packages from "./package.js";

const DOC = join(ROOT, "docs", "reading-system-tests.md");
const HEADING = "## Results\n";

const checks = new Map(
  [...content, ...layout, ...packages].flatMap(([books, ...check]) =>
    books.split(/\s+/).map((book) => [book, check]),
  ),
);

async function observe(t, reader, url, id) {
  const [what, check, verdict = "pass"] = checks.get(id);
  const withCopy = async () => {
    const folder = scratch();
    for (const name of ["first", "second"])
      copyFileSync(corpus("w3c-tests", `${id}.epub`), join(folder, `${name}.epub`));
    const server = await start("serve", folder);
    t.after(() => server.stop());
    return server.url;
  };
  try {
    await reader.open(`${url}/books/${id}/read`);
    await check(reader, { withCopy });
    assert.deepEqual(reader.errors.splice(0), []);
    return [verdict, what];
  } catch (error) {
    t.diagnostic(`${id}: ${error.message}`);
    return ["fail", `Expected: ${what}`];
  } finally {
    await reader.page.evaluate(() => localStorage.clear());
    await reader.page.setViewportSize({ width: 1280, height: 800 });
  }
}

test("the W3C's test books give the results in the docs", async (t) => {
  const url = await serve(t, "w3c-tests");
  const reader = await Reader.in(browser, { hasTouch: true });
  const ids = readdirSync(corpus("w3c-tests")).map((name) => name.replace(/\.epub$/, ""));
  const rows = [];
  for (const id of ids.sort().filter((name) => name.includes(options.only ?? ""))) {
    assert.ok(checks.has(id), `nothing observes ${id}`);
    rows.push([id, ...(await observe(t, reader, url, id))]);
  }
  await reader.close();
  if (options.only) return;

  const count = (verdict) => rows.filter((row) => row[1] === verdict).length;
  const applying = count("pass") + count("fail");
  const cells = (row) => `| ${row.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;
  const table = `${HEADING}
Of ${rows.length} books, ${applying} apply, and ${count("pass")} of those pass (${Math.floor((100 * count("pass")) / applying)}%).

| book | result | observation |
|---|---|---|
${rows.map(cells).join("")}`;
  const doc = readFileSync(DOC, "utf8");
  const written = doc.split(HEADING)[0] + table;
  if (options.write) writeFileSync(DOC, written);
  else assert.equal(doc, written);
  assert.ok(count("pass") >= 0.9 * applying);
});
