// Shows one fixed page, or two facing, scaled to fit and zoomed at will.

import { adopt } from "../book/frame.js";
import { lastPoint, leavesOf, startBox } from "../book/geometry.js";
import { COMMON, FILL, FIXED } from "../book/styles.js";
import { cfiIn, rangeIn } from "../book/targets.js";

/** @import { Place, Sheet, Target } from "../types.js" */
/** @import { Spread } from "./spreads.js" */

/** The longer side of the frame of an SVG page, in pixels. */
const SVG_SIZE = 2000;

/**
 * The first `width` and `height` of the first viewport tag; units and other words are ignored.
 * @param {Document} doc
 */
function viewportSize(doc) {
  const content = doc.querySelector('meta[name="viewport" i]')?.getAttribute("content") ?? "";
  return ["width", "height"].map((name) =>
    parseFloat(
      new RegExp(`(?:^|[\\s,;])${name}\\s*[=:]\\s*([^\\s,;]*)`, "i").exec(content)?.[1] ?? "",
    ),
  );
}

/** @param {Document} doc */
function svgSize(doc) {
  const svg = doc.querySelector("svg");
  const box = svg?.viewBox?.baseVal;
  if (box?.width) {
    // A view box scales to any frame, and its units may be far larger or smaller than pixels.
    const scale = SVG_SIZE / Math.max(box.width, box.height);
    return [box.width, box.height].map((length) => Math.round(length * scale));
  }
  return [svg?.width?.baseVal, svg?.height?.baseVal].map((length) =>
    length && length.unitType !== SVGLength.SVG_LENGTHTYPE_PERCENTAGE ? length.value : 0,
  );
}

/**
 * A page's initial containing block, or null where it takes the size of the screen.
 * @param {Sheet} sheet
 */
function sizeOf({ doc, item }) {
  const image = doc.querySelector("img");
  const natural = [image?.naturalWidth ?? 0, image?.naturalHeight ?? 0];
  const stated = item.picture ? [] : viewportSize(doc);
  const sizes = item.kind === "svg" ? [svgSize(doc)] : [stated, natural, svgSize(doc)];
  return sizes.find(([width, height]) => width > 0 && height > 0) ?? null;
}

export class FixedView {
  /** @readonly */
  scrolled = false;
  /** @readonly */
  rtl = false;
  #element;
  #side;
  #sizes;

  /**
   * @param {HTMLElement} element
   * @param {Sheet[]} sheets
   * @param {Spread["side"]} side
   * @param {boolean} rtl
   */
  constructor(element, sheets, side, rtl) {
    this.#element = element;
    this.sheets = sheets;
    this.#side = side;
    this.#sizes = sheets.map(sizeOf);
    element.classList.add("fixed");
    element.classList.toggle("rtl", rtl);
    for (const { doc, item } of sheets) {
      const filling = item.kind === "svg" ? "svg:root" : item.picture ? "img, svg" : null;
      adopt(doc, COMMON + FIXED + (filling ? `${filling} { ${FILL} }` : ""));
    }
  }

  /** @param {{ zoom: number }} options */
  layout({ zoom }) {
    const element = this.#element;
    const { width, height } = element.getBoundingClientRect();
    const centre = [
      (element.scrollLeft + width / 2) / element.scrollWidth,
      (element.scrollTop + height / 2) / element.scrollHeight,
    ];
    const slots = this.#side ? 2 : this.sheets.length;
    const sizes = this.#sizes.map((size) => size ?? [width / slots, height]);
    // Facing pages get one height, and whole pixels, so that no seam shows between them.
    const ratio = sizes.reduce((sum, [w, h]) => sum + w / h, 0) * (this.#side ? 2 : 1);
    const shown = Math.min(height, width / ratio) * zoom;
    this.sheets.forEach(({ frame }, index) => {
      const [w, h] = sizes[index];
      const across = Math.floor((w * shown) / h);
      const slot = /** @type {HTMLElement} */ (frame.parentElement);
      slot.style.width = `${across}px`;
      slot.style.height = `${Math.floor(shown)}px`;
      slot.style.borderWidth = `0 ${this.#side === "left" ? across : 0}px 0 ${this.#side === "right" ? across : 0}px`;
      frame.style.cssText = `width: ${w}px; height: ${h}px; transform: scale(${shown / h})`;
    });
    element.classList.toggle("zoomed", zoom > 1);
    element.tabIndex = zoom > 1 ? 0 : -1;
    element.scrollTo(
      centre[0] * element.scrollWidth - width / 2,
      centre[1] * element.scrollHeight - height / 2,
    );
  }

  /**
   * Brings a target into sight when the page is zoomed.
   * @param {Target} target
   */
  reveal(target) {
    const sheet = this.sheets.find(({ item }) => item.index === target.spine) ?? this.sheets[0];
    const range = rangeIn(sheet, target);
    const box = (range && startBox(sheet.doc, range)) ?? new DOMRect();
    const page = sheet.frame.getBoundingClientRect();
    const seen = this.#element.getBoundingClientRect();
    const scale = page.width / sheet.frame.offsetWidth;
    const x = page.left + box.left * scale - seen.left;
    const y = page.top + box.top * scale - seen.top;
    this.#element.scrollBy(
      x < 0 || x > seen.width * 0.9 ? x - 24 : 0,
      y < 0 || y > seen.height * 0.9 ? y - seen.height / 4 : 0,
    );
  }

  /**
   * A spread has no pages within it to turn.
   * @type {(delta: number) => boolean}
   */
  turn = () => false;

  /** @returns {Place} */
  visible() {
    const [sheet] = this.sheets;
    const last = this.sheets.at(-1) ?? sheet;
    const [first] = leavesOf(sheet.doc);
    return {
      spine: sheet.item.index,
      cfi: cfiIn(sheet, first ? [first, 0] : null),
      end: cfiIn(last, lastPoint(last.doc)),
    };
  }

  /** The shares of the first and last sheet at which what is seen starts and ends. */
  extent() {
    return { from: 0, to: 1 };
  }

  /** @param {{ deltaX: number, deltaY: number }} by */
  pan({ deltaX, deltaY }) {
    this.#element.scrollBy(deltaX, deltaY);
  }
}
