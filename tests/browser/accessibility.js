import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE } from "../support/reader.js";
import { read, server, visitor } from "./site.js";

/** Every fault that axe-core finds, however slight. It cannot enter a book's frame. */
async function faults(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations, passes } = await page.evaluate(() => window.axe.run({ iframes: false }));
  assert.ok(passes.length > 5);
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`);
}

test("axe-core finds no fault in the reader, its panels or its themes", async (t) => {
  const reader = await read(t, "story", { viewport: PHONE, at: "page:6" });
  const { page } = reader;
  assert.deepEqual(await faults(page), []);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.width);
  await reader.click("#ref1");
  assert.deepEqual(await faults(page), []);
  await reader.press("Escape");
  for (const [panel, theme] of [
    ["contents", "Sepia"],
    ["search", "Dark"],
    ["editions", "Dark"],
    ["settings", "Sepia"],
  ]) {
    assert.deepEqual(await reader.panel(panel, () => faults(page)), [], panel);
    await reader.set("Theme", theme);
  }
  await reader.compare("Français");
  assert.deepEqual(await faults(page), []);
});

test("the library page lists, searches, and has no fault either", async (t) => {
  const { page } = await visitor(t, { viewport: PHONE, colorScheme: "dark" });
  await page.goto(server.url);
  await page.getByRole("searchbox").fill("horloge maree");
  await page.keyboard.press("Enter");
  await page.getByText("1 book matches").waitFor();
  await page.waitForFunction(() => document.images[0].naturalWidth > 0);
  assert.deepEqual(await faults(page), []);
  await page.getByRole("heading", { name: "The Tide Clock" }).click();
  await page.waitForURL(/books\/story\/read/);
});

test("the keyboard alone switches edition, opens a chapter, and reaches its note", async (t) => {
  const reader = await read(t, "story", { viewport: PHONE });
  const tabTo = async (wanted) => {
    for (let tabs = 0; tabs < 20; tabs += 1) {
      await reader.page.keyboard.press("Tab");
      const name = await reader.page.evaluate(() => {
        const focus =
          document.activeElement.contentDocument?.activeElement ?? document.activeElement;
        return focus.ariaLabel ?? (focus.labels?.[0] ?? focus).textContent;
      });
      if (wanted.test(name)) return;
    }
    assert.fail(`Tab never reaches ${wanted}`);
  };
  await tabTo(/^Edition/);
  await reader.press("Enter");
  await tabTo(/^Automatic/);
  await reader.press("ArrowDown", "ArrowDown", "Escape");
  assert.equal(await reader.page.textContent("#announcer"), "Now reading: Français");
  await reader.press("c");
  await tabTo(/^3\./);
  await reader.press("Enter");
  assert.equal(await reader.page.evaluate(() => document.activeElement.localName), "iframe");
  await tabTo(/^1$/);
  await reader.press("Enter");
  assert.match(await reader.page.locator("#note[open]").textContent(), /quinze jours/);
});
