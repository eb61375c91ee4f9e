import assert from "node:assert/strict";
import { test } from "node:test";
import { DESKTOP, PHONE } from "../support/reader.js";
import { read } from "./site.js";

const SHORT = { width: 390, height: 420 };

test("a French browser opens the French rendition", async (t) => {
  const reader = await read(t, "story", { locale: "fr-CA" });
  assert.match(await reader.text(), /Horloge à marée/);
  assert.equal(await reader.page.title(), "L’Horloge à marée");
});

test("narrowing the window goes from the replica to the text at the same paragraph", async (t) => {
  const reader = await read(t, "replica", { viewport: { width: 950, height: 1200 }, at: "page:5" });
  assert.deepEqual(
    (await reader.sheets()).map(({ name, fixed }) => [name, fixed]),
    [["page5.xhtml", true]],
  );
  await reader.resize(SHORT);
  assert.equal((await reader.sheets())[0].fixed, false);
  assert.doesNotMatch(await reader.text(), /By July/);
  assert.match(await reader.text(), /as he turned to go/);
  assert.match(await reader.lastMark(), /as he turned to go/);
  await reader.until(async () => (await reader.marked("passage")) === "");
  await reader.resize({ width: 950, height: 1200 });
  assert.equal((await reader.sheets())[0].name, "page5.xhtml");
});

test("a phone gets the text of a book that opens as print and states no media", async (t) => {
  const reader = await read(t, "no-media");
  assert.equal((await reader.sheets())[0].fixed, true);
  await reader.resize(PHONE);
  assert.equal((await reader.sheets())[0].fixed, false);
});

test("a manual choice holds until the user returns to automatic", async (t) => {
  const reader = await read(t, "replica");
  await reader.choose(/^Text/);
  await reader.resize({ ...DESKTOP, width: 1300 });
  await reader.page.reload();
  await reader.idle();
  assert.equal((await reader.sheets())[0].fixed, false);
  await reader.choose(/^Automatic/);
  assert.equal((await reader.sheets())[0].fixed, true);
});

test("a changed setting selects again, at the same passage", async (t) => {
  const reader = await read(t, "story", { viewport: SHORT, at: "epubcfi(/6/6!/4/2/10)" });
  assert.match(await reader.text(), /On the night of 9 August/);
  await reader.panel("editions", (panel) => panel.getByLabel(/^Language/).selectOption("fr"));
  assert.match(await reader.text(), /9 août/);
  assert.match(await reader.lastMark(), /9 août/);
});

test("switching there and back returns to the very place, until the user reads on", async (t) => {
  const reader = await read(t, "story", { viewport: SHORT });
  await reader.press("PageDown", "PageDown", "PageDown");
  const [text, url] = [await reader.text(), reader.page.url()];
  await reader.choose(/^中文/);
  await reader.choose(/^Français/);
  assert.notEqual(await reader.text(), text);
  await reader.choose(/^English/);
  assert.deepEqual([await reader.text(), reader.page.url()], [text, url]);

  await reader.choose(/^Français/);
  await reader.goTo(/^3\./);
  await reader.choose(/^English/);
  assert.match(await reader.text(), /Spring Tide/);
});
