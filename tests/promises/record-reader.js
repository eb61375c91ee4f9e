// Prints what the reader stores once every setting is changed and a place is kept:
// `node tests/promises/record-reader.js VERSION > tests/promises/VERSION/reader.json`.

import { join } from "node:path";
import { launch } from "../support/browser.js";
import { ROOT, start } from "../support/hexapla.js";
import { Reader } from "../support/reader.js";

/** A value other than the default for each control, by its name or id. */
const CONTROLS = {
  theme: "sepia",
  fontSize: "130",
  font: "sans",
  spacing: "wide",
  flow: "scrolled",
  pages: "one",
  language: "zh-Hant",
  layout: "reflowable",
  accessMode: "textual",
  speed: "150",
  skipAsides: true,
  letterKeys: false,
  remote: true,
};

const server = await start("serve", join(ROOT, "tests", "promises", process.argv[2], "books"));
const browser = await launch();
const reader = await Reader.in(browser);
await reader.open(`${server.url}/books/paragraph/read`);
for (const [name, value] of Object.entries(CONTROLS)) {
  // Some controls show only in books that need them, so each is set as its own events would.
  const control = reader.page.locator(`dialog [name=${name}], dialog input#${name}`);
  await control.evaluate((element, wanted) => {
    element[element.type === "checkbox" ? "checked" : "value"] = wanted;
    for (const type of ["input", "change"]) element.dispatchEvent(new Event(type));
  }, value);
  await reader.idle();
}
await reader.choose(/Français/);
await reader.compare("English");
await reader.goTo(/3/);
await reader.wheel(await reader.spot("h1"), 700);

// A reload shows what a visit restores.
await reader.page.reload();
await reader.idle();
const words = async (pane) => (await reader.text(pane)).split(" ").slice(12, 18).join(" ");
const record = {
  storage: await reader.page.evaluate(() => ({ ...localStorage })),
  controls: CONTROLS,
  inSight: { main: await words("main"), beside: await words("beside") },
};
console.log(JSON.stringify(record, null, 2));
await Promise.all([server.stop(), browser.close()]);
