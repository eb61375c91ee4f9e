// Each side of a woven book looks as it did alone, on books whose styles are meant to collide.

import assert from "node:assert/strict";
import { test } from "node:test";
import { STYLES, TEXT_PROPERTIES, weaver } from "../support/woven.js";
import { page } from "./books.js";
import { browser } from "./site.js";

const link = (name, more = "") => `<link rel="stylesheet" href="${name}" ${more}/>`;

/** All editions have the same elements, classes and ids. */
const body = (inBody = "") => `<h1 id="top" class="a">Heading</h1><p>After the heading</p>
  <section class="b" epub:type="chapter" style="letter-spacing: 0.1rem">
  <p class="a" id="one">First <em>stressed</em> and <code>typed</code></p>
  <p class="b" lang="la" style="font-size: 1.5rem">Second</p>
  <p style='font: italic 1.1em "Body", serif'>Third, <a href="#top">linked</a> and <a>not</a></p>
  <blockquote><p>Quoted</p></blockquote><ul><li>Item</li><li><p class="a">Inner</p></li></ul></section>
  <b class="a"><p>Wrapped</p><p>Wrapped too</p></b>${inBody}
  <table><tr><td>Cell</td></tr></table><p><svg xmlns="http://www.w3.org/2000/svg"><text font-family="Body">Drawn</text></svg></p>`;

const edition = (name, language, { head = "", root, inBody, sheets }) => ({
  name,
  language,
  chapter: `${name}.xhtml`,
  files: { [`${name}.xhtml`]: page(body(inBody), { head, lang: language, root }), ...sheets },
});

const structural = edition("structural", "en", {
  root: 'class="a"',
  head: link("main.css") + link("night.css", 'title="Day"') + link("main.css", 'title="Other"'),
  sheets: {
    "main.css": `@import url(parts/wide.css) (min-width: 500px); @import "main.css";
      @namespace epub "http://www.idpf.org/2007/ops";
      @font-face { font-family: Body; src: url(one.otf) }
      @keyframes glow { to { opacity: 0.9 } }
      html.a { font-size: 62.5%; color: #123; --ink: #a00 }
      body { font: bold 1.8rem/1.7 Body, serif; text-align: justify; word-spacing: 2px }
      h1 + p { text-indent: 0; font-variant: small-caps } p { text-indent: 2em; margin: 3px 0 }
      p ~ p { color: var(--ink) } p:first-child::first-letter { color: #0a0 }
      section > :nth-child(2) { text-transform: uppercase } p:last-of-type { font-style: italic }
      [epub|type~="chapter"] { line-height: 3 } :lang(la) { font-weight: 300 }
      #one { color: #00f; animation: glow 1s } .a { color: #0ff !important; font-size: 90% }
      a:link { color: #111 } section p a { color: #222 } a:hover, li:hover p { color: red }
      h1::before { content: "§" } p, p::unknown { letter-spacing: 9px }
      p:not(.a):has(a) { word-spacing: 7px } em { color: "open`,
    "parts/wide.css": `* { letter-spacing: 1px } @media print { p { color: pink } }`,
    "night.css": `@supports (display: block) { blockquote { color: #606; text-align: right } }`,
  },
});

const modern = edition("modern", "ar", {
  root: 'dir="rtl"',
  head: `${link("s.css")}<style media="screen">.a { font-family: var(--face) }</style>`,
  inBody: `<style>body > .b { font-style: oblique }</style>`,
  sheets: {
    "s.css": `@layer base, theme;
      @font-face { font-family: "body"; src: url(two.otf) }
      @font-face { font-family: Plain Face; src: url(three.otf) }
      @keyframes glow { to { opacity: 0.8 } }
      :root { font-size: 1.25rem; --face: BODY, monospace }
      @media (min-width: 700px) { html { font-size: 150% } }
      @media (min-width: 5000px) { html { font-size: 300% } }
      @layer theme { p { color: #050 } } @layer base { #one, section p.b { color: #500 } }
      body { font-family: Plain Face; font-size: 0.8em; color: white; background: black }
      section { text-indent: 1rem; & > p { margin-top: 2rem; animation-name: glow } }
      :is(h1, li) { font: small Body; color: var(--ink, #999) }`,
  },
});

const bare = edition("bare", "fr", {
  head: `<style>em { font-family: "Plain Face", Body }</style>`,
});

test("each side of a woven book keeps its own styles", async (t) => {
  const editions = [structural, modern, bare];
  const weave = await weaver(t, browser, editions, {
    properties: [...TEXT_PROPERTIES, "margin-top", "animation-name", "content"],
    pseudoElements: ["::before", "::first-letter"],
  });
  for (const from of editions.keys()) {
    for (const to of [...editions.keys()].filter((index) => index !== from)) {
      for (const style of STYLES) {
        const { faults, count } = await weave(from, to, style);
        assert.deepEqual(faults, []);
        assert.equal(count, 36);
      }
    }
  }
});
