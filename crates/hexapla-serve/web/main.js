// Starts the reader: one session, and the parts of the page around it.

import * as api from "./api.js";
import { watchPreferences } from "./preferences.js";
import { Session } from "./session.js";
import { followAddress, isOwnAddress, linkInAddress } from "./ui/address.js";
import { setUpContents } from "./ui/contents.js";
import { byId, notify, setUpDialogs } from "./ui/dom.js";
import { setUpEditions } from "./ui/editions.js";
import { setUpInput } from "./ui/input.js";
import { setUpLinks } from "./ui/links.js";
import { setUpNarration } from "./ui/narration.js";
import { setUpProgress } from "./ui/progress.js";
import { setUpSearch } from "./ui/search.js";
import { applyTheme, setUpSettings } from "./ui/settings.js";
import { setUpWarnings } from "./ui/warnings.js";
import { markCounterparts } from "./view/parallel.js";

async function start() {
  const book = await api.book();
  const session = new Session(book, byId("book"));
  byId("library").hidden = !book.library;
  setUpWarnings(session);
  setUpEditions(session);
  setUpSettings(session);
  setUpContents(session);
  setUpSearch(session);
  setUpProgress(session);
  setUpLinks(session);
  setUpNarration(session);
  setUpInput(session, markCounterparts(session));
  followAddress(session);

  // After a reload the address is our own, and what was stored is at least as fresh.
  session.open(isOwnAddress() && session.memory.values.cfi ? null : linkInAddress());
  addEventListener("resize", () => session.adapt());
  watchPreferences(() => session.adapt());
  const wake = () => [session.main, session.beside].forEach((pane) => pane.wake());
  document.addEventListener("close", () => session.run(wake), true);
}

applyTheme();
setUpDialogs();
start().catch((error) => {
  byId("book").ariaBusy = "false";
  notify(`The book cannot be opened: ${error.message}`, { stays: true });
});
