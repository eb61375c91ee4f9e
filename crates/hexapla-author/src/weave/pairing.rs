//! From pairs of passages to units that correspond.
//!
//! The pairs are the book's, or are computed for the occasion.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use hexapla::mapping::{Pair, Passage};
use hexapla::text::RenditionText;
use hexapla::{Publication, Rendition, Result};
use hexapla_container::CONTAINER_XML;

use super::cuts::{self, Wish};
use super::documents::Document;
use super::plan::Span;
use super::units::Side;
use crate::draft::Draft;
use crate::{MappingOptions, ocf};

/// A mapping that pairs a smaller share of the paragraphs does not reach down to them.
const LEAST_PERCENT_PAIRED: usize = 40;
/// A line of so many bytes that ends in a `br` is a paragraph, and no verse.
const PARAGRAPH_BYTES: usize = 200;
/// A counterpart from more units away would sweep up all that lies between.
const FARTHEST_JOIN: usize = 4;

/// Where a block may be cut, so that a passage starts a unit.
#[derive(Clone, Copy, PartialEq)]
enum Cutting {
    Never,
    AtLineBreak,
    Anywhere,
}

pub(super) struct Pairing<'a> {
    pub(super) first: Side<'a>,
    pub(super) second: Side<'a>,
    /// In the first rendition's order.
    pub(super) spans: Vec<Span>,
}

