// Weaves one-chapter editions, and asks Chromium how their text looks before and after.
//
// The mapping pairs the nth blocks of all editions, so any two weave, whatever they say.

import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { hexapla, scratch } from "./hexapla.js";
import { unzip } from "./zip.js";

/**
 * @typedef {object} Edition
 * @property {string} name
 * @property {string} language
 * @property {string} chapter The name of its one document among `files`.
 * @property {Record<string, string | Buffer>} files That document, and style sheets.
 * @property {string} [version]
 *
 * @typedef {{ text: string, style: Record<string, string> }} Sample
 */

export const STYLES = ["after", "beside", "note"];

export const TEXT_PROPERTIES = `color direction font-family font-size font-style font-variant-caps
  font-weight letter-spacing line-height text-align text-indent text-transform word-spacing`.split(
  /\s+/,
);

/** The innermost of these are paired. */
export const BLOCKS = "p, h1, h2, h3, h4, h5, h6, li, dt, dd, pre, div, blockquote, table";

const typeOf = (name) => (name.endsWith(".css") ? "text/css" : "application/xhtml+xml");

/** Runs in the page: each text of a document with its style, by side, and the CFIs of its blocks. */
async function inspect({ url, properties, pseudoElements, blocks }) {
  const frame = Object.assign(document.createElement("iframe"), {
    src: url,
    width: 800,
    height: 800,
  });
  frame.sandbox = "allow-same-origin";
  await new Promise((resolve) =>
    document.body.appendChild(frame).addEventListener("load", resolve),
  );
  const doc = frame.contentDocument;
  if (doc.querySelector("parsererror")) throw new Error(`${url} is not well-formed`);

  // A family or an animation may be renamed, so each is told by its definition.
  const definitions = new Map();
  const key = (name) => name.trim().replaceAll('"', "").toLowerCase();
  const define = (name, text) =>
    definitions.set(key(name), new Set(definitions.get(key(name))).add(text));
  const collect = (rules) => {
    for (const rule of rules) {
      if (rule.type === rule.FONT_FACE_RULE) {
        define(rule.style.fontFamily, rule.style.src.replace(/"[^"]*\//g, '"'));
      } else if (rule.type === rule.KEYFRAMES_RULE) {
        define(rule.name, rule.cssRules[0].cssText);
      } else {
        collect((rule.styleSheet ?? rule).cssRules ?? []);
      }
    }
  };
  for (const sheet of doc.styleSheets) collect(sheet.cssRules);
  const valueOf = (style, property) => {
    const value = style.getPropertyValue(property);
    if (property === "font-family" || property === "animation-name") {
      return value
        .split(",")
        .map((name) => [...(definitions.get(key(name)) ?? [key(name)])].join(" + "))
        .join();
    }
    return value.replace(/[\d.]+(?=px)/g, (number) => Number(number).toFixed(2));
  };

  const styles = new Map();
  const styleOf = (element) => {
    if (styles.has(element)) return styles.get(element);
    const style = {};
    for (const pseudo of ["", ...pseudoElements]) {
      const computed = frame.contentWindow.getComputedStyle(element, pseudo);
      for (const property of properties) style[property + pseudo] = valueOf(computed, property);
    }
    styles.set(element, style);
    return style;
  };

  const sides = [[], []];
  const texts = doc.createTreeWalker(doc.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement: parent } = texts.currentNode;
    const text = data.replace(/[\s\u200b\u2060]+/g, " ").trim();
    if (!text || parent.closest(".woven-mark, .woven-back, style, script")) continue;
    sides[parent.closest(".woven-second") ? 1 : 0].push({ text, style: styleOf(parent) });
  }

  const steps = (element) => {
    const parent = element.parentElement;
    return parent ? `${steps(parent)}/${2 * [...parent.children].indexOf(element) + 2}` : "";
  };
  const isInnermost = (block) => !block.querySelector(blocks) && block.textContent.trim();
  const paths = [...doc.body.querySelectorAll(blocks)].filter(isInnermost).map(steps);
  frame.remove();
  // One string leaves the page far sooner than many objects.
  return JSON.stringify({ sides, paths });
}

/** @param {Edition} edition */
function packageOf({ name, language, chapter, files, version = "3.0" }) {
  const item = (file, index) =>
    `<item id="${file === chapter ? "chapter" : `sheet${index}`}" href="${encodeURI(file)}" media-type="${typeOf(file)}"/>`;
  return `<package xmlns="http://www.idpf.org/2007/opf" version="${version}" unique-identifier="id">
    <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">${name}</dc:identifier>
    <dc:title>${name}</dc:title><dc:language>${language}</dc:language></metadata>
    <manifest>${Object.keys(files).map(item).join("")}</manifest>
    <spine><itemref idref="chapter"/></spine></package>`;
}

