//! Chooses at most one match for each phrase, so that together they run forward through the text.
//!
//! A phrase alone may fit several places. Neighbours that continue each other pay nothing for
//! their place, so their evidence adds up, while a chance match must pay for a leap to it.

use std::collections::BTreeMap;

use super::follow::Match;

/// A match continues another if it starts within this many states of its end.
pub(super) const SLACK: usize = 8;
/// A match may start this many states before the end of the one before it.
const OVERLAP: usize = 30;
/// How many phrases back the exact cost of a leap is worked out.
const NEAR: usize = 4;
/// What a run of matches must have, in nats, beyond the cost of a leap, to be relied on.
const FIRM: f32 = 12.0;

#[derive(Debug, Clone)]
pub(crate) struct Anchor {
    pub(crate) found: Match,
    /// Whether it is in a run too strong to be chance.
    pub(crate) is_firm: bool,
}

pub(crate) struct Chain {
    /// For each phrase, in the order in which they were given.
    pub(crate) anchors: Vec<Option<Anchor>>,
    /// The evidence of all the anchors, less the cost of the leaps, in nats.
    pub(crate) evidence: f32,
}

struct Link<'a> {
    phrase: usize,
    found: &'a Match,
    total: f32,
    previous: Option<usize>,
}

/// The surprise of a leap: that there is one, and to which of the words within its reach.
fn leap_cost(states: usize) -> f32 {
    3.0 + (1.0 + states as f32 / 10.0).ln()
}

pub(super) fn continues(before: &Match, after: &Match) -> bool {
    before.states.end.abs_diff(after.states.start) <= SLACK
}

/// `matches` has those of each phrase, in playing order. The text has `states` states. Each match
/// is credited with `benefit` nats beyond its evidence.
pub(super) fn best(matches: &[&[Match]], states: usize, benefit: f32) -> Chain {
    let far_cost = leap_cost(states);
    let mut links: Vec<Link> = Vec::new();
    // For each end, the best link that ends there or before. Totals rise with the ends.
    let mut stairs: BTreeMap<usize, usize> = BTreeMap::new();
    for (phrase, matches) in matches.iter().enumerate() {
        let first_own = links.len();
        let first_near = links.partition_point(|it| it.phrase + NEAR < phrase);
        for found in *matches {
            let reach = found.states.start + OVERLAP;
            let far = stairs
                .range(..=reach)
                .next_back()
                .map(|(_, &link)| (Some(link), links[link].total - far_cost));
            let near = (first_near..first_own)
                .filter(|&link| links[link].found.states.end <= reach)
                .map(|link| {
                    let before = &links[link];
                    let is_next = before.phrase + 1 == phrase && continues(before.found, found);
                    let cost = if is_next {
                        0.0
                    } else {
                        leap_cost(before.found.states.end.abs_diff(found.states.start))
                    };
                    (Some(link), before.total - cost)
                });
            let (previous, total) =
                near.chain(far).fold(
                    (None, -far_cost),
                    |best, it| if it.1 > best.1 { it } else { best },
                );
            links.push(Link {
                phrase,
                found,
                total: total + found.evidence + benefit,
                previous,
            });
        }
        for link in first_own..links.len() {
            add_stair(&mut stairs, &links, link);
        }
    }
    let last = stairs.values().next_back().copied();
    let mut chosen: Vec<&Link> = std::iter::successors(last, |&link| links[link].previous)
        .map(|link| &links[link])
        .collect();
    chosen.reverse();
    let mut anchors = vec![None; matches.len()];
    // A verse number or a note's mark that is not read does not end a run.
    let is_close = |a: &&Link, b: &&Link| {
        a.phrase + 1 == b.phrase && a.found.states.end.abs_diff(b.found.states.start) <= OVERLAP
    };
    for run in chosen.chunk_by(is_close) {
        // One phrase alone may be a line that the book repeats.
        let is_firm =
            run.len() > 1 && run.iter().map(|it| it.found.evidence).sum::<f32>() > far_cost + FIRM;
        for link in run {
            anchors[link.phrase] = Some(Anchor {
                found: link.found.clone(),
                is_firm,
            });
        }
    }
    Chain {
        anchors,
        evidence: last.map_or(0.0, |link| links[link].total),
    }
}

fn add_stair(stairs: &mut BTreeMap<usize, usize>, links: &[Link], link: usize) {
    let Link { found, total, .. } = links[link];
    let end = found.states.end;
    if stairs
        .range(..=end)
        .next_back()
        .is_some_and(|(_, &other)| links[other].total >= total)
    {
        return;
    }
    while let Some((&later, _)) = stairs
        .range(end..)
        .next()
        .filter(|&(_, &other)| links[other].total <= total)
    {
        stairs.remove(&later);
    }
    stairs.insert(end, link);
}

#[test]
fn neighbours_that_continue_each_other_beat_a_stronger_stray() {
    let at = |start: usize, evidence| Match {
        states: start..start + 200,
        evidence,
    };
    let matches = [
        &[at(1000, 12.0)][..],
        &[at(9000, 16.0), at(1200, 10.0)],
        &[at(1400, 12.0)],
        &[at(50, 15.0)],
    ];
    let anchors = best(&matches, 10_000, 0.0).anchors;
    let starts: Vec<_> = anchors
        .iter()
        .map(|it| it.as_ref().map(|it| (it.found.states.start, it.is_firm)))
        .collect();
    assert_eq!(
        starts,
        [
            Some((1000, true)),
            Some((1200, true)),
            Some((1400, true)),
            None
        ]
    );
}
