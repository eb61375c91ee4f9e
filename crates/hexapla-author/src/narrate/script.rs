//! A rendition as a narrator sees it: sentences in order, and which of them may well be passed over.

use std::ops::Range;

use hexapla::text::{Block, DocumentText, Element, plain};
use hexapla::{Rendition, Result};

use crate::revision::takes_no_span;

/// What stands in a sentence, and is not read with it.
const SILENT: [&str; 6] = [
    "noteref",
    "doc-noteref",
    "pagebreak",
    "doc-pagebreak",
    "backlink",
    "doc-backlink",
];
/// What many recordings leave out.
const OPTIONAL: [&str; 22] = [
    "footnote",
    "footnotes",
    "endnote",
    "endnotes",
    "rearnote",
    "rearnotes",
    "note",
    "pagebreak",
    "toc",
    "index",
    "bibliography",
    "glossary",
    "colophon",
    "copyright-page",
    "imprint",
    "titlepage",
    "halftitlepage",
    "cover",
    "loi",
    "lot",
    "acknowledgments",
    "credits",
];
/// An element that claims to be a page number and has more text than this holds its whole page.
const LONGEST_SIGN: usize = 24;

/// One sentence.
pub(super) struct Line {
    pub(super) spine: usize,
    /// The index of its block in the document.
    pub(super) block: usize,
    /// Its part of the document's text.
    pub(super) span: Range<usize>,
    /// What is said.
    pub(super) words: String,
    pub(super) is_heading: bool,
    pub(super) is_optional: bool,
}

impl Line {
    pub(super) fn letters(&self) -> usize {
        letters(&self.words)
    }
}

pub(super) fn letters(text: &str) -> usize {
    text.chars().filter(|c| c.is_alphanumeric()).count()
}

/// Every sentence of the spine. The navigation document's lists are no text to be read.
pub(super) fn read(rendition: &Rendition) -> Result<Vec<Line>> {
    let text = rendition.text()?;
    let navigation = rendition
        .package()?
        .navigation_document()
        .and_then(|it| it.path());
    let mut lines = Vec::new();
    for spine in text.originals() {
        let item = &text.documents()[spine];
        let document = text.document(spine);
        let spoken = without_signs(document);
        for (index, block) in document.blocks().iter().enumerate() {
            let around = || {
                document
                    .ancestry(document.element_at(block.span().start))
                    .map(|it| &document.elements()[it])
            };
            let is_in = |names: &[&str]| around().any(|it| names.contains(&document.name(it)));
            if Some(item.path()) == navigation && is_in(&["nav"]) {
                continue;
            }
            // A page number that stands alone is announced in some talking books.
            let is_sign = letters(&spoken[block.span()]) == 0;
            let words = if is_sign { document.text() } else { &spoken };
            let has_optional_type = |it: &Element| {
                document
                    .types(it)
                    .any(|it| OPTIONAL.contains(&it.trim_start_matches("doc-")))
            };
            let is_optional = is_sign
                || !item.is_linear()
                || is_in(&["aside", "figure", "table", "nav", "footer"])
                || around().any(has_optional_type);
            let is_heading = is_in(&["h1", "h2", "h3", "h4", "h5", "h6", "hgroup"]);
            let line = |span: Range<usize>| Line {
                spine,
                block: index,
                words: plain(&words[span.clone()]),
                span,
                is_heading,
                is_optional,
            };
            lines.extend(
                sentences(document, block, words)
                    .into_iter()
                    .map(line)
                    .filter(|it| it.letters() > 0),
            );
        }
    }
    Ok(lines)
}

/// The document's text, with spaces in place of note markers and page numbers.
fn without_signs(document: &DocumentText) -> String {
    let mut text = document.text().to_owned();
    let is_sign = |it: &&Element| {
        document.trim(it.span()).len() <= LONGEST_SIGN
            && document.types(it).any(|it| SILENT.contains(&it))
    };
    for sign in document.elements().iter().filter(is_sign) {
        text.replace_range(sign.span(), &" ".repeat(sign.span().len()));
    }
    text
}

/// The sentences of a block. None begins or ends inside a formula, a drawing or ruby.
fn sentences(document: &DocumentText, block: &Block, words: &str) -> Vec<Range<usize>> {
    let whole = block.span();
    let closed_around = |offset: usize| {
        let around = document
            .ancestry(document.element_at(offset))
            .map(|it| &document.elements()[it]);
        let outermost = around
            .filter(|it| takes_no_span(document.name(it)))
            .last()?;
        let content = document.trim(outermost.span());
        Some(content.start.max(whole.start)..content.end.min(whole.end))
    };
    let mut spans: Vec<Range<usize>> = Vec::new();
    for found in hexapla_link::sentences(&words[whole.clone()]) {
        let (start, end) = (whole.start + found.start, whole.start + found.end);
        let start = closed_around(start).map_or(start, |it| it.start);
        let end = closed_around(end - 1).map_or(end, |it| it.end);
        match spans.last_mut() {
            Some(last) if start < last.end => last.end = last.end.max(end),
            _ => spans.push(start..end),
        }
    }
    spans
}
