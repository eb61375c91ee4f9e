// CFIs made in the page resolve to the same text in Rust, and the reverse, on real books.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { hexapla } from "../support/hexapla.js";
import { browser, corpus, options, serve } from "./site.js";

const BOOKS = {
  books: `georgia-cfi hefty-water kusamakura-preview linear-algebra moby-dick
    regime-anticancer-arabic sous-le-vent_svg-in-spine wasteland`,
  translations: "alice.fr debmake-doc.zh-tw live-manual.ja project-history.en-replica",
};

/**
 * Runs in the page, with the reader's own modules. In some documents of the book it makes a CFI
 * for places throughout the text, and resolves those that the server made for search hits.
 */
async function sample() {
  const load = (name) => import(new URL(`${name}.js`, document.scripts[0].src));
  const [api, { openSheet }, { cfiOf, rangeOf, added }, { leavesOf }] = await Promise.all(
    ["api", "book/frame", "book/cfi", "book/geometry"].map(load),
  );
  const spread = (list, count) =>
    list.filter((_, index) => index % Math.ceil(list.length / count) === 0);
  const { spine } = await api.outline(1);
  const holder = Object.assign(document.body.appendChild(document.createElement("div")), {
    hidden: true,
  });
  const [made, resolved] = [[], []];
  const documents = new Map();
  const documentOf = async (index) => {
    if (!documents.has(index))
      documents.set(index, (await openSheet(holder, spine[index], false)).doc);
    return documents.get(index);
  };

  for (const item of spread(spine, 5)) {
    const texts = leavesOf(await documentOf(item.index)).filter(
      (node) =>
        node.data &&
        !added.has(node.parentNode) &&
        !node.parentElement.closest("annotation, annotation-xml, case"),
    );
    for (const [index, node] of spread(texts, 40).entries()) {
      const characters = [...node.data.matchAll(/[\p{L}\p{N}]/gu)];
      const offset = characters[(index * 37) % characters.length]?.index;
      if (offset === undefined) continue;
      const cfi = cfiOf(item.cfi, node, offset);
      const { startContainer, startOffset } = rangeOf(node.ownerDocument, cfi);
      const text = /^\S{1,12}/u.exec(node.data.slice(offset))[0];
      made.push({ cfi, text, returns: startContainer === node && startOffset === offset });
    }
  }
  for (const { text } of spread(
    made.filter((it) => it.text.length > 3),
    6,
  )) {
    const { hits } = await api.search(1, text, 0);
    for (const hit of hits.filter((it) => documents.has(it.spine))) {
      const found = rangeOf(await documentOf(hit.spine), hit.cfi).cloneContents();
      for (const ruby of found.querySelectorAll("rt, rp")) ruby.remove();
      resolved.push([found.textContent, hit.excerpt[1], hit.cfi]);
    }
  }
  return { made, resolved };
}

for (const [folder, names] of options.only ? [] : Object.entries(BOOKS)) {
  test(`the page and Rust agree on CFIs in corpus/${folder}`, async (t) => {
    const url = await serve(t, folder);
    const page = await browser.newPage();
    const totals = [0, 0];
    for (const id of names.split(/\s+/)) {
      if (options.public && !existsSync(corpus(folder, `${id}.epub`))) {
        t.diagnostic(`skipped: ${id}, which the public layout lacks`);
        continue;
      }
      await page.goto(`${url}/books/${id}/read`);
      const { made, resolved } = await page.evaluate(sample);
      assert.ok(made.length > 0 && resolved.length > 0, `${id} gave no sample`);
      const map = ["map", corpus(folder, `${id}.epub`), "-", "--from=1", "--to=1", "--format=json"];
      const answers = hexapla(map, made.map(({ cfi }) => cfi).join("\n"))
        .trim()
        .split("\n");
      for (const [index, { cfi, text, returns }] of made.entries()) {
        const rust = JSON.parse(answers[index]).text;
        assert.ok(
          returns && rust.startsWith(text),
          `${id} ${cfi}: “${text}”, but “${rust}” in Rust`,
        );
      }
      for (const [inPage, inRust, cfi] of resolved) {
        assert.equal(inPage.replace(/\s/g, ""), inRust.replace(/\s/g, ""), `${id} ${cfi}`);
      }
      totals[0] += made.length;
      totals[1] += resolved.length;
    }
    t.diagnostic(`${totals[0]} CFIs from the page, and ${totals[1]} from Rust`);
    await page.close();
  });
}
