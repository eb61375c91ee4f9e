// The reader as a user meets it. What is "in sight" is measured here, not asked of the reader.

export const DESKTOP = { width: 1280, height: 800 };
export const PHONE = { width: 390, height: 700 };

/** How long a condition may take to come true, in milliseconds. */
const PATIENCE = 30000;

/** Runs in the page: the words of a pane that lie within their frame. */
function wordsInSight(pane) {
  const words = [];
  for (const frame of document.querySelectorAll(`#${pane} iframe`)) {
    const doc = frame.contentDocument;
    const walker = doc.createTreeWalker(doc.body ?? doc.documentElement, NodeFilter.SHOW_TEXT);
    const range = doc.createRange();
    while (walker.nextNode()) {
      for (const { 0: word, index } of walker.currentNode.data.matchAll(
        /[\u3000-\u9fff]|[^\s\u3000-\u9fff]+/g,
      )) {
        range.setStart(walker.currentNode, index);
        range.setEnd(walker.currentNode, index + word.length);
        const [box] = range.getClientRects();
        const [x, y] = box ? [box.left + box.width / 2, box.top + box.height / 2] : [-1, -1];
        if (x > 0 && y > 0 && x < frame.offsetWidth && y < frame.offsetHeight) words.push(word);
      }
    }
  }
  return words.join(" ").replace(/(?<=[\u3000-\u9fff]) (?=[\u3000-\u9fff])/g, "");
}

/** Runs in each new page: marks go after a moment, so every one is noted as it is made. */
function recordMarks() {
  window.marksSeen = [];
  const note = () => {
    for (const { contentWindow } of document.querySelectorAll("iframe")) {
      const text = [...(contentWindow?.CSS.highlights.get("hexapla-passage") ?? [])].join(" ");
      if (text) window.marksSeen.push(text);
    }
  };
  const watched = { subtree: true, attributeFilter: ["aria-busy"] };
  if (window === top) new MutationObserver(note).observe(document, watched);
}

export class Reader {
  /** Faults of the page's own scripts. */
  errors = [];

  constructor(page) {
    this.page = page;
    page.setDefaultTimeout(PATIENCE);
    page.on("pageerror", (error) => this.errors.push(error.stack));
  }

  static async in(browser, options = {}) {
    const context = await browser.newContext({ viewport: DESKTOP, locale: "en-GB", ...options });
    const page = await context.newPage();
    await page.addInitScript(recordMarks);
    return new Reader(page);
  }

  async open(url) {
    await this.page.goto(url);
    await this.idle();
    return this;
  }

  /** Waits until the reader has done what it was asked. Events come with the next frame. */
  async idle() {
    await this.page.evaluate(async () => {
      const frame = () => new Promise(requestAnimationFrame);
      do {
        await frame();
        await frame();
      } while (document.querySelector("main").ariaBusy !== "false");
    });
  }

