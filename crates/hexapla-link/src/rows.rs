//! From links between pairs of renditions to rows that span them all.
//!
//! A row is as fine as the finest rendition allows. One whose passage is coarser repeats it in
//! several rows, so that it costs the others no detail.

use std::collections::HashMap;

use crate::edition::Source;
use crate::link::{Cover, Link, Span};

/// The links from a pivot to one other source.
pub(crate) struct Linked {
    /// The index of that source.
    pub(crate) other: usize,
    pub(crate) links: Vec<Link>,
}

/// One list of the mapping: for each source, its passage, unless it has none.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    cells: Vec<Option<Cell>>,
}

#[derive(Clone, Copy, Debug)]
struct Cell {
    span: Span,
    /// That of the link which put the passage here.
    confidence: f32,
}

impl Row {
    /// A row that has only the pivot's passage.
    fn new(sources: usize, pivot: usize, span: Span) -> Self {
        let mut cells = vec![None; sources];
        cells[pivot] = Some(Cell {
            span,
            confidence: 1.0,
        });
        Self { cells }
    }

    /// Takes in the far end of a link from the pivot.
    fn set(&mut self, source: usize, link: &Link) {
        self.cells[source] = Some(Cell {
            span: link.spans[1],
            confidence: link.confidence,
        });
    }

    pub(crate) fn span(&self, source: usize) -> Option<Span> {
        self.cells[source].map(|cell| cell.span)
    }

    /// The confidence of the link that put a source's passage here.
    pub(crate) fn confidence_of(&self, source: usize) -> f32 {
        self.cells[source].map_or(1.0, |cell| cell.confidence)
    }
}

/// What some rows cover of one source, numbered by row.
pub(crate) fn cover(rows: &[Row], source: usize) -> Cover {
    let numbered = rows.iter().enumerate();
    Cover::new(numbered.filter_map(|(index, row)| Some((row.span(source)?, index))))
}

/// Lays the links of one pivot over one another, in the pivot's order.
pub(crate) fn overlay(sources: &[Source<'_>], pivot: usize, linked: &[Linked]) -> Vec<Row> {
    let mut rows = Vec::new();
    // A link with a point at one end cuts nothing, and has a row to itself.
    for Linked { other, links } in linked {
        for link in links.iter().filter(|link| link.has_point()) {
            let mut row = Row::new(sources.len(), pivot, link.spans[0]);
            row.set(*other, link);
            rows.push(row);
        }
    }

    let covers: Vec<_> = linked.iter().map(|it| passages(&it.links)).collect();
    for piece in pieces(&sources[pivot], &covers) {
        // A piece may have several counterparts in one source, such as the pages that it is on.
        let over = |cover: &Cover| cover.over(piece).map(|(_, index)| index).collect();
        let counterparts: Vec<Vec<usize>> = covers.iter().map(over).collect();
        let most = counterparts.iter().map(Vec::len).max().unwrap_or(0);
        for turn in 0..most {
            let mut row = Row::new(sources.len(), pivot, piece);
            for (Linked { other, links }, indexes) in linked.iter().zip(&counterparts) {
                if let Some(&index) = indexes.get(turn).or(indexes.last()) {
                    row.set(*other, &links[index]);
                }
            }
            rows.push(row);
        }
    }
    rows.sort_by_key(|row| row.span(pivot).map(|span| (span.first(), !span.is_point())));
    rows
}

/// The pivot's ends of the links that join two passages, numbered by link.
fn passages(links: &[Link]) -> Cover {
    let whole = links.iter().enumerate().filter(|(_, it)| !it.has_point());
    Cover::new(whole.map(|(index, link)| (link.spans[0], index)))
}

/// Cuts the pivot wherever a link to any other source starts or ends.
fn pieces(pivot: &Source<'_>, covers: &[Cover]) -> Vec<Span> {
    let spans = covers.iter().flat_map(Cover::spans);
    let mut cuts: Vec<_> = spans.flat_map(|span| [span.first(), span.last()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let between = cuts.windows(2).filter(|cut| cut[0].spine == cut[1].spine);
    between
        .map(|cut| pivot.trim(Span::new(cut[0].spine, cut[0].offset..cut[1].offset)))
        .filter(|piece| !piece.is_point())
        .collect()
}

/// Adds what `later`, the rows of another pivot, know better: passages that the earlier pivot
/// lacks, and boundaries inside its passages that two other sources agree on.
pub(crate) fn combine(earlier: Vec<Row>, later: Vec<Row>, pivot: usize) -> Vec<Row> {
    let Some(sources) = earlier.first().map(|row| row.cells.len()) else {
        return later;
    };
    let covers: Vec<_> = (0..sources).map(|s| cover(&earlier, s)).collect();
    // Finer rows, by the index of the earlier row that they replace.
    let mut parts = HashMap::<usize, Vec<Row>>::new();
    // New rows, by the index of the earlier row that they come before.
    let mut additions = HashMap::<usize, Vec<Row>>::new();
    let mut next = 0;
    for row in later {
        let Some(own) = row.span(pivot).filter(|span| !span.is_point()) else {
            continue;
        };
        let parents = covers[pivot].over(own).map(|(_, index)| index);
        let parents: Vec<_> = parents.take(2).collect();
        if let Some(last) = parents.last() {
            next = last + 1;
        }
        if let [parent] = parents[..]
            && let Some(part) = narrowed(&earlier[parent], &row, pivot)
        {
            parts.entry(parent).or_default().push(part);
        }
        if let Some(new) = uncovered(row, &covers) {
            additions.entry(next).or_default().push(new);
        }
    }

    let end = earlier.len();
    let mut rows = Vec::new();
    for (index, row) in earlier.into_iter().enumerate() {
        rows.extend(additions.remove(&index).unwrap_or_default());
        match parts.remove(&index) {
            Some(parts) if parts.len() > 1 => rows.extend(parts),
            _ => rows.push(row),
        }
    }
    rows.extend(additions.remove(&end).unwrap_or_default());
    rows
}

/// `whole` with the smaller passages of `finer`, if the pivot and another source both have one.
fn narrowed(whole: &Row, finer: &Row, pivot: usize) -> Option<Row> {
    let mut part = whole.clone();
    let mut changed = Vec::new();
    for (source, cell) in part.cells.iter_mut().enumerate() {
        if let (Some(cell), Some(span)) = (cell, finer.span(source))
            && cell.span != span
            && cell.span.includes(span)
            && !span.is_point()
        {
            cell.span = span;
            changed.push(source);
        }
    }
    (changed.len() > 1 && changed.contains(&pivot)).then_some(part)
}

/// A row without the passages that are covered already, if two are left.
fn uncovered(mut row: Row, covers: &[Cover]) -> Option<Row> {
    for (cell, cover) in row.cells.iter_mut().zip(covers) {
        cell.take_if(|cell| cell.span.is_point() || cover.touches(cell.span));
    }
    (row.cells.iter().flatten().count() > 1).then_some(row)
}
