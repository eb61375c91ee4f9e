//! Chooses a counterpart for each part of the shorter edition, or none.
//!
//! It is the Viterbi path of a hidden Markov model, as in word alignment (Vogel, Ney and Tillmann,
//! 1996): going on to the next part of both editions is cheap, and a jump to any other is dear.
//! So a story is matched on its own strong evidence, wherever it stands, while a run of chapters
//! adds up evidence that would be too weak in any one of them.

use std::collections::HashMap;
use std::ops::Range;

use super::likeness::Likeness;
use crate::edition::Outline;

/// The log probabilities of going on, and of passing over a leaf of either side.
const NEXT: f32 = -0.5;
const SKIP: f32 = -1.7;
/// That of a jump, before it is shared out among the parts on which it may land.
const JUMP: f32 = -2.5;
/// That of a jump to the one part that has the same number.
const JUMP_BY_NUMBER: f32 = -1.5;
/// A run with less evidence than this is no better than a guess, unless numbers lead it.
const LEAST_EVIDENCE: f32 = 2.0;
/// What one match may add to the case for the whole outlines, which must rest on many.
const MOST_PER_MATCH: f32 = 2.5;
/// The log ratios of the languages' lengths that are tried: so many steps to either side of 0.
const RATIO_STEP: f32 = 0.08;
const RATIO_STEPS: i8 = 12;
/// If the ratio of the whole works matches this share of both, no other is tried.
const NEARLY_ALL: f32 = 0.9;

/// Two parts that correspond.
#[derive(Clone, Debug)]
pub(super) struct Match {
    pub(super) leaves: [Range<usize>; 2],
    /// The log odds of these two alone, with their numbers.
    pub(super) likeness: f32,
    /// The log odds of the run of matches that this is in, without their numbers.
    pub(super) run_evidence: f32,
    /// How many matches that run has.
    pub(super) run_length: usize,
}

pub(super) struct Matching {
    /// In the order of the first side, and apart on both.
    pub(super) matches: Vec<Match>,
    pub(super) log_ratio: f32,
    /// The log odds that the outlines are of one work.
    pub(super) evidence: f32,
    score: f32,
}

/// A match on some path.
#[derive(Clone, Copy)]
struct Step {
    parts: [usize; 2],
    /// What it cost to get here from the match before.
    approach: f32,
    is_jump: bool,
    before: Option<u32>,
}

/// The best path to some place.
#[derive(Clone, Copy)]
struct Path {
    score: f32,
    /// What the leaves passed over since its last match have cost.
    skips: f32,
    last: Option<u32>,
}

impl Path {
    const EMPTY: Self = Self {
        score: 0.0,
        skips: 0.0,
        last: None,
    };

    fn paying(self, cost: f32) -> Self {
        Self {
            score: self.score + cost,
            skips: self.skips + cost,
            last: self.last,
        }
    }

    fn or_better(self, other: Self) -> Self {
        if other.score > self.score {
            other
        } else {
            self
        }
    }
}

impl Matching {
    pub(super) fn find(likeness: &Likeness<'_>) -> Self {
        let works = likeness.outlines.map(|it| it.work().max(1) as f32);
        let widest = RATIO_STEP * f32::from(RATIO_STEPS);
        let mut best = Self::at(likeness, (works[1] / works[0]).ln().min(widest));
        if (0..2).all(|s| best.matched(likeness, s) as f32 >= NEARLY_ALL * works[s]) {
            return best;
        }
        for step in -RATIO_STEPS..=RATIO_STEPS {
            let other = Self::at(likeness, RATIO_STEP * f32::from(step));
            if other.score > best.score {
                best = other;
            }
        }
        if best.matches.is_empty() {
            best.log_ratio = 0.0;
        }
        best
    }

    /// The letters of one side's work that are in a match.
    pub(super) fn matched(&self, likeness: &Likeness<'_>, s: usize) -> usize {
        likeness.outlines[s].work_in(self.matches.iter().flat_map(|it| it.leaves[s].clone()))
    }

