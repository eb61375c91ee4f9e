// The contents panel: table of contents, page list, and a link to the place.

import { fragmentFor, fragmentOfPlace } from "./address.js";
import { currentLink } from "./chapters.js";
import { byId, create, notify, phrase } from "./dom.js";

/** @import { Session } from "../session.js" */
/** @import { Link, Outline, Target } from "../types.js" */

/**
 * A link in a panel. It closes the panel, and goes to a target with the focus.
 * @param {Session} session
 * @param {Target} target
 * @param {boolean} marked
 * @param {(Node | string)[]} children
 */
export function linkTo(session, target, marked, ...children) {
  const { index = 1, spine = [] } = session.main.outline ?? {};
  const item = spine[target.spine];
  const at =
    target.cfi ??
    (target.fragment ? `${item.paths[0]}#${target.fragment}` : `epubcfi(${item.cfi})`);
  const link = create("a", { href: fragmentFor(index, at), dir: "auto" }, ...children);
  link.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    link.closest("dialog")?.close();
    session.go(target, { marked }).then(() => session.main.focus());
  };
  return link;
}

/**
 * A book with no table of contents gets one of its spine.
 * @param {Outline} outline
 * @returns {Link[]}
 */
function entriesOf({ toc, spine }) {
  if (toc.length > 0) return toc;
  return spine.map(({ index, fixed }) => ({
    label: `${fixed ? "Page" : "Section"} ${index + 1}`,
    target: { spine: index },
    children: [],
  }));
}

/** @param {Session} session */
export function setUpContents(session) {
  const dialog = byId("contents", "dialog");
  const pages = byId("page", "select");

  dialog.addEventListener("opening", () => {
    const { outline } = session.main;
    const rendition = session.rendition();
    if (!outline || !rendition) return;
    const current = currentLink(session.main, "toc");
    /** @type {(links: Link[]) => HTMLElement} */
    const list = (links) => create("ol", {}, ...links.map(entry));
    /** @param {Link} link */
    const entry = (link) => {
      const text = link.label || "Untitled";
      const label = link.target ? linkTo(session, link.target, false, text) : phrase({ text });
      if (link === current) label.ariaCurrent = "location";
      return create("li", {}, label, link.children.length > 0 ? list(link.children) : "");
    };
    const toc = list(entriesOf(outline));
    if (rendition.language) toc.lang = rendition.language;
    toc.dir = "auto";
    byId("toc").replaceChildren(toc);
    byId("about").replaceChildren(...[rendition.title, ...rendition.creators].map(phrase));

    const page = currentLink(session.main, "pages");
    byId("page-form").hidden = outline.pages.length === 0;
    pages.replaceChildren(
      ...outline.pages.map((link) => create("option", { selected: link === page }, link.label)),
    );
    byId("download", "a").href = `download?rendition=${outline.index}`;
  });

  dialog.addEventListener("opened", () => {
    const current = /** @type {HTMLElement | null} */ (dialog.querySelector("[aria-current]"));
    current?.scrollIntoView({ block: "center" });
    current?.focus();
  });

  byId("page-form").onsubmit = (event) => {
    event.preventDefault();
    const target = session.main.outline?.pages[pages.selectedIndex]?.target;
    dialog.close();
    if (target) session.go(target).then(() => session.main.focus());
  };

  byId("copy").onclick = async () => {
    const { href } = new URL(fragmentOfPlace(session), location.href);
    dialog.close();
    try {
      await navigator.clipboard.writeText(href);
      notify("The link is copied.");
    } catch {
      // Browsers keep the clipboard from a page that came over plain HTTP.
      notify(href, { stays: true });
    }
  };
}
