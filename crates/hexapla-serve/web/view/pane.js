// One rendition on the screen: which spine items are loaded, and the place in them.

import { isElement } from "../book/cfi.js";
import { fontsArrive, openSheet } from "../book/frame.js";
import { mark } from "../book/marks.js";
import { cfiIn, rangeIn, startOf } from "../book/targets.js";
import { settings } from "../store.js";
import { FixedView } from "./fixed.js";
import { ReflowView } from "./reflow.js";
import { spreadOf } from "./spreads.js";

/** @import { Kind } from "../book/marks.js" */
/** @import { Item, Outline, Place, Sheet, Target } from "../types.js" */

/**
 * @typedef {object} Host what a pane needs from the reader around it
 * @property {() => boolean} remote whether the book may load from other hosts
 * @property {() => boolean} parallel whether two panes are on show
 * @property {(pane: Pane, sheet: Sheet) => void} loaded
 * @property {(pane: Pane) => void} scrolled
 */

/** Calls must not overlap; the session makes them one at a time. */
export class Pane {
  /** @type {Outline | null} */
  outline = null;
  /** @type {FixedView | ReflowView | null} */
  view = null;
  /**
   * Changed only by going somewhere, so that no run of new layouts makes it drift.
   * @type {Place | null}
   */
  place = null;
  zoom = 1;
  #host;
  /** What the view was built from. */
  #built = "";

  /**
   * @param {HTMLElement} element
   * @param {Host} host
   */
  constructor(element, host) {
    this.element = element;
    this.#host = host;
  }

  get sheets() {
    return this.view?.sheets ?? [];
  }

  get rtl() {
    const direction = this.outline?.direction;
    return direction ? direction === "rtl" : (this.view?.rtl ?? false);
  }

  /**
   * Goes to a target, and makes it the place.
   * @param {Target} target
   * @param {{ outline?: Outline | null, gently?: boolean }} [options]
   */
  async show(target, { outline = this.outline, gently = false } = {}) {
    if (!outline) return;
    const view = await this.#load(outline, target.spine);
    view.reveal(target, { gently });
    const sheet = view.sheets.find(({ item }) => item.index === target.spine);
    const range = sheet && rangeIn(sheet, target);
    if (range) this.place = { spine: target.spine, cfi: cfiIn(sheet, startOf(range)) };
    else if (sheet && sheet !== view.sheets[0]) {
      this.place = { spine: target.spine, cfi: cfiIn(sheet, null) };
    } else this.settle();
  }

  /** Makes what is in sight the place. */
  settle() {
    this.place = this.view?.visible() ?? null;
  }

  /**
   * Lays out again for the present size and settings, and keeps the place in sight.
   */
  async refresh() {
    const { outline, place } = this;
    if (!outline || !place) return;
    const before = this.view;
    const view = await this.#load(outline, place.spine);
    if (view === before) this.layout();
    view.reveal(place);
  }

  /**
   * Turns a page. False at either end of the book.
   * @param {number} delta
   */
  async turn(delta) {
    if (this.view?.turn(delta)) {
      this.settle();
      return true;
    }
    const item = this.neighbour(delta);
    if (item) await this.show({ spine: item.index, fraction: delta > 0 ? 0 : 1 });
    if (item) this.settle();
    return Boolean(item);
  }

  /**
   * The next or previous item in the reading order.
   * @param {number} delta
   */
  neighbour(delta) {
    const edge = this.sheets.at(delta > 0 ? -1 : 0)?.item.index ?? 0;
    const order = this.outline?.spine.filter((item) => item.linear) ?? [];
    return delta > 0
      ? order.find((item) => item.index > edge)
      : order.findLast((item) => item.index < edge);
  }

  /**
   * @param {Kind} kind
   * @param {Target[]} targets
   */
  mark(kind, targets) {
    for (const sheet of this.sheets) mark(sheet, kind, targets);
  }

