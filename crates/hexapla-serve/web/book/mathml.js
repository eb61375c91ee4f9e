// Browsers draw MathML Core, which dropped `mfenced`. EPUB's MathML 3 has it, and books use it.

import { added } from "./cfi.js";

const MATHML = "http://www.w3.org/1998/Math/MathML";

/**
 * Writes out the brackets and separators that each `mfenced` stands for (MathML 3, 3.3.8).
 * @param {Document} doc
 */
export function addFences(doc) {
  /** @param {string} text */
  const operator = (text) => {
    const mo = doc.createElementNS(MATHML, "mo");
    mo.textContent = text;
    added.add(mo);
    return mo;
  };
  for (const fenced of [...doc.getElementsByTagNameNS(MATHML, "mfenced")]) {
    const separators = [...(fenced.getAttribute("separators") ?? ",").replace(/\s/g, "")];
    [...fenced.children].slice(1).forEach((child, index) => {
      const separator = separators[index] ?? separators.at(-1);
      if (separator) child.before(operator(separator));
    });
    fenced.prepend(operator(fenced.getAttribute("open") ?? "("));
    fenced.append(operator(fenced.getAttribute("close") ?? ")"));
  }
}
