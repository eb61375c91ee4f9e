//! Some of a rendition's passages, in any order, cut into the units that are aligned.

use std::ops::Range;

use hexapla::text::Point;
use hexapla_align::{Kind, Segment, sentences};

use super::source::Source;
use super::{breaks, lines};
use crate::letters::{is_braille, is_picture};
use crate::link::{Cover, Span};

/// What a unit is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    Blocks,
    /// Or lines, in verse.
    Sentences,
}

/// Spans, each with its segment.
#[derive(Default)]
pub(crate) struct Units<'a> {
    pub(crate) spans: Vec<Span>,
    pub(crate) segments: Vec<Segment<'a>>,
    /// The indexes of the units, in reading order.
    in_order: Vec<usize>,
}

impl<'a> Units<'a> {
    /// The units of the blocks with these indexes.
    pub(crate) fn of(source: &'a Source<'_>, blocks: &[usize], cut: Cut) -> Self {
        Self::within(source, blocks.iter().map(|&it| source.blocks[it]), cut)
    }

    /// The units of some passages, each of which may be several blocks or a part of one.
    pub(crate) fn within(
        source: &'a Source<'_>,
        passages: impl Iterator<Item = Span>,
        cut: Cut,
    ) -> Self {
        let mut builder = Builder {
            source,
            units: Self::default(),
            unmarked: Point::default(),
            is_apart: true,
        };
        match cut {
            Cut::Sentences if source.is_lined => builder.add_printed(passages),
            _ => builder.add_all(passages, cut),
        }
        let mut units = builder.units;
        units.in_order = (0..units.spans.len()).collect();
        units.in_order.sort_by_key(|&index| units.spans[index]);
        units
    }

    /// Adds a mark to the unit at a point.
    pub(crate) fn mark(&mut self, point: Point, family: &str, value: &str) {
        let index = self.index(point);
        if let Some(segment) = self.segments.get_mut(index) {
            *segment = std::mem::replace(segment, Segment::new("")).mark(family, value);
        }
    }

    /// The index of the unit that holds a point, or else of the next in the book, or of the last.
    pub(crate) fn index(&self, point: Point) -> usize {
        let place = (self.in_order).partition_point(|&it| self.spans[it].last() <= point);
        let found = self.in_order.get(place).or(self.in_order.last());
        found.copied().unwrap_or(0)
    }

    /// Whether a unit has any of a span's text.
    pub(crate) fn touch(&self, span: Span) -> bool {
        let unit = self.spans.get(self.index(span.first()));
        unit.is_some_and(|unit| unit.first() < span.last() && span.first() < unit.last())
    }
}

struct Builder<'a, 's> {
    source: &'a Source<'s>,
    units: Units<'a>,
    /// The landmarks from here on go to the next unit.
    unmarked: Point,
    /// The next unit does not follow on the last, so that no group may hold both.
    is_apart: bool,
}

impl<'a> Builder<'a, '_> {
    fn add_all(&mut self, passages: impl Iterator<Item = Span>, cut: Cut) {
        let source = self.source;
        let is_in_cells = cut == Cut::Sentences && source.is_braille;
        let stop = is_in_cells.then(|| braille_stop(source)).flatten();
        let mut last_block = None;
        for passage in passages {
            for index in source.blocks_over(passage) {
                let piece = source.blocks[index].within(passage);
                if !last_block.is_some_and(|last| (last..=last + 1).contains(&index)) {
                    self.is_apart = true;
                    self.unmarked = piece.first();
                }
                last_block = Some(index);
                match (source.kinds[index], source.read(piece)) {
                    (_, words) if words.trim_ascii_start().is_empty() => {}
                    // Such numbers drift as ids do, so they are marks rather than words.
                    (Kind::Counter, words) => {
                        let segment = Segment::new("#").kind(Kind::Counter);
                        self.push(piece, segment.mark("counter", words));
                    }
                    (kind, words) if cut == Cut::Blocks || kind == Kind::Code => {
                        self.push(piece, Segment::new(words).kind(kind));
                    }
                    (kind, _) => self.add_sentences(piece, kind, stop),
                }
            }
        }
    }

    fn add_sentences(&mut self, block: Span, kind: Kind, stop: Option<char>) {
        let source = self.source;
        let lines = match source.is_paged {
            true => vec![block],
            false => breaks::lines(source.text.document(block.spine), block),
        };
        let mut starts = Vec::new();
        for line in lines {
            let words = source.read(line);
            let ranges = stop.map_or_else(|| sentences(words), |stop| split_after(words, stop));
            starts.extend(ranges.iter().map(|range| line.start + range.start));
        }
        self.push_parts(block, &starts, |span| {
            Segment::new(source.read(span)).kind(kind)
        });
    }

    /// The sentences that run through the lines of each page.
    fn add_printed(&mut self, wanted: impl Iterator<Item = Span>) {
        let source = self.source;
        let wanted = Cover::new(wanted.zip(0..));
        for passage in lines::passages(source) {
            if !wanted.touches(passage) {
                self.is_apart = true;
                self.unmarked = passage.last();
                continue;
            }
            let words = source.words(passage);
            let kind = match is_picture(words) {
                true => Kind::Image,
                false => Kind::Paragraph,
            };
            let ranges = sentences(words);
            let starts: Vec<_> = ranges.iter().map(|it| passage.start + it.start).collect();
            self.push_parts(passage, &starts, |span| {
                Segment::new(lines::unhyphenated(source.words(span))).kind(kind)
            });
        }
    }

    /// Cuts a paragraph where each of its sentences but the first starts. So a note's mark stays
    /// with the sentence before it, and no text is left out.
    fn push_parts(&mut self, whole: Span, starts: &[usize], segment: impl Fn(Span) -> Segment<'a>) {
        let mut start = whole.start;
        for &end in starts.iter().skip(1).chain([&whole.end]) {
            let span = self.source.trim(Span::new(whole.spine, start..end));
            if !span.is_point() {
                match start == whole.start {
                    true => self.push(span, segment(span)),
                    false => self.push(span, segment(span).continues()),
                }
            }
            start = end;
        }
    }

    /// No group spans two documents, so that every passage lies in one.
    fn push(&mut self, span: Span, mut segment: Segment<'a>) {
        let last = self.units.spans.last();
        let runs_on = last.is_some_and(|it| it.spine == span.spine && it.end <= span.start);
        if std::mem::take(&mut self.is_apart) || !runs_on {
            segment = segment.starts_part();
        }
        for landmark in self.source.structure.within(self.unmarked..span.last()) {
            segment = segment.mark(landmark.family.name(), &landmark.value);
        }
        self.unmarked = span.last();
        self.units.segments.push(segment);
        self.units.spans.push(span);
    }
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
