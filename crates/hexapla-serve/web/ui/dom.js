// Small helpers for the reader's own document.

/** @import { Phrase } from "../types.js" */

/**
 * The element with an id, which reader.html is known to have.
 * @template {keyof HTMLElementTagNameMap} [K="div"]
 * @param {string} id
 * @param {K} [tag]
 */
export function byId(id, tag) {
  return /** @type {HTMLElementTagNameMap[K]} */ (document.querySelector(`${tag ?? ""}#${id}`));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<K>]>} properties
 * @param {(Node | string)[]} children strings become text, never markup
 * @returns {HTMLElementTagNameMap[K]}
 */
export function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * A title, name or label, in its own language and direction.
 * @param {Phrase} phrase
 */
export function phrase({ text, lang, dir }) {
  const known = dir === "ltr" || dir === "rtl";
  return create("span", { dir: known ? dir : "auto", ...(lang && { lang }) }, text);
}

/** @param {() => void} action */
export function closeButton(action) {
  const button = create("button", { className: "icon", ariaLabel: "Close", onclick: action });
  const svg = button.appendChild(document.createElementNS("http://www.w3.org/2000/svg", "svg"));
  svg
    .appendChild(document.createElementNS(svg.namespaceURI, "use"))
    .setAttribute("href", "#i-close");
  return button;
}

/**
 * Opens a panel or pop-up, which gets an `opening` event first and an `opened` event after.
 * @param {string} id
 */
export function openDialog(id) {
  const dialog = byId(id, "dialog");
  dialog.dispatchEvent(new Event("opening"));
  if (!dialog.open) dialog.showModal();
  dialog.dispatchEvent(new Event("opened"));
}

/**
 * A control that keeps the focus after a click would take Space and the arrows from the book.
 * @param {MouseEvent} event
 */
export function releaseFocus({ detail }) {
  if (detail > 0 && document.activeElement instanceof HTMLElement) document.activeElement.blur();
}

/** Gives every dialog its button to open it, and its ways to close it. */
export function setUpDialogs() {
  for (const dialog of document.querySelectorAll("dialog")) {
    const title = dialog.querySelector("h2") ?? "";
    dialog.prepend(
      create(
        "div",
        { className: "heading" },
        title,
        closeButton(() => dialog.close()),
      ),
    );
    dialog.addEventListener("click", (event) => {
      const { target, clientX: x, clientY: y } = event;
      const { left, right, top, bottom } = dialog.getBoundingClientRect();
      if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
      if (!dialog.open) releaseFocus(event);
    });
  }
  for (const button of document.querySelectorAll("[data-opens]")) {
    button.ariaHasPopup = "dialog";
    button.addEventListener("click", () => openDialog(button.getAttribute("data-opens") ?? ""));
  }
}

/**
 * Tells a screen reader alone.
 * @param {string} text
 */
export function announce(text) {
  byId("announcer").textContent = text;
}

let noticeTimer = 0;

/**
 * Tells everyone. A notice goes by itself, unless it `stays` or offers an action.
 * @param {string} text
 * @param {{ stays?: boolean, action?: [label: string, act: () => void] }} [options]
 */
export function notify(text, { stays = false, action } = {}) {
  const notice = byId("notice");
  const dismiss = () => notice.replaceChildren();
  notice.replaceChildren(create("span", {}, text));
  if (action) {
    const button = notice.appendChild(create("button", { onclick: action[1] }, action[0]));
    button.addEventListener("click", dismiss);
  }
  notice.append(closeButton(dismiss));
  clearTimeout(noticeTimer);
  if (!stays) noticeTimer = setTimeout(dismiss, action ? 20000 : 7000);
}
