// The styles that the reader lays under and over a book's own.

import { settings } from "../store.js";

/** For every document, fixed or reflowable. `:where` lets any rule of the book win. */
export const COMMON = `
@namespace epub "http://www.idpf.org/2007/ops";
epub|case, epub|case[required-namespace$="/MathML"] ~ *, epub|case[required-namespace$="/svg"] ~ * {
  display: none !important;
}
epub|case[required-namespace$="/MathML"], epub|case[required-namespace$="/svg"] { display: contents !important; }
:where(math) {
  font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", "DejaVu Math TeX Gyre", "Noto Sans Math", math;
}
:where([mathvariant*="bold"]) { font-weight: bold; }
[data-hexapla-place] { outline: none; }
::highlight(hexapla-passage) { background-color: rgb(255 196 0 / 0.32); }
::highlight(hexapla-counterpart) { background-color: rgb(70 150 255 / 0.24); }
::highlight(hexapla-spoken) { background-color: rgb(60 200 120 / 0.3); }
`;

export const FIXED = `
:root { overflow: hidden !important; text-size-adjust: none; -webkit-text-size-adjust: none; }
:where(body) { margin: 0; }
`;

/** Makes a picture the whole of its page. */
export const FILL =
  `position: fixed; inset: 0; margin: 0; padding: 0; border: 0; object-fit: contain;
width: 100%; height: 100%; max-width: none; max-height: none;`.replaceAll(";", " !important;");

/** Defaults for reflowable text. */
export const REFLOWABLE = `
:where(html) { font-size: 112.5%; line-height: 1.5; }
:where(p, li, dd, blockquote, pre, h1, h2, h3, h4, h5, h6) { overflow-wrap: break-word; }
:where(html) { font-family: Charter, "Iowan Old Style", Georgia, "Noto Serif", serif; }
:where(html:lang(ja), html:lang(zh), html:lang(ko)) { font-family: serif; line-height: 1.75; }
:where(h1, h2, h3, h4, h5, h6) { line-height: 1.25; break-after: avoid; }
:where(pre) { white-space: pre-wrap; }
:where(img, svg, video, figure, math) { break-inside: avoid; }
:where(a:any-link) { color: var(--hexapla-link); }
html { text-size-adjust: none; -webkit-text-size-adjust: none; }
img, video { object-fit: contain; }
`;

/** CSS Fonts 4, 2.5.1, at the usual medium of 16 pixels. */
const KEYWORD_SIZES = new Map([
  ["xx-small", "10px"],
  ["x-small", "12px"],
  ["small", "14px"],
  ["medium", "16px"],
  ["large", "19px"],
  ["x-large", "24px"],
  ["xx-large", "32px"],
]);

/**
 * @param {CSSStyleSheet | CSSRule} holder
 * @returns {Generator<CSSStyleDeclaration>}
 */
function* declarations(holder) {
  const { style, styleSheet, cssRules } = /** @type {Partial<CSSStyleRule & CSSImportRule>} */ (
    holder
  );
  if (style) yield style;
  if (styleSheet) yield* readable(styleSheet);
  for (const rule of cssRules ?? []) yield* declarations(rule);
}

/** @param {CSSStyleSheet} sheet */
function* readable(sheet) {
  try {
    yield* declarations(sheet);
  } catch {
    // A sheet from another host, or one that failed to load, cannot be read.
  }
}

/**
 * Makes the book's absolute text sizes follow the user's, and its page breaks break columns.
 * @param {Document} doc
 */
export function adaptRules(doc) {
  const inline = /** @type {NodeListOf<HTMLElement>} */ (doc.querySelectorAll("[style]"));
  const all = [...doc.styleSheets].flatMap((sheet) => [...readable(sheet)]);
  for (const style of all.concat([...inline].flatMap((element) => element.style ?? []))) {
    /** @type {(name: string, value: string) => void} */
    const set = (name, value) => style.setProperty(name, value, style.getPropertyPriority(name));
    for (const name of ["font-size", "line-height"]) {
      const written = style.getPropertyValue(name);
      const size = KEYWORD_SIZES.get(written) ?? written;
      if (/^[\d.]+(px|pt|pc|in|cm|mm)$/.test(size)) {
        set(name, `calc(${size} * var(--hexapla-scale, 1))`);
      }
    }
    for (const name of ["break-before", "break-after"]) {
      if (/^(page|left|right|recto|verso)$/.test(style.getPropertyValue(name))) set(name, "column");
    }
  }
}

/** @type {Record<string, string | undefined>} */
const FONTS = {
  serif: 'Charter, "Iowan Old Style", Georgia, "Noto Serif", serif',
  sans: 'system-ui, "Noto Sans", sans-serif',
};

/** @type {Record<string, string | undefined>} */
const SPACINGS = {
  wide: "line-height: 1.8 !important;",
  // WCAG 2.2, success criterion 1.4.12.
  widest: `line-height: 2.1 !important; letter-spacing: 0.12em !important;
    word-spacing: 0.16em !important; text-align: start !important;`,
};

/**
 * What the user's settings build on: the root's font size in pixels, and whether the text is
 * meant for a picture or a deep colour rather than for plain paper.
 * @param {Document} doc
 */
export function lookOf(doc) {
  const [root, body] = [doc.documentElement, doc.body ?? doc.documentElement].map((element) =>
    getComputedStyle(element),
  );
  const isColoured = [root, body].some(({ backgroundColor, backgroundImage }) => {
    const [red, green, blue, alpha = 1] = (backgroundColor.match(/[\d.]+/g) ?? []).map(Number);
    return backgroundImage !== "none" || (alpha > 0.5 && red + green + blue < 600);
  });
  return { rootSize: parseFloat(root.fontSize) || 16, isColoured };
}

/**
 * The user's settings, as rules over the book's.
 * @param {ReturnType<typeof lookOf>} look
 */
export function userRules({ rootSize, isColoured }) {
  const { fontSize, font, spacing } = settings.values;
  const theme = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const colour = (name) => theme.getPropertyValue(`--${name}`);
  const dark = theme.colorScheme === "dark";
  return `
    @namespace "http://www.w3.org/1999/xhtml";
    :where(html) { color: ${colour("ink")}; }
    html {
      --hexapla-scale: ${fontSize / 100};
      --hexapla-link: ${colour("accent")};
      font-size: ${(rootSize * fontSize) / 100}px !important;
      color-scheme: ${theme.colorScheme} !important;
      scrollbar-color: ${colour("rule")} transparent;
    }
    ${isColoured && !dark ? "" : `html, body { background: none !important; color: ${colour("ink")} !important; }`}
    ${FONTS[font] ? `body, body :not(pre, code, kbd, samp, tt, pre *, code *) { font-family: ${FONTS[font]} !important; }` : ""}
    ${SPACINGS[spacing] ? `p, li, dd, dt, blockquote, td, div { ${SPACINGS[spacing]} }` : ""}
    ${dark ? DARK : ""}`;
}

/** The book's colours were chosen for white paper, and so were its transparent drawings. */
const DARK = `
body * { color: inherit !important; background-color: transparent !important; }
body a:any-link { color: var(--hexapla-link) !important; }
body img, body :not(*|svg) > *|svg:not(:has(*|image)) { background-color: #e9e5dc !important; color: #000; }
`;