  /** Waits until a function of this side gives a truthy value. */
  async until(condition) {
    for (const end = Date.now() + PATIENCE; Date.now() < end; await this.idle()) {
      const value = await condition();
      if (value) return value;
    }
    throw new Error(`never came true: ${condition}`);
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.idle();
    }
  }

  async resize(size) {
    await this.page.setViewportSize(size);
    await this.page.waitForFunction((width) => innerWidth === width, size.width);
    await this.idle();
  }

  /** Turns the wheel until it takes: the browser may drop a turn over a frame that it has just drawn. */
  async wheel({ x, y }, distance, pane = "main") {
    const offset = () => this.inBook((doc) => doc.defaultView.scrollY, { pane });
    const before = await offset();
    await this.page.mouse.move(x, y);
    await this.until(async () => (await offset()) !== before || this.page.mouse.wheel(0, distance));
    await this.idle();
  }

  async swipe(from, to, y = 250) {
    const session = await this.page.context().newCDPSession(this.page);
    const send = (type, ...xs) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x) => ({ x, y })) });
    await send("touchStart", from);
    await send("touchMove", (from + to) / 2);
    await send("touchMove", to);
    await send("touchEnd");
  }

  /** Opens a panel by its button, does something in it, and closes it if that did not. */
  async panel(id, act) {
    await this.page.click(`[data-opens=${id}]`);
    const result = await act(this.page.locator(`#${id}`));
    // A person is slow enough for the book to change behind the panel.
    await this.idle();
    if (await this.page.locator("dialog[open]").count()) await this.page.keyboard.press("Escape");
    await this.idle();
    return result;
  }

  set(label, option) {
    return this.panel("settings", (panel) =>
      panel.getByLabel(label).selectOption({ label: option }),
    );
  }

  choose(name) {
    return this.panel("editions", (panel) => panel.getByRole("radio", { name }).check());
  }

  compare(label) {
    return this.panel("editions", (panel) =>
      panel.getByLabel("Side by side").selectOption({ label }),
    );
  }

  goTo(name) {
    return this.panel("contents", (panel) => panel.getByRole("link", { name }).click());
  }

  text(pane = "main") {
    return this.page.evaluate(wordsInSight, pane);
  }

  /** Runs a function of the book's document, from the reader's side, since no script runs in it. */
  async inBook(inspect, { pane = "main", frame = 0, arg } = {}) {
    const doc = await this.page.evaluateHandle(
      ([selector, index]) => document.querySelectorAll(selector)[index].contentDocument,
      [`#${pane} iframe`, frame],
    );
    return doc.evaluate(inspect, arg);
  }

  /** Where an element of the book starts, in the window. */
  spot(selector, pane = "main") {
    const find = (doc, wanted) => {
      const range = doc.createRange();
      range.selectNodeContents(doc.querySelector(wanted));
      const frame = doc.defaultView.frameElement;
      const outer = frame.getBoundingClientRect();
      const scale = outer.width / frame.offsetWidth;
      const box = [...range.getClientRects()].find(({ width }) => width > 0);
      return { x: outer.x + (box.x + 3) * scale, y: outer.y + (box.y + box.height / 2) * scale };
    };
    return this.inBook(find, { pane, arg: selector });
  }

  async click(selector) {
    const { x, y } = await this.spot(selector);
    await this.page.mouse.click(x, y);
    await this.idle();
  }

  /** The documents on show, from left to right, with their places in the window. */
  sheets() {
    return this.page.$$eval("#main iframe", (frames) =>
      frames
        .map((frame) => {
          const { left, right, top, bottom } = frame.parentElement.getBoundingClientRect();
          const { contentDocument: doc, offsetWidth: width, offsetHeight: height } = frame;
          const name = (doc.URL.startsWith("about:") ? doc.images[0]?.src : doc.URL)
            ?.split("/")
            .pop();
          const fixed = Boolean(frame.closest(".fixed"));
          const middle = frame.getBoundingClientRect().x + frame.getBoundingClientRect().width / 2;
          return { name, fixed, width, height, left, right, top, bottom, middle };
        })
        .sort((a, b) => a.left - b.left),
    );
  }

  marked(kind, pane = "main") {
    const read = (doc, name) => [...(doc.defaultView.CSS.highlights.get(name) ?? [])].join(" ");
    return this.inBook(read, { pane, arg: `hexapla-${kind}` });
  }

  /** The text that was last marked as the place. */
  lastMark() {
    return this.page.evaluate(() => window.marksSeen.at(-1));
  }

  /** Turns the pages to the end, and gives what `look` sees on each. */
  async walk(look, key = "PageDown") {
    const seen = [await look()];
    while (!(await this.page.getByRole("button", { name: "Next page" }).isDisabled())) {
      if (seen.length > 200) throw new Error("the book does not end");
      await this.press(key);
      seen.push(await look());
    }
    return seen;
  }

  close() {
    return this.page.context().close();
  }
}