impl<'a> Pairing<'a> {
    /// Follows the book's mapping, unless it pairs few of the paragraphs and a computed one does better.
    pub(super) fn find(
        book: &Publication,
        [from, to]: [&'a Rendition; 2],
        documents: [&'a [Document]; 2],
    ) -> Result<Self> {
        let texts = [from.text()?, to.text()?];
        let stated = Self::new(book.pairs(from, to)?, documents, texts);
        let paragraphs = paragraph_count(&stated.first).min(paragraph_count(&stated.second));
        if !stated.spans.is_empty() && stated.spans.len() * 100 >= paragraphs * LEAST_PERCENT_PAIRED
        {
            return Ok(stated);
        }
        let computed = Self::new(computed_pairs(book, [from, to])?, documents, texts);
        Ok(if computed.spans.len() > stated.spans.len() {
            computed
        } else {
            stated
        })
    }

    /// The first rendition is cut only at line breaks. The second is then cut to suit its units.
    fn new(
        pairs: Vec<Pair>,
        documents: [&'a [Document]; 2],
        texts: [&'a RenditionText; 2],
    ) -> Self {
        let pairs = narrowest(pairs);
        let sources = pairs
            .iter()
            .map(|pair| (&pair.source, Cutting::AtLineBreak));
        let first = Side::new(documents[0], texts[0], &wishes(sources.collect(), texts[0]));

        let mut last_unit = None;
        let targets = pairs.iter().map(|pair| {
            let units = units_in(&first, &pair.source);
            let starts_unit = units
                .as_ref()
                .is_some_and(|it| Some(*it.start()) > last_unit);
            last_unit = last_unit.max(units.map(|it| *it.end()));
            let cutting = match starts_unit {
                false => Cutting::Never,
                // A point, such as the start of a page, may well fall within a sentence.
                true if pair.target.is_point => Cutting::AtLineBreak,
                true => Cutting::Anywhere,
            };
            (&pair.target, cutting)
        });
        let second = Side::new(documents[1], texts[1], &wishes(targets.collect(), texts[1]));
        let spans = spans(&pairs, &first, &second);
        Self {
            first,
            second,
            spans,
        }
    }
}

/// The pairs that hold no other, in the first rendition's order.
fn narrowest(mut pairs: Vec<Pair>) -> Vec<Pair> {
    // Among passages, a point only stands in for one that its rendition lacks.
    let has_point = |pair: &Pair| pair.source.is_point || pair.target.is_point;
    if pairs.iter().filter(|pair| !has_point(pair)).count() * 4 > pairs.len() {
        pairs.retain(|pair| !has_point(pair));
    }
    pairs.sort_by_key(|pair| (pair.source.extent.start, Reverse(pair.source.extent.end)));
    let ends: Vec<_> = pairs.iter().map(|pair| pair.source.extent.end).collect();
    let mut next_ends = ends.iter().skip(1);
    pairs.retain(|pair| {
        next_ends
            .next()
            .is_none_or(|next| *next > pair.source.extent.end)
    });
    pairs
}

/// Where one rendition's passages would start units, by the index in the spine.
fn wishes(
    mut passages: Vec<(&Passage, Cutting)>,
    text: &RenditionText,
) -> HashMap<usize, Vec<Wish>> {
    passages.sort_by_key(|(passage, _)| passage.extent.start);
    let mut wishes = HashMap::<_, Vec<_>>::new();
    let mut previous: Option<&Passage> = None;
    for (passage, cutting) in passages {
        let start = passage.extent.start;
        let previous_end = previous.map(|it| text.content_until(it.extent.end));
        if cutting != Cutting::Never {
            wishes.entry(start.spine).or_default().push(Wish {
                start: start.offset,
                previous_end: previous_end
                    .filter(|end| end.spine == start.spine)
                    .map_or(0, |end| end.offset),
                may_split_line: cutting == Cutting::Anywhere,
            });
        }
        previous = Some(passage);
    }
    wishes
}

fn units_in(side: &Side, passage: &Passage) -> Option<RangeInclusive<usize>> {
    let start = side.unit_at(passage.extent.start)?;
    let end = side.unit_at(side.text.last_before(passage.extent.end))?;
    Some(start..=end.max(start))
}

/// Pairs that share a unit, such as the sentences of one paragraph, become one span.
fn spans(pairs: &[Pair], first: &Side, second: &Side) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let widen = |range: &mut RangeInclusive<usize>, other: &RangeInclusive<usize>| {
        *range = *range.start()..=*range.end().max(other.end());
    };
    for pair in pairs {
        let Some((first, second)) =
            units_in(first, &pair.source).zip(units_in(second, &pair.target))
        else {
            continue;
        };
        match spans.last_mut() {
            Some(last)
                if first.start() <= last.first.end() || last.second.contains(second.start()) =>
            {
                widen(&mut last.first, &first);
                if (*last.second.start()..=last.second.end() + FARTHEST_JOIN)
                    .contains(second.start())
                {
                    widen(&mut last.second, &second);
                }
            }
            _ => spans.push(Span { first, second }),
        }
    }
    spans
}

/// The units, or the paragraphs that line breaks part if those are more.
fn paragraph_count(side: &Side) -> usize {
    let mut long_lines = 0;
    for document in side.documents {
        let text = side.text.document(document.spine);
        let mut line_start = 0;
        for end in cuts::line_ends(text) {
            let block = text.blocks().get(text.block_at(end.saturating_sub(1)));
            line_start = line_start.max(block.map_or(0, |it| it.span().start));
            long_lines += usize::from(end >= line_start + PARAGRAPH_BYTES);
            line_start = end;
        }
    }
    side.units.len().max(long_lines)
}

/// Aligns two renditions by the paragraph, as a book that has no others.
fn computed_pairs(book: &Publication, renditions: [&Rendition; 2]) -> Result<Vec<Pair>> {
    let rootfiles = renditions
        .map(|it| ocf::rootfile(it.path()).with_some("rendition:language", it.language()));
    let mut draft = Draft::new([book]);
    draft.add(CONTAINER_XML, ocf::container(rootfiles.into(), None));
    for entry in book
        .container()
        .entries()
        .iter()
        .filter(|entry| !ocf::is_in_meta_inf(entry.path()))
    {
        draft.copy(book, entry, entry.path());
    }
    let aligned = crate::align::align(&draft.preview()?, &MappingOptions::new())?.preview()?;
    aligned.pairs(aligned.rendition("1")?, aligned.rendition("2")?)
}
