// Which fixed pages face each other (EPUB Reading Systems 3.3, "Fixed-layout properties").

/** @import { Item } from "../types.js" */

/**
 * Pages in reading order. A lone page with a `side` keeps to that half of the spread.
 * @typedef {{ items: Item[], side: "left" | "right" | null }} Spread
 */

/**
 * @param {Item} item
 * @param {boolean} landscape
 * @param {string} wish the user's: `auto`, `one` or `two`
 */
export function faces(item, landscape, wish) {
  if (item.spread === "none" || item.side === "center" || wish === "one") return false;
  return wish === "two" || landscape || item.spread === "both" || item.spread === "portrait";
}

/**
 * The spread that holds a spine item.
 * @param {Item[]} spine
 * @param {number} index
 * @param {{ rtl: boolean, landscape: boolean, wish: string }} screen
 * @returns {Spread}
 */
export function spreadOf(spine, index, { rtl, landscape, wish }) {
  const [first, second] = rtl ? ["right", "left"] : ["left", "right"];
  /** @param {Item | undefined} item */
  const pairs = (item) => item?.fixed && item.linear && faces(item, landscape, wish);
  const wanted = spine[index];
  if (!pairs(wanted)) return { items: [wanted], side: null };
  const order = spine.filter((item) => item.linear);
  for (let at = 0; at < order.length; at += 1) {
    const [item, next] = [order[at], order[at + 1]];
    if (pairs(item) && pairs(next) && item.side !== second && next.side !== first) {
      if (item === wanted || next === wanted) return { items: [item, next], side: null };
      at += 1;
    }
  }
  return { items: [wanted], side: wanted.side === "center" ? null : wanted.side };
}
