//! A rendition cut into the paragraphs or sentences that are aligned.

use std::collections::HashMap;
use std::ops::Range;

use hexapla::text::Point;
use hexapla_align::{Kind, Segment, sentences};

use crate::letters::{is_braille, is_picture};
use crate::lines;
use crate::link::Span;
use crate::source::Source;

/// Spans in reading order, each with its segment.
#[derive(Default)]
pub(crate) struct Units<'a> {
    pub(crate) spans: Vec<Span>,
    pub(crate) segments: Vec<Segment<'a>>,
}

impl<'a> Units<'a> {
    pub(crate) fn blocks(source: &Source<'a>) -> Self {
        let mut units = Self::default();
        let counters = counters(source);
        for (&span, &is_counter) in source.blocks.iter().zip(&counters) {
            let words = source.words(span);
            // Such numbers drift as ids do, so they are marks rather than words.
            let segment = match is_counter {
                true => Segment::new("#").kind(Kind::Counter).mark("counter", words),
                false => Segment::new(words).kind(kind(source, span)),
            };
            units.push(span, segment);
        }
        units.with_landmarks(source)
    }

    pub(crate) fn sentences(source: &Source<'a>) -> Self {
        if source.is_lined {
            return Self::printed_sentences(source);
        }
        let (blocks, mut units) = (Self::blocks(source), Self::default());
        let stop = source.is_braille.then(|| braille_stop(source)).flatten();
        for (block, segment) in blocks.spans.into_iter().zip(blocks.segments) {
            let (words, kind) = (source.words(block), kind(source, block));
            let ranges = stop.map_or_else(|| sentences(words), |stop| split_after(words, stop));
            if ranges.len() < 2 || kind == Kind::Code {
                units.push(block, segment);
                continue;
            }
            units.push_parts(source, block, ranges, |words| {
                Segment::new(words).kind(kind)
            });
        }
        units.with_landmarks(source)
    }

    /// The sentences that run through the lines of each page.
    fn printed_sentences(source: &Source<'a>) -> Self {
        let mut units = Self::default();
        for passage in lines::passages(source) {
            let words = source.words(passage);
            let kind = if is_picture(words) {
                Kind::Image
            } else {
                Kind::Paragraph
            };
            units.push_parts(source, passage, sentences(words), |words| {
                Segment::new(lines::unhyphenated(words)).kind(kind)
            });
        }
        units.with_landmarks(source)
    }

    /// Adds ranges of one paragraph's words.
    fn push_parts(
        &mut self,
        source: &Source<'a>,
        whole: Span,
        ranges: Vec<Range<usize>>,
        segment: impl Fn(&'a str) -> Segment<'a>,
    ) {
        for (index, range) in ranges.into_iter().enumerate() {
            let span = source.trim(Span::new(
                whole.spine,
                whole.start + range.start..whole.start + range.end,
            ));
            let segment = segment(source.words(span));
            self.push(
                span,
                if index > 0 {
                    segment.continues()
                } else {
                    segment
                },
            );
        }
    }

    /// No group spans two documents, so that every passage lies in one.
    fn push(&mut self, span: Span, segment: Segment<'a>) {
        if !span.is_point() {
            let starts_document = self
                .spans
                .last()
                .is_none_or(|before| before.spine != span.spine);
            self.segments.push(if starts_document {
                segment.starts_part()
            } else {
                segment
            });
            self.spans.push(span);
        }
    }

    fn with_landmarks(mut self, source: &Source<'_>) -> Self {
        let mut names = HashMap::<_, String>::new();
        for landmark in &source.structure.landmarks {
            let family = names
                .entry(landmark.family as u8)
                .or_insert_with(|| format!("{:?}", landmark.family));
            self.mark(landmark.point, family, &landmark.value);
        }
        self
    }

    pub(crate) fn mark(&mut self, point: Point, family: &str, value: &str) {
        let index = self.index(point);
        if let Some(segment) = self.segments.get_mut(index) {
            *segment = std::mem::replace(segment, Segment::new("")).mark(family, value);
        }
    }

    /// The index of the unit that holds a point, or else of the next, or else of the last.
    pub(crate) fn index(&self, point: Point) -> usize {
        self.spans
            .partition_point(|span| span.last() <= point)
            .min(self.spans.len().saturating_sub(1))
    }

    /// Some of the units, of which no two that are apart may be grouped.
    pub(crate) fn subset(&self, indexes: &[usize]) -> Self {
        let mut subset = Self::default();
        for (place, &index) in indexes.iter().enumerate() {
            let runs_on = place > 0 && indexes[place - 1] + 1 == index;
            let segment = self.segments[index].clone();
            subset.push(
                self.spans[index],
                if runs_on {
                    segment
                } else {
                    segment.starts_part()
                },
            );
        }
        subset
    }
}

pub(crate) fn kind(source: &Source<'_>, block: Span) -> Kind {
    /// How far up the tree the kind is looked for.
    const ANCESTORS: usize = 6;
    if is_picture(source.words(block)) {
        return Kind::Image;
    }
    let document = source.text.document(block.spine);
    let element = document
        .blocks()
        .get(document.block_at(block.start))
        .map_or(0, |it| it.element());
    let of = |index: usize| {
        let element = &document.elements()[index];
        if document
            .types(element)
            .any(|it| it.ends_with("note") || it.ends_with("notes"))
        {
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
    document
        .ancestry(element)
        .take(ANCESTORS)
        .find_map(of)
        .unwrap_or_default()
}

/// For each block, whether it is one of many bare numbers that count pages or paragraphs.
fn counters(source: &Source<'_>) -> Vec<bool> {
    const FEWEST: usize = 20;
    let number =
        |(index, &block): (usize, &Span)| Some((index, source.words(block).parse::<u32>().ok()?));
    let numbers: Vec<_> = source
        .blocks
        .iter()
        .enumerate()
        .filter_map(number)
        .collect();
    let counting = numbers
        .windows(2)
        .filter(|pair| pair[1].1.checked_sub(pair[0].1) == Some(1));
    let mut counters = vec![false; source.blocks.len()];
    if counting.count() >= FEWEST.max(numbers.len() / 2) {
        for (index, _) in numbers {
            counters[index] = kind(source, source.blocks[index]) == Kind::Paragraph;
        }
    }
    counters
}

/// Braille codes differ in their full stop; it is the cell that ends most paragraphs.
fn braille_stop(source: &Source<'_>) -> Option<char> {
    let mut counts = std::collections::BTreeMap::<char, usize>::new();
    for last in source
        .blocks
        .iter()
        .filter_map(|&block| source.words(block).chars().next_back())
    {
        *counts.entry(last).or_default() += usize::from(is_braille(last));
    }
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map(|(cell, _)| cell)
}

fn split_after(words: &str, stop: char) -> Vec<Range<usize>> {
    let (mut ranges, mut start) = (Vec::new(), 0);
    for (at, _) in words.match_indices(stop) {
        let end = at + stop.len_utf8();
        let next = words[end..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{2800}');
        if next.len() < words.len() - end && !next.is_empty() {
            ranges.push(start..end);
            start = words.len() - next.len();
        }
    }
    ranges.push(start..words.len());
    ranges
}
