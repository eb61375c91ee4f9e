// The catalogue and the manifests, read by the parsers of Thorium Reader.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { test } from "node:test";
import { DOMParser } from "@xmldom/xmldom";
import { server } from "./site.js";

const require = createRequire(import.meta.url);
const load = (name, path) => require(`${name}/dist/es8-es2017/src/${path}.js`);
const { TaJsonDeserialize } = load("r2-lcp-js", "serializable");
const converters = [load("r2-opds-js", "opds/init-globals"), load("r2-shared-js", "init-globals")];
for (const [name, register] of converters.flatMap(Object.entries)) {
  if (name.startsWith("initGlobalConverters")) register();
}

async function get(href, base = server.url) {
  const response = await fetch(new URL(href, base), { headers: { "accept-language": "fr" } });
  assert.equal(response.status, 200, response.url);
  return response;
}

/** Follows a feed's one publication to its download and its French text. */
async function follow(feed, url) {
  assert.equal(feed.Publications.length, 1);
  const [{ Metadata, Links, Images }] = feed.Publications;
  assert.equal(Metadata.Title, "The Tide Clock");
  const acquisition = Links.find(({ Rel }) =>
    Rel[0].startsWith("http://opds-spec.org/acquisition"),
  );
  const epub = Buffer.from(await (await get(acquisition.Href, url)).arrayBuffer());
  assert.equal(epub.toString("latin1", 30, 58), "mimetypeapplication/epub+zip");
  assert.equal(Images?.length ?? 0, 0, "the story's cover is a drawing in SVG");

  const link = Links.find(
    ({ TypeLink, Title }) => TypeLink === "application/webpub+json" && Title === "Français",
  );
  const response = await get(link.Href, url);
  const { Publication } = load("r2-shared-js", "models/publication");
  const manifest = TaJsonDeserialize(await response.json(), Publication);
  assert.deepEqual(
    [manifest.Metadata.Title, manifest.Metadata.Language],
    ["L’Horloge à marée", ["fr"]],
  );
  assert.deepEqual(
    [manifest.Spine.length, manifest.TOC.length, manifest.PageList.length],
    [5, 4, 9],
  );
  assert.equal(manifest.searchLinkByRel("self").Href, response.url);
  assert.ok(manifest.GetCover() && manifest.GetNavDoc());
  for (const { Href, TypeLink } of [...manifest.Spine, ...manifest.Resources]) {
    assert.equal((await get(Href, response.url)).headers.get("content-type"), TypeLink);
  }
  assert.match(await (await get(manifest.TOC[0].Href, response.url)).text(), /Deux fois par jour/);
}

test("Thorium's parsers read the OPDS 1.2 feed, and the manifest that it leads to", async () => {
  const response = await get("opds?q=horloge");
  const xml = new DOMParser().parseFromString(await response.text(), "application/xml");
  const { XML } = load("r2-utils-js", "_utils/xml-js-mapper/index");
  const feed = XML.deserialize(xml, load("r2-opds-js", "opds/opds1/opds").OPDS);
  await follow(load("r2-opds-js", "opds/converter").convertOpds1ToOpds2(feed), response.url);
});

test("Thorium's parsers read the OPDS 2.0 feed", async () => {
  const response = await get("opds.json?query=horloge");
  const { OPDSFeed } = load("r2-opds-js", "opds/opds2/opds2");
  await follow(TaJsonDeserialize(await response.json(), OPDSFeed), response.url);
});

test("Thorium's parsers read an OPDS 2.0 search with no result", async () => {
  const response = await get("opds.json?query=zzz");
  const { OPDSFeed } = load("r2-opds-js", "opds/opds2/opds2");
  const feed = TaJsonDeserialize(await response.json(), OPDSFeed);
  assert.equal(feed.Metadata.NumberOfItems, 0);
  await get(feed.Navigation[0].Href, response.url);
});