  /** Moves the keyboard's focus, and so a screen reader, to the place. */
  focus() {
    const sheet = this.sheets.find(({ item }) => item.index === this.place?.spine);
    if (!sheet || !this.place) return;
    sheet.frame.focus({ preventScroll: true });
    const range = rangeIn(sheet, this.place);
    if (!range) return;
    const [node, offset] = startOf(range);
    const element = /** @type {HTMLElement} */ (isElement(node) ? node : node.parentElement);
    if (!element.hasAttribute("tabindex") && element.tabIndex < 0) {
      element.setAttribute("tabindex", "-1");
      element.setAttribute("data-hexapla-place", "");
    }
    element.focus?.({ preventScroll: true });
    sheet.doc.getSelection()?.collapse(node, offset);
  }

  close() {
    this.element.replaceChildren();
    this.outline = this.view = this.place = null;
    this.#built = "";
  }

  /** @param {Item} item */
  #scrolls(item) {
    const { flow } = settings.values;
    // Two texts stay in step only if both can stop at any line.
    return this.#host.parallel() || (flow === "auto" ? item.flow : flow).startsWith("scrolled");
  }

  /** Fits the view to the pane, the settings and the zoom. */
  layout() {
    this.view?.layout({ zoom: this.zoom });
  }

  /** Makes the view take the wheel and the finger again, after a dialog has closed. */
  wake() {
    if (this.view instanceof ReflowView) this.view.wake();
  }

  /**
   * The view that holds a spine item. A new one is built out of sight, and then swapped in.
   * @param {Outline} outline
   * @param {number} index
   */
  async #load(outline, index) {
    if (!outline.spine[index]) throw new Error("This edition has no such page.");
    const rtl = outline.direction === "rtl";
    const remote = this.#host.remote();
    const { items, side } = spreadOf(outline.spine, index, {
      rtl,
      landscape: this.element.clientWidth > this.element.clientHeight,
      wish: this.#host.parallel() ? "one" : settings.values.pages,
    });
    const scrolled = !items[0].fixed && this.#scrolls(items[0]);
    const built = [
      outline.index,
      remote,
      scrolled,
      side,
      ...items.map((item) => item.index),
    ].join();
    if (this.view && built === this.#built) return this.view;

    const element = this.element.appendChild(document.createElement("div"));
    element.className = "view loading";
    const sheets = await Promise.all(
      items.map((item) => {
        const slot = element.appendChild(document.createElement("div"));
        slot.className = "slot";
        return openSheet(slot, item, remote);
      }),
    ).catch((error) => {
      element.remove();
      throw error;
    });
    const view = sheets[0].item.fixed
      ? new FixedView(element, sheets, side, rtl)
      : new ReflowView(
          element,
          sheets[0],
          scrolled,
          () => this.view === view && this.#host.scrolled(this),
        );
    view.layout({ zoom: this.zoom });
    if (await fontsArrive(sheets)) view.layout({ zoom: this.zoom });
    const focused = this.element.contains(document.activeElement);
    Object.assign(this, { outline, view });
    this.#built = built;
    for (const old of [...this.element.children]) if (old !== element) old.remove();
    element.classList.remove("loading");
    if (focused) sheets[0].frame.focus();
    for (const sheet of sheets) {
      this.#followLateArrivals(view, sheet);
      this.#host.loaded(this, sheet);
    }
    return view;
  }

  /**
   * A font or an image that comes late, or a `details` that opens, moves the text.
   * @param {FixedView | ReflowView} view
   * @param {Sheet} sheet
   */
  #followLateArrivals(view, { doc, item }) {
    if (item.fixed) return;
    let pending = false;
    const again = () => {
      if (pending) return;
      pending = true;
      requestAnimationFrame(() => {
        pending = false;
        if (this.view !== view) return;
        this.layout();
        if (this.place?.spine === item.index) view.reveal(this.place, { gently: true });
      });
    };
    doc.fonts.addEventListener("loadingdone", again);
    for (const name of ["load", "loadedmetadata", "toggle"])
      doc.addEventListener(name, again, true);
  }
}
