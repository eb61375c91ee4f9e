// Where a document's content lies on the screen.

import { isElement, isText } from "./cfi.js";

/** @import { Point } from "./cfi.js" */

/**
 * A stretch along the direction of reading, in pixels from the edge where reading starts.
 * @typedef {{ from: number, to: number }} Span
 * @typedef {(rect: DOMRect) => Span} Axis
 */

const ATOMS = new Set(["img", "image", "video", "audio", "object", "canvas", "iframe", "hr"]);
const UNSEEN = new Set(["head", "script", "style", "title", "desc", "metadata", "rt", "rp"]);

/** @type {WeakMap<Document, Node[]>} */
const leafCache = new WeakMap();

/**
 * The text nodes and pictures of a document, in order.
 * @param {Document} doc
 */
export function leavesOf(doc) {
  let leaves = leafCache.get(doc);
  if (leaves) return leaves;
  leaves = [];
  const walker = doc.createTreeWalker(doc.documentElement);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    if (isElement(node) && UNSEEN.has(node.localName)) while (walker.lastChild());
    else if (isText(node) ? /\S/.test(node.data) : isElement(node) && ATOMS.has(node.localName)) {
      leaves.push(node);
    }
  }
  leafCache.set(doc, leaves);
  return leaves;
}

/**
 * The first index below `count` that passes a test which, once passed, stays passed.
 * @param {number} count
 * @param {(index: number) => boolean} passes
 */
export function bisect(count, passes) {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** @param {DOMRectList} rects */
const drawn = (rects) => [...rects].filter((rect) => rect.width > 0 && rect.height > 0);

/**
 * The boxes of a leaf, or of a text node from `start` on.
 * @param {Node} leaf
 */
function boxes(leaf, start = 0) {
  if (!isText(leaf)) return isElement(leaf) ? drawn(leaf.getClientRects()) : [];
  const range = leaf.ownerDocument.createRange();
  range.setStart(leaf, start);
  range.setEnd(leaf, leaf.length);
  return drawn(range.getClientRects());
}

/**
 * The first drawn leaf from `index` on.
 * @param {Node[]} leaves
 * @param {number} index
 */
function nextDrawn(leaves, index) {
  for (let at = index; at < leaves.length; at += 1) {
    const rects = boxes(leaves[at]);
    if (rects.length > 0) return { leaf: leaves[at], rects };
  }
  return null;
}

/**
 * The first content that lies past a line across the page; null if there is none.
 * @param {Document} doc
 * @param {Axis} axis
 * @param {number} line
 * @returns {Point | null}
 */
export function firstPast(doc, axis, line) {
  /** @param {DOMRect} rect */
  const past = (rect) => axis(rect).from + axis(rect).to > 2 * line;
  const leaves = leavesOf(doc);
  const index = bisect(leaves.length, (at) => nextDrawn(leaves, at)?.rects.some(past) ?? true);
  const leaf = nextDrawn(leaves, index)?.leaf;
  if (!leaf || !isText(leaf)) return leaf ? [leaf, 0] : null;
  const offset = bisect(leaf.length, (at) => boxes(leaf, at).every(past));
  // Step over white space, and off the second half of a surrogate pair.
  return [leaf, offset + Math.max(0, leaf.data.slice(offset).search(/[^\s\udc00-\udfff]/))];
}

/**
 * Where a document's content ends.
 * @param {Document} doc
 * @returns {Point | null}
 */
export function lastPoint(doc) {
  const leaf = leavesOf(doc).at(-1);
  return leaf ? [leaf, isText(leaf) ? leaf.length : 0] : null;
}

/**
 * The box of the first thing drawn at or after the start of a range. A range's own boxes
 * will not do: a point, an empty anchor or a hidden element has none.
 * @param {Document} doc
 * @param {Range} range
 * @returns {DOMRect | undefined}
 */
export function startBox(doc, range) {
  const { startContainer, startOffset } = range;
  const own = isText(startContainer) ? boxes(startContainer, startOffset)[0] : undefined;
  if (own) return own;
  const leaves = leavesOf(doc);
  const index = bisect(leaves.length, (at) => range.comparePoint(leaves[at], 0) >= 0);
  const next = nextDrawn(leaves, leaves[index] === startContainer ? index + 1 : index);
  return next?.rects[0];
}

/**
 * The stretch that ranges cover together.
 * @param {Range[]} ranges
 * @param {Axis} axis
 * @returns {Span | null}
 */
export function spanOf(ranges, axis) {
  const spans = ranges
    .map((range) => range.getBoundingClientRect())
    .filter((rect) => rect.width > 0 || rect.height > 0)
    .map(axis);
  if (spans.length === 0) return null;
  return {
    from: Math.min(...spans.map((span) => span.from)),
    to: Math.max(...spans.map((span) => span.to)),
  };
}

/**
 * The character or picture under the pointer; null over a margin.
 * @param {Document} doc
 * @param {number} x
 * @param {number} y
 * @returns {Point | null}
 */
export function pointAt(doc, x, y) {
  const element = doc.elementFromPoint(x, y);
  const caret = doc.caretPositionFromPoint?.(x, y);
  const older = caret ? null : doc.caretRangeFromPoint?.(x, y);
  const node = caret?.offsetNode ?? older?.startContainer;
  const offset = caret?.offset ?? older?.startOffset ?? 0;
  if (element && ATOMS.has(element.localName)) return [element, 0];
  if (!node || !isText(node)) return null;
  // The caret falls on the nearer side of a character, which may be its far side.
  const range = doc.createRange();
  for (const start of [offset, offset - 1].filter((at) => at >= 0 && at < node.length)) {
    range.setStart(node, start);
    range.setEnd(node, start + 1);
    const rect = range.getBoundingClientRect();
    const slack = Math.min(rect.width, rect.height);
    const across = x >= rect.left - 1 && x <= rect.right + 1;
    if (across && y >= rect.top - slack && y <= rect.bottom + slack) return [node, start];
  }
  return null;
}

/**
 * The first character or picture after a range, or the last before it.
 * @param {Document} doc
 * @param {Range} range
 * @param {number} delta
 * @returns {Point | null}
 */
export function stepFrom(doc, range, delta) {
  const leaves = leavesOf(doc);
  const edge = delta > 0 ? range.endContainer : range.startContainer;
  if (isText(edge)) {
    const rest =
      delta > 0 ? edge.data.slice(range.endOffset) : edge.data.slice(0, range.startOffset);
    const found = rest.search(delta > 0 ? /\S/ : /\S\s*$/u);
    if (found >= 0) return [edge, found + (delta > 0 ? range.endOffset : 0)];
  }
  const beyond = bisect(
    leaves.length,
    (at) => range.comparePoint(leaves[at], 0) >= Math.max(delta, 0),
  );
  for (let at = delta > 0 ? beyond : beyond - 1; leaves[at]; at += delta) {
    const leaf = leaves[at];
    if (leaf === edge || boxes(leaf).length === 0) continue;
    return [leaf, isText(leaf) ? leaf.data.search(delta > 0 ? /\S/ : /\S\s*$/u) : 0];
  }
  return null;
}
