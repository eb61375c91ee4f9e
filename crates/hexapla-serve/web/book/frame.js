// Loads a spine item into a frame in which no script runs.

import { fileUrl } from "../api.js";
import { isElement } from "./cfi.js";
import { leavesOf } from "./geometry.js";
import { addFences } from "./mathml.js";

/** @import { Item, Sheet } from "../types.js" */

/** How long slow images may hold back a document whose text has come, in milliseconds. */
const PATIENCE = 1500;

/**
 * WebKit calls none of our listeners in a frame sandboxed against scripts. There the sandbox
 * lets scripts be, and the server's Content-Security-Policy alone forbids them.
 */
const SANDBOX = (() => {
  const probe = document.createElement("iframe");
  probe.sandbox.add("allow-same-origin");
  document.body.append(probe);
  let heard = false;
  probe.contentDocument?.addEventListener("probe", () => (heard = true));
  probe.contentDocument?.dispatchEvent(new Event("probe"));
  probe.remove();
  return heard ? "allow-same-origin" : "allow-same-origin allow-scripts";
})();

/**
 * @param {HTMLElement} parent
 * @param {string | null} url null for an empty document
 */
async function load(parent, url) {
  const frame = document.createElement("iframe");
  frame.setAttribute("sandbox", SANDBOX);
  // Until a view gives it a size and a style, any layout would be wasted.
  frame.style.display = "none";
  if (url) frame.src = url;
  else frame.srcdoc = '<!doctype html><html lang="en"><title>Page</title>';
  await new Promise((resolve) => {
    const done = () => resolve(clearInterval(timer));
    const timer = setInterval(() => {
      const doc = frame.contentDocument;
      if (!frame.isConnected || doc?.readyState === "interactive") done();
    }, PATIENCE);
    frame.addEventListener("load", done, { once: true });
    parent.append(frame);
  });
  const doc = frame.contentDocument;
  if (doc) return { frame, doc };
  frame.remove();
  throw new Error("The server does not answer. Is it still running?");
}

/**
 * A page of our own making, in place of one that cannot be shown.
 * @param {HTMLElement} parent
 * @param {string} cause
 */
async function apology(parent, cause) {
  const { frame, doc } = await load(parent, null);
  const message = doc.body.appendChild(doc.createElement("p"));
  message.setAttribute("role", "alert");
  message.textContent = `This part of the book cannot be shown: ${cause}`;
  message.style.cssText = "margin: 20vh 2em 0; text-align: center; font-family: sans-serif";
  return { frame, doc };
}

/**
 * @param {HTMLElement} parent
 * @param {string} url
 * @param {string} description
 */
async function imagePage(parent, url, description) {
  const { frame, doc } = await load(parent, null);
  const image = Object.assign(doc.createElement("img"), { src: url, alt: description });
  image.style.cssText = "display: block; width: 100vw; height: 100vh; object-fit: contain";
  doc.body.style.margin = "0";
  doc.body.append(image);
  try {
    await image.decode();
    return { frame, doc };
  } catch {
    frame.remove();
    return apology(parent, "its image is missing or damaged.");
  }
}

/**
 * @param {HTMLElement} parent
 * @param {string} url
 */
async function content(parent, url) {
  const { frame, doc } = await load(parent, url);
  if (doc.contentType.endsWith("+xml")) {
    addFences(doc);
    return { frame, doc };
  }
  frame.remove();
  const refusal = await (await fetch(url)).json().catch(() => null);
  return apology(parent, refusal?.error ?? "the server did not send it.");
}

/**
 * Whether a document is one large image and nothing else, as a cover or a plate is.
 * @param {Document} doc
 */
function isPicture(doc) {
  const [only, other] = leavesOf(doc);
  if (!only || other || !isElement(only)) return false;
  const { naturalWidth = 0, naturalHeight = 0 } = /** @type {Partial<HTMLImageElement>} */ (only);
  return Boolean(only.closest("svg[viewBox]")) || Math.min(naturalWidth, naturalHeight) >= 400;
}

/**
 * @param {HTMLElement} parent
 * @param {Item} item
 * @param {boolean} remote whether it may load from other hosts
 * @returns {Promise<Sheet>}
 */
export async function openSheet(parent, item, remote) {
  const url = fileUrl(item.paths.at(-1) ?? "", remote);
  const name = `Page ${item.index + 1}`;
  const { frame, doc } = await (item.kind === "none"
    ? apology(parent, "it is missing, or in a format that has no fallback.")
    : item.kind === "image"
      ? imagePage(parent, url, `${name}, an image`)
      : content(parent, url));
  frame.title = (isOurs(doc) ? "" : doc.title.trim()) || name;
  const picture = !item.fixed && isPicture(doc);
  return { item: picture ? { ...item, fixed: true, picture } : item, frame, doc };
}

/**
 * Waits a moment for the fonts that laid-out sheets have asked for, so that the text does not
 * jump once it is on show. False if none is awaited.
 * @param {Sheet[]} sheets
 */
export async function fontsArrive(sheets) {
  for (const { doc } of sheets) doc.documentElement.getBoundingClientRect();
  const awaited = sheets.map(({ doc }) => doc.fonts).filter(({ status }) => status === "loading");
  const all = Promise.all(awaited.map(({ ready }) => ready));
  await Promise.race([all, new Promise((resolve) => setTimeout(resolve, PATIENCE))]);
  return awaited.length > 0;
}

/**
 * Whether the reader made this document, so that no CFI leads into it.
 * @param {Document} doc
 */
export const isOurs = (doc) => doc.URL === "about:srcdoc";

/**
 * A frame has globals of its own, and a style sheet or highlight must come from those.
 * @param {Document} doc
 */
export const globalsOf = (doc) => /** @type {typeof window} */ (doc.defaultView ?? window);

/**
 * Adds a style sheet without adding a node.
 * @param {Document} doc
 * @param {string} css
 */
export function adopt(doc, css) {
  const sheet = new (globalsOf(doc).CSSStyleSheet)();
  sheet.replaceSync(css);
  doc.adoptedStyleSheets = [...doc.adoptedStyleSheets, sheet];
  return sheet;
}
