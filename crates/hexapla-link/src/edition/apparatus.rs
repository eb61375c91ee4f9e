//! Tells the work from what an edition puts around it: introduction, index, colophon and licence.
//!
//! Any one sign is enough, since being apparatus forbids nothing. It only keeps a stretch out of
//! the way where the other edition has nothing like it.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::LazyLock;

use hexapla::text::Point;

use super::numerals::fold;
use super::source::Source;
use super::structure::{Family, linear};

/// Values of `epub:type`, of `role` after `doc-`, and of the guide's `type`.
#[rustfmt::skip]
const TYPES: &[&str] = &[
    "acknowledgements", "acknowledgments", "afterword", "backmatter", "bibliography", "colophon",
    "contributors", "copyright-page", "cover", "dedication", "endnotes", "errata", "footnotes",
    "foreword", "frontmatter", "glossary", "halftitlepage", "imprint", "index", "introduction", "loi",
    "lot", "notes", "other-credits", "preface", "rearnotes", "title-page", "titlepage", "toc",
];
/// A heading with more words than this is a chapter's: "Notes from a Dead House".
const LONGEST_HEADING: usize = 4;
/// A list of contents or an index has at least this many lines, of at most this many letters.
const FEWEST_LINES: usize = 8;
const LONGEST_LINE: usize = 80;

static HEADING_WORDS: LazyLock<HashSet<String>> = LazyLock::new(|| {
    let lines = include_str!("apparatus.txt").lines().skip(1);
    let words = lines.flat_map(|line| line.split(' ').skip(1));
    words.map(fold).collect()
});

/// For each block, whether the markup, the landmarks or a publisher's stamp put it outside the work.
pub(super) fn declared(source: &Source<'_>) -> Vec<bool> {
    let mut flags = vec![false; source.blocks.len()];
    let after = |point: Point| source.blocks.partition_point(|it| it.last() <= point);
    for (spine, document) in linear(source.text) {
        // An element inside one that is marked already needs no look.
        let mut done = 0;
        for element in document.elements() {
            let span = element.span();
            if span.end > done && element.is_block() && document.types(element).any(is_type) {
                let [start, end] = [span.start, span.end].map(|at| after(Point::new(spine, at)));
                flags[start..end].fill(true);
                done = span.end;
            }
        }
    }
    let mut work = between_stamps(source);
    for landmark in source.structure.of(Family::Role) {
        match &*landmark.value {
            "bodymatter" | "text" => work.start = work.start.max(after(landmark.point)),
            "backmatter" => work.end = work.end.min(after(landmark.point)),
            _ => {}
        }
    }
    if !work.is_empty() {
        flags[..work.start].fill(true);
        flags[work.end..].fill(true);
    }
    flags
}

pub(super) fn is_type(word: &str) -> bool {
    TYPES.contains(&word.trim_start_matches("doc-"))
}

/// The blocks between the lines with which Project Gutenberg parts a text from its licence.
fn between_stamps(source: &Source<'_>) -> Range<usize> {
    let has_stamp = |index: &usize, stamp: &str| {
        let words = source.words(source.blocks[*index]);
        words.contains('*') && words.contains(stamp) && words.contains("PROJECT GUTENBERG")
    };
    let count = source.blocks.len();
    let start = (0..count).find(|index| has_stamp(index, "START OF"));
    let start = start.map_or(0, |index| index + 1);
    let end = (start..count).find(|index| has_stamp(index, "END OF"));
    start..end.unwrap_or(count)
}

/// Whether a heading is such as "Notes" or "Translator's Preface".
pub(super) fn is_heading(heading: &str) -> bool {
    let words: Vec<_> = heading
        .split_whitespace()
        .take(LONGEST_HEADING + 1)
        .collect();
    let mut ends = words.first().into_iter().chain(words.last());
    words.len() <= LONGEST_HEADING && ends.any(|word| HEADING_WORDS.contains(&fold(word)))
}

/// Whether some blocks are a table of contents or an index: short lines that lead elsewhere, by a
/// link or a page's number.
pub(super) fn is_finding_aid(source: &Source<'_>, blocks: Range<usize>) -> bool {
    let is_entry = |&index: &usize| {
        let block = source.blocks[index];
        let mut landmarks = source.structure.within(block.first()..block.last()).iter();
        (1..=LONGEST_LINE).contains(&source.lengths[index])
            && (landmarks.any(|it| it.family == Family::Link)
                || source.read(block).ends_with(char::is_numeric))
    };
    blocks.len() >= FEWEST_LINES && blocks.clone().filter(is_entry).count() * 4 >= blocks.len() * 3
}
