// The questions that the page puts to the server. Addresses are relative to
// `books/{id}/read`, so that the reader works under any path prefix.

/** @import { Book, Clip, Mapped, Outline, Place, Target } from "./types.js" */

/**
 * @param {string} route
 * @param {Record<string, string | number | string[] | undefined>} query
 * @param {AbortSignal} [signal]
 */
async function ask(route, query = {}, signal) {
  const url = new URL(route, location.href);
  for (const [name, values] of Object.entries(query)) {
    for (const value of [values ?? []].flat()) url.searchParams.append(name, String(value));
  }
  const response = await fetch(url, { signal }).catch((error) => {
    throw signal?.aborted ? error : new Error("The server does not answer. Is it still running?");
  });
  const answer = await response.json().catch(() => null);
  if (response.ok && answer) return answer;
  throw new Error(answer?.error ?? `The server answered with status ${response.status}.`);
}

/**
 * Keeps each rendition's answer, unless the question failed.
 * @template T
 * @param {string} route
 * @returns {(rendition: number) => Promise<T>}
 */
function remembered(route) {
  const answers = new Map();
  return (rendition) => {
    if (!answers.has(rendition)) {
      const answer = ask(route, { rendition });
      answer.catch(() => answers.delete(rendition));
      answers.set(rendition, answer);
    }
    return answers.get(rendition);
  };
}

/** @returns {Promise<Book>} */
export const book = () => ask("reader/book");

/** @type {(rendition: number) => Promise<Outline>} */
export const outline = remembered("reader/outline");

/**
 * How much there is to read in each spine item.
 * @type {(rendition: number) => Promise<number[]>}
 */
export const lengths = remembered("reader/lengths");

/**
 * @param {Record<string, string | string[] | undefined>} preferences
 * @returns {Promise<number>}
 */
export const select = async (preferences) => (await ask("select", preferences)).index;

/**
 * @param {Pick<Place, "cfi" | "end">} place
 * @param {number} from
 * @param {number} to
 * @returns {Promise<Mapped>}
 */
export const map = ({ cfi, end }, from, to) => ask("map", { location: cfi, end, from, to });

/**
 * Resolves any location that the command line takes, and corrects a stale CFI.
 * @param {number} rendition
 * @param {string} location
 * @returns {Promise<Target>}
 */
export const locate = (rendition, location) => ask("reader/locate", { rendition, location });

/**
 * @param {number} rendition
 * @param {string} q
 * @param {number} skip
 * @param {AbortSignal} signal
 * @returns {Promise<{ more: boolean, hits: (Target & { excerpt: string[] })[] }>}
 */
export const search = (rendition, q, skip, signal) =>
  ask("reader/search", { rendition, q, skip }, signal);

/**
 * @param {number} rendition
 * @param {number} spine
 * @returns {Promise<Clip[]>}
 */
export const overlay = (rendition, spine) => ask("reader/overlay", { rendition, spine });

/**
 * The first clip that speaks a place, or what follows it.
 * @param {number} rendition
 * @param {string} location
 * @returns {Promise<{ spine: number, clip: number }>}
 */
export const clipAt = (rendition, location) => ask("reader/clip", { rendition, location });

/** @param {boolean} remote whether the document may load from other hosts */
const root = (remote) => new URL(remote ? "reader/remote/" : "reader/local/", location.href).href;

/**
 * The server lets a book load from other hosts only with this cookie, which no book can set.
 * @param {boolean} remote
 */
export function consent(remote) {
  const { pathname } = new URL(root(true));
  document.cookie = `hexapla-remote=1; path=${pathname}; samesite=strict${remote ? "" : "; max-age=0"}`;
}

/**
 * The address of a file of the book.
 * @param {string} path
 * @param {boolean} remote
 */
export const fileUrl = (path, remote) =>
  root(remote) + path.split("/").map(encodeURIComponent).join("/");

/**
 * The reverse of `fileUrl`; null for an address outside the book.
 * @param {URL} url
 */
export function filePath(url) {
  const address = url.origin + url.pathname;
  const base = [root(false), root(true)].find((known) => address.startsWith(known));
  return base ? decode(address.slice(base.length)) : null;
}

/**
 * Percent-decodes, and leaves a stray `%` as it is.
 * @param {string} text
 */
export function decode(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
