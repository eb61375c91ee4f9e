//! Learns which terms translate which, from the seeds and the groups found so far.
//!
//! The model is IBM Model 1 with a preference for the diagonal, trained in both directions at once
//! so that only links on which the two agree are counted. A lexicon that has seen a group would
//! confirm it, right or wrong. So the groups are dealt into folds, one lexicon is learned without
//! each fold, and a segment is only ever judged by the lexicon that has not seen it.

use std::array::from_fn;

use rayon::prelude::*;

use crate::Group;
use crate::seeds::{REASONS, Seed};
use crate::side::{Side, Term, postings};

/// The share of links that pay no heed to word order.
const OUT_OF_ORDER: f32 = 0.45;
/// How far the others stray, as a share of their group.
const REACH: f32 = 0.4;
/// Neighbours share a fold, since they are the likeliest to trade segments.
const GROUPS_PER_TURN: usize = 3;
/// Nothing is learned from a less likely group.
const LEAST_CONFIDENCE: f32 = 0.3;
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
/// The log-likelihood ratio from which two terms count as associated.
const LEAST_SURPRISE: f32 = 4.0;

pub(crate) const FOLDS: usize = 8;
/// A number for each fold's lexicon; they are all trained in one sweep.
pub(crate) type Folded = [f32; FOLDS];

/// Bounds the learned translations of a term.
const MOST_TRANSLATIONS: usize = 12;

pub(crate) struct Entry {
    pub(crate) terms: [Term; 2],
    /// For each side's term, the probability that it is rendered by the other.
    pub(crate) chance: [Folded; 2],
    /// The same from the seeds alone.
    prior: [f32; 2],
    /// 1 in the folds that have seen the terms together often enough to learn from it.
    live: Folded,
    links: Folded,
}

pub(crate) struct Lexicon {
    /// Sorted by their terms.
    pub(crate) entries: Vec<Entry>,
    /// Where each source term's entries start.
    starts: Vec<usize>,
    /// For each side and term, the probability that no entry accounts for an occurrence.
    pub(crate) unexplained: [Vec<Folded>; 2],
    /// For each side, each segment's fold.
    pub(crate) folds: [Vec<u8>; 2],
}

/// A group to learn from.
struct Example<'a> {
    terms: [&'a [Term]; 2],
    fold: usize,
    weight: Folded,
}

/// How much likelier than chance a link is between terms this far apart, as shares of their group.
pub(crate) fn nearness(distance: f32) -> f32 {
    const PEAK: f32 = (1.0 - OUT_OF_ORDER) / (REACH * (1.0 - REACH / 3.0));
    OUT_OF_ORDER + PEAK * (1.0 - distance.abs() * (1.0 / REACH)).max(0.0)
}

impl Lexicon {
    pub(crate) fn learn(sides: &[Side; 2], seeds: &[Seed], groups: &[Group]) -> Self {
        let mut folds = [0, 1].map(|s| vec![0; sides[s].len()]);
        let mut examples = Vec::new();
        for (index, group) in groups.iter().enumerate() {
            let fold = index / GROUPS_PER_TURN % FOLDS;
            folds[0][group.source()].fill(fold as u8);
            folds[1][group.target()].fill(fold as u8);
            if group.confidence >= LEAST_CONFIDENCE {
                examples.push(Example {
                    terms: [
                        sides[0].terms(group.source()),
                        sides[1].terms(group.target()),
                    ],
                    fold,
                    weight: from_fn(|k| if k == fold { 0.0 } else { group.confidence }),
                });
            }
        }
        let (mut entries, learned) = rayon::join(
            || seeded(sides, seeds, &examples),
            || associated(sides, &examples),
        );
        entries.extend(learned);
        entries.retain(|entry| (0..2).all(|s| !sides[s].is_everywhere(entry.terms[s])));
        entries.sort_by_cached_key(|entry| entry.terms);
        entries.dedup_by(|learned, seed| {
            let same = learned.terms == seed.terms;
            if same {
                seed.links = learned.links;
            }
            same
        });
        let mut lexicon = Self {
            entries,
            starts: Vec::new(),
            unexplained: Default::default(),
            folds,
        };
        lexicon.index(sides);
        lexicon.train(sides, &examples);
        lexicon.entries.retain(|entry| {
            entry
                .chance
                .as_flattened()
                .iter()
                .any(|&p| p > LEAST_CHANCE)
        });
        lexicon.index(sides);
        lexicon
    }

