//! Finds the pairs of terms that meet in the examples far more often than by chance.
//!
//! Only these and the seeds are trained, which keeps the lexicon small. The test is a
//! log-likelihood ratio, which holds for rare words too (Dunning, 1993).

use rayon::prelude::*;

use super::entry::Entry;
use super::folded::Folded;
use super::folds::Example;
use crate::text::{Side, Term, postings};

/// The log-likelihood ratio from which two terms count as associated. It is low, since the weak ties
/// between common words add up, and training takes the false ones down.
const LEAST_SURPRISE: f32 = 0.8;
/// Any two rare terms of one example meet once.
const FEWEST_MEETINGS: u32 = 2;
/// Bounds the learned translations of a term.
const MOST_TRANSLATIONS: usize = 10;
/// The examples that are enough to find the translations of a common term.
const SAMPLE: usize = 200;
/// The terms that share a task, and a tally.
const TERMS_PER_TASK: usize = 256;

/// An entry for each associated pair, with a first guess at its links.
pub(super) fn associated(sides: &[Side; 2], examples: &[Example<'_>]) -> Vec<Entry> {
    let index = Index::new(sides, examples);
    (0..sides[0].vocabulary())
        .into_par_iter()
        .with_min_len(TERMS_PER_TASK / 2)
        .with_max_len(TERMS_PER_TASK)
        .filter(|&term| index.holders[0][term].len() > 1)
        .map_init(
            || Tally {
                meetings: vec![0; sides[1].vocabulary()],
                partners: Vec::new(),
            },
            |tally, term| index.entries_of(term, tally),
        )
        .flatten_iter()
        .collect()
}

/// The log of how much likelier a Poisson count is under a mean of `met` than of `expected`.
fn surprise(met: f32, expected: f32) -> f32 {
    if met <= expected {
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

/// The meetings of one source term with each target term. It is all zeros between two terms.
struct Tally {
    meetings: Vec<u32>,
    /// The target terms that have been met.
    partners: Vec<Term>,
}

impl<'a> Index<'a> {
    fn new(sides: &[Side; 2], examples: &'a [Example<'a>]) -> Self {
        let distinct = |example: &Example<'_>| {
            let mut terms = example.terms[1].to_vec();
            terms.sort_unstable();
            terms.dedup();
            terms
        };
        let targets: Vec<_> = examples.par_iter().map(distinct).collect();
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

    fn entries_of(&self, term: usize, tally: &mut Tally) -> Vec<Entry> {
        let all_own = &self.holders[0][term];
        let step = all_own.len().div_ceil(SAMPLE);
        let own: &Vec<u32> = &all_own.iter().copied().step_by(step).collect();
        // Long examples meet more terms, so chance goes by their size and not by their number.
        let mut room = 0;
        for &example in own {
            let targets = &self.targets[example as usize];
            room += targets.len();
            for &partner in targets {
                if tally.meetings[partner as usize] == 0 {
                    tally.partners.push(partner);
                }
                tally.meetings[partner as usize] += 1;
            }
        }
        let share = room as f32 / self.all_targets;
        let expected = |partner: Term| share * self.holders[1][partner as usize].len() as f32;

        let mut ranked = Vec::new();
        for partner in tally.partners.drain(..) {
            let met = std::mem::take(&mut tally.meetings[partner as usize]);
            if met >= FEWEST_MEETINGS {
                let surprise = surprise(met as f32, expected(partner));
                if surprise >= LEAST_SURPRISE {
                    ranked.push((surprise, partner));
                }
            }
        }
        ranked.sort_by(|(a, _), (b, _)| b.total_cmp(a));
        ranked.truncate(MOST_TRANSLATIONS);
        ranked.sort_unstable_by_key(|&(_, partner)| partner);

        let entry = |(_, partner): (f32, Term)| {
            let theirs = &self.holders[1][partner as usize];
            let met = self.meetings(own, theirs);
            let commoner = all_own.len().max(theirs.len()) as f32;
            let mut entry = Entry::new([term as Term, partner]);
            for (k, met) in met.0.into_iter().enumerate() {
                entry.live.0[k] = f32::from(surprise(met, expected(partner)) >= LEAST_SURPRISE);
                // Terms that also occur apart are less likely to be linked where they meet.
                let met = met * step as f32;
                entry.links.0[k] = met * (met / commoner).min(1.0).sqrt();
            }
            entry
        };
        ranked.into_iter().map(entry).collect()
    }

    /// For each fold, the examples outside it that are in both sorted lists.
    fn meetings(&self, a: &[u32], b: &[u32]) -> Folded {
        let (few, many) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let mut inside = Folded::default();
        for example in few
            .iter()
            .filter(|example| many.binary_search(example).is_ok())
        {
            inside.0[self.examples[*example as usize].fold] += 1.0;
        }
        Folded::all(inside.0.iter().sum()) - inside
    }
}
