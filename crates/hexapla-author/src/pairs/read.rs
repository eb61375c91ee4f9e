//! From the lists of a mapping to rows that hold all the text of two renditions.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use hexapla::mapping::Pair;
use hexapla::text::{Point, RenditionText};
use hexapla::{Publication, Rendition, Result};
use hexapla_link::{Confidences, PageNumbers};

use super::row::{Bounds, PairRow, Passage};

/// Two passages that the mapping links.
struct Linked {
    bounds: [Bounds; 2],
    is_doubtful: bool,
    confidence: Option<f32>,
}

/// The rows in the order of `from`. Text with no counterpart stands before the pair that follows it.
pub(super) fn rows(book: &Publication, from: &Rendition, to: &Rendition) -> Result<Vec<PairRow>> {
    let linked = linked(book, from, to)?;
    let texts = [from.text()?, to.text()?];
    let covered = |s: usize| linked.iter().map(|pair| pair.bounds[s]).collect();
    let mut gaps = [0, 1].map(|s| unlinked(texts[s], covered(s)));
    let numbers = [PageNumbers::read(book, from)?, PageNumbers::read(book, to)?];
    let passage = |s: usize, bounds| Passage::new(texts[s], &numbers[s], bounds);
    let lone = |s: usize, bounds: Bounds| {
        let passage = passage(s, bounds);
        let is_page_number =
            passage.text().is_empty() && !texts[s].plain(bounds[0], bounds[1]).is_empty();
        (!is_page_number).then(|| PairRow::lone(s, passage))
    };
    let mut rows = Vec::new();
    for pair in &linked {
        for (s, gaps) in gaps.iter_mut().enumerate() {
            let [start, _] = pair.bounds[s];
            let before = gaps.remove(&start).unwrap_or_default();
            rows.extend(before.into_iter().filter_map(|bounds| lone(s, bounds)));
        }
        let [source, target] = [0, 1].map(|s| Some(passage(s, pair.bounds[s])));
        rows.push(PairRow {
            source,
            target,
            is_doubtful: pair.is_doubtful,
            confidence: pair.confidence,
            number: 0,
        });
    }
    for (s, gaps) in gaps.into_iter().enumerate() {
        rows.extend(
            gaps.into_values()
                .flatten()
                .filter_map(|bounds| lone(s, bounds)),
        );
    }
    for (row, number) in rows.iter_mut().zip(1..) {
        row.number = number;
    }
    Ok(rows)
}

/// The narrowest pairs. Lists that repeat a passage become one.
fn linked(book: &Publication, from: &Rendition, to: &Rendition) -> Result<Vec<Linked>> {
    let confidences = Confidences::read(book)?;
    let mut pairs = book.pairs(from, to)?;
    if confidences.is_some() {
        // In our own mappings a point only stands in for a passage that its rendition lacks.
        pairs.retain(|pair| !pair.source.is_point && !pair.target.is_point);
    }
    let confidences = confidences.unwrap_or_default();
    pairs.sort_by_key(|pair| (pair.source.extent.start, Reverse(pair.source.extent.end)));

    let mut linked: Vec<Linked> = Vec::new();
    let mut previous = None;
    for (index, pair) in pairs.iter().enumerate() {
        let own = bounds(pair);
        let next = pairs.get(index + 1).map(bounds);
        let holds_next = next.is_some_and(|next| next[0] != own[0] && next[0][1] <= own[0][1]);
        if holds_next {
            continue;
        }
        let is_doubtful = confidences.is_doubtful([from, to], pair.source.list);
        let confidence = confidences.between([from, to], pair.source.list);
        match linked.last_mut() {
            Some(last) if previous.is_some_and(|before| repeats(before, own)) => {
                last.bounds = [0, 1].map(|s| [last.bounds[s][0], own[s][1]]);
                last.is_doubtful |= is_doubtful;
                last.confidence = last.confidence.zip(confidence).map(|(a, b)| a.min(b));
            }
            _ => linked.push(Linked {
                bounds: own,
                is_doubtful,
                confidence,
            }),
        }
        previous = Some(own);
    }
    Ok(linked)
}

fn bounds(pair: &Pair) -> [Bounds; 2] {
    [&pair.source, &pair.target].map(|it| [it.extent.start, it.extent.end])
}

/// Whether a pair has the same passage as the one before on one side, and runs on on the other.
fn repeats(before: [Bounds; 2], own: [Bounds; 2]) -> bool {
    let runs_on = |s: usize| before[s] == own[s] || before[s][1] == own[s][0];
    (0..2).any(|s| before[s] == own[s] && runs_on(1 - s))
}

/// The blocks, or parts of them, that no passage covers, by the start of the passage after them.
fn unlinked(text: &RenditionText, mut covered: Vec<Bounds>) -> BTreeMap<Point, Vec<Bounds>> {
    covered.sort_unstable();
    let mut gaps = BTreeMap::<Point, Vec<Bounds>>::new();
    let mut done = Point::default();
    for [start, end] in covered.into_iter().chain([[text.end(); 2]]) {
        if done < start {
            let gap = gaps.entry(start).or_default();
            gap.extend(blocks_between(text, done, start));
        }
        done = done.max(end);
    }
    gaps
}

/// The blocks of the linear documents, cut to what lies between two points.
fn blocks_between(text: &RenditionText, start: Point, end: Point) -> Vec<Bounds> {
    let mut found = Vec::new();
    for (spine, span) in text.spans(start, end) {
        if !text.documents()[spine].is_linear() {
            continue;
        }
        let document = text.document(spine);
        let blocks = document.blocks().iter().skip(document.block_at(span.start));
        let blocks = blocks.map(|block| block.span());
        for block in blocks.take_while(|block| block.start < span.end) {
            let offsets = [block.start.max(span.start), block.end.min(span.end)];
            found.push(offsets.map(|offset| Point::new(spine, offset)));
        }
    }
    found
}
