// What a link in the book does. No frame ever navigates by itself.

import * as api from "../api.js";
import { byId, notify, openDialog } from "./dom.js";
import { showNote } from "./notes.js";

/** @import { Session } from "../session.js" */
/** @import { Sheet, Target } from "../types.js" */
/** @import { Pane } from "../view/pane.js" */

/** @param {Element} link */
function addressOf(link) {
  const href =
    link.getAttribute("href") ?? link.getAttributeNS("http://www.w3.org/1999/xlink", "href");
  return href === null ? null : URL.parse(href, link.baseURI);
}

/**
 * Asks before leaving the book (EPUB Reading Systems 3.3, "External links").
 * @param {URL} url
 */
function offer(url) {
  if (!["http:", "https:", "mailto:", "tel:"].includes(url.protocol)) {
    return notify(`The reader does not open ${url.protocol} links.`);
  }
  const link = byId("leave-link", "a");
  link.href = link.textContent = url.href;
  link.onclick = () => byId("leave", "dialog").close();
  openDialog("leave");
}

/**
 * @param {Pane} pane
 * @param {Sheet} sheet
 * @param {string} path
 * @param {string} fragment
 * @returns {Promise<Target>}
 */
async function targetOf({ outline }, sheet, path, fragment) {
  // A document that is in the spine twice is found where it first occurs, unless it is this one.
  const item = [sheet.item, ...(outline?.spine ?? [])].find(({ paths }) => paths.includes(path));
  if (item && !fragment.startsWith("epubcfi(")) return { spine: item.index, fragment };
  const encoded = path.split("/").map(encodeURIComponent).join("/");
  return api.locate(outline?.index ?? 1, fragment ? `${encoded}#${fragment}` : encoded);
}

/**
 * @param {Session} session
 * @param {Pane} pane
 * @param {Sheet} sheet
 * @param {Element} link
 */
async function activate(session, pane, sheet, link) {
  const url = addressOf(link);
  if (!url) return;
  const path = api.filePath(url);
  if (path === null) return offer(url);
  try {
    const target = await targetOf(pane, sheet, path, api.decode(url.hash.slice(1)));
    const go = () =>
      session.go(target, { pane, marked: Boolean(target.cfi) }).then(() => pane.focus());
    /** @param {Element} inner */
    const followLink = (inner) => activate(session, pane, sheet, inner);
    if (!(await showNote(link, url, sheet.doc, { go, followLink }))) await go();
  } catch (error) {
    notify(`This link leads nowhere: ${/** @type {Error} */ (error).message}`);
  }
}

/** @param {Session} session */
export function setUpLinks(session) {
  session.on("sheet", (/** @type {{ pane: Pane, sheet: Sheet }} */ { pane, sheet }) => {
    /** @param {MouseEvent} event */
    const listener = (event) => {
      const link = /** @type {Element} */ (event.target).closest?.(":is(a, area)[*|href]");
      if (!link || event.button > 1) return;
      event.preventDefault();
      activate(session, pane, sheet, link);
    };
    sheet.doc.addEventListener("click", listener, true);
    sheet.doc.addEventListener("auxclick", listener, true);
  });
}
