// Shows a reflowable document, scrolled or in pages. Pages are CSS columns of the root
// element, and turning one scrolls the frame by its own size.

import { adopt, globalsOf } from "../book/frame.js";
import { firstPast, lastPoint, spanOf, startBox } from "../book/geometry.js";
import { COMMON, REFLOWABLE, adaptRules, lookOf, userRules } from "../book/styles.js";
import { cfiIn, rangeIn } from "../book/targets.js";
import { containWideBlocks, pageFor } from "./page.js";

/** @import { Axis } from "../book/geometry.js" */
/** @import { Place, Sheet, Target } from "../types.js" */

export class ReflowView {
  #element;
  #sheet;
  #rules;
  #look;
  #css = "";
  #writing;
  #vertical;
  /** The offset that we last scrolled to; any other is the user's or the browser's doing. */
  #offset = 0;
  /** The frame's size, and the content's, along the direction of reading. */
  #size = 1;
  #length = 1;

  /**
   * @param {HTMLElement} element
   * @param {Sheet} sheet
   * @param {boolean} scrolled
   * @param {() => void} moved called when the document scrolls other than by these methods
   */
  constructor(element, sheet, scrolled, moved) {
    const { doc } = sheet;
    this.#element = element;
    this.#sheet = sheet;
    this.sheets = [sheet];
    this.scrolled = scrolled;
    element.classList.toggle("scrolled", scrolled);
    // The book's media queries should see about the size that the frame will have.
    sheet.frame.style.cssText = `width: ${element.clientWidth}px; height: ${element.clientHeight}px`;
    adopt(doc, COMMON + REFLOWABLE);
    adaptRules(doc);
    const { getComputedStyle } = globalsOf(doc);
    const body = getComputedStyle(doc.body ?? doc.documentElement);
    this.#look = lookOf(doc);
    const mode = body.writingMode || "horizontal-tb";
    this.#vertical = mode !== "horizontal-tb";
    this.#writing = { mode, direction: this.#vertical ? "ltr" : body.direction || "ltr" };
    this.rtl = this.#writing.direction === "rtl" || mode.endsWith("-rl");
    this.#rules = adopt(doc, "");
    doc.addEventListener("scroll", () => {
      if (Math.abs(this.#position() - this.#offset) < 2) return;
      // Focus, a screen reader or find-in-page may leave the frame between two pages.
      this.#scrollTo(this.scrolled ? this.#position() : this.#pageOfInterest());
      moved();
    });
  }

  /** Whether reading moves along the x axis: pages of horizontal text, or a vertical scroll. */
  get sideways() {
    return this.#vertical === this.scrolled;
  }

  /** @type {Axis} */
  #axis = (rect) => {
    if (!this.sideways) return { from: rect.top, to: rect.bottom };
    if (!this.rtl) return { from: rect.left, to: rect.right };
    return { from: this.#size - rect.right, to: this.#size - rect.left };
  };

  #position() {
    const { scrollX, scrollY } = globalsOf(this.#sheet.doc);
    return Math.abs(this.sideways ? scrollX : scrollY);
  }

  /** @param {number} offset */
  #scrollTo(offset) {
    const along = Math.max(0, Math.min(offset, this.#length - this.#size));
    const [left, top] = this.sideways ? [this.rtl ? -along : along, 0] : [0, along];
    globalsOf(this.#sheet.doc).scrollTo({ left, top, behavior: "instant" });
    this.#offset = this.#position();
  }

  /** @param {number} offset */
  #pageAt(offset) {
    return Math.floor(offset / this.#size) * this.#size;
  }

  #pageOfInterest() {
    const { doc } = this.#sheet;
    const selection = doc.getSelection();
    const focus = doc.querySelector(":focus:not([data-hexapla-place])");
    const range = selection?.rangeCount ? selection.getRangeAt(0) : null;
    const box = (focus ?? range)?.getClientRects()[0];
    const from = box ? this.#axis(box).from : -1;
    const seen = from >= 0 && from < this.#size;
    return this.#pageAt(this.#position() + (seen ? from : this.#size / 2));
  }

  layout() {
    const { frame, doc, item } = this.#sheet;
    const { width, height } = this.#element.getBoundingClientRect();
    const page = pageFor({ width, height }, item, this.#writing, this.scrolled);
    frame.style.cssText = `width: ${page.width}px; height: ${page.height}px`;
    const css = userRules(this.#look) + page.rules;
    // In a long chapter each change of style costs a whole layout.
    if (css !== this.#css) this.#rules.replaceSync((this.#css = css));
    if (!this.scrolled) containWideBlocks(doc, page.line, this.#vertical);

    const scroller = doc.scrollingElement ?? doc.documentElement;
    const length = this.sideways ? scroller.scrollWidth : scroller.scrollHeight;
    this.#size = Math.max(1, this.sideways ? page.width : page.height);
    // The last page is a blank one, which lets the one before it scroll into place.
    const pages = Math.max(1, Math.ceil((length - 4) / this.#size) - 1);
    this.#length = this.scrolled ? length : pages * this.#size;
    if (item.centered && this.#vertical) this.#centre(page.width);
    this.#offset = this.#position();
  }

  /**
   * Chromium decides at layout what the user may scroll, and behind a modal dialog that is nothing.
   * A change of `overflow` makes it decide again.
   */
  wake() {
    const { doc } = this.#sheet;
    if (!this.scrolled) return this.layout();
    const offset = this.#position();
    adopt(doc, "html { overflow: hidden !important; scrollbar-gutter: stable; }");
    doc.documentElement.getBoundingClientRect();
    doc.adoptedStyleSheets = doc.adoptedStyleSheets.slice(0, -1);
    this.#scrollTo(offset);
  }

  /**
   * `rendition:align-x-center`: vertical text that leaves room on its page moves to the middle.
   * @param {number} width
   */
  #centre(width) {
    const { doc, frame } = this.#sheet;
    const content = doc.createRange();
    content.selectNodeContents(doc.body ?? doc.documentElement);
    const { left, right } = content.getBoundingClientRect();
    if (this.#length <= this.#size) frame.style.translate = `${(width - left - right) / 2}px`;
  }

  /**
   * @param {Target} target
   * @param {{ gently?: boolean }} [options] `gently` stays put if the target is in sight
   */
  reveal(target, { gently = false } = {}) {
    const range = rangeIn(this.#sheet, target);
    const box = range && startBox(this.#sheet.doc, range);
    if (!box) {
      // A range with nothing drawn after it lies at the end.
      const offset = (range ? 1 : (target.fraction ?? 0)) * this.#length;
      return this.#scrollTo(this.scrolled ? offset : this.#pageAt(offset));
    }
    const { from, to } = this.#axis(box);
    if (!this.scrolled) return this.#scrollTo(this.#pageAt(this.#position() + (from + to) / 2));
    if (gently && from >= 0 && to < this.#size * 0.85) return;
    const offset = this.#position() + from - (gently ? this.#size / 4 : 4);
    const [first] = firstPast(this.#sheet.doc, this.#axis, -Infinity) ?? [];
    this.#scrollTo(first && range.comparePoint(first, 0) >= 0 ? 0 : offset);
  }

  /**
   * Moves by a page or a screenful. False at the end of the document.
   * @param {number} delta
   */
  turn(delta) {
    const at = this.#position();
    if (delta > 0 ? at + this.#size >= this.#length - 2 : at < 2) return false;
    const step = this.scrolled ? this.#size * 0.88 : this.#size;
    this.#scrollTo(this.scrolled ? at + delta * step : this.#pageAt(at + (delta + 0.5) * step));
    return true;
  }

  /**
   * The CFI of the first content past a share of the frame.
   * @param {number} share
   */
  cfiAt(share) {
    const { doc } = this.#sheet;
    return cfiIn(this.#sheet, firstPast(doc, this.#axis, share * this.#size) ?? lastPoint(doc));
  }

  /** @returns {Place} */
  visible() {
    return { spine: this.#sheet.item.index, cfi: this.cfiAt(0), end: this.cfiAt(1) };
  }

  /** The shares of the document at which what is seen starts and ends. */
  extent() {
    const at = this.#position();
    return { from: at / this.#length, to: Math.min(1, (at + this.#size + 2) / this.#length) };
  }

  /**
   * Where the parts of a passage that are in this document lie, in shares of the frame.
   * @param {Target[]} parts
   */
  spanOf(parts) {
    const here = parts.filter(({ spine }) => spine === this.#sheet.item.index);
    const span = spanOf(
      here.flatMap((part) => rangeIn(this.#sheet, part) ?? []),
      this.#axis,
    );
    return span && { from: span.from / this.#size, to: span.to / this.#size };
  }

  /**
   * Scrolls by a share of the frame, as no move of the user's.
   * @param {number} share
   */
  shift(share) {
    this.#scrollTo(this.#position() + share * this.#size);
  }

  /** @param {{ deltaX: number, deltaY: number }} by */
  pan({ deltaX, deltaY }) {
    const forward = this.rtl ? -deltaY : deltaY;
    const [x, y] = this.#vertical ? [deltaX + forward, 0] : [deltaX, deltaY];
    globalsOf(this.#sheet.doc).scrollBy(x, y);
  }
}