    /// The indexes of a source term's entries.
    pub(crate) fn of(&self, term: Term) -> std::ops::Range<usize> {
        self.starts[term as usize]..self.starts[term as usize + 1]
    }

    fn index(&mut self, sides: &[Side; 2]) {
        self.starts = (0..=sides[0].counts.len() as Term)
            .map(|term| self.entries.partition_point(|entry| entry.terms[0] < term))
            .collect();
    }

    fn train(&mut self, sides: &[Side; 2], examples: &[Example<'_>]) {
        const BATCH: usize = 512;
        let mut seen = [0, 1].map(|s| vec![[0.0; FOLDS]; sides[s].counts.len()]);
        for example in examples {
            for (seen, terms) in seen.iter_mut().zip(example.terms) {
                for &term in terms {
                    add(&mut seen[term as usize], example.weight);
                }
            }
        }
        self.estimate(&seen);
        let meetings: Vec<_> = examples
            .par_iter()
            .map(|example| self.meetings(&self.offers(example.terms[0]), example.terms[1]))
            .collect();
        for _ in 0..ITERATIONS {
            self.entries
                .iter_mut()
                .for_each(|entry| entry.links = [0.0; FOLDS]);
            // The sums are made in one order, so that they are the same on any number of threads.
            for (examples, meetings) in examples.chunks(BATCH).zip(meetings.chunks(BATCH)) {
                let links: Vec<_> = (examples.par_iter().zip(meetings))
                    .map(|(example, meetings)| self.links(sides, example, meetings))
                    .collect();
                for (meeting, links) in meetings.iter().flatten().zip(links.iter().flatten()) {
                    add(&mut self.entries[meeting.1 as usize].links, *links);
                }
            }
            self.estimate(&seen);
        }
    }

    /// What a run of source terms may be rendered by: target term, place in the run, and entry.
    pub(crate) fn offers(&self, source: &[Term]) -> Vec<(Term, u16, u32)> {
        let mut offers = Vec::new();
        for (&term, place) in source.iter().zip(0..u16::MAX) {
            offers.extend(
                self.of(term)
                    .map(|e| (self.entries[e].terms[1], place, e as u32)),
            );
        }
        offers.sort_unstable_by_key(|offer| offer.0);
        offers
    }

    /// The offers that a run of target terms takes up: both places, and the entry.
    pub(crate) fn meetings(
        &self,
        offers: &[(Term, u16, u32)],
        target: &[Term],
    ) -> Vec<([u16; 2], u32)> {
        /// Bounds the work on text that repeats one term, such as a row of dots.
        const MOST_PER_TERM: usize = 24;
        let mut meetings = Vec::new();
        for (&term, place) in target.iter().zip(0..u16::MAX) {
            let first = offers.partition_point(|offer| offer.0 < term);
            let taken = offers[first..].iter().take_while(|offer| offer.0 == term);
            meetings.extend(
                taken
                    .take(MOST_PER_TERM)
                    .map(|offer| ([offer.1, place], offer.2)),
            );
        }
        meetings
    }

    /// The expectation step, for one group: how far each meeting is a link.
    fn links(
        &self,
        sides: &[Side; 2],
        example: &Example<'_>,
        meetings: &[([u16; 2], u32)],
    ) -> Vec<Folded> {
        let sizes = example.terms.map(|terms| terms.len() as f32);
        let mut totals: [Vec<Folded>; 2] = from_fn(|s| {
            example.terms[s]
                .iter()
                .map(|&term| self.unexplained[s][term as usize])
                .collect()
        });
        let mut pulls = Vec::with_capacity(meetings.len());
        for &(places, entry) in meetings {
            let entry = &self.entries[entry as usize];
            let at = |s: usize| (f32::from(places[s]) + 0.5) / sizes[s];
            let near = nearness(at(0) - at(1));
            pulls.push([0, 1].map(|s| {
                let scale = near / (sides[1 - s].share(entry.terms[1 - s]) * sizes[1 - s]);
                let pull = entry.chance[s].map(|chance| chance * scale);
                add(&mut totals[s][usize::from(places[s])], pull);
                pull
            }));
        }
        let link = |(&(places, _), pull): (&([u16; 2], u32), [Folded; 2])| {
            let total = [0, 1].map(|s| totals[s][usize::from(places[s])]);
            let agreed = |k: usize| (pull[0][k] / total[0][k]).min(pull[1][k] / total[1][k]);
            from_fn(|k| example.weight[k] * agreed(k))
        };
        meetings.iter().zip(pulls).map(link).collect()
    }

    /// The maximisation step: the seeds are a prior worth a few occurrences.
    fn estimate(&mut self, seen: &[Vec<Folded>; 2]) {
        for (s, seen) in seen.iter().enumerate() {
            let mut explained = vec![[0.0; FOLDS]; seen.len()];
            for entry in &mut self.entries {
                let term = entry.terms[s] as usize;
                let discount = if entry.prior[s] > 0.0 { 0.0 } else { DISCOUNT };
                entry.chance[s] = from_fn(|k| {
                    let links = (entry.links[k] - discount).max(0.0) * entry.live[k];
                    (links + SEED_STRENGTH * entry.prior[s]) / (seen[term][k] + SEED_STRENGTH)
                });
                add(&mut explained[term], entry.chance[s]);
            }
            for entry in &mut self.entries {
                let total = explained[entry.terms[s] as usize];
                entry.chance[s] =
                    from_fn(|k| entry.chance[s][k] * MOST_EXPLAINED / total[k].max(MOST_EXPLAINED));
            }
            self.unexplained[s] = explained
                .iter()
                .map(|sum| sum.map(|p| 1.0 - p.min(MOST_EXPLAINED)))
                .collect();
        }
    }
}

fn add(sum: &mut Folded, more: Folded) {
    *sum = from_fn(|k| sum[k] + more[k]);
}

/// An entry for each seed, trusted as far as its reason has held in the examples.
fn seeded(sides: &[Side; 2], seeds: &[Seed], examples: &[Example<'_>]) -> Vec<Entry> {
    let mut entries: Vec<_> = seeds
        .iter()
        .map(|seed| Entry {
            terms: seed.terms,
            chance: [[0.0; FOLDS]; 2],
            prior: [0.0; 2],
            live: [1.0; FOLDS],
            links: [0.0; FOLDS],
        })
        .collect();
    for s in 0..2 {
        let mut by_term = vec![Vec::new(); sides[s].counts.len()];
        for (index, seed) in seeds.iter().enumerate() {
            by_term[seed.terms[s] as usize].push(index);
        }
        let trust = trust(sides, s, seeds, &by_term, examples);
        for (term, indexes) in by_term.iter().enumerate() {
            // A word is seldom rendered by one that is far rarer than itself.
            let own = sides[s].counts[term] as f32;
            let belief = |&index: &usize| {
                let seed = &seeds[index];
                let other = sides[1 - s].counts[seed.terms[1 - s] as usize] as f32;
                trust[seed.reason as usize] * seed.weight * (2.0 * other / own.max(1.0)).min(1.0)
            };
            let total: f32 = indexes.iter().map(belief).sum();
            let best = indexes.iter().map(belief).fold(f32::MIN_POSITIVE, f32::max);
            for index in indexes {
                entries[*index].prior[s] = belief(index) * best / total.max(best);
            }
        }
    }
    entries
}

/// For each reason, how often a term with such a seed finds its partner in its group.
fn trust(
    sides: &[Side; 2],
    s: usize,
    seeds: &[Seed],
    by_term: &[Vec<usize>],
    examples: &[Example<'_>],
) -> [f32; REASONS] {
    const AT_FIRST: [f32; REASONS] = [0.8, 0.5, 0.6, 0.3, 0.5, 0.4];
    const WORTH: f32 = 5.0;
    let (mut hits, mut tries) = (AT_FIRST.map(|p| p * WORTH), [WORTH; REASONS]);
    let mut last_in = vec![usize::MAX; sides[1 - s].counts.len()];
    for (index, example) in examples.iter().enumerate() {
        for &term in example.terms[1 - s] {
            last_in[term as usize] = index;
        }
        for &term in example.terms[s] {
            // Seeds matter for rare terms, so each term has one vote, however often it occurs.
            let vote = 1.0 / sides[s].counts[term as usize] as f32;
            let (mut tried, mut hit) = ([0.0f32; REASONS], [0.0; REASONS]);
            for seed in by_term[term as usize]
                .iter()
                .take(64)
                .map(|&index| &seeds[index])
            {
                let reason = seed.reason as usize;
                tried[reason] = tried[reason].max(seed.weight);
                if last_in[seed.terms[1 - s] as usize] == index {
                    hit[reason] = 1.0;
                }
            }
            for reason in 0..REASONS {
                tries[reason] += vote * tried[reason];
                hits[reason] += vote * hit[reason];
            }
        }
    }
    from_fn(|reason| (hits[reason] / tries[reason]).min(0.95))
}

/// An entry for each pair of terms that meet in the examples far more often than by chance.
fn associated(sides: &[Side; 2], examples: &[Example<'_>]) -> Vec<Entry> {
    let holders =
        [0, 1].map(|s| postings(sides[s].counts.len(), examples.iter().map(|e| e.terms[s])));
    let distinct: Vec<Vec<Term>> = examples
        .iter()
        .map(|example| {
            let mut terms = example.terms[1].to_vec();
            terms.sort_unstable();
            terms.dedup();
            terms
        })
        .collect();
    let all: f32 = distinct.iter().map(|terms| terms.len() as f32).sum();
    // The log-likelihood ratio of a Poisson count.
    let surprise = |met: f32, expected: f32| {
        if met < 2.0 || met <= expected {
            0.0
        } else {
            met * (met / expected).ln() - met + expected
        }
    };

    // For each target term, its meetings in each fold, and the source term that those are with.
    type Tally = (Vec<[u32; FOLDS]>, Vec<usize>);
    let size = holders[1].len();
    let tally = || (vec![[0; FOLDS]; size], vec![usize::MAX; size]);
    let entries_of = |(met, last_for): &mut Tally, (term, own): (usize, &Vec<u32>)| {
        let (mut entries, mut partners, mut room) = (Vec::new(), Vec::new(), 0.0);
        for &index in own {
            room += distinct[index as usize].len() as f32;
            for &other in &distinct[index as usize] {
                if std::mem::replace(&mut last_for[other as usize], term) != term {
                    met[other as usize] = [0; FOLDS];
                    partners.push(other as usize);
                }
                met[other as usize][examples[index as usize].fold] += 1;
            }
        }
        let expected = |other: usize| room * holders[1][other].len() as f32 / all;
        let total = |other: usize| met[other].iter().sum::<u32>() as f32;
        let mut ranked: Vec<_> = partners
            .into_iter()
            .map(|other| (surprise(total(other), expected(other)), other))
            .filter(|&(surprise, _)| surprise >= LEAST_SURPRISE)
            .collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, other) in ranked.into_iter().take(MOST_TRANSLATIONS) {
            let without = met[other].map(|inside| total(other) - inside as f32);
            let larger = own.len().max(holders[1][other].len()) as f32;
            entries.push(Entry {
                terms: [term as Term, other as Term],
                chance: [[0.0; FOLDS]; 2],
                prior: [0.0; 2],
                live: without
                    .map(|met| f32::from(surprise(met, expected(other)) >= LEAST_SURPRISE)),
                links: without.map(|met| met * (met / larger).sqrt()),
            });
        }
        entries
    };
    let terms = holders[0].par_iter().enumerate().with_min_len(256);
    let repeated = terms.filter(|(_, own)| own.len() > 1);
    repeated
        .map_init(tally, entries_of)
        .flatten_iter()
        .collect()
}
