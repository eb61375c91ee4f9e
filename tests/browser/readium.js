// A web reader on another origin, made of Readium's own `@readium/shared`, opens served renditions.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { after, test } from "node:test";
import { start } from "../support/hexapla.js";
import { page, silence } from "./books.js";
import { addBook, browser, library, server } from "./site.js";

const toolkit = readFileSync(new URL(import.meta.resolve("@readium/shared")));
const app = createServer((request, response) => {
  const isScript = request.url === "/readium.js";
  response.setHeader("content-type", isScript ? "text/javascript" : "text/html");
  response.end(isScript ? toolkit : "<!doctype html><title>A reader</title>");
});
await once(app.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${app.address().port}`;
const sharing = await start("serve", library, "--allow-origin", origin);
after(() => Promise.all([sharing.stop(), once(app.close(), "close")]));

/** Opens a manifest in a page of the app, and gives what `use` makes of the publication there. */
async function withPublication(t, url, use) {
  const tab = await browser.newPage();
  t.after(() => tab.close());
  await tab.goto(origin);
  const publication = await tab.evaluateHandle(async (href) => {
    const { HttpFetcher, Link, Manifest, Publication } = await import("/readium.js");
    const fetcher = new HttpFetcher(undefined, href);
    const json = await fetcher.get(new Link({ href })).readAsJSON();
    return new Publication({ manifest: Manifest.deserialize(json), fetcher });
  }, url);
  return publication.evaluate(use);
}

const manifest = ({ url }, id, rendition) =>
  `${url}/books/${id}/renditions/${rendition}/manifest.json`;

test("Readium opens a rendition from another origin, and reads its positions", async (t) => {
  const found = await withPublication(t, manifest(sharing, "story", "fr"), async (publication) => {
    const positions = await publication.positionsFromManifest();
    const chapter = publication.get(publication.linkWithHref(publication.toc.items[0].href));
    const url = publication.readingOrder.items[0].toURL(publication.baseURL);
    const whole = await fetch(url);
    // `If-Unmodified-Since` takes a preflight, and `ETag` and `Content-Range` must be exposed.
    const date = whole.headers.get("last-modified");
    const headers = { Range: "bytes=0-4", "If-Unmodified-Since": date };
    const part = await fetch(url, { headers, cache: "no-store" });
    return {
      title: publication.metadata.title.getTranslation(),
      order: publication.readingOrder.items.map(({ href }) => href),
      positions: positions.map(({ href, locations }) => ({ href, ...locations })),
      text: await chapter.readAsString(),
      tag: whole.headers.get("etag"),
      range: part.headers.get("content-range"),
    };
  });
  assert.equal(found.title, "L’Horloge à marée");
  assert.deepEqual([...new Set(found.positions.map(({ href }) => href))], found.order);
  assert.ok(found.positions.length >= 5);
  for (const [index, { position, totalProgression }] of found.positions.entries()) {
    assert.deepEqual([position, totalProgression], [index + 1, index / found.positions.length]);
  }
  assert.match(found.text, /Deux fois par jour/);
  assert.match(found.tag, /^"/);
  assert.match(found.range, /^bytes 0-4\/\d+$/);
});

test("Readium reads a chapter's narration", async (t) => {
  const id = addBook(
    "guided",
    {
      "a.xhtml": page(`<p id="one">One</p>`),
      "a.wav": silence(1),
      "a.smil": `<smil xmlns="http://www.w3.org/ns/SMIL" version="3.0"><body><par>
        <text src="a.xhtml#one"/><audio src="a.wav" clipBegin="0.25s" clipEnd="1s"/></par></body></smil>`,
    },
    { items: { "a.xhtml": `media-overlay="a.smil"` } },
  );
  const clip = await withPublication(t, manifest(sharing, id, 1), async (publication) => {
    const { guided } = await publication.guideForLink(publication.readingOrder.items[0]);
    const { audioResource, ...passage } = guided[0].clip;
    const bytes = await publication.get(publication.linkWithHref(audioResource)).length();
    return { ...passage, bytes };
  });
  assert.deepEqual(clip, { fragmentId: "one", start: 0.25, end: 1, bytes: silence(1).length });
});

test("without --allow-origin the browser keeps the manifest from the app", async (t) => {
  const opening = withPublication(t, manifest(server, "story", "fr"), () => {});
  await assert.rejects(opening, /Failed to fetch/);
});
