//! Estimates the lexicon's probabilities by expectation-maximisation.
//!
//! A link is counted only as far as both directions agree on it, an idea from "Alignment by
//! Agreement" (Liang, Taskar and Klein, 2006). That keeps a rare word from collecting the common
//! words around it.

use std::array::from_fn;

use rayon::prelude::*;

use super::association::associated;
use super::entry::Entry;
use super::folds::{self, Example, FOLDS, Folded, add};
use super::prior::seeded;
use super::table::{Lexicon, Meeting, nearness};
use crate::alignment::Group;
use crate::seeds::Seed;
use crate::text::Side;

/// Weaker entries are dropped.
const LEAST_CHANCE: f32 = 0.01;
/// More add nothing, since the start from association is close.
const ITERATIONS: usize = 2;
/// The occurrences that a term's seeds are worth.
const SEED_STRENGTH: f32 = 3.0;
/// Taken from each learned count, which is partly luck.
const DISCOUNT: f32 = 0.5;
/// No word is always translated.
const MOST_EXPLAINED: f32 = 0.85;
/// The examples whose links are held in memory at once.
const BATCH: usize = 512;

/// For each side and term, its weighted count in the examples.
type Occurrences = [Vec<Folded>; 2];

/// The lexicon of `groups`; with none, that of the seeds alone.
pub(crate) fn learn(sides: &[Side; 2], seeds: &[Seed], groups: &[Group]) -> Lexicon {
    let examples = folds::examples(sides, groups);
    let entries = candidates(sides, seeds, &examples);
    let mut lexicon = Lexicon::new(entries, folds::of_segments(sides, groups), &sides[0]);

    let occurrences = occurrences(sides, &examples);
    let meetings_in = |example: &Example<'_>| {
        Lexicon::meetings(&lexicon.offers(example.terms[0]), example.terms[1])
    };
    let meetings: Vec<_> = examples.par_iter().map(meetings_in).collect();
    maximise(&mut lexicon, &occurrences);
    for _ in 0..ITERATIONS {
        expect(&mut lexicon, sides, &examples, &meetings);
        maximise(&mut lexicon, &occurrences);
    }

    lexicon.retain(|entry| {
        entry
            .chance
            .as_flattened()
            .iter()
            .any(|&p| p > LEAST_CHANCE)
    });
    lexicon
}

/// The pairs of terms that are worth estimating, each once, sorted by their terms.
fn candidates(sides: &[Side; 2], seeds: &[Seed], examples: &[Example<'_>]) -> Vec<Entry> {
    let (mut entries, learned) = rayon::join(
        || seeded(sides, seeds, examples),
        || associated(sides, examples),
    );
    entries.extend(learned);
    entries.retain(|entry| (0..2).all(|s| !sides[s].is_everywhere(entry.terms[s])));
    // The sort is stable, so of two entries for one pair the seed's comes first, and stays.
    entries.sort_by_cached_key(|entry| entry.terms);
    entries.dedup_by(|learned, seed| {
        let is_same = learned.terms == seed.terms;
        if is_same {
            seed.links = learned.links;
        }
        is_same
    });
    entries
}

fn occurrences(sides: &[Side; 2], examples: &[Example<'_>]) -> Occurrences {
    [0, 1].map(|s| {
        let mut counts = vec![[0.0; FOLDS]; sides[s].vocabulary()];
        for example in examples {
            for &term in example.terms[s] {
                add(&mut counts[term as usize], example.weight);
            }
        }
        counts
    })
}

/// The expectation step: counts each entry's links anew.
fn expect(
    lexicon: &mut Lexicon,
    sides: &[Side; 2],
    examples: &[Example<'_>],
    meetings: &[Vec<Meeting>],
) {
    for entry in &mut lexicon.entries {
        entry.links = [0.0; FOLDS];
    }
    // The sums are made in one order, so that they are the same on any number of threads.
    for (examples, meetings) in examples.chunks(BATCH).zip(meetings.chunks(BATCH)) {
        let links: Vec<_> = (examples.par_iter().zip(meetings))
            .map(|(example, meetings)| links(lexicon, sides, example, meetings))
            .collect();
        for (meeting, links) in meetings.iter().flatten().zip(links.iter().flatten()) {
            add(&mut lexicon.entries[meeting.entry as usize].links, *links);
        }
    }
}

/// For each meeting in one example, the probability that it is a link, times the example's weight.
///
/// A term is pulled by each term that may render it, and by being unexplained. A meeting's share
/// of that pull is its probability in one direction; the lesser of the two directions counts.
fn links(
    lexicon: &Lexicon,
    sides: &[Side; 2],
    example: &Example<'_>,
    meetings: &[Meeting],
) -> Vec<Folded> {
    let sizes = example.terms.map(|terms| terms.len() as f32);
    let mut total_pulls: [Vec<Folded>; 2] = from_fn(|s| {
        let terms = example.terms[s].iter();
        terms
            .map(|&term| lexicon.unexplained[s][term as usize])
            .collect()
    });
    let mut pulls = Vec::with_capacity(meetings.len());
    for meeting in meetings {
        let entry = &lexicon.entries[meeting.entry as usize];
        let position = |s: usize| (f32::from(meeting.places[s]) + 0.5) / sizes[s];
        let near = nearness(position(0) - position(1));
        let mut pull_on = |s: usize| {
            let by_chance = sides[1 - s].share(entry.terms[1 - s]) * sizes[1 - s];
            let scale = near / by_chance;
            let pull = entry.chance[s].map(|chance| chance * scale);
            add(&mut total_pulls[s][usize::from(meeting.places[s])], pull);
            pull
        };
        pulls.push([pull_on(0), pull_on(1)]);
    }
    let link = |(meeting, pull): (&Meeting, [Folded; 2])| {
        let total = [0, 1].map(|s| total_pulls[s][usize::from(meeting.places[s])]);
        let agreed = |k: usize| (pull[0][k] / total[0][k]).min(pull[1][k] / total[1][k]);
        from_fn(|k| example.weight[k] * agreed(k))
    };
    meetings.iter().zip(pulls).map(link).collect()
}

/// The maximisation step. A chance is links over occurrences, with absolute discounting, and with
/// the seeds as a Dirichlet prior that is worth a few occurrences.
fn maximise(lexicon: &mut Lexicon, occurrences: &Occurrences) {
    for (s, occurrences) in occurrences.iter().enumerate() {
        let mut explained = vec![[0.0; FOLDS]; occurrences.len()];
        for entry in &mut lexicon.entries {
            let term = entry.terms[s] as usize;
            let discount = if entry.prior[s] > 0.0 { 0.0 } else { DISCOUNT };
            entry.chance[s] = from_fn(|k| {
                let links = (entry.links[k] - discount).max(0.0) * entry.live[k];
                (links + SEED_STRENGTH * entry.prior[s]) / (occurrences[term][k] + SEED_STRENGTH)
            });
            add(&mut explained[term], entry.chance[s]);
        }
        // Where a term's chances add up to too much, they are all scaled down.
        for entry in &mut lexicon.entries {
            let total = explained[entry.terms[s] as usize];
            entry.chance[s] =
                from_fn(|k| entry.chance[s][k] * MOST_EXPLAINED / total[k].max(MOST_EXPLAINED));
        }
        let rest = |total: &Folded| total.map(|p| 1.0 - p.min(MOST_EXPLAINED));
        lexicon.unexplained[s] = explained.iter().map(rest).collect();
    }
}
