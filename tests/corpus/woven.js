// Any two reflowable books of the corpus, woven, each keep the styles that they had alone.
//
// A book is stood for by an excerpt that has each kind of paragraph of its most varied chapter.
// Books with the same sheets and direction count as one. The pairs take turns at the lead and the
// style; `--exhaustive` weaves each pair in all six ways.

import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { posix } from "node:path";
import { test } from "node:test";
import { BLOCKS, STYLES, weaver } from "../support/woven.js";
import { unzip } from "../support/zip.js";
import { browser, corpus, options } from "./site.js";

const FOLDERS = ["books", "translations", "editions"];
const MOST_CHAPTERS = 40;
const MOST_BLOCKS = 40;

const attribute = (tag, name) => new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1];

/** Runs in the page: a document with only the first two blocks of each kind, and a few more. */
function excerpt({ source, blocks, most }) {
  const doc = new DOMParser().parseFromString(source, "application/xhtml+xml");
  if (doc.querySelector("parsererror")) return undefined;
  const kindOf = (element) =>
    element === doc.body
      ? ""
      : `${kindOf(element.parentElement)} ${element.localName}.${element.className}`;
  const seen = new Map();
  let kept = 0;
  for (const block of doc.body.querySelectorAll(blocks)) {
    if (block.querySelector(blocks)) continue;
    const kind = kindOf(block);
    seen.set(kind, (seen.get(kind) ?? 0) + 1);
    if (kept < most && (seen.get(kind) <= 2 || kept < most / 4)) {
      kept++;
      continue;
    }
    let unwanted = block;
    while (unwanted.parentElement.childElementCount === 1) unwanted = unwanted.parentElement;
    unwanted.remove();
  }
  return new XMLSerializer().serializeToString(doc);
}

/** A reflowable book's sheets, and its chapters with the most varied first. */
function open(path) {
  const files = unzip(path);
  const text = (name) => files.get(name)?.().toString() ?? "";
  const packagePath = attribute(text("META-INF/container.xml"), "full-path");
  const opf = text(packagePath);
  if (/rendition:layout["'][^>]*>\s*pre-paginated/.test(opf)) return undefined;
  const items = new Map(
    opf.match(/<(\w+:)?item\s[^>]*/g).map((item) => [attribute(item, "id"), item]),
  );
  const variety = (source) => new Set(source.match(/<\w+|class="[^"]*"/g)).size;
  const chapters = opf
    .match(/<(\w+:)?itemref\s[^>]*/g)
    .map((itemref) => items.get(attribute(itemref, "idref")) ?? "")
    .filter((item) => item.includes("xhtml+xml") && !/properties="[^"]*nav/.test(item))
    .slice(0, MOST_CHAPTERS)
    .map((item) => posix.join(posix.dirname(packagePath), decodeURI(attribute(item, "href"))))
    .map((name) => ({ name, source: text(name) }))
    .filter(({ source }) => source.match(/<p[\s>]/g)?.length >= 3)
    .sort((a, b) => variety(b.source) - variety(a.source));
  const sheets = [...files.keys()].filter((name) => name.endsWith(".css"));
  return {
    chapters,
    sheets: Object.fromEntries(sheets.map((name) => [name, text(name)])),
    language: /<dc:language[^>]*>\s*([^<\s]*)/.exec(opf)?.[1] ?? "und",
    version: attribute(/<(\w+:)?package\s[^>]*/.exec(opf)[0], "version"),
  };
}

async function editionsOfCorpus() {
  const page = await browser.newPage();
  const byStyle = new Map();
  let books = 0;
  for (const folder of FOLDERS.filter((it) => existsSync(corpus(it)))) {
    for (const name of readdirSync(corpus(folder)).filter((it) => it.endsWith(".epub"))) {
      const { chapters = [], sheets, language, version } = open(corpus(folder, name)) ?? {};
      for (const { name: chapter, source } of chapters) {
        const inline = source.match(/<style[^]*?<\/style>|<(html|body)[^>]*\sdir="rtl"/g) ?? [];
        const style = [
          ...Object.values(sheets),
          ...inline.map((it) => it.replace(/<html.*dir/s, "")),
        ].join();
        if (!byStyle.has(style)) {
          const short = await page.evaluate(excerpt, { source, blocks: BLOCKS, most: MOST_BLOCKS });
          if (!short) continue;
          byStyle.set(style, {
            name,
            language,
            version,
            chapter,
            files: { ...sheets, [chapter]: short },
          });
        }
        books++;
        break;
      }
    }
  }
  await page.close();
  return { books, editions: [...byStyle.values()] };
}

test("any two corpus books keep their own styles when woven", { skip: options.only }, async (t) => {
  const { books, editions } = await editionsOfCorpus();
  const weave = await weaver(t, browser, editions);
  const faults = [];
  let [pairs, woven, texts] = [0, 0, 0];
  for (const a of editions.keys()) {
    for (let b = a + 1; b < editions.length; b++, pairs++) {
      const ways = STYLES.flatMap((style) => [
        [a, b, style],
        [b, a, style],
      ]);
      for (const way of options.exhaustive ? ways : [ways[pairs % ways.length]]) {
        const result = await weave(...way);
        faults.push(...result.faults);
        texts += result.count;
        woven++;
      }
    }
  }
  t.diagnostic(
    `${books} books in ${editions.length} styles: ${pairs} pairs, ${woven} woven books, ${texts} texts`,
  );
  assert.ok(texts > 0);
  assert.deepEqual(faults, []);
});
