// The state of reading one book: the rendition, the place, and the moves between them.

import * as api from "./api.js";
import { suitable } from "./preferences.js";
import { memoryOf } from "./store.js";
import { Pane } from "./view/pane.js";
import { follow, isPassage } from "./view/parallel.js";

/** @import { Book, Mapped, Place, Sheet, Target } from "./types.js" */

/** How long a passage stays marked after a switch or a jump, in milliseconds. */
const MARK_TIME = 3000;

/**
 * Events: `sheet` when a document is loaded, `move` when the user has gone somewhere, `switch`
 * when the rendition changes, `change` after any of these, and `problem`.
 */
export class Session extends EventTarget {
  #element;
  #queue = Promise.resolve();
  #waiting = 0;
  /** The kinds of work that are queued, and need not be queued twice. */
  #queued = new Set();
  /**
   * The place in each rendition shown since the user last moved. The first is where they were.
   * @type {Map<number, Place>}
   */
  #trail = new Map();
  #markTimer = 0;

  /**
   * @param {Book} book
   * @param {HTMLElement} element holds the two panes' elements
   */
  constructor(book, element) {
    super();
    this.book = book;
    this.memory = memoryOf(book);
    api.consent(this.memory.values.remote);
    this.#element = element;
    const host = {
      remote: () => this.memory.values.remote,
      parallel: () => this.parallel,
      /** @type {(pane: Pane, sheet: Sheet) => void} */
      loaded: (pane, sheet) => this.#emit("sheet", { pane, sheet }),
      /** @param {Pane} pane */
      scrolled: (pane) =>
        this.run(() => {
          pane.settle();
          return this.#moved(pane, "scroll");
        }, pane),
    };
    const [main, beside] = /** @type {HTMLElement[]} */ ([...element.querySelectorAll(".pane")]);
    this.main = new Pane(main, host);
    this.beside = new Pane(beside, host);
  }

  get parallel() {
    return !this.beside.element.hidden;
  }

  get busy() {
    return this.#waiting > 0;
  }

  /** @param {Pane} [pane] */
  rendition(pane = this.main) {
    return this.book.renditions.find(({ index }) => index === pane.outline?.index);
  }

  /** @param {Pane} pane */
  other(pane) {
    return pane === this.main ? this.beside : this.main;
  }

  /** @type {(name: string, detail?: unknown) => void} */
  #emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }

  /** @type {(name: string, listener: (detail: any) => void) => void} */
  on(name, listener) {
    this.addEventListener(name, (event) => listener(/** @type {CustomEvent} */ (event).detail));
  }

