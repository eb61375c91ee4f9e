//! Finds the pairs of terms that meet in the examples far more often than by chance.
//!
//! Only these and the seeds are trained, which keeps the lexicon small. The test is a
//! log-likelihood ratio, which holds for rare words too (Dunning, 1993).

use rayon::prelude::*;

use super::entry::Entry;
use super::folds::{Example, FOLDS};
use crate::text::{Side, Term, postings};

/// The log-likelihood ratio from which two terms count as associated.
const LEAST_SURPRISE: f32 = 4.0;
/// Any two rare terms of one group meet once.
const FEWEST_MEETINGS: f32 = 2.0;
/// Bounds the learned translations of a term.
const MOST_TRANSLATIONS: usize = 12;
/// The fewest terms that are worth a task, and a tally, of their own.
const TERMS_PER_TASK: usize = 256;

/// An entry for each associated pair, with a first guess at its links.
pub(super) fn associated(sides: &[Side; 2], examples: &[Example<'_>]) -> Vec<Entry> {
    let index = Index::new(sides, examples);
    (0..sides[0].vocabulary())
        .into_par_iter()
        .with_min_len(TERMS_PER_TASK)
        .filter(|&term| index.holders[0][term].len() > 1)
        .map_init(
            || Tally::new(sides[1].vocabulary()),
            |tally, term| index.entries_of(term, tally),
        )
        .flatten_iter()
        .collect()
}

/// The log of how much likelier a Poisson count is under a mean of `met` than of `expected`.
fn surprise(met: f32, expected: f32) -> f32 {
    if met < FEWEST_MEETINGS || met <= expected {
        0.0
    } else {
        met * (met / expected).ln() - met + expected
    }
}

/// Which examples hold which terms.
struct Index<'a> {
    examples: &'a [Example<'a>],
    /// For each side and term, the examples that hold it.
    holders: [Vec<Vec<u32>>; 2],
    /// For each example, its target terms, each once.
    targets: Vec<Vec<Term>>,
    /// The sum of the lengths of `targets`.
    all_targets: f32,
}

/// The meetings of one source term with each target term. It is used again for the next term.
struct Tally {
    by_fold: Vec<[u32; FOLDS]>,
    /// The source term that each count belongs to, so that counts need no clearing.
    counted_for: Vec<usize>,
}

impl Tally {
    fn new(vocabulary: usize) -> Self {
        Self {
            by_fold: vec![[0; FOLDS]; vocabulary],
            counted_for: vec![usize::MAX; vocabulary],
        }
    }

    fn total(&self, partner: usize) -> f32 {
        self.by_fold[partner].iter().sum::<u32>() as f32
    }
}

impl<'a> Index<'a> {
    fn new(sides: &[Side; 2], examples: &'a [Example<'a>]) -> Self {
        let distinct = |example: &Example<'_>| {
            let mut terms = example.terms[1].to_vec();
            terms.sort_unstable();
            terms.dedup();
            terms
        };
        let targets: Vec<_> = examples.iter().map(distinct).collect();
        let holders = |s: usize| {
            postings(
                sides[s].vocabulary(),
                examples.iter().map(|example| example.terms[s]),
            )
        };
        Self {
            examples,
            holders: [0, 1].map(holders),
            all_targets: targets.iter().map(|terms| terms.len() as f32).sum(),
            targets,
        }
    }

    /// Counts a source term's meetings, and gives the target terms that it meets.
    fn count(&self, term: usize, tally: &mut Tally) -> Vec<usize> {
        let mut partners = Vec::new();
        for &example in &self.holders[0][term] {
            let fold = self.examples[example as usize].fold;
            for &partner in &self.targets[example as usize] {
                let partner = partner as usize;
                if std::mem::replace(&mut tally.counted_for[partner], term) != term {
                    tally.by_fold[partner] = [0; FOLDS];
                    partners.push(partner);
                }
                tally.by_fold[partner][fold] += 1;
            }
        }
        partners
    }

    fn entries_of(&self, term: usize, tally: &mut Tally) -> Vec<Entry> {
        let partners = self.count(term, tally);
        let own = &self.holders[0][term];
        // Long examples meet more terms, so chance goes by their size and not by their number.
        let room: f32 = own
            .iter()
            .map(|&it| self.targets[it as usize].len() as f32)
            .sum();
        let expected =
            |partner: usize| room * self.holders[1][partner].len() as f32 / self.all_targets;

        let mut ranked: Vec<_> = partners
            .into_iter()
            .map(|partner| (surprise(tally.total(partner), expected(partner)), partner))
            .filter(|&(surprise, _)| surprise >= LEAST_SURPRISE)
            .collect();
        ranked.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        ranked.truncate(MOST_TRANSLATIONS);

        let entry = |(_, partner): (f32, usize)| {
            let met = tally.by_fold[partner].map(|inside| tally.total(partner) - inside as f32);
            let commoner = own.len().max(self.holders[1][partner].len()) as f32;
            Entry {
                live: met.map(|met| f32::from(surprise(met, expected(partner)) >= LEAST_SURPRISE)),
                // Terms that also occur apart are less likely to be linked where they meet.
                links: met.map(|met| met * (met / commoner).sqrt()),
                ..Entry::new([term as Term, partner as Term])
            }
        };
        ranked.into_iter().map(entry).collect()
    }
}
