//! What part a block plays: heading, list item, picture, or a number that only counts.

use hexapla::text::{DocumentText, RenditionText};
use hexapla_align::Kind;

use crate::letters::is_picture;
use crate::link::Span;

/// How far up the tree a block's kind is looked for.
const ANCESTORS: usize = 6;
/// Bare numbers are counters where at least this many follow on from the one before.
const FEWEST_COUNTERS: usize = 20;

pub(super) fn of(document: &DocumentText, block: Span) -> Kind {
    if is_picture(&document.text()[block.range()]) {
        return Kind::Image;
    }
    let kind = |index: usize| {
        let element = &document.elements()[index];
        let is_note = |word: &str| word.ends_with("note") || word.ends_with("notes");
        if document.types(element).any(is_note) {
            return Some(Kind::Note);
        }
        match document.name(element) {
            "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "hgroup" | "hd" => Some(Kind::Heading),
            "pre" => Some(Kind::Code),
            "td" | "th" => Some(Kind::Cell),
            "li" | "dt" | "dd" => Some(Kind::Item),
            _ => None,
        }
    };
    around(document, block).find_map(kind).unwrap_or_default()
}

/// From 1 to 6, for a block in `h1` to `h6`.
pub(super) fn heading_level(document: &DocumentText, block: Span) -> Option<u8> {
    around(document, block).find_map(|index| {
        let name = document.name(&document.elements()[index]);
        name.strip_prefix('h')?.parse().ok()
    })
}

/// The indexes of the nearest elements around a block, the innermost first.
fn around(document: &DocumentText, block: Span) -> impl Iterator<Item = usize> {
    let block = document.blocks().get(document.block_at(block.start));
    let element = block.map_or(0, |block| block.element());
    document.ancestry(element).take(ANCESTORS)
}

/// Finds the paragraphs that are one of many bare numbers counting pages or paragraphs.
pub(super) fn mark_counters(text: &RenditionText, blocks: &[Span], kinds: &mut [Kind]) {
    let number = |index: usize| {
        let words = &text.document(blocks[index].spine).text()[blocks[index].range()];
        words.parse::<u32>().ok()
    };
    let numbers: Vec<_> = (0..blocks.len()).filter_map(number).collect();
    let follows = |pair: &&[u32]| pair[1].checked_sub(pair[0]) == Some(1);
    if numbers.windows(2).filter(follows).count() < FEWEST_COUNTERS.max(numbers.len() / 2) {
        return;
    }
    for (index, kind) in kinds.iter_mut().enumerate() {
        if *kind == Kind::Paragraph && number(index).is_some() {
            *kind = Kind::Counter;
        }
    }
}
