// The list of renditions: which to read, and which to set beside it.

import { announce, byId, create, phrase } from "./dom.js";

/** @import { Session } from "../session.js" */
/** @import { Phrase, Rendition } from "../types.js" */

/** @type {Record<string, string | undefined>} */
const MODES = { tactile: "braille", auditory: "narrated", visual: "pictures" };

/** @param {string} tag */
function languageName(tag) {
  try {
    return new Intl.DisplayNames("en", { type: "language" }).of(tag) ?? tag;
  } catch {
    return tag;
  }
}

/** @param {Rendition} rendition */
function describe({ language, layout, accessModes }) {
  return [
    ...(language ? [languageName(language)] : []),
    layout === "pre-paginated" ? "fixed pages" : "reflowable",
    ...accessModes.flatMap((mode) => MODES[mode] ?? []),
  ].join(", ");
}

/**
 * @param {Rendition} rendition
 * @returns {Phrase}
 */
const nameOf = (rendition) => rendition.label ?? { text: describe(rendition) };

/** @param {Session} session */
export function setUpEditions(session) {
  const { renditions } = session.book;
  const compare = byId("compare", "select");
  byId("edition").hidden = renditions.length < 2;

  /**
   * @param {number | null} index
   * @param {Phrase} name
   * @param {string} hint
   */
  const choice = (index, name, hint) => {
    const input = create("input", { type: "radio", name: "edition" });
    input.onchange = () => session.choose(index);
    const text = create("span", {}, phrase(name), " ", create("small", {}, hint));
    byId("choices").append(create("label", { className: "choice" }, input, text));
    return input;
  };
  const automatic = choice(null, { text: "Automatic" }, "Follows your language and screen");
  const inputs = renditions.map((rendition) =>
    choice(
      rendition.index,
      nameOf(rendition),
      rendition.label ? describe(rendition) : rendition.title.text,
    ),
  );

  compare.append(
    new Option("Nothing", ""),
    ...renditions.map((rendition) => new Option(nameOf(rendition).text, String(rendition.index))),
  );
  compare.onchange = () => {
    session.compare(compare.value ? Number(compare.value) : null);
    if (!compare.value) session.adapt();
  };

  const languages = new Set(renditions.flatMap(({ language }) => language ?? []));
  document
    .querySelector("[name=language]")
    ?.append(...[...languages].map((tag) => new Option(languageName(tag), tag)));

  /** @type {Rendition | undefined} */
  let shown;
  session.on("change", () => {
    const rendition = session.rendition();
    if (!rendition) return;
    const position = renditions.indexOf(rendition);
    (session.memory.values.manual ? inputs[position] : automatic).checked = true;
    compare.value = String(session.rendition(session.beside)?.index ?? "");
    for (const option of compare.options) option.disabled = option.index === position + 1;
    if (rendition === shown) return;
    if (shown) announce(`Now reading: ${nameOf(rendition).text}`);
    shown = rendition;
    byId("edition-name").replaceChildren(phrase(nameOf(rendition)));
    byId("title").replaceChildren(phrase(rendition.title));
    document.title = rendition.title.text || session.book.id;
  });
}
