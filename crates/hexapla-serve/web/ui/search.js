// The search panel. The server searches, since the page holds only the document on show.

import * as api from "../api.js";
import { linkAt } from "./chapters.js";
import { linkTo } from "./contents.js";
import { byId, create } from "./dom.js";

/** @import { Session } from "../session.js" */

/** @param {Session} session */
export function setUpSearch(session) {
  const query = byId("query", "input");
  const [hits, found, more] = [byId("hits"), byId("found"), byId("more")];
  let controller = new AbortController();
  let searched = "";

  const clear = () => {
    controller.abort();
    controller = new AbortController();
    hits.replaceChildren();
    found.textContent = "";
    more.hidden = true;
  };

  async function fetchHits() {
    const { outline } = session.main;
    const { signal } = controller;
    if (!outline || !searched) return;
    found.textContent = "Searching…";
    more.hidden = true;
    try {
      const had = hits.childElementCount;
      const answer = await api.search(outline.index, searched, had, signal);
      const lang = session.rendition()?.language ?? "";
      for (const hit of answer.hits) {
        const [before, match, after] = hit.excerpt;
        const chapter = linkAt(outline.toc, hit, session.main);
        const link = linkTo(session, hit, true, before, create("mark", {}, match), after);
        if (chapter) link.append(create("small", {}, chapter.label));
        hits.append(create("li", { lang }, link));
      }
      const count = hits.childElementCount;
      const matches = count === 1 ? "1 match" : `${count || "No"} matches`;
      found.textContent = answer.more ? `The first ${matches}` : matches;
      more.hidden = !answer.more;
      if (had > 0) hits.children[had]?.querySelector("a")?.focus();
    } catch (error) {
      if (!signal.aborted) found.textContent = /** @type {Error} */ (error).message;
    }
  }

  query.form?.addEventListener("submit", (event) => {
    event.preventDefault();
    clear();
    searched = query.value.trim();
    fetchHits();
  });
  more.onclick = fetchHits;
  byId("search").addEventListener("opened", () => query.select());
  session.on("switch", clear);
}
