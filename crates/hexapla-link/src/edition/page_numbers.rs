//! The numbers of a print edition's pages, where they stand in the text. They are no part of it.
//!
//! One is known by its markup (a page-break marker, or a class such as `pagenum`) or, in a
//! transcription, by its form: `[Pg 37]`.

use std::ops::Range;

use hexapla::text::{DocumentText, Element, Point, RenditionText, is_blank, plain};
use hexapla::{Publication, Rendition, Result};
use hexapla_markup::xml::{self, Flavor, Xml};

use super::numerals;

/// The most bytes of a page number, with its brackets and a word for "page".
const LONGEST: usize = 32;
/// Classes and ids of page numbers, without their hyphens and digits.
#[rustfmt::skip]
const NAMES: &[&str] = &[
    "folio", "newpage", "page", "pagebreak", "pagemark", "pagemarker", "pagina", "pb", "pg", "pgno",
    "pgnum", "seite", "seitenzahl", "teipb",
];
/// Words that make a bracketed number a page's own.
const PAGE_WORDS: &[&str] = &["pg", "page", "pág", "pag", "seite", "blz", "стр"];
/// With these, or with none, it may as well be a citation, so it must be one of a series.
const SHORT_PAGE_WORDS: &[&str] = &["p", "s", "с"];
const SHORTEST_SERIES: usize = 3;
/// The fewest bytes that a printed page holds on average.
const SHORTEST_PAGE: usize = 300;

/// Where the printed page numbers of a rendition are.
#[derive(Clone, Debug)]
pub struct PageNumbers {
    /// By spine item, in order and apart.
    ranges: Vec<Vec<Range<usize>>>,
}

impl PageNumbers {
    /// Finds them in a rendition of `book`.
    pub fn read(book: &Publication, rendition: &Rendition) -> Result<Self> {
        let text = rendition.text()?;
        let find = |spine: usize| {
            // A fixed page is the print itself, and its number stands apart from the text.
            if text.document(spine).size().is_some() {
                return Vec::new();
            }
            let mut ranges = marked_up(book, text, spine);
            ranges.extend(bracketed(text.document(spine).text()));
            joined(ranges)
        };
        Ok(Self {
            ranges: (0..text.documents().len()).map(find).collect(),
        })
    }

    /// As [`RenditionText::plain`] of the same rendition, but without the page numbers.
    pub fn plain(&self, text: &RenditionText, start: Point, end: Point) -> String {
        let mut words = String::new();
        for (spine, span) in text.spans(start, end) {
            let all = text.document(spine).text();
            let numbers = self.in_document(spine);
            let first = numbers.partition_point(|number| number.end <= span.start);
            let mut done = span.start;
            for number in numbers[first..].iter().take_while(|it| it.start < span.end) {
                words.push_str(&all[done..number.start.max(done)]);
                done = number.end.min(span.end);
            }
            words.extend([&all[done..span.end], "\n"]);
        }
        plain(&words)
    }

    pub(super) fn in_document(&self, spine: usize) -> &[Range<usize>] {
        self.ranges.get(spine).map_or(&[], Vec::as_slice)
    }
}

fn marked_up(book: &Publication, text: &RenditionText, spine: usize) -> Vec<Range<usize>> {
    let document = text.document(spine);
    let mut found = Vec::new();
    // Classes are not in the text, so the document is parsed again, but only if it may have any.
    let mut parsed = None;
    for element in document.elements() {
        if element.span().is_empty() || element.span().len() > 4 * LONGEST {
            continue;
        }
        let span = document.trim(element.span());
        if span.is_empty() || span.len() > LONGEST || !is_label(&document.text()[span.clone()]) {
            continue;
        }
        let is_marker = |word: &str| matches!(word, "pagebreak" | "doc-pagebreak");
        let is_number = document.types(element).any(is_marker)
            || document.name(element) == "pagenum"
            || (may_be_number(document, element) && {
                let path = text.documents()[spine].path();
                let parse = || Xml::read(book.container(), path, Flavor::Html).ok();
                let parsed = parsed.get_or_insert_with(parse).as_ref();
                parsed.is_some_and(|parsed| is_named_so(parsed, element))
            });
        found.extend(is_number.then_some(span));
    }
    found
}

/// A link that shows a page's number, as in an index, is text.
fn may_be_number(document: &DocumentText, element: &Element) -> bool {
    let holds_numbers = ["span", "div", "p", "a", "small", "b", "i", "ins"];
    holds_numbers.contains(&document.name(element))
        && (document.link(element).is_none() || document.id(element).is_some())
}

fn is_named_so(parsed: &Xml, element: &Element) -> bool {
    let Some(node) = parsed.document().get_node(element.node()) else {
        return false;
    };
    let names = ["class", "id"].map(|name| xml::attribute(node, name).unwrap_or_default());
    let mut names = names.into_iter().flat_map(str::split_ascii_whitespace);
    names.any(|name| {
        let mut name = name.to_ascii_lowercase();
        name.retain(|c| c.is_ascii_alphabetic());
        NAMES.contains(&&*name) || name.contains("pagenum") || name.ends_with("pageno")
    })
}

/// A number, perhaps in brackets, and with a short word or two.
fn is_label(text: &str) -> bool {
    let words = || {
        text.split(|c: char| !c.is_alphanumeric())
            .filter(|it| !it.is_empty())
    };
    let is_number = |word: &str| word.contains(char::is_numeric) || numerals::roman(word).is_some();
    words().count() <= 3 && words().any(is_number)
}

/// Those that a transcriber typed into the text.
fn bracketed(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut series = Vec::new();
    for [open, close] in [['[', ']'], ['{', '}']] {
        for (start, _) in text.match_indices(open) {
            let mut ahead = text[start..].char_indices().take(LONGEST);
            let Some((length, _)) = ahead.find(|&(_, c)| c == close) else {
                continue;
            };
            let Some((word, number)) = word_and_number(&text[start + 1..start + length]) else {
                continue;
            };
            let range = start..start + length + 1;
            if PAGE_WORDS.contains(&&*word) {
                found.push(range);
            } else if SHORT_PAGE_WORDS.contains(&&*word) || (word.is_empty() && open == '{') {
                series.push((range, number));
            }
        }
    }
    let is_next_page = |(before, last): &(Range<usize>, u32),
                        (range, number): &(Range<usize>, u32)| {
        matches!(number.checked_sub(*last), Some(1 | 2))
            && range.start >= before.end + SHORTEST_PAGE
    };
    for run in series.chunk_by(is_next_page) {
        if run.len() >= SHORTEST_SERIES {
            found.extend(run.iter().map(|(range, _)| range.clone()));
        }
    }
    found
}

/// Reads `Pg. xii`, `p.37` or `37`. The word comes in lower case.
fn word_and_number(label: &str) -> Option<(String, u32)> {
    let label = label.trim_matches(is_blank);
    let end = label.find(|c: char| !c.is_alphabetic())?;
    let rest = label[end..].trim_start_matches(|c| c == '.' || is_blank(c));
    let number = numerals::decimal(rest).or_else(|| numerals::roman(rest))?;
    Some((label[..end].to_lowercase(), number))
}

/// Sorts ranges, and makes one of those that overlap.
fn joined(mut ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
    ranges.sort_by_key(|range| range.start);
    ranges.dedup_by(|next, kept| {
        let overlaps = next.start < kept.end;
        if overlaps {
            kept.end = kept.end.max(next.end);
        }
        overlaps
    });
    ranges
}
