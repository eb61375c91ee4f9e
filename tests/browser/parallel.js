import assert from "node:assert/strict";
import { test } from "node:test";
import { read } from "./site.js";

const viewport = { width: 900, height: 420 };

test("side by side, the texts keep in step whichever is moved", async (t) => {
  const reader = await read(t, "story", { viewport });
  await reader.compare("Français");
  await reader.goTo(/Missing Tooth/);
  assert.match(await reader.text("beside"), /Chapitre 2/i);

  await reader.wheel(await reader.spot("h1", "beside"), 400, "beside");
  await reader.until(async () => !/By July/.test(await reader.text()));
  await reader.idle();
  assert.match(await reader.text("beside"), /9 août/);
  assert.match(await reader.text(), /9 August/);
  const [left, right] = [await reader.spot("#p4"), await reader.spot("#p4", "beside")];
  assert.ok(left.x < 450 && right.x > 450);
  assert.ok(Math.abs(left.y - right.y) < 60, `${left.y} is not level with ${right.y}`);

  await reader.page.reload();
  await reader.idle();
  assert.match(await reader.text("beside"), /9 août/);
  await reader.compare("Nothing");
  assert.equal(await reader.page.locator("iframe").count(), 1);
});

test("the counterpart of the sentence under the pointer, or reached by key, is marked", async (t) => {
  const reader = await read(t, "story", { at: "page:2" });
  await reader.compare("Français");
  const counterpart = (pattern) =>
    reader.until(async () => pattern.test(await reader.marked("counterpart", "beside")));
  const { x, y } = await reader.spot("#p4");
  await reader.page.mouse.move(x, y);
  await counterpart(/Odile/);
  assert.equal(await reader.marked("counterpart"), "Odile had kept the clock since 1961.");
  assert.equal(
    await reader.marked("counterpart", "beside"),
    "Odile veillait sur l’horloge depuis 1961.",
  );
  await reader.press("j");
  await counterpart(/^Chaque matin.*main\.$/);
  await reader.press("k");
  await counterpart(/1961\.$/);
});

test("a replica stands beside its text", async (t) => {
  const reader = await read(t, "replica", { at: "page:6" });
  await reader.compare("Text");
  assert.match(await reader.text(), /From the window/);
  assert.match(await reader.text("beside"), /From the window/);
  await reader.press("ArrowRight", "ArrowRight");
  assert.match(await reader.text("beside"), /Two Clocks/);
});
