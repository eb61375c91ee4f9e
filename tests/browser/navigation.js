import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { start } from "../support/hexapla.js";
import { PHONE } from "../support/reader.js";
import { page } from "./books.js";
import { addBook, address, library, read, visitor } from "./site.js";

test("contents, the page list and the slider lead there, and Back undoes it", async (t) => {
  const reader = await read(t, "story", { viewport: PHONE });
  await reader.goTo(/Spring Tide/);
  assert.match(await reader.text(), /From the window/);
  assert.equal(await reader.page.textContent("#chapter"), "3. Spring Tide");
  await reader.panel("contents", async (panel) => {
    await panel.getByLabel("Page").selectOption("5");
    await panel.getByRole("button", { name: "Go", exact: true }).click();
  });
  assert.match(await reader.text(), /as he turned to go/);
  await reader.until(async () =>
    /^page 5 · \d\d%$/.test(await reader.page.textContent("#position")),
  );
  await reader.page.getByRole("slider", { name: "Place" }).fill("100");
  await reader.idle();
  assert.match(await reader.page.textContent("#position"), /100%/);
  await reader.page.goBack();
  await reader.until(async () => /as he turned to go/.test(await reader.text()));
});

test("search ignores case and accents, and marks what it finds", async (t) => {
  const reader = await read(t, "story", { viewport: PHONE, locale: "fr" });
  await reader.panel("search", async (panel) => {
    await panel.getByRole("searchbox").fill("9 AOUT");
    await reader.page.keyboard.press("Enter");
    await panel.getByText("1 match").waitFor();
    await panel.getByRole("link").click();
  });
  assert.equal(await reader.lastMark(), "9 août");
  assert.match(await reader.text(), /9 août/);
});

test("a link to a place opens the same page and rendition for someone else", async (t) => {
  const sender = await read(t, "story", { viewport: PHONE, locale: "fr" });
  await sender.press("PageDown", "PageDown");
  const receiver = await (await visitor(t, { viewport: PHONE })).open(sender.page.url());
  assert.equal(await receiver.text(), await sender.text());
});

test("a note is a pop-up, also from another document, and other links are followed", async (t) => {
  const files = {
    "a.xhtml": page(`<p><a id="note" epub:type="noteref" href="b.xhtml#n">note</a>
      <a id="out" href="https://example.org/">out</a> <a id="on" href="/B.xhtml#n">on</a></p>`),
    "b.xhtml": page(
      '<aside id="n"><p>A <em onclick="x()">fine</em> note.<script>x()</script></p></aside>',
    ),
  };
  const reader = await read(t, addBook("notes", files));
  await reader.click("#note");
  await reader.page.locator("#note[open]").waitFor();
  assert.equal(
    await reader.page.locator("#note-text p").evaluate((p) => p.getHTML()),
    "A <em>fine</em> note.",
  );
  await reader.press("Escape");
  await reader.click("#out");
  assert.equal(
    await reader.page.locator("#leave[open] a").getAttribute("href"),
    "https://example.org/",
  );
  await reader.press("Escape");
  await reader.click("#on");
  assert.equal(await reader.text(), "A fine note.");
});

test("stored records have a version; damaged or later ones do no harm", async (t) => {
  const reader = await read(t, "story");
  await reader.set("Theme", "Sepia");
  const stored = () => reader.page.evaluate(() => ({ ...localStorage }));
  const before = await stored();
  assert.deepEqual(JSON.parse(before["hexapla:settings"]), { theme: "sepia", version: 1 });
  const key = Object.keys(before).find((name) => name.startsWith("hexapla:book:story:"));
  const planted = {
    "hexapla:settings": '{"version":2,"theme":"dark"}',
    [key]: JSON.stringify({ ...JSON.parse(before[key]), cfi: "epubcfi(/6/99", manual: 7 }),
  };
  await reader.page.evaluate((records) => Object.assign(localStorage, records), planted);
  await reader.open(address("story"));
  assert.match(await reader.text(), /The Tide Clock/);
  assert.equal(await reader.page.getAttribute("html", "data-theme"), "light");
  await reader.set("Theme", "Sepia");
  assert.equal((await stored())["hexapla:settings"], planted["hexapla:settings"]);
});

test("`read` opens one book, and stops cleanly", async (t) => {
  const single = await start("read", join(library, "story.epub"), "--no-open");
  t.after(() => single.stop());
  const reader = await (await visitor(t)).open(single.url);
  assert.match(await reader.text(), /The Tide Clock/);
  assert.equal(await reader.page.getByRole("link", { name: "Library" }).count(), 0);
  assert.equal(await single.stop(), 0);
  await reader.press("PageDown");
  assert.match(await reader.page.textContent("#notice"), /does not answer/);
  assert.match(await reader.text(), /The Tide Clock/);
});

test("a link to a region of a fixed page marks that region", async (t) => {
  const head = '<meta name="viewport" content="width=300, height=400"/>';
  const meta = '<meta property="rendition:layout">pre-paginated</meta>';
  const id = addBook("region", { "a.xhtml": page("<p>scan</p>", { head }) }, { meta });
  const reader = await visitor(t);
  // The clock stands still, so that the mark stays.
  await reader.page.addInitScript(() => (window.setTimeout = () => 0));
  await reader.open(address(id, "a.xhtml#xywh=150,100,75,200"));
  const box = ({ style }) => [style.left, style.top, style.width, style.height];
  assert.deepEqual(await reader.page.$eval(".region", box), ["50%", "25%", "25%", "50%"]);
});
