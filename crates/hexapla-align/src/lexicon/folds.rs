//! Cross-validation of the lexicon.
//!
//! A lexicon that has seen a group would confirm it, right or wrong. So the groups are dealt into
//! folds, one lexicon is learned without each fold, and a segment is only ever judged by the
//! lexicon that has not seen it.

use super::folded::{FOLDS, Folded};

use crate::alignment::Group;
use crate::text::{Side, Term};

/// Neighbours share a fold, since they are the likeliest to trade segments.
const GROUPS_PER_TURN: usize = 3;
/// Nothing is learned from a less likely group.
const LEAST_CONFIDENCE: f32 = 0.3;

/// A group to learn from.
pub(super) struct Example<'a> {
    pub(super) terms: [&'a [Term]; 2],
    pub(super) fold: usize,
    /// The group's confidence, and 0 for the lexicon of its own fold.
    pub(super) weight: Folded,
}

fn fold_of(group_index: usize) -> usize {
    group_index / GROUPS_PER_TURN % FOLDS
}

/// For each side, each segment's fold. No lexicon has seen a segment that is in no group.
pub(super) fn of_segments(sides: &[Side; 2], groups: &[Group]) -> [Vec<u8>; 2] {
    [0, 1].map(|s| {
        let mut folds = vec![0; sides[s].len()];
        for (index, group) in groups.iter().enumerate() {
            folds[group.run(s)].fill(fold_of(index) as u8);
        }
        folds
    })
}

pub(super) fn examples<'a>(sides: &'a [Side; 2], groups: &[Group]) -> Vec<Example<'a>> {
    let example = |(index, group): (usize, &Group)| {
        let fold = fold_of(index);
        let mut weight = Folded::all(group.confidence);
        weight.0[fold] = 0.0;
        Example {
            terms: [0, 1].map(|s| sides[s].terms(group.run(s))),
            fold,
            weight,
        }
    };
    let numbered = groups.iter().enumerate();
    let likely = numbered.filter(|(_, group)| group.confidence >= LEAST_CONFIDENCE);
    likely.map(example).collect()
}