/** The files of one book that holds all editions. `paths` has the blocks of each. */
function bookOf(editions, paths) {
  const lists = Array.from({ length: Math.max(...paths.map((all) => all.length)) }, (_, nth) => {
    const link = (own, index) =>
      nth < own.length
        ? `<li><a href="e${index}/package.opf#epubcfi(/6/2!${own[nth]})"/></li>`
        : "";
    return `<ul>${paths.map(link).join("")}</ul>`;
  });
  const rootfile = (_, index) =>
    `<rootfile full-path="e${index}/package.opf" media-type="application/oebps-package+xml"/>`;
  const book = {
    mimetype: "application/epub+zip",
    "META-INF/container.xml": `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
      <rootfiles>${editions.map(rootfile).join("")}</rootfiles>
      <links><link href="mapping.xhtml" rel="mapping" media-type="application/xhtml+xml"/></links></container>`,
    "mapping.xhtml": `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops">
      <head><meta name="epub.multiple.renditions.version" content="1.0"/></head>
      <body><nav epub:type="resource-map">${lists.join("\n")}</nav></body></html>`,
  };
  for (const [index, edition] of editions.entries()) {
    book[`e${index}/package.opf`] = packageOf(edition);
    for (const [name, content] of Object.entries(edition.files))
      book[`e${index}/${name}`] = content;
  }
  return book;
}

/**
 * Sets up the weaving of any two of `editions`, for the length of a test.
 * @param {Edition[]} editions
 */
export async function weaver(t, browser, editions, wanted = {}) {
  const { properties = TEXT_PROPERTIES, pseudoElements = [] } = wanted;
  const served = new Map();
  const server = createServer((request, response) => {
    const name = decodeURIComponent(request.url.slice(1));
    const type = name ? typeOf(name) : "text/html";
    response.writeHead(200, {
      "Content-Type": `${type}; charset=utf-8`,
      "Cache-Control": "no-store",
    });
    response.end(served.get(name)?.());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const page = await browser.newPage();
  t.after(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  const look = async (url) =>
    JSON.parse(await page.evaluate(inspect, { url, properties, pseudoElements, blocks: BLOCKS }));

  const own = [];
  for (const [index, { chapter, files }] of editions.entries()) {
    for (const [name, content] of Object.entries(files))
      served.set(`e${index}/${name}`, () => content);
    own.push(await look(`e${index}/${chapter}`));
  }
  const folder = scratch();
  const book = join(folder, "book");
  for (const [name, content] of Object.entries(
    bookOf(
      editions,
      own.map(({ paths }) => paths),
    ),
  )) {
    mkdirSync(dirname(join(book, name)), { recursive: true });
    writeFileSync(join(book, name), content);
  }

  /** Weaves the editions of two indices. Gives the book, how many texts it has, and their faults. */
  return async (from, to, style) => {
    const path = join(folder, `${from}-${to}-${style}.epub`);
    hexapla([
      "weave",
      book,
      `--from=${from + 1}`,
      `--to=${to + 1}`,
      `--style=${style}`,
      "-o",
      path,
    ]);
    const files = unzip(path);
    for (const [name, read] of files) served.set(`woven/${name}`, read);
    const fileName = editions[from].chapter.split("/").pop();
    const chapter = [...files.keys()].find((name) => name.endsWith(`/${fileName}`));
    const { sides } = await look(`woven/${chapter}`);
    const faults = [from, to].flatMap((index, side) =>
      differences(own[index].sides[0], sides[side]).map(
        (fault) =>
          `${editions[from].name} + ${editions[to].name}, ${style}, side ${side + 1}: ${fault}`,
      ),
    );
    return { path, count: sides.flat().length, faults };
  };
}

/**
 * @param {Sample[]} own
 * @param {Sample[]} woven
 */
function differences(own, woven) {
  const faults = [];
  for (const [index, { text, style }] of own.entries()) {
    if (woven[index]?.text !== text)
      return [...faults, `“${woven[index]?.text}” stands for “${text}”`];
    for (const [property, value] of Object.entries(style)) {
      const found = woven[index].style[property];
      if (found !== value)
        faults.push(`“${text.slice(0, 30)}” has ${property} ${found}, not ${value}`);
    }
  }
  return woven.length > own.length ? [...faults, `“${woven[own.length].text}” is new`] : faults;
}
