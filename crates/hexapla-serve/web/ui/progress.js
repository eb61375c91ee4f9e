// The bar under the book: page buttons, zoom, and how far the user has read.

import * as api from "../api.js";
import { currentLink, linkAt } from "./chapters.js";
import { announce, byId, releaseFocus } from "./dom.js";
import { enlarge } from "./settings.js";

/** @import { Session } from "../session.js" */
/** @import { Outline, Target } from "../types.js" */

/**
 * Where each spine item starts, and the last ends, in percent of the book.
 * @param {Outline} outline
 * @param {number[]} lengths
 */
function startsOf({ spine }, lengths) {
  // Fixed pages are equally far apart, whatever is on them.
  const allFixed = spine.every((item) => item.fixed);
  const weights = spine.map(({ index, linear }) =>
    linear ? (allFixed ? 1 : Math.max(lengths[index] ?? 0, 200)) : 0,
  );
  const total = weights.reduce((sum, weight) => sum + weight, 0) || 1;
  let sum = 0;
  return [0, ...weights.map((weight) => (100 * (sum += weight)) / total)];
}

/** @param {Session} session */
export function setUpProgress(session) {
  const { main } = session;
  const slider = byId("progress", "input");
  const [left, right] = [byId("left"), byId("right")];
  /** @type {Map<Outline, number[] | null>} */
  const known = new Map();

  /** The text is measured after the first page is up, since that reads the whole book. */
  function starts() {
    const { outline } = main;
    if (outline && !known.has(outline)) {
      known.set(outline, null);
      const lengths = outline.spine.every((item) => item.fixed) ? [] : api.lengths(outline.index);
      Promise.resolve(lengths).then(
        (found) => known.set(outline, startsOf(outline, found)) && show(),
        () => known.delete(outline),
      );
    }
    return outline && known.get(outline);
  }

  function show() {
    const { view, outline, sheets } = main;
    if (!view || !outline) return;
    const { from, to } = view.extent();
    const [first, last] = [sheets[0].item, sheets[sheets.length - 1].item];
    const ends = { [-1]: from <= 0 && !main.neighbour(-1), [1]: to >= 1 && !main.neighbour(1) };
    for (const [button, side] of /** @type {const} */ ([
      [left, -1],
      [right, 1],
    ])) {
      const delta = main.rtl ? -side : side;
      button.ariaLabel = button.title = delta > 0 ? "Next page" : "Previous page";
      button.ariaDisabled = String(ends[delta > 0 ? 1 : -1]);
    }
    byId("zoom-in").hidden = byId("zoom-out").hidden = !first.fixed;
    byId("zoom-out").ariaDisabled = String(main.zoom === 1);

    const marks = starts();
    const length = marks ? marks[first.index + 1] - marks[first.index] : 0;
    const percent = marks && (ends[1] ? 100 : marks[first.index] + from * length);
    const page = currentLink(main, "pages")?.label;
    const numbers = [...new Set([first.index + 1, last.index + 1])].join("–");
    const counted = first.fixed && !first.picture && `${numbers} of ${outline.spine.length}`;
    const chapter = currentLink(main, "toc")?.label ?? "";
    const position = [page ? `page ${page}` : counted, marks && `${Math.floor(percent ?? 0)}%`]
      .filter(Boolean)
      .join(" · ");
    byId("chapter").textContent = chapter;
    byId("position").textContent = position;
    slider.dir = main.rtl ? "rtl" : "ltr";
    slider.value = String(percent ?? 0);
    slider.ariaValueText = [chapter, position].filter(Boolean).join(", ") || "The start";
  }

  /** @returns {Target | null} */
  function targetOfSlider() {
    const marks = starts();
    if (!marks) return null;
    const percent = Math.min(slider.valueAsNumber, 99.9999);
    const spine = Math.max(0, marks.findIndex((start) => start > percent) - 1);
    return { spine, fraction: (percent - marks[spine]) / (marks[spine + 1] - marks[spine] || 1) };
  }

  slider.oninput = () => {
    const target = targetOfSlider();
    byId("position").textContent = `${Math.floor(slider.valueAsNumber)}%`;
    byId("chapter").textContent =
      (target && linkAt(main.outline?.toc ?? [], target, main)?.label) ?? "";
  };
  slider.onchange = () => {
    const target = targetOfSlider();
    if (target) session.go(target);
  };
  slider.closest("footer")?.addEventListener("click", releaseFocus);
  left.onclick = () => session.turn(main.rtl ? 1 : -1);
  right.onclick = () => session.turn(main.rtl ? -1 : 1);
  byId("zoom-in").onclick = () => enlarge(session, 1);
  byId("zoom-out").onclick = () => enlarge(session, -1);
  session.on("change", show);
  session.on("move", (how) => {
    show();
    if (how === "turn") announce(slider.ariaValueText ?? "");
  });
}
