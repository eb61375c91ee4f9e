// Two renditions side by side: keeps one in step with the other, and marks counterparts.

import * as api from "../api.js";
import { pointAt, stepFrom } from "../book/geometry.js";
import { markedIn } from "../book/marks.js";
import { cfiIn } from "../book/targets.js";
import { ReflowView } from "./reflow.js";

/** @import { Point } from "../book/cfi.js" */
/** @import { Session } from "../session.js" */
/** @import { Mapped, Outline, Sheet } from "../types.js" */
/** @import { Pane } from "./pane.js" */

/** The texts are level at this share of the pane's height, about where the eye rests. */
const EYE_LINE = 0.3;

/** An entry with more bytes of text than this is a chapter, and marking it would tell nothing. */
const LONGEST_PASSAGE = 8000;

/** @param {Mapped} mapped */
export const isPassage = ({ method, passages }) =>
  ["entry", "interpolated"].includes(method) &&
  passages.to.length > 0 &&
  passages.to.reduce((sum, { bytes }) => sum + bytes, 0) < LONGEST_PASSAGE;

/**
 * In a document's first and last screenful the line slides towards the edge, so that the longer
 * of the two texts is seen from its start to its end.
 * @param {{ from: number, to: number }} extent
 */
function lineFor({ from, to }) {
  const screen = to - from;
  const [begun, ending] = [Math.min(from / screen, 1), Math.max(1 - (1 - to) / screen, 0)];
  return begun * (EYE_LINE + ending * (1 - 2 * EYE_LINE));
}

/**
 * Scrolls the follower until both passages cross a line at the same share of their length.
 * @param {Pane} leader
 * @param {Pane} follower
 * @param {Mapped} mapped
 * @param {number} line
 */
function level({ view: first }, follower, { passages }, line) {
  const second = follower.view;
  if (!(first instanceof ReflowView && second instanceof ReflowView)) return;
  const [here, there] = [first.spanOf(passages.from), second.spanOf(passages.to)];
  if (!here || !there) return;
  const crossing = Math.max(here.from, Math.min(line, here.to));
  const share = (crossing - here.from) / (here.to - here.from || 1);
  second.shift(there.from + share * (there.to - there.from) - crossing);
  follower.settle();
}

/**
 * Brings the follower to the leader's passage.
 * @param {Pane} leader
 * @param {Pane} follower
 * @param {{ outline?: Outline | null, sliding?: boolean }} [options] `outline` changes the
 *   follower's rendition; `sliding` tells that the leader was scrolled, not sent somewhere
 */
export async function follow(leader, follower, { outline = follower.outline, sliding } = {}) {
  const { view, place } = leader;
  if (!leader.outline || !outline || !place) return;
  const slides = sliding && view instanceof ReflowView;
  const line = slides ? lineFor(view.extent()) : 0;
  const at = slides ? { cfi: view.cfiAt(line), end: view.cfiAt(1) } : place;
  const mapped = await api.map(at, leader.outline.index, outline.index);
  await follower.show(mapped, { outline });
  if (mapped.method !== "fallback") level(leader, follower, mapped, line);
}

/**
 * Marks the passage under the pointer, the focus or the caret, and its counterpart.
 * @param {Session} session
 */
export function markCounterparts(session) {
  /** @type {{ pane: Pane, spine: number, cfi: string | null, deliberate: boolean } | null} */
  let wanted = null;
  let asking = false;

  // One question at a time, and always the latest.
  async function answer() {
    for (asking = true; wanted;) {
      const { pane, spine, cfi, deliberate } = wanted;
      const other = session.other(pane);
      const [from, to] = [pane.outline, other.outline];
      wanted = null;
      const found =
        cfi && from && to && (await api.map({ cfi }, from.index, to.index).catch(() => null));
      if (from !== pane.outline || to !== other.outline) continue;
      const mapped = found && isPassage(found) ? found : null;
      if (mapped && deliberate) {
        await session.run(async () => {
          await other.show(mapped, { gently: true });
          level(pane, other, mapped, 0);
        });
      }
      // A passage with no counterpart is marked alone, so that the keys can step over it.
      const alone = cfi && deliberate ? [{ spine, cfi }] : [];
      pane.mark("counterpart", mapped?.passages.from ?? alone);
      other.mark("counterpart", mapped?.passages.to ?? []);
    }
    asking = false;
  }

  /** @type {(pane: Pane, spine: number, cfi: string | null, deliberate: boolean) => void} */
  const point = (pane, spine, cfi, deliberate) => {
    if (!session.parallel || (wanted?.deliberate && !deliberate)) return;
    wanted = { pane, spine, cfi, deliberate };
    if (!asking) answer();
  };

  session.on("sheet", (/** @type {{ pane: Pane, sheet: Sheet }} */ { pane, sheet }) => {
    const { doc } = sheet;
    /** @type {(at: Point | null, deliberate: boolean) => void} */
    const visit = (at, deliberate) =>
      point(pane, sheet.item.index, at && cfiIn(sheet, at), deliberate);
    /** @param {MouseEvent} event */
    const under = (event) => (session.parallel ? pointAt(doc, event.clientX, event.clientY) : null);
    doc.addEventListener("mousemove", (event) => visit(under(event), false));
    doc.addEventListener("click", (event) => event.defaultPrevented || visit(under(event), true));
    doc.addEventListener("focusin", ({ target }) => {
      const element = /** @type {Element} */ (target);
      if (element.matches(":focus-visible")) visit([element, 0], true);
    });
    doc.addEventListener("selectionchange", () => {
      const { focusNode, focusOffset = 0 } = doc.getSelection() ?? {};
      if (focusNode?.nodeType === Node.TEXT_NODE) visit([focusNode, focusOffset], false);
    });
  });

  /**
   * Moves the mark to the next or previous passage, for those who use no pointer.
   * @param {Pane} pane
   * @param {number} delta
   */
  return async (pane, delta) => {
    const marked = pane.sheets.find((each) => markedIn(each, "counterpart"));
    const sheet = marked ?? pane.sheets[0];
    if (!session.parallel || !sheet || !pane.view) return;
    const spine = sheet.item.index;
    const range = markedIn(sheet, "counterpart");
    const next = range && stepFrom(sheet.doc, range, delta);
    if (range && !next) {
      pane.mark("counterpart", []);
      return session.turn(delta, pane);
    }
    const cfi = next ? cfiIn(sheet, next) : pane.view.visible().cfi;
    await session.run(() => pane.show({ spine, cfi }, { gently: true }));
    point(pane, spine, cfi, true);
  };
}
