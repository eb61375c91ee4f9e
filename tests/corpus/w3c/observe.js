// Ways to observe what a W3C test book looks like.

import assert from "node:assert/strict";

export const UPRIGHT = { width: 700, height: 900 };

/** The share of a part of the window whose pixels are plainly red, green, or dark. */
async function colours(reader, { left, right, top, bottom }) {
  const clip = { x: left, y: top, width: right - left, height: bottom - top };
  const png = await reader.page.screenshot({ clip });
  const count = async (base64) => {
    const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
    const image = await createImageBitmap(new Blob([bytes]));
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    const { data } = canvas.getImageData(0, 0, image.width, image.height);
    const shares = { red: 0, green: 0, paleGreen: 0, inked: 0 };
    for (let at = 0; at < data.length; at += 4) {
      const [r, g, b] = [data[at], data[at + 1], data[at + 2]];
      if (r > g + 60 && r > b + 60) shares.red += 4 / data.length;
      if (g > r + 40 && g > b + 40) shares[r > 90 ? "paleGreen" : "green"] += 4 / data.length;
      if (r + g + b < 660) shares.inked += 4 / data.length;
    }
    return shares;
  };
  return reader.page.evaluate(count, png.toString("base64"));
}

export const coloursOfPage = async (reader, index = 0) =>
  colours(reader, (await reader.sheets())[index]);

/**
 * The whole book as it is turned: `1|2` for facing fixed pages, `1|` and `|1` for one that keeps
 * to a side, `1` for one in the middle, and `~1` for a reflowable document of any length.
 */
export async function turned(reader, key) {
  const centre = reader.page.viewportSize().width / 2;
  const describe = async () => {
    const sheets = await reader.sheets();
    const numbers = sheets.map(
      ({ name }) => /\d+(?=\D*$)/.exec(name)?.[0].replace(/^0+/, "") ?? name,
    );
    if (!sheets[0].fixed) return `~${numbers[0]}`;
    if (sheets.length === 2) {
      assert.ok(Math.abs(sheets[0].right - sheets[1].left) < 0.5, "there is a gap in the spread");
      return numbers.join("|");
    }
    const off = sheets[0].middle - centre;
    return off < -50 ? `${numbers[0]}|` : off > 50 ? `|${numbers[0]}` : numbers[0];
  };
  const all = await reader.walk(describe, key);
  return all.filter((it, index) => !it.startsWith("~") || it !== all[index - 1]).join(" ");
}

/** The values that a CSS property takes anywhere in the book. */
export async function computed(reader, property) {
  const values = (doc, name) =>
    [...doc.body.querySelectorAll("*")].map((element) =>
      getComputedStyle(element).getPropertyValue(name),
    );
  return new Set((await reader.walk(() => reader.inBook(values, { arg: property }))).flat());
}

export const contents = (reader) =>
  reader.panel("contents", (panel) => panel.locator("#toc a").allTextContents());

export const imagesDrawn = (reader) =>
  reader.inBook((doc) =>
    [...doc.images].map((image) => image.naturalWidth > 0 && image.offsetWidth > 0),
  );

export const fontStates = (reader) =>
  reader.inBook(async (doc) => [...(await doc.fonts.ready)].map((font) => font.status));
