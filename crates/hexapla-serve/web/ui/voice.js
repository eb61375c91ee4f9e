// Sounds one clip of a media overlay: recorded audio, or else the browser's own speech.

import { fileUrl } from "../api.js";
import { settings } from "../store.js";

/** @import { Clip } from "../types.js" */

/** A clip that starts this near to where the last one stopped needs no seek, in seconds. */
const SEAM = 0.25;

export class Voice {
  #audio = document.body.appendChild(document.createElement("audio"));

  /**
   * Resolves at the clip's end, or when the signal aborts.
   * @param {Clip} clip
   * @param {Element | null} element the text that the clip stands for
   * @param {{ signal: AbortSignal, remote: boolean, resume: boolean }} options
   * @returns {Promise<void>}
   */
  sound(clip, element, { signal, remote, resume }) {
    return new Promise((resolve, reject) => {
      const over = new AbortController();
      const done = () => resolve(over.abort());
      /** @param {string} cause */
      const fail = (cause) => {
        over.abort();
        reject(new Error(cause));
      };
      signal.addEventListener("abort", done, { signal: over.signal });
      if (!clip.audio) return this.#speak(element, done, fail);
      const elsewhere = /^https?:/.test(clip.audio);
      if (elsewhere && !remote)
        return fail("The narration is on the internet. Allow that in Settings.");

      const audio = this.#audio;
      const url = elsewhere ? new URL(clip.audio).href : fileUrl(clip.audio, remote);
      const loaded = audio.src === url && !audio.error;
      if (!loaded) audio.src = url;
      const end = clip.end ?? Infinity;
      const inside = resume && audio.currentTime >= clip.begin && audio.currentTime < end;
      if (!loaded || (!inside && Math.abs(audio.currentTime - clip.begin) > SEAM)) {
        audio.currentTime = clip.begin;
      }
      // `timeupdate` comes four times a second, too seldom for a clip of one word.
      const timer = setInterval(() => {
        audio.playbackRate = settings.values.speed / 100;
        if (audio.ended || (audio.currentTime >= end && !audio.seeking)) done();
      }, 20);
      over.signal.addEventListener("abort", () => clearInterval(timer));
      if (audio.ended && clip.begin >= audio.duration) return done();
      const broken = () => fail(`The narration cannot be played: ${clip.audio}`);
      audio.addEventListener("error", broken, { signal: over.signal });
      audio.play().catch((error) => error.name === "AbortError" || broken());
    });
  }

  /**
   * @param {Element | null} element
   * @param {() => void} done
   * @param {(cause: string) => void} fail
   */
  #speak(element, done, fail) {
    this.#audio.pause();
    const text = element?.getAttribute("alt") ?? element?.textContent?.trim();
    if (!element || !text) return done();
    const utterance = new SpeechSynthesisUtterance(text);
    const tagged = element.closest("[*|lang]");
    utterance.lang = tagged?.getAttribute("xml:lang") ?? tagged?.getAttribute("lang") ?? "";
    utterance.rate = settings.values.speed / 100;
    utterance.onend = done;
    utterance.onerror = ({ error }) =>
      ["interrupted", "canceled"].includes(error)
        ? done()
        : fail("This browser has no voice to read the text with.");
    speechSynthesis.speak(utterance);
  }

  stop() {
    this.#audio.pause();
    globalThis.speechSynthesis?.cancel();
  }
}
