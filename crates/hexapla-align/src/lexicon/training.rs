//! Estimates the lexicon's probabilities by expectation-maximisation.
//!
//! A link is counted only as far as both directions agree on it, an idea from "Alignment by
//! Agreement" (Liang, Taskar and Klein, 2006). That keeps a rare word from collecting the common
//! words around it.

use rayon::prelude::*;

use super::association::associated;
use super::entry::Entry;
use super::folded::Folded;
use super::folds::{self, Example};
use super::nearness::Nearness;
use super::offers::{Meeting, Offers};
use super::prior::seeded;
use super::table::Lexicon;
use crate::alignment::Group;
use crate::seeds::Seed;
use crate::text::Side;

/// Weaker entries are dropped.
const LEAST_CHANCE: f32 = 0.01;

/// The occurrences that a term's seeds are worth.
const SEED_STRENGTH: f32 = 3.0;
/// Taken from each learned count, which is partly luck.
const DISCOUNT: f32 = 0.3;
/// No word is always translated.
const MOST_EXPLAINED: f32 = 0.85;
/// The examples are counted in this many batches at most, which have at least this many.
const BATCHES: usize = 4;
const SMALLEST_BATCH: usize = 128;

/// For each side and term, its weighted count in the examples.
type Occurrences = [Vec<Folded>; 2];

/// The lexicon of `groups`; with none, that of the seeds alone.
pub(crate) fn learn(sides: &[Side; 2], seeds: &[Seed], groups: &[Group]) -> Lexicon {
    let examples = folds::examples(sides, groups);
    let entries = candidates(sides, seeds, &examples);
    let mut lexicon = Lexicon::new(entries, folds::of_segments(sides, groups), &sides[0]);

    let occurrences = occurrences(sides, &examples);
    maximise(&mut lexicon, &occurrences);
    // One step is enough, since the start from association is close.
    if !examples.is_empty() {
        lexicon.set_lifts(sides);
        expect(&mut lexicon, &examples);
        maximise(&mut lexicon, &occurrences);
    }
    lexicon.retain(|entry| entry.chance[0].max(entry.chance[1]).most() > LEAST_CHANCE);
    lexicon.set_lifts(sides);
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
    entries.par_sort_by_key(|entry| entry.terms);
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
        let mut counts = vec![Folded::default(); sides[s].vocabulary()];
        for example in examples {
            for &term in example.terms[s] {
                counts[term as usize] += example.weight;
            }
        }
        counts
    })
}

/// The expectation step: counts each entry's links anew.
fn expect(lexicon: &mut Lexicon, examples: &[Example<'_>]) {
    let count = |batch: &[Example<'_>]| {
        let mut counter = LinkCounter {
            links: vec![Folded::default(); lexicon.entries.len()],
            ..LinkCounter::default()
        };
        batch
            .iter()
            .for_each(|example| counter.add(lexicon, example));
        counter.links
    };
    // The batches are fixed, so that the sums are the same on any number of threads.
    let batch = examples.len().div_ceil(BATCHES).max(SMALLEST_BATCH);
    let counts: Vec<_> = examples.par_chunks(batch).map(count).collect();
    for (index, entry) in lexicon.entries.iter_mut().enumerate() {
        entry.links = counts
            .iter()
            .fold(Folded::default(), |sum, links| sum + links[index]);
    }
}

#[derive(Default)]
struct LinkCounter {
    /// For each entry.
    links: Vec<Folded>,
    // The rest is memory that serves one example after another.
    offers: Offers,
    /// Each meeting, with its nearness to the diagonal.
    meetings: Vec<(Meeting, f32)>,
    /// For each side and place, the sum of the pulls on its term.
    pulls: [Vec<Folded>; 2],
}

impl LinkCounter {
    /// Adds for each meeting the probability that it is a link, times the example's weight.
    ///
    /// A term is pulled by each term that may render it, and with a force of 1 by being unexplained.
    /// A meeting's share of that pull is its probability in one direction; the lesser of the two counts.
    fn add(&mut self, lexicon: &Lexicon, example: &Example<'_>) {
        let Self {
            links,
            offers,
            meetings,
            pulls,
        } = self;
        let sizes = example.terms.map(<[_]>::len);
        let shares = sizes.map(|size| 1.0 / size as f32);
        let nearness = Nearness::new(sizes);
        for (pulls, size) in pulls.iter_mut().zip(sizes) {
            pulls.clear();
            pulls.resize(size, Folded::all(1.0));
        }
        offers.fill(lexicon, example.terms[0]);
        offers.meet(example.terms[1], |meeting| {
            let position = |s: usize| (f32::from(meeting.places[s]) + 0.5) * shares[s];
            meetings.push((meeting, nearness.at(position(0) - position(1))));
        });
        for &(Meeting { places, entry }, near) in &*meetings {
            for s in 0..2 {
                pulls[s][usize::from(places[s])] +=
                    lexicon.lifts[entry as usize][s] * (near * shares[1 - s]);
            }
        }
        for (Meeting { places, entry }, near) in meetings.drain(..) {
            let [forth, back] = lexicon.lifts[entry as usize];
            let forth = forth * shares[1] / pulls[0][usize::from(places[0])];
            let back = back * shares[0] / pulls[1][usize::from(places[1])];
            links[entry as usize] += example.weight * forth.min(back) * near;
        }
    }
}

/// The maximisation step. A chance is links over occurrences, with absolute discounting, and with
/// the seeds as a Dirichlet prior that is worth a few occurrences.
fn maximise(lexicon: &mut Lexicon, occurrences: &Occurrences) {
    let most = Folded::all(MOST_EXPLAINED);
    for (s, occurrences) in occurrences.iter().enumerate() {
        let mut explained = vec![Folded::default(); occurrences.len()];
        for entry in &mut lexicon.entries {
            let term = entry.terms[s] as usize;
            let discount = if entry.prior[s] > 0.0 { 0.0 } else { DISCOUNT };
            let links = (entry.links - discount).max(Folded::default()) * entry.live;

            entry.chance[s] =
                (links + SEED_STRENGTH * entry.prior[s]) / (occurrences[term] + SEED_STRENGTH);
            explained[term] += entry.chance[s];
        }
        // Where a term's chances add up to too much, they are all scaled down.
        for entry in &mut lexicon.entries {
            entry.chance[s] = entry.chance[s] * most / explained[entry.terms[s] as usize].max(most);
        }
        let rest = |total: &Folded| Folded::all(1.0) - total.min(most);
        lexicon.unexplained[s] = explained.iter().map(rest).collect();
    }
}
