// Tells the user, once each, what they should know about a document on show.

import { notify } from "./dom.js";

/** @import { Session } from "../session.js" */
/** @import { Sheet } from "../types.js" */

/** @param {Session} session */
export function setUpWarnings(session) {
  const told = new Set();
  /** @param {string} kind */
  const first = (kind) => !told.has(kind) && told.add(kind);

  session.on("problem", (error) => notify(error.message, { stays: true }));
  session.on("sheet", (/** @type {{ sheet: Sheet }} */ { sheet: { doc } }) => {
    // The server leaves both attributes on the root.
    const fault = doc.documentElement.getAttribute("data-hexapla-mended");
    const remote = doc.documentElement.hasAttribute("data-hexapla-remote");
    if (remote && !session.memory.values.remote && first("remote")) {
      notify("This book wants to load content from the internet.", {
        action: ["Allow", () => session.allowRemote(true)],
      });
    } else if (fault && first("mended")) {
      notify(`This page has an error, and is shown as mended: ${fault}`);
    }
  });
  session.on("change", () => {
    const wanted = session.main.sheets[0]?.item.orientation ?? "auto";
    const held = innerWidth > innerHeight ? "landscape" : "portrait";
    // Only a screen that one holds can be turned, and a wide one has room for an upright page.
    const matters = wanted === "landscape" || matchMedia("(pointer: coarse)").matches;
    if (wanted !== "auto" && wanted !== held && matters && first(wanted)) {
      notify(`This page is meant to be viewed in ${wanted} orientation.`);
    }
  });
}
