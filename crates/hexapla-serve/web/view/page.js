// The size, margins and columns of a reflowable page, as CSS for the book's document.

import { settings } from "../store.js";
import { faces } from "./spreads.js";

/** @import { Item } from "../types.js" */

/** The longest comfortable line, and the shortest worth a second column, in pixels at 100%. */
const LONGEST_LINE = 660;
const SHORTEST_LINE = 420;

/** The attribute of a block that is wider than its page, and so scrolls by itself. */
export const WIDE = "data-hexapla-wide";

/**
 * @param {{ width: number, height: number }} pane
 * @param {Item} item
 * @param {{ mode: string, direction: string }} writing the document's own
 * @param {boolean} scrolled
 */
export function pageFor({ width, height }, item, { mode, direction }, scrolled) {
  const { fontSize, pages } = settings.values;
  const scale = fontSize / 100;
  const vertical = mode !== "horizontal-tb";
  const gap = width < 520 ? 36 : 64;
  const room = Math.floor(vertical ? height : width);
  const wide = pages === "two" || room >= 2 * (SHORTEST_LINE * scale + gap);
  const two =
    wide && !scrolled && !vertical && !item.centered && faces(item, width > height, pages);
  const columns = two ? 2 : 1;
  const line = Math.floor(Math.min(room / columns - gap, LONGEST_LINE * scale));
  // A scrolled frame fills the pane, so that the wheel works over its margins too.
  const inline = scrolled ? room : (line + gap) * columns;
  const block = Math.floor(vertical ? width : height) - (scrolled ? 0 : gap - 20);

  const flow = scrolled
    ? `overflow: ${vertical ? "auto hidden" : "auto"}; block-size: auto; columns: auto;
       padding-inline: ${(room - line) / 2}px; padding-block: 20px 64px;`
    : `overflow: hidden; inline-size: ${inline}px; block-size: ${block}px;
       padding-inline: ${gap / 2}px; padding-block: 0; touch-action: pinch-zoom;
       columns: ${line}px ${columns}; column-gap: ${gap}px; column-fill: auto;`;
  const root = `${flow} writing-mode: ${mode}; direction: ${direction};
    display: block; position: static; box-sizing: border-box; margin: 0; border: 0;
    min-width: 0; min-height: 0; max-width: none; max-height: none;`;
  const blank = 'content: ""; display: block; inline-size: 100%;';
  const startsSecond = two && item.side === (direction === "rtl" ? "left" : "right");
  const rules = `
    html { ${root.replaceAll(";", " !important;")} }
    body { overflow: visible !important; box-sizing: border-box; margin-inline: auto !important; }
    body { min-inline-size: 0 !important; max-inline-size: 100% !important; }
    :where(body) { margin-block: 0; }
    :where(img, *|svg, video, object, iframe, table) { max-inline-size: 100%; }
    img, *|svg:not(*|svg *|svg), video { max-${vertical ? "width" : "height"}: ${block - 8}px !important; }
    *|*[${WIDE}] { overflow: auto; max-inline-size: 100%; max-block-size: ${block - 40}px; }
    table[${WIDE}] { display: block; }
    ${scrolled ? "" : `html::after { ${blank} block-size: ${columns * block - 2}px; break-before: column; }`}
    ${startsSecond ? `html::before { ${blank} block-size: 1px; break-after: column; }` : ""}`;
  return { rules, line, width: vertical ? block : inline, height: vertical ? inline : block };
}

/**
 * A table or formula that is wider than a page would spill over the text of the next.
 * @param {Document} doc
 * @param {number} line
 * @param {boolean} vertical
 */
export function containWideBlocks(doc, line, vertical) {
  const blocks = [...doc.querySelectorAll("table:not(table *), pre, math:not(table *)")];
  for (const block of blocks) block.removeAttribute(WIDE);
  /** @param {Element} block */
  const isWide = (block) => {
    const [box] = block.getClientRects();
    // A table grows with its content; the others let theirs overflow.
    const content =
      block.localName === "table" ? 0 : vertical ? block.scrollHeight : block.scrollWidth;
    return Math.max(content, (vertical ? box?.height : box?.width) ?? 0) > line + 16;
  };
  for (const block of blocks.filter(isWide)) block.setAttribute(WIDE, "");
}
