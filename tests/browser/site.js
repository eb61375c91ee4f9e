// The one library and one browser that all the tests share.

import assert from "node:assert/strict";
import { join } from "node:path";
import { after } from "node:test";
import { launch } from "../support/browser.js";
import { scratch, start } from "../support/hexapla.js";
import { Reader } from "../support/reader.js";
import { mergeExamples, writeBook } from "./books.js";

export const library = scratch();
mergeExamples(library);
export const [server, browser] = await Promise.all([start("serve", library), launch()]);
after(() => Promise.all([server.stop(), browser.close()]));

/** Adds a book to the running library, and gives its id. */
export function addBook(id, files, options) {
  writeBook(join(library, id), files, options);
  return id;
}

/** A fresh browser profile for one test. A fault in the reader's scripts fails the test. */
export async function visitor(t, options) {
  const reader = await Reader.in(browser, options);
  t.after(async () => {
    await reader.close();
    assert.deepEqual(reader.errors, []);
  });
  return reader;
}

export const address = (id, at) =>
  `${server.url}/books/${id}/read${at ? `#at=${encodeURIComponent(at)}` : ""}`;

export const read = async (t, id, { at, ...options } = {}) =>
  (await visitor(t, options)).open(address(id, at));
