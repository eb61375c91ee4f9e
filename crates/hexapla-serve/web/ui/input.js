// Keys, wheel and touch, in the reader's own document and in each of the book's.

import { settings } from "../store.js";
import { WIDE } from "../view/page.js";
import { byId, openDialog } from "./dom.js";
import { enlarge } from "./settings.js";

/** @import { Session } from "../session.js" */
/** @import { Sheet } from "../types.js" */
/** @import { Pane } from "../view/pane.js" */

/** The shortest swipe, in pixels, and the pause that ends one turn of a wheel, in milliseconds. */
const SWIPE = 40;
const WHEEL_PAUSE = 200;

/** @type {(event: Event, selector: string) => boolean} */
const within = ({ target }, selector) =>
  Boolean(/** @type {Partial<Element>} */ (target).closest?.(selector));

const CONTROLS = `input, select, textarea, audio, video, [contenteditable], [${WIDE}]`;
const PRESSABLE = "button, summary";

/**
 * What a key does, if anything.
 * @param {KeyboardEvent} event
 * @param {Session} session
 * @param {Pane} pane
 * @param {(pane: Pane, delta: number) => void} stepPassage
 * @returns {(() => unknown) | undefined}
 */
function actionOf(event, session, pane, stepPassage) {
  /** @param {number} delta */
  const turn = (delta) => () => (event.repeat && session.busy) || session.turn(delta, pane);
  /** @type {(deltaX: number, deltaY: number) => () => void} */
  const pan = (deltaX, deltaY) => () => pane.view?.pan({ deltaX, deltaY });
  /** @param {number} end 0 for the start, -1 for the end */
  const go = (end) => () => {
    const item = pane.outline?.spine.filter(({ linear }) => linear).at(end);
    if (item) session.go({ spine: item.index, fraction: -end }, { pane });
  };
  const zoomed = pane.zoom > 1 && pane.sheets[0]?.item.fixed;
  const scrolls = zoomed || pane.view?.scrolled;
  /** @type {Record<string, (() => unknown) | undefined>} */
  const moves = {
    ArrowLeft: zoomed ? pan(-60, 0) : turn(pane.rtl ? 1 : -1),
    ArrowRight: zoomed ? pan(60, 0) : turn(pane.rtl ? -1 : 1),
    ArrowUp: scrolls ? pan(0, -60) : turn(-1),
    ArrowDown: scrolls ? pan(0, 60) : turn(1),
    PageUp: turn(-1),
    PageDown: turn(1),
    Home: go(0),
    End: go(-1),
  };
  /** @type {Record<string, (() => unknown) | undefined>} */
  const letters = {
    "+": () => enlarge(session, 1, pane),
    "=": () => enlarge(session, 1, pane),
    "-": () => enlarge(session, -1, pane),
    0: () => enlarge(session, 0, pane),
    c: () => openDialog("contents"),
    "/": () => openDialog("search"),
    e: () => byId("edition").hidden || openDialog("editions"),
    s: () => openDialog("settings"),
    l: () => byId("listen").hidden || byId("listen").click(),
    j: () => stepPassage(pane, 1),
    k: () => stepPassage(pane, -1),
  };
  if (event.key === " ")
    return within(event, PRESSABLE) ? undefined : turn(event.shiftKey ? -1 : 1);
  // With Shift, the arrows select text.
  if (event.key in moves) return event.shiftKey ? undefined : moves[event.key];
  return settings.values.letterKeys ? letters[event.key.toLowerCase()] : undefined;
}

/**
 * @param {HTMLElement | Document} surface
 * @param {Session} session
 * @param {Pane} pane
 * @param {{ last: number }} wheel shared by a pane's surfaces, since a turn may replace one
 */
function listenToWheel(surface, session, pane, wheel) {
  /** @param {WheelEvent} event */
  const listener = (event) => {
    const { view } = pane;
    const fixed = pane.sheets[0]?.item.fixed;
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const delta = Math.sign(sideways ? (pane.rtl ? -event.deltaX : event.deltaX) : event.deltaY);
    if (!view || !delta || (event.ctrlKey && !fixed) || within(event, `[${WIDE}]`)) return;
    // One sweep of a trackpad sends events for a second, and should turn one page.
    const fresh = Date.now() - wheel.last > WHEEL_PAUSE;
    const notch = Math.abs(event.deltaY) >= 100 && Date.now() - wheel.last > WHEEL_PAUSE / 2;
    wheel.last = Date.now();
    const { from, to } = view.extent();
    if (event.ctrlKey) {
      event.preventDefault();
      if (!session.busy) enlarge(session, -delta / 4, pane);
    } else if (fixed ? pane.zoom > 1 : view.scrolled && (delta > 0 ? to < 1 : from > 0)) {
      // The browser scrolls by itself, but never a vertical text by an upright wheel.
      if (!fixed && "sideways" in view && view.sideways && !sideways) view.pan(event);
    } else if (fresh || (notch && !view.scrolled)) {
      if (!view.scrolled || !sideways) session.turn(delta, pane);
    }
  };
  surface.addEventListener("wheel", /** @type {EventListener} */ (listener), { passive: false });
}

