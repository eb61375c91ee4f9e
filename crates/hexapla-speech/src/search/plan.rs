//! Where in the text each phrase is looked for in a round.
//!
//! To look for every phrase everywhere would take quadratic time. So a phrase is looked for where
//! it was found before and beside its neighbours, and only as many lost phrases as a budget allows
//! are looked for widely. Those that are found narrow the search for the rest in the next round.

use std::ops::Range;

use super::chain::Anchor;

/// About how many states are read in a frame, at the slowest and at the fastest.
const PACE: Range<f32> = 0.25..0.9;
/// States around an expected start.
const MARGIN: usize = 60;
/// A phrase is placed by an anchor that is at most this many phrases away.
const NEAR: usize = 6;
/// States that may be searched widely in a round: for each phrase of the recordings, and besides.
const BUDGET_PER_PHRASE: usize = 5000;
const BUDGET: usize = 500_000;
/// The same, while nothing is found yet.
const FIRST_BUDGET: usize = 20_000_000;
/// So many lost phrases in a row are more than an announcement.
const LONG_RUN: usize = 5;

/// Steps of this share of a circle come back to no spot soon.
const GOLDEN_PERCENT: usize = 38;

/// The states at which a phrase may start.
pub(super) struct Plan {
    pub(super) near: Vec<Range<usize>>,
    pub(super) wide: Option<Range<usize>>,
}

/// `anchors` and `lengths`, in frames, are those of the phrases in playing order.
pub(super) fn plans(
    anchors: &[Option<Anchor>],
    lengths: &[usize],
    states: usize,
    round: usize,
) -> Vec<Plan> {
    let mut plans: Vec<Plan> = (0..anchors.len())
        .map(|phrase| Plan {
            near: near(anchors, lengths, phrase),
            wide: None,
        })
        .collect();
    let firm = |phrase: usize| {
        anchors
            .get(phrase)?
            .as_ref()
            .filter(|it| it.is_firm)
            .map(|it| &it.found.states)
    };
    let lost: Vec<usize> = (0..anchors.len())
        .filter(|&phrase| firm(phrase).is_none())
        .collect();
    let budget = BUDGET_PER_PHRASE * anchors.len()
        + if lost.len() == anchors.len() {
            FIRST_BUDGET
        } else {
            BUDGET
        };
    for run in lost.chunk_by(|a, b| a + 1 == *b) {
        let start = run[0].checked_sub(1).and_then(firm).map_or(0, |it| it.end);
        let end = firm(run[0] + run.len()).map_or(states, |it| it.start);
        // Every other round, a long run is looked for outside its anchors too: one of them may be
        // wrong, or its file out of order.
        let is_unbounded = round % 2 == 1 && run.len() >= LONG_RUN;
        let window = if is_unbounded {
            0..states
        } else {
            start.saturating_sub(MARGIN)..end + MARGIN
        };
        let stride = (window.len() * lost.len()).div_ceil(budget).max(1);
        for (place, &phrase) in run.iter().enumerate() {
            // The probes fall elsewhere in each round.
            let shift = stride * GOLDEN_PERCENT * (round + 1) / 100;
            if (place + shift).is_multiple_of(stride) {
                plans[phrase].wide = Some(window.clone());
            }
        }
    }
    plans
}

fn near(anchors: &[Option<Anchor>], lengths: &[usize], phrase: usize) -> Vec<Range<usize>> {
    let states_of = |other: usize| Some((other, &anchors.get(other)?.as_ref()?.found.states));
    let read_in = |phrases: Range<usize>, pace: f32| {
        (lengths[phrases].iter().sum::<usize>() as f32 * pace) as usize
    };
    let mut windows = Vec::new();
    windows.extend(states_of(phrase).map(|(_, own)| own.start..own.start));
    if let Some((before, states)) = (phrase.saturating_sub(NEAR)..phrase)
        .rev()
        .find_map(states_of)
    {
        windows.push(states.end..states.end + read_in(before + 1..phrase, PACE.end));
    }
    let is_firm = anchors[phrase].as_ref().is_some_and(|it| it.is_firm);
    if let Some((after, states)) = (phrase + 1..=phrase + NEAR)
        .find_map(states_of)
        .filter(|_| !is_firm)
    {
        let back = |frames: Range<usize>, pace| states.start.saturating_sub(read_in(frames, pace));
        windows.push(back(phrase..after, PACE.end)..back(phrase..phrase + 1, PACE.start));
    }
    windows
        .into_iter()
        .map(|it| it.start.saturating_sub(MARGIN)..it.end + MARGIN)
        .collect()
}
