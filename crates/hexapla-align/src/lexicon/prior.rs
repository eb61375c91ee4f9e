//! Turns seeds into entries, each trusted as far as seeds of its kind have held in the examples.

use std::array::from_fn;

use super::entry::Entry;
use super::folds::Example;
use crate::seeds::{Reason, Seed};
use crate::text::Side;

/// The votes that a reason's first trust is worth.
const FIRST_TRUST_WORTH: f32 = 5.0;
const MOST_TRUST: f32 = 0.95;
/// The examples that are enough to learn trust from.
const SAMPLE: usize = 1000;
/// Bounds the work on a term with very many seeds.
const MOST_SEEDS_TRIED: usize = 64;
/// A term is seldom rendered by one that is more than this many times rarer than itself.
const RARER: f32 = 2.0;

/// A number for each [`Reason`].
type ByReason = [f32; Reason::ALL.len()];

/// How often a seed is expected to hold before any group has been seen.
fn first_trust(reason: Reason) -> f32 {
    match reason {
        Reason::Number => 0.8,
        Reason::Spelling => 0.6,
        Reason::Punctuation | Reason::Name => 0.5,
        Reason::Dictionary => 0.4,
        Reason::Cognate => 0.3,
    }
}

/// An entry for each seed, in the same order.
pub(super) fn seeded(sides: &[Side; 2], seeds: &[Seed], examples: &[Example<'_>]) -> Vec<Entry> {
    let mut entries: Vec<_> = seeds.iter().map(|seed| Entry::new(seed.terms)).collect();
    for s in 0..2 {
        let mut by_term = vec![Vec::new(); sides[s].vocabulary()];
        for (index, seed) in seeds.iter().enumerate() {
            by_term[seed.terms[s] as usize].push(index);
        }
        let trust = trust(sides, s, seeds, &by_term, examples);
        let belief = |&index: &usize| {
            let seed = &seeds[index];
            let [own, other] = [s, 1 - s].map(|s| sides[s].count(seed.terms[s]) as f32);
            trust[seed.reason as usize] * seed.weight * (RARER * other / own.max(1.0)).min(1.0)
        };
        // A term's seeds are rivals: together they get the belief of the best one.
        for rivals in &by_term {
            let total: f32 = rivals.iter().map(belief).sum();
            let best = rivals.iter().map(belief).fold(f32::MIN_POSITIVE, f32::max);
            for index in rivals {
                entries[*index].prior[s] = belief(index) * best / total.max(best);
            }
        }
    }
    entries
}

/// For each reason, how often a term of side `s` with such a seed finds its partner in its group.
fn trust(
    sides: &[Side; 2],
    s: usize,
    seeds: &[Seed],
    by_term: &[Vec<usize>],
    examples: &[Example<'_>],
) -> ByReason {
    let mut hits = Reason::ALL.map(|reason| first_trust(reason) * FIRST_TRUST_WORTH);
    let mut tries = Reason::ALL.map(|_| FIRST_TRUST_WORTH);
    let mut last_seen_in = vec![usize::MAX; sides[1 - s].vocabulary()];
    let step = examples.len().div_ceil(SAMPLE).max(1);
    for (index, example) in examples.iter().enumerate().step_by(step) {
        for &term in example.terms[1 - s] {
            last_seen_in[term as usize] = index;
        }
        for &term in example.terms[s] {
            let mut tried = ByReason::default();
            let mut hit = ByReason::default();
            for &seed in by_term[term as usize].iter().take(MOST_SEEDS_TRIED) {
                let seed = &seeds[seed];
                let reason = seed.reason as usize;
                tried[reason] = tried[reason].max(seed.weight);
                if last_seen_in[seed.terms[1 - s] as usize] == index {
                    hit[reason] = 1.0;
                }
            }
            // Seeds matter for rare terms, so each term has one vote, however often it occurs.
            let vote = 1.0 / sides[s].count(term) as f32;
            for reason in 0..Reason::ALL.len() {
                tries[reason] += vote * tried[reason];
                hits[reason] += vote * hit[reason];
            }
        }
    }
    from_fn(|reason| (hits[reason] / tries[reason]).min(MOST_TRUST))
}
