// Recordings with known times, spoken by espeak-ng.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";

const HEADER = 44;
const PAUSE = 0.5;

/** The sentences of the paragraphs in some chapters of an example book. */
export function sentencesOf(book, chapters) {
  const read = (number) => readFileSync(join(book, "EPUB", `chapter${number}.xhtml`), "utf8");
  const paragraphs = chapters.flatMap((number) => [...read(number).matchAll(/<p\b.*?<\/p>/g)]);
  return paragraphs.flatMap(([markup]) =>
    markup.replace(/<[^>]*>/g, "").split(/(?<=[.?!]”?) (?=[A-Z“])/),
  );
}

/** One WAV file of all the sentences, and the second at which each starts. */
export function speak(sentences) {
  const spoken = sentences.map((input) => execFileSync("espeak-ng", ["--stdout"], { input }));
  const bytesPerSecond = spoken[0].readUInt32LE(28);
  const pause = Buffer.alloc(2 * Math.round((PAUSE * bytesPerSecond) / 2));
  const parts = spoken.map((file) => Buffer.concat([pause, file.subarray(HEADER)]));
  const starts = [];
  let length = 0;
  for (const part of parts) {
    starts.push(length / bytesPerSecond + PAUSE);
    length += part.length;
  }
  const wav = Buffer.concat([spoken[0].subarray(0, HEADER), ...parts]);
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.writeUInt32LE(length, 40);
  return { wav, starts };
}
