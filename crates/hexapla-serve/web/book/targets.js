// From a target to what it names in a document, and from a point to its CFI.

import { cfiOf, isText, rangeOf } from "./cfi.js";
import { isOurs } from "./frame.js";

/** @import { Point } from "./cfi.js" */
/** @import { Sheet, Target } from "../types.js" */

/**
 * @param {Document} doc
 * @param {string} fragment
 */
export function elementNamed(doc, fragment) {
  const named = doc.getElementById(fragment) ?? doc.getElementsByName(fragment)[0];
  return named && !named.closest("head") ? named : null;
}

/**
 * What a target names in a sheet; null for the whole of it.
 * @param {Sheet} sheet
 * @param {Target} target
 */
export function rangeIn({ doc }, { cfi, fragment }) {
  if (isOurs(doc)) return null;
  if (cfi?.includes("!")) return rangeOf(doc, cfi);
  const element = fragment ? elementNamed(doc, fragment) : null;
  if (!element?.parentElement) return null;
  const range = doc.createRange();
  range.selectNode(element);
  return range;
}

/**
 * @param {Sheet} sheet
 * @param {Point | null} point null for the sheet as a whole
 */
export function cfiIn({ doc, item }, point) {
  return point && !isOurs(doc) ? cfiOf(item.cfi, ...point) : `epubcfi(${item.cfi})`;
}

/**
 * @param {Range} range
 * @returns {Point}
 */
export function startOf({ startContainer, startOffset }) {
  if (isText(startContainer)) return [startContainer, startOffset];
  return [startContainer.childNodes[startOffset] ?? startContainer, 0];
}
