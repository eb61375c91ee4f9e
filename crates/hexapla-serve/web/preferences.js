// Tells the server about the user and their screen, and asks which rendition suits them.

import * as api from "./api.js";
import { settings } from "./store.js";

/** @import { Book } from "./types.js" */

/** Below this width, in pixels, a page of print is too small to read. */
const NARROW = 600;

/** The media features that a browser can be asked about, with the values to try. */
const FEATURES = {
  "prefers-reduced-motion": ["reduce", "no-preference"],
  "prefers-contrast": ["more", "less", "custom", "no-preference"],
  "forced-colors": ["active", "none"],
  "color-gamut": ["rec2020", "p3", "srgb"],
  hover: ["hover", "none"],
  "any-hover": ["hover", "none"],
  pointer: ["fine", "coarse", "none"],
  "any-pointer": ["fine", "coarse", "none"],
  update: ["fast", "slow", "none"],
  color: ["8", "10", "0"],
  monochrome: ["0", "1", "2", "4", "8"],
  grid: ["0", "1"],
};

function preferences() {
  const { language, layout, accessMode } = settings.values;
  const media = Object.entries(FEATURES).flatMap(([name, values]) => {
    const value = values.find((each) => matchMedia(`(${name}: ${each})`).matches);
    return value ? [`${name}=${value}`] : [];
  });
  const { colorScheme } = getComputedStyle(document.documentElement);
  media.push(`resolution=${devicePixelRatio}dppx`, `prefers-color-scheme=${colorScheme}`);
  // Some systems report a locale, such as `en-US@posix`, that is no language tag.
  const tags = [language, ...navigator.languages].flatMap(
    (tag) => /^[a-z]{2,3}(-[a-z\d]{2,8})*/i.exec(tag)?.[0] ?? [],
  );
  return {
    language: tags.join() || undefined,
    viewport: `${Math.max(1, innerWidth)}x${Math.max(1, innerHeight)}`,
    layout: layout || undefined,
    "access-mode": accessMode || undefined,
    media,
  };
}

/**
 * The number of the rendition to show.
 * @param {Book} book
 */
export async function suitable({ renditions }) {
  if (renditions.length === 1) return renditions[0].index;
  /** @param {Record<string, string | string[] | undefined>} wishes */
  const ask = async (wishes) => {
    const index = await api.select(wishes);
    return renditions.find((rendition) => rendition.index === index) ?? renditions[0];
  };
  const wishes = preferences();
  const first = await ask(wishes);
  if (wishes.layout || innerWidth >= NARROW || first.layout !== "pre-paginated" || first.media) {
    return first.index;
  }
  // The book does not say which screens its fixed pages are for. A narrow window then counts
  // as a wish for reflowable text, though not at the price of the language.
  const second = await ask({ ...wishes, layout: "reflowable" });
  return (second.language === first.language && second.layout !== first.layout ? second : first)
    .index;
}

/**
 * Calls back when the answer may have changed, other than by the window's size.
 * @param {() => void} changed
 */
export function watchPreferences(changed) {
  addEventListener("languagechange", changed);
  for (const [name, [value]] of Object.entries(FEATURES)) {
    matchMedia(`(${name}: ${value})`).addEventListener("change", changed);
  }
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", changed);
}
