// Reads a small ZIP archive, with no part of Hexapla.

import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";

/**
 * Each file's reader, by its name. The offsets are those of APPNOTE.TXT §4.3.
 * @param {string} path
 * @returns {Map<string, () => Buffer>}
 */
export function unzip(path) {
  const zip = readFileSync(path);
  const end = zip.lastIndexOf("PK\x05\x06");
  const files = new Map();
  let entry = zip.readUInt32LE(end + 16);
  for (let left = zip.readUInt16LE(end + 10); left > 0; left--) {
    const [name, extra, comment] = [28, 30, 32].map((at) => zip.readUInt16LE(entry + at));
    const isDeflated = zip.readUInt16LE(entry + 10) === 8;
    const header = zip.readUInt32LE(entry + 42);
    const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
    const bytes = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
    files.set(zip.toString("utf8", entry + 46, entry + 46 + name), () =>
      isDeflated ? inflateRawSync(bytes) : bytes,
    );
    entry += 46 + name + extra + comment;
  }
  return files;
}
