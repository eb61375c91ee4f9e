// Layout, spine and flow. Each entry is: the books, what is observed, and the observation.

import assert from "node:assert/strict";
import { UPRIGHT, coloursOfPage, turned } from "./observe.js";

const turns = (books, expected, key) => [
  books,
  `${key === "ArrowLeft" ? "The left arrow gives" : "The pages are"} \`${expected}\``,
  async (reader) => assert.equal(await turned(reader, key), expected),
];

/** The size of each fixed page, and whether any red shows on it. */
async function clipped(reader) {
  await reader.set("Pages in view", "One");
  const look = async () => {
    const [{ width, height }] = await reader.sheets();
    const { red, inked } = await coloursOfPage(reader);
    assert.ok(inked > 0.005, "the page is blank");
    return `${width}x${height}${red > 0.001 ? " red" : ""}`;
  };
  const first = await look();
  await reader.press("PageDown");
  return [first, await look()];
}

/** How a document that is longer than the window overflows. */
async function overflow(reader) {
  await reader.goTo(/Loomings|Chapter 1/);
  return reader.inBook(({ scrollingElement: root }) => ({
    sideways: root.scrollWidth > root.clientWidth,
    down: root.scrollHeight > root.clientHeight,
  }));
}

export default [
  turns(
    "fxl-page-spread-break lay-fxl-layout-pre-paginated lay-fxl-layout-pre-paginated-spreads",
    "1|2 3|4",
  ),
  turns(
    "fxl-spine-overrides_behave-as-global fxl-spine-overrides_duplicate lay-pp-spine-overrides_behave-as-global",
    "1 ~2",
  ),
  turns("fxl-spine-overrides_behave-as-global-bis", "~1 2 ~3"),
  turns("lay-fxl-layout-default lay-pp-layout-default", "~1"),
  turns("lay-fxl-page-spread-combined lay-fxl-page-spread-left", "1 2|3 4"),
  turns("lay-pp-page-spread-right", "|1 2|3 4"),
  turns("lay-fxl-spread-none", "1 2 3 4"),
  turns("lay-rendition-flow-pre-pag", "~1 2|3 ~4"),
  turns("pkg-spine-order", "~1 ~2 ~3 ~4"),
  turns("pkg-spine-order-svg", "1 2 3 4"),
  turns("pkg-spine-progression-default pkg-spine-progression_rtl", "~1 ~2 ~3 ~4", "ArrowLeft"),
  turns("pkg-spine-progression-pre-paginated", "1|2 3|4", "ArrowRight"),
  turns("pub-xml-non-validating_comment", "~1 ~2"),
  [
    "fxl-layout-duplication lay-pp-layout-duplication",
    "It asks for an error from EPUBCheck, not from a reading system; the book opens",
    async (reader) => assert.match(await reader.text(), /EPUBCheck returns an error/),
    "not applicable",
  ],
  [
    "lay-pp-spine-overrides_image-spine-reflow",
    "An image is a fixed page between two reflowable documents",
    async (reader) => assert.match(await turned(reader), /^~1 [^~ ]+ ~3$/),
  ],
  [
    "lay-fxl-orientation-default lay-fxl-spread-auto lay-fxl-spread-default",
    "Spreads in a wide window, single upright pages in a tall one, and no notice",
    async (reader) => {
      assert.equal(await turned(reader), "1|2 3|4");
      await reader.resize(UPRIGHT);
      await reader.press("Home");
      assert.equal(await turned(reader), "1 2 3 4");
      assert.equal(await reader.page.textContent("#notice"), "");
    },
  ],
  [
    "lay-fxl-spread-both",
    "Spreads in a wide window and in a tall one",
    async (reader) => {
      assert.equal(await turned(reader), "1|2 3|4");
      await reader.resize(UPRIGHT);
      await reader.press("Home");
      assert.equal(await turned(reader), "1|2 3|4");
    },
  ],
  [
    "lay-fxl-orientation-landscape",
    "In a tall window, a notice says that the page is meant for landscape",
    async (reader) => {
      await reader.resize(UPRIGHT);
      assert.match(await reader.page.textContent("#notice"), /landscape/);
    },
  ],
  [
    "lay-fxl-xhtml-icb lay-fxl-xhtml-icb_invalid_meta lay-pp-xhtml-icb_invalid_meta lay-pp-xhtml-icb_repeated-in-meta",
    "Both pages are 900 × 600, and their screenshots have no red",
    async (reader) => assert.deepEqual(await clipped(reader), ["900x600", "900x600"]),
  ],
  [
    "lay-fxl-xhtml-icb_multi lay-pp-xhtml-icb_multi",
    "The second page is wider, and its screenshot alone has red",
    async (reader) => assert.deepEqual(await clipped(reader), ["900x600", "1400x600 red"]),
  ],
  [
    "lay-fxl-xhtml-icb_multi_declarations lay-fxl-xhtml-icb_units",
    "The two pages have the same size, and the same screenshot",
    async (reader) => {
      const [first, second] = await reader.walk(async () => [
        await coloursOfPage(reader),
        (await reader.sheets())[0].width,
      ]);
      assert.deepEqual(first, second);
    },
  ],
  [
    "lay-page-layout-both-spread",
    "The pages are `1 ~2 3 ~4 5|`, and the text of 2 starts on the left of two pages",
    async (reader) => {
      await reader.press("PageDown");
      assert.equal(
        await reader.inBook((doc) => getComputedStyle(doc.documentElement).columnCount),
        "2",
      );
      assert.ok((await reader.spot("body")).x < 400);
      await reader.press("Home");
      assert.equal(await turned(reader), "1 ~2 3 ~4 5|");
    },
  ],
  [
    "lay-pkg-flow-paginated",
    "A chapter runs into further pages, and does not scroll",
    async (reader) => {
      await reader.resize({ width: 500, height: 400 });
      assert.deepEqual(await overflow(reader), { sideways: true, down: false });
    },
  ],
  [
    "lay-pkg-flow-scrolled-doc",
    "A chapter scrolls, and a sideways swipe leads to the next",
    async (reader) => {
      await reader.resize({ width: 500, height: 400 });
      assert.deepEqual(await overflow(reader), { sideways: false, down: true });
      await reader.swipe(400, 100);
      await reader.until(async () => (await reader.sheets())[0].name === "content_003.xhtml");
    },
  ],
  [
    "lay-reflow-align-x-center",
    "The second document's text is in the middle of the window",
    async (reader) => {
      await reader.until(
        async () =>
          (await reader.sheets())[0].name === "content_002.xhtml" || reader.press("PageDown"),
      );
      const [first, last] = [await reader.spot("h1"), await reader.spot("p")];
      assert.ok(Math.abs((first.x + last.x) / 2 - 640) < 50, `${first.x} to ${last.x}`);
    },
  ],
  [
    "pkg-spine-duplicate-item-hyperlink",
    "The link leads to the second spine item",
    async (reader) => {
      await reader.click("a");
      assert.match(reader.page.url(), /epubcfi\(\/6\/4!/);
    },
  ],
  [
    "pkg-spine-duplicate-item-ui",
    "Each occurrence is shown, and has a link of its own",
    async (reader) => assert.equal(new Set(await reader.walk(() => reader.page.url())).size, 4),
  ],
  [
    "pkg-spine-nonlinear-activation",
    "The link opens the non-linear document",
    async (reader) => {
      await reader.click("a");
      assert.match(await reader.text(), /following the link opens this page/);
    },
  ],
];
