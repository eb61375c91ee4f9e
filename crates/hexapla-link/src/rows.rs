//! From links between pairs of renditions to rows that span them all.
//!
//! A row is as fine as the finest rendition allows. One whose passage is coarser repeats it in
//! several rows, so that it costs the others no detail.

use std::collections::HashMap;

use crate::link::{Cover, Link, Span};
use crate::source::Source;

/// One list of the mapping.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// For each source, its passage, unless it has none.
    pub(crate) cells: Vec<Option<Span>>,
    /// For each source, the confidence of the link that put its passage here.
    pub(crate) confidences: Vec<f32>,
}

impl Row {
    fn new(sources: usize, pivot: usize, span: Span) -> Self {
        let mut row = Self {
            cells: vec![None; sources],
            confidences: vec![1.0; sources],
        };
        row.cells[pivot] = Some(span);
        row
    }

    fn set(&mut self, source: usize, link: &Link) {
        (self.cells[source], self.confidences[source]) = (Some(link.spans[1]), link.confidence);
    }

    pub(crate) fn confidence(&self) -> f32 {
        self.confidences.iter().copied().fold(1.0, f32::min)
    }
}

/// Cuts the pivot wherever a link to any other source starts or ends.
pub(crate) fn overlay(
    sources: &[Source<'_>],
    pivot: usize,
    linked: &[(usize, Vec<Link>)],
) -> Vec<Row> {
    let all = || {
        linked
            .iter()
            .flat_map(|(other, links)| links.iter().map(move |link| (*other, link)))
    };
    let is_whole = |link: &Link| link.spans.iter().all(|span| !span.is_point());
    let mut rows = Vec::new();
    for (other, link) in all().filter(|(_, link)| !is_whole(link)) {
        let mut row = Row::new(sources.len(), pivot, link.spans[0]);
        row.set(other, link);
        rows.push(row);
    }

    let spans = all()
        .filter(|(_, link)| is_whole(link))
        .map(|(_, link)| link.spans[0]);
    let mut cuts: Vec<_> = spans.flat_map(|span| [span.first(), span.last()]).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let cover = |(_, links): &(usize, Vec<Link>)| {
        Cover::new(
            links
                .iter()
                .zip(0..)
                .filter(|(link, _)| is_whole(link))
                .map(|(link, index)| (link.spans[0], index)),
        )
    };
    let covers: Vec<_> = linked.iter().map(cover).collect();
    for pair in cuts
        .windows(2)
        .filter(|pair| pair[0].spine == pair[1].spine)
    {
        let span = sources[pivot].trim(Span::new(pair[0].spine, pair[0].offset..pair[1].offset));
        let over: Vec<Vec<_>> = covers
            .iter()
            .map(|cover| cover.over(span).collect())
            .collect();
        let count = over
            .iter()
            .map(Vec::len)
            .max()
            .filter(|_| !span.is_point())
            .unwrap_or(0);
        for k in 0..count {
            let mut row = Row::new(sources.len(), pivot, span);
            for ((other, links), over) in linked.iter().zip(&over) {
                if let Some(&(_, index)) = over.get(k).or(over.last()) {
                    row.set(*other, &links[index]);
                }
            }
            rows.push(row);
        }
    }
    rows.sort_by_key(|row| row.cells[pivot].map(|span| (span.first(), !span.is_point())));
    rows
}

/// Adds what `later`, the rows of another pivot, know better: passages that the earlier pivot
/// lacks, and boundaries inside its passages that two other sources agree on.
pub(crate) fn combine(earlier: Vec<Row>, later: Vec<Row>, pivot: usize) -> Vec<Row> {
    let Some(count) = earlier.first().map(|row| row.cells.len()) else {
        return later;
    };
    let cover = |s: usize| {
        Cover::new(
            earlier
                .iter()
                .zip(0..)
                .filter_map(|(row, index)| Some((row.cells[s]?, index))),
        )
    };
    let covers: Vec<_> = (0..count).map(cover).collect();
    // By the index of the earlier row that they replace, and of the one that they come before.
    let (mut parts, mut additions) = (
        HashMap::<usize, Vec<Row>>::new(),
        HashMap::<usize, Vec<Row>>::new(),
    );
    let mut next = 0;
    for mut row in later {
        let Some(own) = row.cells[pivot].filter(|span| !span.is_point()) else {
            continue;
        };
        let parents: Vec<_> = covers[pivot].over(own).take(2).collect();
        if let Some(&(_, index)) = parents.last() {
            next = index + 1;
        }
        if let [(_, index)] = parents[..] {
            let mut part = earlier[index].clone();
            let mut narrowed = Vec::new();
            for (s, (whole, cell)) in part.cells.iter_mut().zip(&row.cells).enumerate() {
                if whole.zip(*cell).is_some_and(|(whole, cell)| {
                    whole != cell && whole.includes(cell) && !cell.is_point()
                }) {
                    *whole = *cell;
                    narrowed.push(s);
                }
            }
            if narrowed.len() > 1 && narrowed.contains(&pivot) {
                parts.entry(index).or_default().push(part);
            }
        }
        for ((cell, confidence), cover) in
            row.cells.iter_mut().zip(&mut row.confidences).zip(&covers)
        {
            if cell.is_some_and(|span| span.is_point() || cover.touches(span)) {
                (*cell, *confidence) = (None, 1.0);
            }
        }
        if row.cells.iter().flatten().count() > 1 {
            additions.entry(next).or_default().push(row);
        }
    }
    let (mut rows, end) = (Vec::new(), earlier.len());
    for (index, row) in earlier.into_iter().enumerate() {
        rows.extend(additions.remove(&index).into_iter().flatten());
        rows.extend(
            parts
                .remove(&index)
                .filter(|parts| parts.len() > 1)
                .unwrap_or_else(|| vec![row]),
        );
    }
    rows.extend(additions.remove(&end).into_iter().flatten());
    rows
}
