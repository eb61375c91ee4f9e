// Plays media overlays from the place on. The voice goes on when another rendition is shown.

import * as api from "../api.js";
import { rangeOf } from "../book/cfi.js";
import { elementNamed } from "../book/targets.js";
import { settings } from "../store.js";
import { byId, notify } from "./dom.js";
import { prepare, show } from "./spoken.js";
import { Voice } from "./voice.js";

/** @import { Session } from "../session.js" */
/** @import { Clip, Outline, Sheet } from "../types.js" */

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

/** @param {Outline | null} outline */
const isNarrated = (outline) => outline?.spine.some((item) => item.narrated);

/** @param {Session} session */
export function setUpNarration(session) {
  const { main, beside } = session;
  const [button, escape] = [byId("listen"), byId("escape")];
  const voice = new Voice();
  /** @type {AbortController | null} */
  let playing = null;
  /**
   * The rendition that is heard, or was last.
   * @type {Outline | null}
   */
  let voiced = null;
  /**
   * Where in it the voice is, until the user goes elsewhere.
   * @type {Position | null}
   */
  let position = null;

  /** The number of the rendition that a new listener hears: one on show, if that has a voice. */
  const voiceToOffer = () =>
    [main.outline, beside.outline, voiced].find(isNarrated)?.index ??
    session.book.renditions.find(({ accessModes }) => accessModes.includes("auditory"))?.index;

  /**
   * The position of the place that is on show.
   * @param {Outline} outline the rendition that is heard
   * @returns {Promise<Position>}
   */
  async function positionOfPlace(outline) {
    const { outline: shown, place } = main;
    if (!shown || !place) return { spine: 0, clip: 0 };
    if (shown.index !== outline.index) {
      const { cfi } = await api.map({ cfi: place.cfi }, shown.index, outline.index);
      return api.clipAt(outline.index, cfi);
    }
    const { spine, cfi } = place;
    const clips = outline.spine[spine].narrated ? await api.overlay(outline.index, spine) : [];
    const sheet = main.sheets.find(({ item }) => item.index === spine);
    return { spine, clip: clipAt(clips, sheet, cfi) };
  }

  /**
   * Sounds the clips of one spine item from an index on, each with its text in sight and marked.
   * @param {Outline} outline
   * @param {Position} start
   * @param {{ signal: AbortSignal, resume: boolean }} options `resume` goes on within the first clip
   */
  async function narrateItem(outline, { spine, clip: first }, { signal, resume }) {
    const clips = await api.overlay(outline.index, spine);
    /** @param {number} index */
    const prepared = (index) => clips[index] && prepare(session, outline, spine, clips[index]);
    let next = prepared(first);
    for (let index = first; index < clips.length && !signal.aborted; index += 1) {
      const clip = clips[index];
      const spoken = next;
      next = prepared(index + 1);
      if (clip.skippable && settings.values.skipAsides) continue;
      position = { spine, clip: index };
      escape.hidden = clip.escape === null;
      escape.onclick = () => play({ spine, clip: clip.escape ?? index });

      const { element, unmark } = await show(session, spoken, signal);
      const { remote } = session.memory.values;
      try {
        if (signal.aborted) return;
        await voice.sound(clip, element, { signal, remote, resume: resume && index === first });
      } finally {
        unmark();
      }
    }
  }

  /** @param {AbortSignal} signal */
  async function narrate(signal) {
    const number = voiced?.index ?? voiceToOffer();
    if (!number) return;
    const outline = await api.outline(number);
    const resume = position !== null;
    const start = position ?? (await positionOfPlace(outline));
    for (const { index: spine, narrated, linear } of outline.spine.slice(start.spine)) {
      const isFirst = spine === start.spine;
      if (signal.aborted) return;
      if (!narrated || (!linear && !isFirst)) continue;
      voiced = outline;
      const from = isFirst ? start : { spine, clip: 0 };
      await narrateItem(outline, from, { signal, resume: resume && isFirst });
    }
    if (!signal.aborted) position = null;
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
    position = from;
    const own = (playing = new AbortController());
    button.ariaLabel = "Pause";
    button.querySelector("use")?.setAttribute("href", "#i-pause");
    await narrate(own.signal).catch((error) => notify(error.message));
    if (playing === own) pause();
  }

  button.onclick = () => {
    if (playing) return pause();
    if (voiced?.index !== voiceToOffer()) voiced = position = null;
    play(position);
  };
  session.on("switch", () => {
    if (playing) play(position);
    else position = null;
  });
  session.on("move", (how) => {
    // Scrolling while listening is looking about, and leaves the narration where it is.
    if (how === "narration" || (how === "scroll" && playing)) return;
    position = null;
    if (playing) play(null);
  });
  session.on("change", () => {
    button.hidden = byId("narration").hidden = !voiceToOffer();
  });
}
