// Shows what is being spoken: in the narrated rendition itself, and by the mapping in any other.

import * as api from "../api.js";
import { elementNamed } from "../book/targets.js";
import { isPassage } from "../view/parallel.js";

/** @import { Session } from "../session.js" */
/** @import { Clip, Mapped, Outline, Target } from "../types.js" */
/** @import { Pane } from "../view/pane.js" */

/**
 * The text that a clip speaks.
 * @typedef {object} Spoken
 * @property {Outline} voiced the rendition that is heard
 * @property {Target} target
 * @property {Map<number, Promise<Mapped | null>>} counterparts by the number of their rendition
 */

/** @param {Session} session */
const panesOf = ({ main, beside, parallel }) => (parallel ? [main, beside] : [main]);

/**
 * The counterpart in a pane, which is asked for once; none where the text itself is on show.
 * @param {Spoken} spoken
 * @param {Pane} pane
 */
function counterpartIn({ voiced, target, counterparts }, { outline }) {
  if (!outline || outline.index === voiced.index) return null;
  if (!counterparts.has(outline.index)) {
    const path = voiced.spine[target.spine].paths[0].split("/").map(encodeURIComponent).join("/");
    const cfi = target.fragment ? `${path}#${encodeURIComponent(target.fragment)}` : path;
    const mapped = api.map({ cfi }, voiced.index, outline.index).catch(() => null);
    counterparts.set(outline.index, mapped);
  }
  return counterparts.get(outline.index);
}

/**
 * Asks for a clip's counterparts. Done a clip ahead, the voice need not wait for them.
 * @param {Session} session
 * @param {Outline} voiced
 * @param {number} spine
 * @param {Clip} clip
 * @returns {Spoken}
 */
export function prepare(session, voiced, spine, { fragment }) {
  const spoken = { voiced, target: { spine, fragment }, counterparts: new Map() };
  panesOf(session).forEach((pane) => counterpartIn(spoken, pane));
  return spoken;
}

/**
 * Marks the text in its own rendition, with the book's classes if it has any.
 * @param {Pane} pane
 * @param {Spoken} spoken
 */
function markOwn(pane, { voiced, target }) {
  const doc = pane.sheets.find(({ item }) => item.index === target.spine)?.doc;
  const element = doc && (target.fragment ? elementNamed(doc, target.fragment) : doc.body);
  const [active, playback] = [voiced.activeClass, voiced.playbackClass].map(
    (names) => names?.match(/\S+/g) ?? [],
  );
  element?.classList.add(...active);
  doc?.documentElement.classList.add(...playback);
  // The book's own class is for its own colours, which the dark theme overrides.
  if (active.length === 0 || document.documentElement.dataset.theme === "dark")
    pane.mark("spoken", [target]);
  const unmark = () => {
    element?.classList.remove(...active);
    doc?.documentElement.classList.remove(...playback);
  };
  return { element: element ?? null, unmark };
}

/**
 * Brings the text or its counterpart into sight, and marks it in each pane.
 * @param {Session} session
 * @param {Spoken} spoken
 * @param {AbortSignal} signal
 * @returns {Promise<{ element: Element | null, unmark: () => void }>} `element` is the text itself, if it is on show
 */
export async function show(session, spoken, signal) {
  const panes = panesOf(session);
  const own = panes.find(({ outline }) => outline?.index === spoken.voiced.index);
  const mapped = await Promise.all(panes.map((pane) => counterpartIn(spoken, pane)));
  const destination = own ? spoken.target : mapped[0];
  if (destination) await session.go(destination, { pane: own, how: "narration", unless: signal });
  if (signal.aborted) return { element: null, unmark: () => {} };

  for (const [index, pane] of panes.entries()) {
    const counterpart = mapped[index];
    if (counterpart && isPassage(counterpart)) pane.mark("spoken", counterpart.passages.to);
  }
  const marked = own && markOwn(own, spoken);
  const unmark = () => {
    marked?.unmark();
    panes.forEach((pane) => pane.mark("spoken", []));
  };
  return { element: marked?.element ?? null, unmark };
}
