// Marks passages without touching the book's tree, which CFIs count in.

import { spotOf } from "./cfi.js";
import { globalsOf } from "./frame.js";
import { rangeIn } from "./targets.js";

/** @import { Sheet, Target } from "../types.js" */

/** @typedef {"passage" | "counterpart" | "spoken"} Kind */

/** @type {(node: Node) => boolean} */
const isInline = (node) =>
  !node.ownerDocument ||
  node.nodeType !== Node.ELEMENT_NODE ||
  globalsOf(node.ownerDocument).getComputedStyle(/** @type {Element} */ (node)).display ===
    "inline";

/**
 * A point shows as nothing, so the rest of its paragraph stands for it.
 * @param {Range} range
 */
function widen(range) {
  if (!range.collapsed) return range;
  let block = range.startContainer;
  while (block.parentElement && isInline(block)) block = block.parentElement;
  if (block !== block.ownerDocument?.body) range.setEnd(block, block.childNodes.length);
  return range;
}

/**
 * The part of a fixed page that a target names by its coordinates, in shares of the page.
 * @param {Sheet} sheet
 * @param {Target} target
 */
function regionOf({ frame, doc, item }, { cfi, fragment }) {
  const box = item.kind === "svg" ? doc.querySelector("svg")?.viewBox.baseVal : null;
  const pixels = box?.width ? [box.width, box.height] : [frame.offsetWidth, frame.offsetHeight];
  const found = /xywh=(percent:|pixel:)?([\d.]+),([\d.]+),([\d.]+),([\d.]+)/.exec(fragment ?? "");
  if (found) {
    const size = found[1] === "percent:" ? [100, 100] : pixels;
    return found.slice(2).map((value, index) => Number(value) / size[index % 2]);
  }
  const spot = cfi ? spotOf(cfi) : null;
  return spot && [spot.x - 0.02, spot.y - 0.02, 0.04, 0.04];
}

/**
 * Replaces a sheet's marks of one kind.
 * @param {Sheet} sheet
 * @param {Kind} kind
 * @param {Target[]} targets those in other sheets are passed over
 */
export function mark(sheet, kind, targets) {
  const { CSS, Highlight } = globalsOf(sheet.doc);
  const holder = sheet.frame.parentElement;
  for (const old of holder?.querySelectorAll(`.region.${kind}`) ?? []) old.remove();
  const ranges = [];
  for (const target of targets.filter(({ spine }) => spine === sheet.item.index)) {
    const range = rangeIn(sheet, target);
    const region = sheet.item.fixed ? regionOf(sheet, target) : null;
    if (range && !region) ranges.push(widen(range));
    if (sheet.item.fixed && (region || !range?.toString().trim())) {
      const [left, top, width, height] = (region ?? [0, 0, 1, 1]).map((share) => `${100 * share}%`);
      const box = document.createElement("div");
      box.className = `region ${kind}`;
      Object.assign(box.style, { left, top, width, height });
      holder?.append(box);
    }
  }
  if (ranges.length > 0) CSS?.highlights?.set(`hexapla-${kind}`, new Highlight(...ranges));
  else CSS?.highlights?.delete(`hexapla-${kind}`);
}

/**
 * The range that a sheet has marked.
 * @param {Sheet} sheet
 * @param {Kind} kind
 */
export function markedIn({ doc }, kind) {
  const [range] = globalsOf(doc).CSS?.highlights?.get(`hexapla-${kind}`) ?? [];
  return /** @type {Range | undefined} */ (range);
}