    fn at(likeness: &Likeness<'_>, log_ratio: f32) -> Self {
        let (steps, score) = best_path(likeness, log_ratio);
        let mut matching = Self {
            matches: Vec::new(),
            log_ratio,
            evidence: 0.0,
            score,
        };
        let leaves =
            |step: &Step| [0, 1].map(|s| likeness.outlines[s].parts[step.parts[s]].leaves.clone());
        // Where the numbers agree, chance had no choice of path, and so need not pay for one.
        let evidence = |step: &Step| {
            let is_led =
                likeness.of_numbers(step.parts) > 0.0 && (!step.is_jump || step.before.is_none());
            likeness.of(step.parts, log_ratio) + if is_led { 0.0 } else { step.approach }
        };
        let is_work = |step: &&Step| likeness.outlines[0].work_in(leaves(step)[0].clone()) > 0;
        for run in steps.chunk_by(|_, next| !next.is_jump) {
            // Two strangers may share a licence, so apparatus speaks only for itself.
            let of_work: f32 = run.iter().filter(is_work).map(evidence).sum();
            let of_all: f32 = run.iter().map(evidence).sum();
            let capped = |step| evidence(step).min(MOST_PER_MATCH);
            matching.evidence += run.iter().filter(is_work).map(capped).sum::<f32>();
            for step in run {
                let of_numbers = likeness.of_numbers(step.parts);
                let run_evidence = if is_work(&step) { of_work } else { of_all };
                if run_evidence >= LEAST_EVIDENCE || of_numbers > 0.0 {
                    matching.matches.push(Match {
                        leaves: leaves(step),
                        likeness: likeness.of(step.parts, log_ratio) + of_numbers,
                        run_evidence,
                        run_length: run.len(),
                    });
                }
            }
        }
        matching.drop_rivals(likeness.outlines[1].leaves.len());
        matching
    }

    /// The path may land on a part twice. The match in the better run keeps it.
    fn drop_rivals(&mut self, leaves: usize) {
        let mut is_taken = vec![false; leaves];
        self.matches
            .sort_by(|a, b| b.run_evidence.total_cmp(&a.run_evidence));
        self.matches.retain(|it| {
            let wanted = &mut is_taken[it.leaves[1].clone()];
            let is_free = !wanted.contains(&true);
            if is_free {
                wanted.fill(true);
            }
            is_free
        });
        self.matches.sort_by_key(|it| it.leaves[0].start);
    }
}

/// The matches of the best path, and its score.
fn best_path(likeness: &Likeness<'_>, log_ratio: f32) -> (Vec<Step>, f32) {
    let [ours, theirs] = likeness.outlines;
    let jump = JUMP - (theirs.parts.len().max(1) as f32).ln();
    let skip = |s: usize, leaf: usize| match likeness.outlines[s].leaves[leaf].is_apparatus {
        true => 0.0,
        false => SKIP,
    };
    let sole_numbers = sole_numbers(theirs);
    // By how many leaves of each side lie behind.
    let unreached = Path::EMPTY.paying(f32::NEG_INFINITY);
    let mut paths = vec![vec![unreached; theirs.leaves.len() + 1]; ours.leaves.len() + 1];
    paths[0][0] = Path::EMPTY;
    let mut best = Path::EMPTY;
    let mut steps = Vec::new();
    let mut waiting = ours.parts.iter().enumerate().peekable();
    for row in 0..paths.len() {
        for column in 0..paths[row].len() {
            let mut path = paths[row][column];
            best = best.or_better(path);
            if row > 0 {
                path = path.or_better(paths[row - 1][column].paying(skip(0, row - 1)));
            }
            if column > 0 {
                path = path.or_better(paths[row][column - 1].paying(skip(1, column - 1)));
            }
            paths[row][column] = path;
        }
        while let Some((i, part)) = waiting.next_if(|(_, part)| part.leaves.start == row) {
            for (j, other) in theirs.parts.iter().enumerate() {
                let gain = likeness.of([i, j], log_ratio) + likeness.of_numbers([i, j]);
                // To pass over both is cheaper.
                if gain + NEXT < 2.0 * SKIP {
                    continue;
                }
                let has_its_number = part.number.is_some() && part.number == sole_numbers[j];
                let jumping = best.paying(if has_its_number { JUMP_BY_NUMBER } else { jump });
                let going_on = paths[row][other.leaves.start].paying(NEXT);
                let from = going_on.or_better(jumping);
                let end = &mut paths[part.leaves.end][other.leaves.end];
                if from.score + gain > end.score {
                    *end = Path {
                        score: from.score + gain,
                        skips: 0.0,
                        last: Some(steps.len() as u32),
                    };
                    steps.push(Step {
                        parts: [i, j],
                        approach: from.skips,
                        is_jump: jumping.score > going_on.score,
                        before: from.last,
                    });
                }
            }
        }
    }
    let step = |index: Option<u32>| index.map(|index| steps[index as usize]);
    let mut path: Vec<_> = std::iter::successors(step(best.last), |it| step(it.before)).collect();
    path.reverse();
    (path, best.score)
}

/// For each part, its number, if no other chapter has the same.
fn sole_numbers(outline: &Outline) -> Vec<Option<u32>> {
    let mut counts = HashMap::<u32, usize>::new();
    for heading in outline.leaves.iter().filter_map(|leaf| leaf.number) {
        *counts.entry(heading.number).or_default() += 1;
    }
    let sole = |number: &u32| counts.get(number) == Some(&1);
    outline
        .parts
        .iter()
        .map(|part| part.number.filter(sole))
        .collect()
}
