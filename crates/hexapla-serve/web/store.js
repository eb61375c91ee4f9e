// What the browser remembers. docs/reader.md describes the format.

/** @import { Book } from "./types.js" */

const VERSION = 1;

/**
 * A record in local storage. A field of the wrong type falls back to its default, and a
 * record from a later version is neither read nor overwritten.
 * @template {Record<string, string | number | boolean>} T
 */
export class Store extends EventTarget {
  #key;
  #writable = true;

  /**
   * @param {string} key
   * @param {T} defaults
   */
  constructor(key, defaults) {
    super();
    this.#key = key;
    const stored = this.#read();
    const sound = Object.entries(stored).filter(
      ([name, value]) => value?.constructor === defaults[name]?.constructor && name in defaults,
    );
    /** @type {T} */
    this.values = { ...defaults, ...Object.fromEntries(sound) };
  }

  /** @returns {Record<string, unknown>} */
  #read() {
    try {
      const stored = JSON.parse(localStorage.getItem(this.#key) ?? "{}");
      this.#writable = !(stored.version > VERSION);
      return stored.version === VERSION ? stored : {};
    } catch {
      return {};
    }
  }

  /** @param {Partial<T>} changes */
  set(changes) {
    Object.assign(this.values, changes);
    // Another tab may have changed other fields since this one read them.
    const record = { ...this.#read(), ...changes, version: VERSION };
    try {
      if (this.#writable) localStorage.setItem(this.#key, JSON.stringify(record));
    } catch {
      // Storage is full or turned off: reading goes on without it.
    }
    this.dispatchEvent(new Event("change"));
  }
}

export const settings = new Store("hexapla:settings", {
  theme: "auto",
  fontSize: 100,
  font: "book",
  spacing: "book",
  flow: "auto",
  pages: "auto",
  language: "",
  layout: "",
  accessMode: "",
  speed: 100,
  skipAsides: /** @type {boolean} */ (false),
  letterKeys: /** @type {boolean} */ (true),
});

/**
 * Two books may share an identifier, and two files a name, so the key has both.
 * Renditions are remembered by package path, which outlives a change of their order.
 * @param {Book} book
 */
export const memoryOf = (book) =>
  new Store(`hexapla:book:${book.id}:${book.identifier}`, {
    rendition: "",
    cfi: "",
    manual: /** @type {boolean} */ (false),
    beside: "",
    remote: /** @type {boolean} */ (false),
  });

/** @typedef {ReturnType<typeof memoryOf>} Memory */
