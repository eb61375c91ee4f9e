// Plays media overlays from the place on, marking the text and turning the pages.

import * as api from "../api.js";
import { rangeOf } from "../book/cfi.js";
import { elementNamed } from "../book/targets.js";
import { settings } from "../store.js";
import { byId, notify } from "./dom.js";
import { Voice } from "./voice.js";

/** @import { Session } from "../session.js" */
/** @import { Clip, Sheet } from "../types.js" */

/** @typedef {{ spine: number, clip: number }} Position */

/**
 * The first clip whose text holds a place, or comes after it.
 * @param {Clip[]} clips
 * @param {Sheet | undefined} sheet
 * @param {string} cfi
 */
function clipAt(clips, sheet, cfi) {
  if (!sheet || !cfi.includes("!")) return 0;
  const { doc } = sheet;
  const { startContainer, startOffset } = rangeOf(doc, cfi);
  const range = doc.createRange();
  const index = clips.findIndex(({ fragment }) => {
    range.selectNodeContents((fragment && elementNamed(doc, fragment)) || doc.documentElement);
    return range.comparePoint(startContainer, startOffset) <= 0;
  });
  return index < 0 ? clips.length : index;
}

/** @param {Session} session */
export function setUpNarration(session) {
  const { main } = session;
  const [button, escape] = [byId("listen"), byId("escape")];
  const voice = new Voice();
  /** @type {AbortController | null} */
  let playing = null;
  /**
   * Where a pause was made, until the user goes elsewhere.
   * @type {Position | null}
   */
  let paused = null;

  /** @param {number} spine */
  const sheetOf = (spine) => main.sheets.find(({ item }) => item.index === spine);

  /**
   * Sounds one clip, with its text in sight and marked.
   * @param {number} spine
   * @param {Clip} clip
   * @param {AbortSignal} signal
   * @param {boolean} resume
   */
  async function perform(spine, clip, signal, resume) {
    const target = { spine, fragment: clip.fragment };
    await session.go(target, { how: "narration", unless: signal });
    const doc = sheetOf(spine)?.doc;
    if (!doc || signal.aborted) return;
    const element = clip.fragment ? elementNamed(doc, clip.fragment) : doc.body;
    const [active, playback] = [main.outline?.activeClass, main.outline?.playbackClass].map(
      (names) => names?.match(/\S+/g) ?? [],
    );
    element?.classList.add(...active);
    doc.documentElement.classList.add(...playback);
    // The book's own class is for its own colours, which the dark theme overrides.
    if (active.length === 0 || document.documentElement.dataset.theme === "dark")
      main.mark("spoken", [target]);
    try {
      await voice.sound(clip, element, { signal, remote: session.memory.values.remote, resume });
    } finally {
      element?.classList.remove(...active);
      doc.documentElement.classList.remove(...playback);
      main.mark("spoken", []);
    }
  }

  /** @param {AbortSignal} signal */
  async function narrate(signal) {
    const { outline, place } = main;
    if (!outline || !place) return;
    const start = paused;
    const first = start?.spine ?? place.spine;
    for (const { index: spine, narrated, linear } of outline.spine.slice(first)) {
      if (!narrated || (!linear && spine !== first)) continue;
      const clips = await api.overlay(outline.index, spine);
      const from = spine === first ? (start?.clip ?? clipAt(clips, sheetOf(spine), place.cfi)) : 0;
      for (let index = from; index < clips.length && !signal.aborted; index += 1) {
        const clip = clips[index];
        if (clip.skippable && settings.values.skipAsides) continue;
        paused = { spine, clip: index };
        escape.hidden = clip.escape === null;
        escape.onclick = () => play({ spine, clip: clip.escape ?? index });
        await perform(spine, clip, signal, start?.spine === spine && start.clip === index);
      }
      if (signal.aborted) return;
    }
    paused = null;
  }

  function pause() {
    playing?.abort();
    playing = null;
    voice.stop();
    escape.hidden = true;
    button.ariaLabel = "Listen";
    button.querySelector("use")?.setAttribute("href", "#i-listen");
  }

  /** @param {Position | null} from null for the place */
  async function play(from) {
    pause();
    paused = from;
    const own = (playing = new AbortController());
    button.ariaLabel = "Pause";
    button.querySelector("use")?.setAttribute("href", "#i-pause");
    await narrate(own.signal).catch((error) => notify(error.message));
    if (playing === own) pause();
  }

  const moved = () => {
    paused = null;
    if (playing) play(null);
  };
  button.onclick = () => (playing ? pause() : play(paused));
  session.on("switch", moved);
  // Scrolling while listening is looking about, and leaves the narration where it is.
  session.on("move", (how) => how === "narration" || (how === "scroll" && playing) || moved());
  session.on("change", () => {
    button.hidden = byId("narration").hidden = !main.outline?.spine.some((item) => item.narrated);
  });
}
