import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { test } from "node:test";
import { drawing, page } from "./books.js";
import { addBook, read, server, visitor } from "./site.js";

/** Stands for the internet, and notes every connection and request. */
async function elsewhere(t) {
  const seen = [];
  const other = createServer((request, response) => {
    seen.push(request.url);
    response.writeHead(200, { "content-type": "image/svg+xml" }).end(drawing(""));
  });
  other.on("connection", () => seen.push("connection"));
  await once(other.listen(0, "127.0.0.1"), "listening");
  t.after(() => other.close().closeAllConnections());
  return { seen, url: `http://127.0.0.1:${other.address().port}` };
}

test("a book's script does not run, in the reader or opened directly", async (t) => {
  const run = "localStorage.setItem('ran', 'yes')";
  const files = {
    "a.xhtml":
      page(`<script>${run}</script><script src="run.js"></script><p onclick="${run}">text</p>
      <img src="none.png" onerror="${run}" alt=""/><a href="javascript:${run}">link</a>
      <iframe src="b.svg"></iframe><iframe srcdoc="&lt;script>${run}&lt;/script>"></iframe>`),
    "b.svg": drawing(`<script>${run}</script>`),
    "run.js": run,
  };
  const reader = await read(t, addBook("scripted", files));
  await reader.click("p");
  await reader.click("a");
  assert.match(await reader.text(), /text/);
  for (const route of [
    "files/a.xhtml",
    "files/b.svg",
    "reader/local/a.xhtml",
    "reader/local/b.svg",
  ]) {
    assert.ok((await reader.page.goto(`${server.url}/books/scripted/${route}`)).ok());
  }
  await reader.page.goto(server.url);
  assert.equal(await reader.page.evaluate(() => localStorage.getItem("ran")), null);
});

test("a book loads nothing remote until the user allows it", async (t) => {
  const { seen, url } = await elsewhere(t);
  const head = `<meta http-equiv="refresh" content="0; url=${url}/refresh"/><link rel="preconnect" href="${url}"/>
    <link rel="stylesheet" href="${url}/style"/><style>p { background: url(${url}/background) }</style>`;
  const laxer = "/books/remote/reader/remote/b.xhtml";
  const files = {
    "a.xhtml": page(
      `<p>text</p><img src="${url}/image" alt=""/><iframe src="${url}/frame"></iframe>
      <iframe srcdoc="&lt;iframe src='${laxer}'>&lt;/iframe>&lt;link rel='preconnect' href='${url}'>"></iframe>`,
      { head },
    ),
    "b.xhtml": page(`<img src="${url}/framed" alt=""/>`),
  };
  const direct = await visitor(t);
  await direct.page.goto(`${server.url}/books/${addBook("remote", files)}/files/a.xhtml`);
  const reader = await read(t, "remote");
  await reader.page.getByRole("button", { name: "Allow" }).waitFor();
  assert.deepEqual(seen, []);
  await reader.page.getByRole("button", { name: "Allow" }).click();
  await reader.until(() => seen.includes("/image"));
  assert.ok(!seen.includes("/refresh"));
});

test("titles and labels stay text", async (t) => {
  const title = '<img src="x" id="injected"> & "more"';
  const written = title.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  const nav = page(`<nav epub:type="toc"><ol><li><a href="a.xhtml">${written}</a></li></ol></nav>`);
  const options = {
    title: written,
    meta: `<dc:creator>${written}</dc:creator>`,
    items: { "a.xhtml": 'properties="nav"' },
  };
  const reader = await read(t, addBook("markup", { "a.xhtml": nav }, options));
  assert.equal(await reader.page.textContent("h1"), title);
  assert.equal(
    await reader.panel("contents", (panel) => panel.locator("#toc").textContent()),
    title,
  );
  assert.equal(await reader.page.locator("#injected").count(), 0);
  await reader.page.goto(`${server.url}/?q=${encodeURIComponent(title)}`);
  assert.equal(await reader.page.textContent("h2"), title);
  assert.equal(await reader.page.locator("#injected").count(), 0);
});
