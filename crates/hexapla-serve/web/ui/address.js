// The address bar as a link to the place, and the browser's Back as a way to undo a jump.

import * as api from "../api.js";

/** @import { Session } from "../session.js" */

/** The link that the address holds, if any. */
export function linkInAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const at = fields.get("at");
  return at ? { rendition: fields.get("rendition"), at } : null;
}

/**
 * The fragment that leads to a location. Brackets are escaped, as a CFI in a URL needs.
 * @param {number} rendition
 * @param {string} at
 */
export const fragmentFor = (rendition, at) =>
  `#rendition=${rendition}&at=${encodeURIComponent(at).replace(/%2F|%3A|%2C/g, decodeURIComponent)}`;

/** @param {Session} session */
export function fragmentOfPlace({ main: { outline, place } }) {
  return outline && place ? fragmentFor(outline.index, place.cfi) : "";
}

/** Whether this reader wrote the address, so that it is no link from elsewhere. */
export const isOwnAddress = () => history.state === "place";

/** @param {Session} session */
export function followAddress(session) {
  let timer = 0;
  /** The address as of the last change; it is written a little later, as browsers ration that. */
  let fragment = "";
  const write = () => {
    clearTimeout(timer);
    if (fragment && (fragment !== location.hash || !isOwnAddress())) {
      history.replaceState("place", "", fragment);
    }
  };
  let how = "";
  session.on("move", (kind) => {
    how = kind;
    if (how !== "jump") return;
    write();
    history.pushState("place", "", fragmentOfPlace(session));
  });
  session.on("change", () => {
    fragment = fragmentOfPlace(session);
    clearTimeout(timer);
    if (how === "scroll") timer = setTimeout(write, 400);
    else write();
    how = "";
  });
  addEventListener("popstate", () => {
    clearTimeout(timer);
    const link = linkInAddress();
    const index = session.main.outline?.index;
    if (!link) return;
    if (!isOwnAddress() || !index) return void session.open(link);
    // Going back returns to the passage, and leaves the choice of rendition as it is.
    const from = Number(link.rendition);
    session.go(
      from === index ? api.locate(index, link.at) : api.map({ cfi: link.at }, from, index),
      { how: "return" },
    );
  });
}
