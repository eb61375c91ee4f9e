//! From links of sentences to links of paragraphs.
//!
//! Sentences are joined until either side starts a paragraph. Where the editions break at the same
//! places, that gives whole paragraphs. Where they do not, it gives the largest pieces in which
//! every paragraph of either side still starts an entry, and so lands at the right place.

use crate::edition::Source;
use crate::link::{Link, Span};

/// A link takes in the unlinked rest of its paragraph up to this many times its own length, or
/// this many bytes.
const MOST_GROWTH: usize = 2;
const SMALL_REST: usize = 200;

pub(super) fn regroup(sources: [&Source<'_>; 2], sentences: &[Link]) -> Vec<Link> {
    // The ends of printed lines are no breaks, unless neither side has better ones.
    let has_breaks = [
        !sources[0].is_ragged || sources[1].is_ragged,
        !sources[1].is_ragged,
    ];
    let block = |s: usize, point| sources[s].block_index(point);
    let joins = |first: &Link, last: &Link, next: &Link| {
        let runs_on = |s: usize| {
            let [before, after] = [last.spans[s], next.spans[s]];
            let is_unbroken = block(s, before.last_character()) == block(s, after.first());
            before.spine == after.spine
                && before.end <= after.start
                && (is_unbroken || !has_breaks[s])
        };
        // Were both sides several blocks, a place inside could only be guessed by proportion.
        let stays_single =
            |s: usize| block(s, first.spans[s].first()) == block(s, next.spans[s].last_character());
        (0..2).all(runs_on) && (has_breaks.contains(&false) || (0..2).any(stays_single))
    };

    let mut links = Vec::new();
    let mut start = 0;
    for end in 1..=sentences.len() {
        let next = sentences.get(end);
        if !next.is_some_and(|next| joins(&sentences[start], &sentences[end - 1], next)) {
            links.push(joined(sources, &sentences[start..end]));
            start = end;
        }
    }
    for s in (0..2).filter(|&s| has_breaks[s] && !sources[s].is_lined) {
        widen(sources[s], s, &mut links);
    }
    links
}

/// A joined link is right if its two ends are. An end at which both sides break their paragraphs
/// is as sure as the surest sentence; any other, as the sentence beside it.
fn joined(sources: [&Source<'_>; 2], run: &[Link]) -> Link {
    let [first, last] = [run[0], run[run.len() - 1]];
    let spans = [0, 1].map(|s| first.spans[s].through(last.spans[s]));
    let best = run.iter().map(|link| link.confidence).fold(0.0, f32::max);
    let opens = (0..2).all(|s| sources[s].block_at(spans[s].first()).start == spans[s].start);
    let closes = (0..2).all(|s| sources[s].block_at(spans[s].last_character()).end == spans[s].end);
    let at_start = if opens { best } else { first.confidence };
    let at_end = if closes { best } else { last.confidence };
    Link {
        spans,
        confidence: at_start.min(at_end),
    }
}

/// Takes in the sentences at the ends of a paragraph that the other side leaves out.
fn widen(source: &Source<'_>, s: usize, links: &mut [Link]) {
    let mut order: Vec<_> = (0..links.len()).collect();
    order.sort_by_key(|&index| links[index].spans[s]);
    for (place, &index) in order.iter().enumerate() {
        let neighbour = |place: Option<usize>| Some(links[*order.get(place?)?].spans[s]);
        let before = neighbour(place.checked_sub(1));
        let after = neighbour(Some(place + 1));
        let span = links[index].spans[s];
        let most = (MOST_GROWTH * span.len()).max(SMALL_REST);
        let opening = source.block_at(span.first());
        let closing = source.block_at(span.last_character());
        let opens = before.is_none_or(|it| it.last() <= opening.first())
            && span.start - opening.start <= most;
        let closes =
            after.is_none_or(|it| it.first() >= closing.last()) && closing.end - span.end <= most;
        let start = if opens { opening.start } else { span.start };
        let end = if closes { closing.end } else { span.end };
        links[index].spans[s] = Span::new(span.spine, start..end);
    }
}
