// Which entry of the contents, or of the page list, a place falls under.

import { rangeOf } from "../book/cfi.js";
import { bisect } from "../book/geometry.js";
import { rangeIn } from "../book/targets.js";

/** @import { Link, Target } from "../types.js" */
/** @import { Pane } from "../view/pane.js" */

/** @type {WeakMap<Link[], { link: Link, target: Target }[]>} */
const ordered = new WeakMap();

/**
 * The links that lead somewhere, at any depth, in the order of the spine.
 * @param {Link[]} links
 */
function inOrder(links) {
  /** @type {(link: Link) => { link: Link, target: Target }[]} */
  const flatten = (link) => [
    ...(link.target ? [{ link, target: link.target }] : []),
    ...link.children.flatMap(flatten),
  ];
  const all =
    ordered.get(links) ?? links.flatMap(flatten).sort((a, b) => a.target.spine - b.target.spine);
  ordered.set(links, all);
  return all;
}

/**
 * The link that starts last at or before a place. There is none where several lead into the
 * place's document and that is not on show, since then nothing tells which it is.
 * @param {Link[]} links
 * @param {Target} place
 * @param {Pane} pane
 */
export function linkAt(links, place, pane) {
  const all = inOrder(links);
  const sheet = pane.sheets.find(({ item }) => item.index === place.spine);
  const here = sheet && place.cfi ? rangeOf(sheet.doc, place.cfi) : null;
  const after = bisect(all.length, (at) => {
    const { target } = all[at];
    const start = sheet && target.spine === place.spine ? rangeIn(sheet, target) : null;
    return start && here
      ? start.compareBoundaryPoints(Range.START_TO_START, here) > 0
      : target.spine > place.spine;
  });
  return !here && all[after - 2]?.target.spine === place.spine ? undefined : all[after - 1]?.link;
}

/**
 * The link that a pane's place falls under.
 * @param {Pane} pane
 * @param {"toc" | "pages"} list
 */
export function currentLink(pane, list) {
  return pane.outline && pane.place ? linkAt(pane.outline[list], pane.place, pane) : undefined;
}