/**
 * A swipe turns the page, as does a tap at either side; a tap in the middle hides the bars.
 * @param {HTMLElement | Document} surface
 * @param {Session} session
 * @param {Pane} pane
 * @param {HTMLIFrameElement} [frame] the one that holds the surface
 */
function listenToTouch(surface, session, pane, frame) {
  /** @param {Touch} touch */
  const inPane = ({ clientX, clientY }) => {
    const box = frame?.getBoundingClientRect();
    const scale = box && frame ? box.width / frame.offsetWidth : 1;
    const x = (box?.left ?? 0) + clientX * scale - pane.element.getBoundingClientRect().left;
    return { x, y: clientY * scale };
  };
  /** @type {{ x: number, y: number, time: number, from?: number } | null} */
  let start = null;
  surface.addEventListener("touchstart", (event) => {
    const { touches, timeStamp: time } = /** @type {TouchEvent} */ (event);
    const from = pane.view?.extent().from;
    start = touches.length === 1 ? { ...inPane(touches[0]), time, from } : null;
  });
  surface.addEventListener("touchend", (event) => {
    const doc = frame?.contentDocument ?? document;
    const magnified =
      (visualViewport?.scale ?? 1) > 1.01 || (pane.zoom > 1 && pane.sheets[0]?.item.fixed);
    if (!start || magnified || within(event, CONTROLS) || !doc.getSelection()?.isCollapsed) return;
    const { x, y } = inPane(/** @type {TouchEvent} */ (event).changedTouches[0]);
    const [across, down] = [x - start.x, Math.abs(y - start.y)];
    const forward = pane.rtl ? -1 : 1;
    if (Math.abs(across) > Math.max(SWIPE, 1.5 * down)) {
      if (start.from !== pane.view?.extent().from) return;
      const delta = across < 0 ? forward : -forward;
      // Scrolled text has no pages, so there a swipe leads to the next document.
      const next = pane.view?.scrolled && pane.neighbour(delta);
      if (next) session.go({ spine: next.index }, { pane });
      else session.turn(delta, pane);
    } else if (Math.hypot(across, down) < 10 && event.timeStamp - start.time < 400) {
      if (within(event, `a, label, ${PRESSABLE}`) || session.parallel) return;
      const side = Math.trunc((x / pane.element.clientWidth - 0.5) * 4);
      if (side !== 0 && !pane.view?.scrolled) session.turn(Math.sign(side) * forward, pane);
      else document.body.classList.toggle("quiet");
    }
  });
}

/**
 * @param {Session} session
 * @param {(pane: Pane, delta: number) => void} stepPassage
 */
export function setUpInput(session, stepPassage) {
  /** @type {(doc: Document, pane: Pane) => void} */
  const listenToKeys = (doc, pane) =>
    doc.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || within(event, CONTROLS)) return;
      const action = document.querySelector("dialog[open]")
        ? null
        : actionOf(event, session, pane, stepPassage);
      if (action) event.preventDefault();
      action?.();
    });
  const wheel = { last: 0 };
  listenToKeys(document, session.main);
  for (const pane of [session.main, session.beside]) {
    listenToWheel(pane.element, session, pane, wheel);
    listenToTouch(pane.element, session, pane);
  }
  session.on("sheet", (/** @type {{ pane: Pane, sheet: Sheet }} */ { pane, sheet }) => {
    listenToKeys(sheet.doc, pane);
    listenToWheel(sheet.doc, session, pane, wheel);
    listenToTouch(sheet.doc, session, pane, sheet.frame);
  });
  for (const bar of document.querySelectorAll(".bar")) {
    bar.addEventListener("pointerdown", () => document.body.classList.remove("quiet"));
  }
  byId("skip").onclick = () => session.main.focus();
}
