// Content documents, style and media. Each entry is: the books, what is observed, and the observation.

import assert from "node:assert/strict";
import { coloursOfPage, computed, fontStates, imagesDrawn } from "./observe.js";

const styles = (book, expected) => [
  book,
  `The prefixed rules take effect as ${Object.keys(expected)
    .map((name) => `\`${name}\``)
    .join(", ")}`,
  async (reader) => {
    for (const [property, values] of Object.entries(expected)) {
      await reader.press("Home");
      const found = await computed(reader, property);
      assert.deepEqual(
        values.filter((value) => !found.has(value)),
        [],
        `${property}: ${[...found]}`,
      );
    }
  },
];

/** The pattern's stars are pale green, and the plain fill is dark. */
const filled = (book, patterned) => [
  book,
  `In a screenshot, the shape has ${patterned ? "the pattern's pale green" : "its own solid green"}`,
  async (reader) => {
    const { green, paleGreen } = (await reader.walk(() => coloursOfPage(reader))).at(-1);
    const [most, least] = patterned ? [paleGreen, green] : [green, paleGreen];
    assert.ok(most > 0.02 && most > 10 * least, `${green} solid, ${paleGreen} pale`);
  },
];

export default [
  styles("css-epub-line-break", { "line-break": ["auto", "loose", "normal", "strict"] }),
  styles("css-epub-text-align-last", {
    "text-align-last": ["start", "end", "left", "right", "center", "justify"],
  }),
  styles("css-epub-text-emphasis", {
    "text-emphasis-style": [
      "dot",
      "open dot",
      "circle",
      "double-circle",
      "triangle",
      "sesame",
      '"a"',
    ],
    "text-emphasis-color": ["rgb(0, 0, 255)"],
    "text-emphasis-position": ["under", "over left"],
  }),
  styles("css-epub-text-orientation", { "text-orientation": ["mixed", "upright", "sideways"] }),
  styles("css-epub-text-underline-position", {
    "text-underline-position": ["under", "under left", "under right"],
  }),
  [
    "css-epub-text-combine-horizontal",
    "Each combined pair of digits is one character long, and the others are longer",
    async (reader) => {
      const lengths = await reader.inBook((doc) =>
        [...doc.querySelectorAll("span")].map(
          (span) => span.offsetHeight / parseFloat(getComputedStyle(span).fontSize),
        ),
      );
      assert.deepEqual(
        lengths.map((length) => length < 1.05),
        [false, true, true, true, false, true, true, true],
      );
    },
  ],
  [
    "css-epub-text-transform",
    "The twelve Latin characters are twelve ems long",
    async (reader) => {
      const ems = await reader.inBook((doc) => {
        const [range, p] = [doc.createRange(), doc.querySelector("p[style]")];
        range.selectNode(p.lastChild);
        return range.getBoundingClientRect().height / parseFloat(getComputedStyle(p).fontSize);
      });
      assert.equal(Math.round(ems), 12);
    },
  ],
  filled("cnt-svg-css cnt-svg-css-inclusion", true),
  filled("cnt-svg-css-reference", false),
  [
    "cnt-css-fonts_woff2 ocf-font_obfuscation",
    "The font loads",
    async (reader) => assert.deepEqual(await fontStates(reader), ["loaded"]),
  ],
  [
    "ocf-font_obfuscation_bis",
    "The font, keyed to another identifier, fails to load",
    async (reader) => assert.deepEqual(await fontStates(reader), ["error"]),
  ],
  [
    "cnt-mathml-support",
    "The exponent is smaller than its base, and above it",
    async (reader) => {
      const [base, exponent] = await reader.inBook((doc) =>
        [...doc.querySelector("msup").children].map((child) =>
          child.getBoundingClientRect().toJSON(),
        ),
      );
      assert.ok(exponent.bottom < base.bottom - 2 && exponent.height < base.height);
    },
  ],
  [
    `ocf-url_link-leaking-relative ocf-url_link-path-absolute ocf-url_link-relative pub-cmt-avif
     pub-cmt-jpeg pub-cmt-jxl pub-cmt-svg pub-cmt-webp pub-data-urls_browsing-context
     pub-data-urls_top-level-content`,
    "The image is decoded and laid out in its page",
    async (reader) => assert.deepEqual(await imagesDrawn(reader), [true]),
  ],
  [
    "pkg-manifest-unlisted-resource",
    "The image is not loaded",
    async (reader) => assert.deepEqual(await imagesDrawn(reader), [false]),
  ],
  [
    "pub-cmt-opus",
    "The audio plays",
    async (reader) => {
      await reader.inBook((doc) => doc.querySelector("audio").play());
      await reader.until(() =>
        reader.inBook((doc) => doc.querySelector("audio").currentTime > 0.1),
      );
    },
  ],
  [
    "pub-file-urls",
    "No frame loads a `file:` URL, and all are empty",
    async (reader) => {
      const inner = await reader.inBook((doc) =>
        [...doc.querySelectorAll("iframe")].map(
          (frame) => frame.contentDocument?.body?.textContent ?? "",
        ),
      );
      assert.ok(inner.length > 0 && inner.every((text) => text === ""));
      assert.ok(reader.page.frames().every((frame) => !frame.url().startsWith("file:")));
    },
  ],
  [
    "pub-xml-names",
    "A notice reports the error",
    async (reader) =>
      assert.match(await reader.page.textContent("#notice"), /error.*not well-formed/),
  ],
  [
    "pss-support",
    "The link opens the note as a pop-up",
    async (reader) => {
      await reader.click("a");
      assert.match(await reader.page.textContent("#note[open]"), /meant to appear as a footnote/);
    },
  ],
  [
    "pss-support_ignore-title",
    "The link to the `title` opens no pop-up",
    async (reader) => {
      await reader.press("PageDown");
      await reader.click("a");
      assert.match(await reader.text(), /no footnote appears/);
      assert.equal(await reader.page.locator("dialog[open]").count(), 0);
    },
  ],
  [
    "mol-navigation",
    "Choosing chapter 2 while chapter 1 plays makes chapter 2 play, with the book's classes",
    async (reader) => {
      const playing = (file) => () =>
        reader.page.$eval(
          "audio",
          (audio, name) => audio.src.endsWith(name) && audio.currentTime > 0,
          file,
        );
      await reader.page.getByRole("button", { name: "Listen" }).click();
      await reader.until(playing("ch1.mp3"));
      await reader.goTo("Chapter 2");
      await reader.until(playing("ch2.mp3"));
      assert.ok(
        await reader.inBook((doc) =>
          Boolean(doc.querySelector(".my-document-playing .my-active-item")),
        ),
      );
    },
  ],
  [
    "mol-tts_single",
    "Listen hands the passage to the browser's speech synthesis; the sound is not observed",
    async (reader) => {
      await reader.page.evaluate(
        () => (speechSynthesis.speak = ({ text }) => (window.spoken = text)),
      );
      await reader.page.getByRole("button", { name: "Listen" }).click();
      assert.match(
        await reader.until(() => reader.page.evaluate(() => window.spoken)),
        /^Call me Ishmael/,
      );
    },
  ],
];
