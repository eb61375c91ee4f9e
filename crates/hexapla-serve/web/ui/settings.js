// Ties the controls that have a `name` to the settings of that name, and applies the theme.

import { settings } from "../store.js";
import { byId } from "./dom.js";

/** @import { Session } from "../session.js" */
/** @import { Pane } from "../view/pane.js" */

const dark = matchMedia("(prefers-color-scheme: dark)");

export function applyTheme() {
  const { theme, fontSize } = settings.values;
  const root = document.documentElement;
  root.dataset.theme = theme === "auto" ? (dark.matches ? "dark" : "light") : theme;
  root.style.setProperty("--scale", String(fontSize / 100));
}

/** @param {Session} session */
export function setUpSettings(session) {
  /** @type {Record<string, unknown>} */
  const values = settings.values;
  const named = /** @type {NodeListOf<HTMLInputElement>} */ (
    document.querySelectorAll("dialog [name]")
  );
  const controls = [...named].filter(({ name }) => name in values);
  const remote = byId("remote", "input");

  const show = () => {
    for (const control of controls) {
      const value = values[control.name];
      if (control.type === "checkbox") control.checked = Boolean(value);
      else control.value = String(value);
      if (control.type === "range") control.ariaValueText = control.title = `${value}%`;
      // A language preferred in another book is none of this one's options.
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0)
        control.selectedIndex = 0;
    }
    remote.checked = session.memory.values.remote;
  };
  for (const control of controls) {
    control.oninput = () => {
      const text = control.type === "range" ? Number(control.value) : control.value;
      settings.set({ [control.name]: control.type === "checkbox" ? control.checked : text });
    };
  }
  remote.onchange = () => session.allowRemote(remote.checked);

  dark.addEventListener("change", applyTheme);
  session.on("change", show);
  settings.addEventListener("change", () => {
    applyTheme();
    session.adapt();
  });
}

/**
 * Zooms fixed pages, or else changes the size of the text.
 * @param {Session} session
 * @param {number} delta 1, -1, or 0 to reset
 * @param {Pane} [pane]
 */
export function enlarge(session, delta, pane = session.main) {
  if (pane.sheets[0]?.item.fixed) {
    pane.zoom = delta === 0 ? 1 : Math.max(1, Math.min(8, pane.zoom * Math.SQRT2 ** delta));
    if (pane.zoom < 1.01) pane.zoom = 1;
    session.run(() => pane.layout());
  } else {
    const size = delta === 0 ? 100 : settings.values.fontSize + 10 * delta;
    settings.set({ fontSize: Math.max(70, Math.min(300, size)) });
  }
}
