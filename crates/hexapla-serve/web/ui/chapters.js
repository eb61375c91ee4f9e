// Which entry of the contents, or of the page list, a place falls under.

import { rangeOf } from "../book/cfi.js";
import { rangeIn } from "../book/targets.js";

/** @import { Link, Target } from "../types.js" */
/** @import { Pane } from "../view/pane.js" */

/** @type {(links: Link[]) => Link[]} */
const flatten = (links) => links.flatMap((link) => [link, ...flatten(link.children)]);

/**
 * The link that starts last at or before a place.
 * @param {Link[]} links
 * @param {Target} place
 * @param {Pane} [pane] without it, or where the place is not on show, a link into the place's
 *   own document counts only if it is the first
 */
export function linkAt(links, place, pane) {
  const sheet = pane?.sheets.find(({ item }) => item.index === place.spine);
  const here = sheet && rangeOf(sheet.doc, place.cfi ?? "");
  /** @type {Link | undefined} */
  let best;
  for (const link of flatten(links)) {
    const { target } = link;
    const reached = best?.target?.spine ?? -1;
    if (!target || target.spine > place.spine || target.spine < reached) continue;
    if (target.spine === place.spine) {
      const start = sheet && rangeIn(sheet, target);
      const later = here && start && start.compareBoundaryPoints(Range.START_TO_START, here) > 0;
      if (here ? later : reached === place.spine) continue;
    }
    best = link;
  }
  return best;
}

/**
 * The link that what a pane shows falls under.
 * @param {Pane} pane
 * @param {"toc" | "pages"} list
 */
export function currentLink(pane, list) {
  return pane.outline && pane.place ? linkAt(pane.outline[list], pane.place, pane) : undefined;
}
