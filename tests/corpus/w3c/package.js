// Container, package and navigation. Each entry is: the books, what is observed, and the observation.

import assert from "node:assert/strict";
import { contents } from "./observe.js";

const about = (reader) =>
  reader.panel("contents", (panel) =>
    panel
      .locator("#about > *")
      .evaluateAll((all) => all.map((it) => [it.textContent, getComputedStyle(it).direction])),
  );

export default [
  [
    `cnt-xhtml-support ocf-metainf-inc ocf-package_arbitrary ocf-package_multiple ocf-url_manifest
     ocf-url_relative pkg-collections-unknown pkg-manifest-unknown pkg-spine-unknown
     pub-foreign_json-spine pub-foreign_xml-spine`,
    "The page that says “Test passes” is in sight, with no notice",
    async (reader) => {
      assert.match(await reader.text(), /Test passes if/);
      assert.equal(await reader.page.textContent("#notice"), "");
    },
  ],
  [
    "nav-access",
    "The contents panel has the one link",
    async (reader) =>
      assert.deepEqual(await contents(reader), ["Test passes if you can see this link"]),
  ],
  [
    "nav-spine_in-spine nav-spine_not-in-spine",
    "The contents panel has both links, and the second leads on",
    async (reader) => {
      assert.equal((await contents(reader)).length, 2);
      await reader.goTo(/second link/);
      assert.equal(await reader.text(), "Hello");
    },
  ],
  [
    "nav-spine_in-spine-hidden-toc-css nav-spine_in-spine-hidden-toc-html",
    "The panel has both links, and the page only the first",
    async (reader) => {
      assert.deepEqual(await contents(reader), ["The first link", "The second link"]);
      const text = (await reader.walk(() => reader.text())).join(" ");
      assert.deepEqual(
        [text.includes("The first link"), text.includes("The second link")],
        [true, false],
      );
    },
  ],
  [
    "nav-non-text_img_title",
    "The image's text stands for it in the contents panel",
    async (reader) =>
      assert.deepEqual(await contents(reader), [
        "Start page",
        "Description of the Abbey of Sénanque",
      ]),
  ],
  [
    "pkg-creator-order",
    "The contents panel lists the creators in order",
    async (reader) =>
      assert.deepEqual(
        (await about(reader)).slice(1, 3).map(([name]) => name),
        ["Dave Cramer", "Wendy Reid"],
      ),
  ],
  [
    "pkg-dir_creator-rtl",
    "The creator's name has the direction `rtl`",
    async (reader) => assert.deepEqual((await about(reader))[1], ["Dave Cramer", "rtl"]),
  ],
  [
    "pkg-dir_rtl-root-ltr pkg-dir_unset-root-rtl",
    "In the title, “CSS” stands to the right of the rest",
    async (reader) => {
      const [first, last] = await reader.page.$eval("#title span", ({ firstChild: text }) =>
        [0, text.length - 1].map((at) => {
          const range = new Range();
          range.setStart(text, at);
          range.setEnd(text, at + 1);
          return range.getBoundingClientRect().x;
        }),
      );
      assert.ok(first > last);
    },
  ],
  [
    "pkg-dir_but_not_content",
    "The list is left-to-right, and starts on the left",
    async (reader) => {
      assert.equal(
        await reader.inBook((doc) => getComputedStyle(doc.querySelector("li")).direction),
        "ltr",
      );
      assert.ok((await reader.spot("li")).x < 300);
    },
  ],
  [
    "pkg-unique-id",
    "In a library with a copy under another name, both are listed and each has its own stored place",
    async (reader, { withCopy }) => {
      const url = await withCopy();
      for (const id of ["first", "second"]) await reader.open(`${url}/books/${id}/read`);
      await reader.page.goto(url);
      assert.equal(await reader.page.locator(".book").count(), 2);
      assert.equal(await reader.page.evaluate(() => localStorage.length), 2);
    },
  ],
];