  /**
   * Does one piece of work after another, so that none sees a half-loaded pane.
   * @param {() => unknown} work
   * @param {unknown} [kind] work of a kind that is already waiting is dropped
   */
  run(work, kind = work) {
    if (this.#queued.has(kind)) return this.#queue;
    this.#queued.add(kind);
    this.#waiting += 1;
    this.#element.ariaBusy = "true";
    this.#queue = this.#queue.then(async () => {
      this.#queued.delete(kind);
      try {
        await work();
        this.#remember();
        this.#emit("change");
      } catch (error) {
        this.#emit("problem", error);
      }
      this.#waiting -= 1;
      this.#element.ariaBusy = String(this.busy);
    });
    return this.#queue;
  }

  #remember() {
    const rendition = this.rendition()?.path;
    const beside = this.rendition(this.beside)?.path ?? "";
    if (this.main.place) this.memory.set({ rendition, cfi: this.main.place.cfi, beside });
  }

  /**
   * Opens the book at a link's place, or else where the user left it.
   * @param {{ rendition: string | null, at: string } | null} link
   */
  open(link) {
    return this.run(async () => {
      const { renditions } = this.book;
      const stored = { ...this.memory.values };
      const automatic = await suitable(this.book);
      const known = link
        ? renditions.find(({ index }) => String(index) === link.rendition)
        : renditions.find(({ path }) => path === stored.rendition);
      const manual = Boolean(known && (link ? known.index !== automatic : stored.manual));
      const wanted = known && manual ? known.index : automatic;
      const from = known?.index ?? wanted;
      const at = link?.at ?? (known && stored.cfi);
      const target = at
        ? await api.locate(from, at).catch((error) => link && this.#emit("problem", error))
        : null;
      this.memory.set({ manual });
      this.#trail.clear();
      const beside = renditions.find(
        ({ path, index }) => path === stored.beside && index !== wanted,
      );
      this.beside.element.hidden = !beside;
      if (!beside) this.beside.close();
      if (target?.cfi && from !== wanted) {
        this.#trail.set(from, { spine: target.spine, cfi: target.cfi });
        await this.#switchTo(wanted);
      } else {
        const outline = await api.outline(wanted);
        const start = { spine: outline.spine.find((item) => item.linear)?.index ?? 0 };
        await this.main.show(target || start, { outline });
        if (link && target) this.#flash(this.main, [target]);
        this.#emit("switch");
      }
      if (beside)
        await follow(this.main, this.beside, { outline: await api.outline(beside.index) });
    });
  }

  /**
   * @param {number} delta
   * @param {Pane} [pane]
   */
  turn(delta, pane = this.main) {
    return this.run(async () => (await pane.turn(delta)) && this.#moved(pane, "turn"));
  }

  /**
   * @param {Target | Promise<Target>} destination
   * @param {{ pane?: Pane, marked?: boolean, how?: string, unless?: AbortSignal }} [options]
   */
  go(destination, { pane = this.main, marked = false, how = "jump", unless } = {}) {
    return this.run(async () => {
      const target = await destination;
      if (unless?.aborted) return;
      await pane.show(target, { gently: marked || how === "narration" });
      if (marked) this.#flash(pane, [target]);
      await this.#moved(pane, how);
    });
  }

  /**
   * @param {Pane} pane
   * @param {string} how
   */
  async #moved(pane, how) {
    this.#trail.clear();
    if (this.parallel)
      await follow(pane, this.other(pane), { sliding: how === "scroll" || how === "turn" });
    this.#emit("move", how);
  }

  /**
   * @param {Pane} pane
   * @param {Target[]} targets
   */
  #flash(pane, targets) {
    clearTimeout(this.#markTimer);
    this.other(pane).mark("passage", []);
    pane.mark("passage", targets);
    this.#markTimer = setTimeout(() => pane.mark("passage", []), MARK_TIME);
  }

  /** @param {number} index */
  async #switchTo(index) {
    const { main } = this;
    if (main.outline?.index === index) return;
    if (main.outline && main.place) this.#trail.set(main.outline.index, main.place);
    const outline = await api.outline(index);
    const [origin] = this.#trail;
    const known = this.#trail.get(index);
    /** @type {Mapped | null} */
    const mapped = known || !origin ? null : await api.map(origin[1], origin[0], index);
    const target = known ?? mapped ?? { spine: 0 };
    await main.show(target, { outline });
    if (known) main.place = known;
    this.#flash(
      main,
      mapped?.method === "entry" && isPassage(mapped) ? mapped.passages.to : [target],
    );
    this.#emit("switch");
  }

  /**
   * Shows a rendition and holds to it, or with null returns to choosing automatically.
   * @param {number | null} index
   */
  choose(index) {
    return this.run(async () => {
      await this.#arrange(index ?? (await suitable(this.book)));
      this.memory.set({ manual: index !== null });
    });
  }

  /**
   * Switches the main pane. The rendition that was beside it changes sides.
   * @param {number} index
   */
  async #arrange(index) {
    const was = this.main.outline;
    if (was?.index === index) return;
    await this.#switchTo(index);
    const outline = this.beside.outline?.index === index ? was : this.beside.outline;
    if (this.parallel) await follow(this.main, this.beside, { outline });
  }

  /**
   * Shows a second rendition beside the first, or with null closes it.
   * @param {number | null} index
   */
  compare(index) {
    return this.run(async () => {
      const outline = index === null ? null : await api.outline(index);
      this.beside.element.hidden = !outline;
      if (!outline) this.beside.close();
      await this.main.refresh();
      if (outline) await follow(this.main, this.beside, { outline });
    });
  }

  /** @param {boolean} remote whether this book may load from other hosts */
  allowRemote(remote) {
    this.memory.set({ remote });
    api.consent(remote);
    return this.adapt();
  }

  /** Selects and lays out again, after a change of window or settings. */
  adapt() {
    return this.run(async () => {
      if (!this.main.outline) return;
      await this.main.refresh();
      await this.beside.refresh();
      if (this.parallel) await follow(this.main, this.beside);
      else if (!this.memory.values.manual) await this.#arrange(await suitable(this.book));
    }, "adapt");
  }
}
