import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT, hexapla, scratch, start } from "../support/hexapla.js";
import { sentencesOf, speak } from "../support/speech.js";
import { page, silence, writeBook } from "./books.js";
import { addBook, library, read, visitor } from "./site.js";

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

test("the voice goes on in another rendition, where the mapped passage is marked", async (t) => {
  const folder = scratch();
  const english = ["The ferry left at 6.", "It had 12 passengers.", "It came back at 21."];
  const french = ["Le bac partit à 6 h.", "Il avait 12 passagers.", "Il revint à 21 h."];
  const chapter = (lines, lang) =>
    page(lines.map((line, n) => `<p id="p${n}">${line}</p>`).join(""), { lang });
  writeBook(join(folder, "en"), { "a.xhtml": chapter(english, "en") });
  const files = {
    "a.xhtml": chapter(french, "fr"),
    "a.smil": smil(par("a.xhtml#p0", 0, 1) + par("a.xhtml#p1", 1, 80) + par("a.xhtml#p2", 80, 170)),
    "voice.wav": silence(170),
  };
  const items = { "a.xhtml": 'media-overlay="a.smil"' };
  writeBook(join(folder, "fr"), files, { lang: "fr", items });
  const labels = ["--set", "1.label=English", "--set", "2.label=Français"];
  const out = join(library, "voiced.epub");
  hexapla(["merge", join(folder, "en"), join(folder, "fr"), ...labels, "-o", out]);

  const reader = await read(t, "voiced");
  const time = () => reader.page.$eval("audio", (audio) => !audio.paused && audio.currentTime);
  const marks = (text, pane) =>
    reader.until(async () => (await reader.marked("spoken", pane)) === text && (await time()));
  await reader.page.getByRole("button", { name: "Listen" }).click();
  await marks(english[1]);

  await reader.page.$eval("audio", (audio) => (audio.currentTime = 40));
  await reader.choose("Français");
  assert.ok((await marks(french[1])) >= 40, "the clip is not begun again");

  await reader.compare("English");
  await reader.page.$eval("audio", (audio) => (audio.currentTime = 80));
  await marks(french[2]);
  await marks(english[2], "beside");
});

test("a narrated example marks the sentence that is being heard", async (t) => {
  const folder = scratch();
  const example = join(ROOT, "examples", "en");
  const said = ["This is a recording for a test.", ...sentencesOf(example, [1, 2, 3])];
  const { wav, starts } = speak(said);
  const recording = join(folder, "Part 1.wav");
  writeFileSync(recording, wav);
  const out = join(folder, "talking.epub");
  hexapla(["merge", example, recording, join(ROOT, "examples", "fr"), "-o", out]);
  hexapla(["check", out]);

  // Apart from the shared library, where other tests expect one book of this title.
  const reader = await visitor(t);
  const server = await start("read", out, "--no-open");
  t.after(server.stop);
  await reader.open(`${server.url}/books/talking/read#at=EPUB/en/chapter1.xhtml%23p2`);
  await reader.inBook((doc) => {
    window.heard = [];
    const note = () => {
      const text = doc.querySelector(".-epub-media-overlay-active")?.textContent;
      if (text && text !== window.heard.at(-1)?.text) window.heard.push({ text });
    };
    new MutationObserver(note).observe(doc.body, { subtree: true, attributeFilter: ["class"] });
    const audio = document.querySelector("audio");
    audio.ontimeupdate = () =>
      window.heard.length && (window.heard.at(-1).until = audio.currentTime);
  });
  await reader.page.getByRole("button", { name: "Listen" }).click();
  await reader.page.waitForFunction(() => window.heard.length > 2);

  const heard = await reader.page.evaluate(() => window.heard);
  const first = said.findIndex((sentence) => sentence.startsWith("The road was 3"));
  for (const index of [0, 1]) {
    assert.equal(heard[index].text, said[first + index]);
    const late = heard[index].until - starts[first + index + 1];
    assert.ok(Math.abs(late) < 1.5, `the mark moves on ${late} s after the voice`);
  }
});
