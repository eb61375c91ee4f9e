//! Notes pair with notes, through their references.
//!
//! One edition prints them under the paragraph and another at the end of the book, so where they
//! stand says nothing. They are put in the order of the links that hold their references, and two
//! may pair only if those are the same link or neighbours. Two editors may annotate one sentence,
//! so their words must agree too, or else nearly all the references must.

use hexapla_align::Relation;

use super::linker::{Known, Linker};
use crate::edition::{Cut, Note, Source};
use crate::link::{Cover, Link, Span};

/// The share of each side's notes that must be called in step, for that alone to pair them.
const IN_STEP: f64 = 0.6;
/// The confidence of such a pair, and the most by which one's length may differ from the other's.
const BY_REFERENCE: f32 = 0.8;
const MOST_DISPROPORTION: f64 = 3.0;

/// A note, and the index of the link that holds its reference.
struct Called<'a> {
    note: &'a Note,
    caller: usize,
}

pub(super) fn add(linker: &Linker<'_>, links: &mut Vec<Link>) {
    let sources = linker.sources;
    if sources.iter().any(|it| it.notes.is_empty() || it.is_lined) {
        return;
    }
    links.sort_by_key(|link| link.spans);
    let called = [0, 1].map(|s| called(sources[s], &Cover::of(links, s)));
    let mut found = by_words(linker, &called);
    let covers = Cover::both(&found);
    let is_free = |link: &Link| (0..2).all(|s| !covers[s].touches(link.spans[s]));
    found.extend(by_references(sources, &called).into_iter().filter(is_free));
    links.extend(found);
}

/// The notes that are called from linked text, in the order of those links.
fn called<'a>(source: &'a Source<'_>, links: &Cover) -> Vec<Called<'a>> {
    let call = |note: &'a Note| {
        // A note with no reference stands after what it remarks on.
        let place = note
            .reference
            .unwrap_or(source.blocks[note.blocks.start].first());
        let caller = links.last_from(place)?;
        Some(Called { note, caller })
    };
    let mut called: Vec<_> = source.notes.iter().filter_map(call).collect();
    called.sort_by_key(|it| (it.caller, it.note.reference));
    called
}

fn span(source: &Source<'_>, note: &Note) -> Span {
    source.blocks[note.blocks.start].through(source.blocks[note.blocks.end - 1])
}

fn by_words(linker: &Linker<'_>, called: &[Vec<Called<'_>>; 2]) -> Vec<Link> {
    let sources = linker.sources;
    let blocks = called
        .each_ref()
        .map(|all| all.iter().flat_map(|it| it.note.blocks.clone()).collect());
    let mut units = linker.units(&blocks, Cut::Blocks);
    let callers = [0, 1].map(|s| {
        Cover::new(
            called[s]
                .iter()
                .map(|it| (span(sources[s], it.note), it.caller)),
        )
    });
    for (units, callers) in units.iter_mut().zip(&callers) {
        for (span, caller) in callers.all() {
            units.mark(span.first(), "caller", &caller.to_string());
        }
    }
    let mut aligned = linker.align(&units, Known::default());
    let caller = |link: &Link, s: usize| callers[s].last_from(link.spans[s].first());
    aligned.links.retain(|link| {
        let callers = caller(link, 0).zip(caller(link, 1));
        aligned.relation == Relation::Related && callers.is_some_and(|(a, b)| a.abs_diff(b) <= 1)
    });
    aligned.links
}

/// Pairs in turn the notes of each link that calls equally many on both sides.
fn by_references(sources: [&Source<'_>; 2], called: &[Vec<Called<'_>>; 2]) -> Vec<Link> {
    let mut pairs = Vec::new();
    for ours in called[0].chunk_by(|a, b| a.caller == b.caller) {
        let first = called[1].partition_point(|it| it.caller < ours[0].caller);
        let last = called[1].partition_point(|it| it.caller <= ours[0].caller);
        if last - first == ours.len() {
            let both = ours.iter().zip(&called[1][first..last]);
            pairs.extend(both.map(|(a, b)| [span(sources[0], a.note), span(sources[1], b.note)]));
        }
    }
    if called
        .iter()
        .any(|all| (pairs.len() as f64) < IN_STEP * all.len() as f64)
    {
        return Vec::new();
    }
    let ratio = |spans: &[Span; 2]| spans[0].len() as f64 / spans[1].len() as f64;
    let mut ratios: Vec<_> = pairs.iter().map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    let usual = ratios.get(ratios.len() / 2).copied().unwrap_or(1.0);
    pairs.retain(|spans| (ratio(spans) / usual).ln().abs() <= MOST_DISPROPORTION.ln());
    let link = |spans| Link {
        spans,
        confidence: BY_REFERENCE,
    };
    pairs.into_iter().map(link).collect()
}
