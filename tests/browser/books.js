// The books of the browser tests: the examples merged, and small ones written here.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, hexapla } from "../support/hexapla.js";

const TYPES = {
  css: "text/css",
  js: "application/javascript",
  smil: "application/smil+xml",
  svg: "image/svg+xml",
  wav: "audio/wav",
  xhtml: "application/xhtml+xml",
  bin: "application/x-unknown",
};

export const page = (body, { head = "", lang = "en", root = "" } = {}) =>
  `<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops" lang="${lang}" ${root}>
<head><title>A page</title>${head}</head><body>${body}</body></html>`;

export const drawing = (inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 300 400">${inside}</svg>`;

/** Paragraphs in which no word comes twice, so that a word tells the place. */
export const numbered = (count) =>
  Array.from({ length: count }, (_, p) => {
    const words = Array.from({ length: 40 }, (__, w) => `p${p}w${w}`);
    return `<p id="p${p}">${words.join(" ")}</p>`;
  }).join("\n");

/** A silent recording. */
export function silence(seconds) {
  const samples = 8000 * seconds;
  const wav = Buffer.alloc(44 + samples, 128);
  wav.write("RIFF....WAVEfmt ....................data", "latin1");
  const fields = {
    4: 36 + samples,
    16: 16,
    20: 0x10001,
    24: 8000,
    28: 8000,
    32: 0x80001,
    40: samples,
  };
  for (const [at, value] of Object.entries(fields)) wav.writeUInt32LE(value, Number(at));
  return wav;
}

/**
 * Writes an unpacked book. A file's name is its id. The spine is all XHTML files, unless given
 * as names with their attributes; `items` holds more attributes for the manifest.
 */
export function writeBook(folder, files, options = {}) {
  const { title = "A book", lang = "en", meta = "", direction = "default", items = {} } = options;
  const names = Object.keys(files);
  const spine = options.spine ?? names.filter((name) => name.endsWith(".xhtml"));
  const item = (name) =>
    `<item id="${name}" href="${name}" media-type="${TYPES[name.split(".").pop()]}" ${items[name] ?? ""}/>`;
  const all = {
    mimetype: "application/epub+zip",
    "META-INF/container.xml": `<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0">
      <rootfiles><rootfile full-path="package.opf" media-type="application/oebps-package+xml"/></rootfiles></container>`,
    "package.opf": `<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
      <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">urn:example:test</dc:identifier>
      <dc:title>${title}</dc:title><dc:language>${lang}</dc:language>${meta}</metadata>
      <manifest>${names.map(item).join("")}</manifest>
      <spine page-progression-direction="${direction}">${spine.map((ref) => `<itemref ${ref.replace(/^\S+/, 'idref="$&"')}/>`).join("")}</spine></package>`,
    ...files,
  };
  for (const [name, content] of Object.entries(all)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export function mergeExamples(library) {
  const merge = (id, names, ...flags) => {
    const inputs = names.map((name) => join(ROOT, "examples", name));
    hexapla(["merge", ...inputs, "-o", join(library, `${id}.epub`), ...flags]);
  };
  const labels = (...all) =>
    all.flatMap((label, index) => ["--set", `${index + 1}.label=${label}`]);
  merge(
    "story",
    ["en", "fr", "zh-hant"],
    "--granularity=sentence",
    ...labels("English", "Français", "中文"),
  );
  merge(
    "replica",
    ["en", "fixed"],
    "--set",
    "2.media=(min-width: 900px)",
    ...labels("Text", "Print"),
  );
  merge("no-media", ["en", "fixed"]);
}
