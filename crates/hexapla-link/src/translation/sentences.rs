//! Cuts links of paragraphs into links of sentences.
//!
//! A link is only ever cut, so the sentences cover just what the paragraphs did. One that has no
//! counterpart stays with its neighbour, at a cost to that link's confidence.

use super::linker::{Known, Linker};
use crate::edition::{Cut, Source, Units};
use crate::link::{Cover, Link, Span};

/// `known` holds the sentences that are linked already. The rest are aligned now.
pub(super) fn cut(linker: &Linker<'_>, links: Vec<Link>, mut known: Vec<Link>) -> Vec<Link> {
    let done = Cover::of(&known, 0);
    let waiting = || links.iter().filter(|link| !done.touches(link.spans[0]));
    if !linker.sources.iter().any(|it| it.is_lined) {
        let passages = |s: usize| waiting().map(move |link| link.spans[s]);
        let units = [0, 1].map(|s| Units::within(linker.sources[s], passages(s), Cut::Sentences));
        let borders: Vec<_> = waiting().map(|link| link.spans.map(Span::first)).collect();
        let given = Known {
            borders: &borders,
            is_related: true,
            has_pins: true,
            progress: 1.0,
        };
        known.extend(linker.align(&units, given).links);
    }
    refine(linker.sources, links, &known)
}

/// Cuts each link where one of the finer links inside it starts.
pub(crate) fn refine(sources: [&Source<'_>; 2], links: Vec<Link>, finer: &[Link]) -> Vec<Link> {
    let cover = Cover::of(finer, 0);
    let mut refined = Vec::new();
    for link in links {
        let mut inside: Vec<&Link> = Vec::new();
        for (_, index) in cover.over(link.spans[0]) {
            let starts = finer[index].spans.map(Span::first);
            let follows = |s: usize| {
                inside
                    .last()
                    .is_none_or(|it| it.spans[s].last() <= starts[s])
            };
            if (0..2).all(|s| link.spans[s].holds(starts[s]) && follows(s)) {
                inside.push(&finer[index]);
            }
        }
        if inside.len() < 2 {
            refined.push(link);
            continue;
        }
        for (place, own) in inside.iter().enumerate() {
            let spans = [0, 1].map(|s| {
                let whole = link.spans[s];
                let start = if place == 0 {
                    whole.start
                } else {
                    own.spans[s].start
                };
                let end = inside
                    .get(place + 1)
                    .map_or(whole.end, |it| it.spans[s].start);
                sources[s].trim(Span::new(whole.spine, start..end))
            });
            let [a, b] = [0, 1].map(|s| own.spans[s].len() as f32 / spans[s].len().max(1) as f32);
            let confidence = own.confidence * a.min(b).min(1.0);
            refined.push(Link { spans, confidence });
        }
    }
    refined
}
