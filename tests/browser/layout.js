import assert from "node:assert/strict";
import { test } from "node:test";
import { PHONE } from "../support/reader.js";
import { drawing, numbered, page } from "./books.js";
import { addBook, read } from "./site.js";

const long = addBook("long", {
  "a.xhtml": page(numbered(24), { head: "<style>p { font-size: 12pt; color: #000 }</style>" }),
  "b.xhtml": page("<p>last</p>"),
});
const words = [...numbered(24).matchAll(/p\d+w\d+/g)].map(([word]) => word);
const firstWord = async (reader) => (await reader.text()).split(" ")[0];

test("turning the pages shows every word once, forwards and back", async (t) => {
  const reader = await read(t, long);
  const pages = await reader.walk(() => reader.text(), "ArrowRight");
  assert.ok(pages.length > 2);
  assert.deepEqual(pages.join(" ").split(" "), [...words, "last"]);
  await reader.press("ArrowLeft");
  assert.equal(await reader.text(), pages.at(-2));
});

test("the place outlasts new sizes, flows and themes, and a reload", async (t) => {
  const reader = await read(t, long, { viewport: PHONE });
  await reader.press("Space", "Space");
  const [text, word] = [await reader.text(), await firstWord(reader)];
  const style = () =>
    reader.inBook((doc) => {
      const { fontSize, color } = getComputedStyle(doc.querySelector("p"));
      return [fontSize, color];
    });
  await reader.press("+", "+", "+", "+", "+");
  await reader.set("Theme", "Dark");
  await reader.set("Flow", "Scrolled");
  await reader.resize({ width: 700, height: 390 });
  await reader.page.reload();
  await reader.idle();
  assert.deepEqual(await style(), ["24px", "rgb(220, 215, 206)"]);
  assert.ok((await reader.text()).split(" ").slice(0, 12).includes(word));
  await reader.press("0");
  await reader.set("Flow", "Pages");
  await reader.resize(PHONE);
  assert.equal(await reader.text(), text);
});

test("scrolled text follows the wheel, and the place is kept for the next visit", async (t) => {
  const reader = await read(t, long);
  await reader.set("Flow", "Scrolled");
  const url = reader.page.url();
  await reader.wheel({ x: 600, y: 400 }, 300);
  await reader.until(() => reader.page.url() !== url);
  const word = await firstWord(reader);
  assert.notEqual(word, "p0w0");
  await reader.open(url.split("#")[0]);
  assert.equal(await firstWord(reader), word);
});

test("vertical Japanese runs down the page, and turns to the left", async (t) => {
  const line = (n) =>
    `<p>第${n}段。潮が引くと道が現れ、潮が満ちると道は消える。塔の時計は潮だけを告げる。</p>`;
  const lines = Array.from({ length: 30 }, (_, n) => line(n)).join("");
  const head = "<style>html { -epub-writing-mode: vertical-rl }</style>";
  const files = { "a.xhtml": page(lines, { head, lang: "ja" }) };
  const reader = await read(t, addBook("vertical", files, { lang: "ja", direction: "rtl" }), {
    viewport: PHONE,
  });
  const [first, second] = [await reader.spot("p"), await reader.spot("p + p")];
  assert.ok(first.x > 300 && second.x < first.x);
  const pages = await reader.walk(() => reader.text(), "ArrowLeft");
  assert.ok(pages.length > 2);
  assert.equal(pages.join("").replaceAll(" ", ""), lines.replace(/<.*?>/g, ""));
  await reader.set("Flow", "Scrolled");
  assert.ok((await reader.text()).includes(pages.at(-1).slice(0, 12)));
});

test("right-to-left text fills the right page first", async (t) => {
  const files = { "a.xhtml": page(numbered(24), { root: 'dir="rtl"' }) };
  const reader = await read(t, addBook("rtl", files, { lang: "ar" }));
  assert.ok((await reader.spot("p")).x > 640);
  const pages = await reader.walk(() => reader.text(), "ArrowLeft");
  assert.deepEqual(pages.join(" ").split(" "), words);
});

test("fixed pages face each other with no gap, fit the window, and zoom", async (t) => {
  const reader = await read(t, "replica", { at: "page:4" });
  const [left, right] = await reader.sheets();
  assert.deepEqual([left.width, left.height, left.right], [600, 800, right.left]);
  assert.ok(left.top >= 0 && left.bottom <= 800 && left.bottom - left.top > 650);
  await reader.press("+", "+");
  const [zoomed] = await reader.sheets();
  assert.ok(Math.abs(zoomed.bottom - zoomed.top - 2 * (left.bottom - left.top)) < 3);
  await reader.press("0");
  await reader.resize({ width: 950, height: 1200 });
  assert.deepEqual(
    (await reader.sheets()).map(({ name }) => name),
    ["page4.xhtml"],
  );
});

test("a mixed spine shows each item, its fallback, or an apology", async (t) => {
  const files = {
    "a.xhtml": page(
      '<math xmlns="http://www.w3.org/1998/Math/MathML"><mfenced><mi>x</mi><mi>y</mi></mfenced></math>',
    ),
    "b.svg": drawing('<text x="20" y="40">drawn</text>'),
    "c.bin": "?",
    "c.xhtml": page("<p>fallback</p>"),
    "d.xhtml": page("<p>aside</p>"),
    "e.bin": "?",
    "f.xhtml": "<html><body><p>untidy&nbsp;&eacute;<br>page<p>two</body>",
  };
  const spine = ["a.xhtml", "b.svg", "c.bin", 'd.xhtml linear="no"', "e.bin", "f.xhtml"];
  const reader = await read(
    t,
    addBook("mixed", files, { spine, items: { "c.bin": 'fallback="c.xhtml"' } }),
  );
  const pages = await reader.walk(() => reader.text());
  assert.match(pages.splice(3, 1)[0], /cannot be shown/);
  assert.deepEqual(pages, ["( x , y )", "drawn", "fallback", "untidy é page two"]);
  assert.match(await reader.page.textContent("#notice"), /has an error/);
});

test("a swipe, or a tap at the side, turns the page", async (t) => {
  const reader = await read(t, long, { viewport: PHONE, hasTouch: true, isMobile: true });
  await reader.swipe(300, 100);
  await reader.until(async () => (await firstWord(reader)) !== "p0w0");
  await reader.page.touchscreen.tap(30, 300);
  await reader.until(async () => (await firstWord(reader)) === "p0w0");
});

test("a table wider than the page scrolls by itself, and a plate is a page that zooms", async (t) => {
  const files = {
    "a.xhtml": page(`<table><tr>${"<td>unbreakable</td>".repeat(20)}</tr></table><p>after</p>`),
    "b.xhtml": page(drawing('<image href="c.svg" width="300" height="400"/>')),
    "c.svg": drawing('<rect width="300" height="400"/>'),
  };
  const reader = await read(t, addBook("wide", files), { viewport: PHONE });
  const table = (doc) => doc.querySelector("table").getBoundingClientRect().right;
  assert.ok((await reader.inBook(table)) <= PHONE.width);
  await reader.set("Theme", "Dark");
  const { x, y } = await reader.spot("td");
  await reader.page.mouse.move(x, y);
  const offset = () => reader.inBook((doc) => doc.querySelector("table").scrollLeft);
  await reader.until(async () => (await offset()) > 0 || reader.page.mouse.wheel(100, 0));
  await reader.press("PageDown", "+");
  const [{ name, left, right }] = await reader.sheets();
  assert.ok(name === "b.xhtml" && right - left > PHONE.width);
});
