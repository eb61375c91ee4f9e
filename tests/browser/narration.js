import assert from "node:assert/strict";
import { test } from "node:test";
import { page, silence } from "./books.js";
import { addBook, read } from "./site.js";

const par = (text, begin, end, type = "") =>
  `<par epub:type="${type}"><text src="${text}"/><audio src="voice.wav" clipBegin="${begin}s" clipEnd="${end}s"/></par>`;
const smil = (body) =>
  `<smil xmlns="http://www.w3.org/ns/SMIL" xmlns:epub="http://www.idpf.org/2007/ops"><body>${body}</body></smil>`;
const paragraphs = (...ids) => page(ids.map((id) => `<p id="${id}">${id}</p>`).join(""));

test("narration marks each passage, skips and escapes, and goes on to the next document", async (t) => {
  const table = `<seq epub:type="table">${par("a.xhtml#cell1", 1, 80)}${par("a.xhtml#cell2", 80, 81)}</seq>`;
  const files = {
    "a.xhtml": paragraphs("one", "note", "cell1", "cell2", "two"),
    "b.xhtml": paragraphs("three"),
    "a.smil": smil(
      par("a.xhtml#one", 0, 0.3) +
        par("a.xhtml#note", 0.3, 1, "footnote") +
        table +
        par("a.xhtml#two", 81, 81.3),
    ),
    "b.smil": smil(par("b.xhtml#three", 10, 90)),
    "voice.wav": silence(90),
  };
  const items = { "a.xhtml": 'media-overlay="a.smil"', "b.xhtml": 'media-overlay="b.smil"' };
  const meta = '<meta property="media:active-class">now</meta>';
  const reader = await read(t, addBook("narrated", files, { items, meta }));
  await reader.panel("settings", (panel) => panel.getByLabel("Skip notes").check());
  await reader.inBook((doc) => {
    window.spoken = new Set();
    const note = (changes) => changes.forEach(({ target }) => window.spoken.add(target.id));
    new MutationObserver(note).observe(doc.body, { subtree: true, attributeFilter: ["class"] });
  });
  const active = () => reader.inBook((doc) => doc.querySelector(".now")?.id);
  const audio = () =>
    reader.page.$eval("audio", ({ paused, currentTime }) => ({ paused, currentTime }));

  await reader.page.getByRole("button", { name: "Listen" }).click();
  await reader.page.getByRole("button", { name: "Skip this table" }).click();
  await reader.until(
    async () => (await active()) === "three" && (await audio()).currentTime > 10.1,
  );
  assert.deepEqual(await reader.page.evaluate(() => [...window.spoken]), ["one", "cell1", "two"]);
  assert.ok((await audio()).currentTime < 80);
  await reader.page.getByRole("button", { name: "Pause" }).click();
  assert.deepEqual([await active(), (await audio()).paused], [undefined, true]);
});
