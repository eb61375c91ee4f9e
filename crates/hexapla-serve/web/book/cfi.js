// Between DOM ranges and the part of an EPUB CFI (1.1) that lies inside a content document.
// The server checks and corrects a CFI from elsewhere before it comes here.

/**
 * Elements that the reader put into a book's document. They count for nothing in a CFI.
 * @type {WeakSet<Node>}
 */
export const added = new WeakSet();

/** @typedef {[node: Node, offset: number]} Point */

/** @type {(node: Node) => node is Element} */
export const isElement = (node) => node.nodeType === Node.ELEMENT_NODE;

/** @type {(node: Node) => node is Text} */
export const isText = (node) =>
  node.nodeType === Node.TEXT_NODE || node.nodeType === Node.CDATA_SECTION_NODE;

/** @param {Node} node */
const counts = (node) => isElement(node) && !added.has(node);

/**
 * How many elements stand before `node` in its parent, and how much text since the last.
 * @param {Node} node
 */
function before(node) {
  let elements = 0;
  let text = 0;
  for (let other = node.previousSibling; other; other = other.previousSibling) {
    if (counts(other)) elements += 1;
    else if (elements === 0 && isText(other)) text += other.length;
  }
  return { elements, text };
}

/** @param {Element} element */
function stepsTo(element) {
  let steps = "";
  for (let at = element; at.parentElement; at = at.parentElement) {
    const assertion = at.id && `[${at.id.replace(/[\^[\](),;=]/g, "^$&")}]`;
    steps = `/${2 * before(at).elements + 2}${assertion}${steps}`;
  }
  return steps;
}

/**
 * The CFI of an element, or of a place in a text node.
 * @param {string} item the steps from the package to the spine item
 * @param {Node} node
 * @param {number} [offset]
 */
export function cfiOf(item, node, offset = 0) {
  const parent = node.parentElement;
  let steps = "";
  if (parent && added.has(parent)) return cfiOf(item, parent);
  if (parent && added.has(node)) steps = stepsTo(parent);
  else if (isElement(node)) steps = stepsTo(node);
  else if (parent) {
    const { elements, text } = before(node);
    steps = `${stepsTo(parent)}/${2 * elements + 1}:${text + offset}`;
  }
  return `epubcfi(${item}${steps && "!"}${steps})`;
}

/**
 * The place `offset` code units into the text that follows `skip` child elements.
 * @param {Element} parent
 * @param {number} skip
 * @param {number} offset
 * @returns {Point}
 */
function inText(parent, skip, offset) {
  /** @type {Point | null} */
  let last = null;
  let index = 0;
  for (const child of parent.childNodes) {
    if (counts(child) && skip-- === 0) break;
    index += 1;
    if (skip > 0 || !isText(child)) continue;
    if (offset < child.length) return [child, offset];
    offset -= child.length;
    last = [child, child.length];
  }
  return last ?? [parent, index];
}

/**
 * Follows steps as far as they lead.
 * @param {Document} doc
 * @param {string} path steps and an offset, without assertions
 * @returns {Point | Element}
 */
function follow(doc, path) {
  /** @type {Element} */
  let element = doc.documentElement;
  const offset = Number(/\/\d+:(\d+)$/.exec(path)?.[1] ?? 0);
  for (const [, digits] of path.matchAll(/\/(\d+)/g)) {
    const step = Number(digits);
    if (step % 2 === 1) return inText(element, (step - 1) / 2, offset);
    if (step === 0) return [element, 0];
    const child = [...element.children].filter(counts)[step / 2 - 1];
    if (!child) return [element, element.childNodes.length];
    element = child;
  }
  return element;
}

/** @param {string} cfi */
const bare = (cfi) => cfi.replace(/\^./gs, "").replace(/\[[^\]]*\]|^epubcfi\(|\)$/g, "");

/**
 * The range that a CFI names in its content document. An element is its whole content.
 * @param {Document} doc
 * @param {string} cfi
 */
export function rangeOf(doc, cfi) {
  const [parent, ...ends] = bare(cfi).split(",");
  const [start, end] = (ends.length > 0 ? ends : [""]).map((local) =>
    // A second `!` leads into an embedded document: the embedding element stands for it.
    follow(doc, (parent + local).split("!")[1] ?? ""),
  );
  const range = doc.createRange();
  if (!Array.isArray(start)) {
    if (start.parentElement) range.selectNode(start);
    else range.selectNodeContents(start);
  } else {
    range.setStart(...start);
    range.collapse(true);
  }
  if (Array.isArray(end)) range.setEnd(...end);
  else if (end?.parentElement) range.setEndBefore(end);
  return range;
}

/**
 * The spatial offset that ends a CFI, as shares of width and height.
 * @param {string} cfi
 */
export function spotOf(cfi) {
  const found = /@([\d.]+):([\d.]+)$/.exec(bare(cfi));
  return found && { x: Number(found[1]) / 100, y: Number(found[2]) / 100 };
}
