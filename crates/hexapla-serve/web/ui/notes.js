// Notes as pop-ups. A note is copied into the reader's own document, element by known element.

import { decode, filePath } from "../api.js";
import { isElement, isText } from "../book/cfi.js";
import { elementNamed } from "../book/targets.js";
import { byId, create, openDialog } from "./dom.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";
const KEPT = new Set(
  `abbr b bdi blockquote br cite code dd del dfn div dl dt em i ins kbd li ol p pre q rp rt ruby s
   small strong sub sup table tbody td th thead tr u ul var`.split(/\s+/),
);
const KEPT_MATH =
  /^(math|m(i|n|o|s|text|space|row|frac|sqrt|root|style|su[bp]|subsup|under|over|underover|table|tr|td))$/;
const DROPPED = new Set(["script", "style", "template", "annotation", "annotation-xml", "svg"]);

/**
 * Whether an element has one of some meanings, as `epub:type` or as ARIA role.
 * @param {Element} element
 * @param {string[]} terms
 */
function means(element, ...terms) {
  const type = element.getAttributeNS("http://www.idpf.org/2007/ops", "type");
  const words = `${type} ${element.getAttribute("role")}`.split(/\s+/);
  return terms.some((term) => words.includes(term) || words.includes(`doc-${term}`));
}

/** @param {Element} element */
const languageOf = (element) => element.getAttribute("xml:lang") ?? element.getAttribute("lang");

/**
 * @param {Node} node
 * @param {(link: Element) => void} followLink
 * @returns {(Node | string)[]}
 */
function copy(node, followLink) {
  if (isText(node)) return [node.data];
  if (!isElement(node) || DROPPED.has(node.localName) || means(node, "backlink")) return [];
  const name = node.localName;
  const children = [...node.childNodes].flatMap((child) => copy(child, followLink));
  if (name === "img") {
    const { src, alt } = /** @type {HTMLImageElement} */ (node);
    const url = URL.parse(src);
    return [url && filePath(url) !== null ? create("img", { src, alt }) : alt];
  }
  if (name === "a" && node.hasAttribute("href")) {
    const link = create("a", { href: "#" }, ...children);
    link.onclick = (event) => {
      event.preventDefault();
      byId("note", "dialog").close();
      followLink(node);
    };
    return [link];
  }
  const element = KEPT_MATH.test(name)
    ? document.createElementNS(MATHML, name)
    : document.createElement(KEPT.has(name) ? name : /^h\d$/.test(name) ? "div" : "span");
  const [lang, dir] = [languageOf(node), node.getAttribute("dir")];
  if (lang) element.setAttribute("lang", lang);
  if (dir) element.setAttribute("dir", dir);
  element.append(...children);
  return [element];
}

/**
 * A document of the book that is not on show. Parsed like this it loads and runs nothing.
 * @param {URL} url
 * @returns {Promise<Document | null>}
 */
function fetchDocument(url) {
  return new Promise((resolve) => {
    // Unlike DOMParser, this gives the document its own address, which its links need.
    const request = new XMLHttpRequest();
    request.open("GET", url);
    request.responseType = "document";
    request.onloadend = () => resolve(request.responseXML);
    request.send();
  });
}

/**
 * Shows what a link leads to, if that is a note.
 * @param {Element} link
 * @param {URL} url
 * @param {Document} shown
 * @param {{ go: () => void, followLink: (link: Element) => void }} actions
 */
export async function showNote(link, url, shown, { go, followLink }) {
  const marked = means(link, "noteref", "glossref");
  const here = url.pathname === new URL(shown.URL).pathname;
  if (!url.hash || !(marked || here) || means(link, "backlink")) return false;
  const doc = here ? shown : await fetchDocument(url);
  const target = doc && elementNamed(doc, decode(url.hash.slice(1)));
  if (!target || !(marked || means(target, "footnote", "endnote", "rearnote"))) return false;

  // Many books point at the note's number, or at an empty anchor before it.
  const small = target.matches("a, sup, span");
  const note = small ? (target.closest("aside, li, p, dd, div") ?? target) : target;
  const parts =
    note.matches("dt") && note.nextElementSibling ? [note, note.nextElementSibling] : [note];
  const text = byId("note-text");
  text.replaceChildren(
    ...parts.map((part) =>
      create("div", {}, ...[...part.childNodes].flatMap((child) => copy(child, followLink))),
    ),
  );
  const tagged = note.closest("[*|lang]");
  text.lang = (tagged && languageOf(tagged)) ?? "";
  text.dir = note.closest("[dir]")?.getAttribute("dir") ?? "auto";
  byId("note-go").onclick = () => {
    byId("note", "dialog").close();
    go();
  };
  openDialog("note");
  return true;
}
