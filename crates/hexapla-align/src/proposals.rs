//! Chooses which groups a search weighs, since reading them is nearly all of its cost.
//!
//! Where the search before was sure, its shortlist is enough. Where it was in doubt, all usual
//! shapes are tried, and long groups too. Where it found nothing at all, as between strangers, the
//! common shapes will show whether there is anything to find.

use std::ops::Range;

use crate::alignment::Group;
use crate::evidence::{COMMON_SHAPES, LONGEST, Lengths, MOST_SEGMENTS, SHAPES};
use crate::search::Shortlist;

/// From this many groups on, the search takes short cuts where it is sure. A shorter text is quick
/// to search whole, and its first lexicon is too poor to settle anything.
pub(crate) const MANY_GROUPS: usize = 1500;
/// A row is settled if its group and this many on each hand touch, and have this confidence.
const NEIGHBOURS: usize = 1;
const SETTLED: f32 = 0.99;
/// Once a learned lexicon has searched a row, this confidence is enough: its rivals are all listed.
const RETRIED: f32 = 0.2;
/// A segment needs no long group if it has a usual one with this confidence, and no gap beside it.
const PLACED: f32 = 0.9;
/// A stretch is promising within this many groups of a placed one that has this much evidence.
const VICINITY: usize = 12;
const TELLING: f32 = 6.0;
/// Texts are promising throughout if one has no more segments than this, or so many times fewer.
const SHORT: usize = 300;
const UNLIKE: usize = 3;
/// The most by which the log length of a long group's side may miss the expected one.
const LONG_MISFIT: f32 = 0.35;

/// What the search that made a shortlist knew of words.
#[derive(Clone, Copy)]
pub(crate) enum Standing {
    /// The seeds alone, so its groups have to be beyond doubt to stand.
    Seeded,
    /// A learned lexicon, which the next round only refines.
    Learned,
}

pub(crate) struct Proposals<'a> {
    shortlist: &'a Shortlist,
    lengths: &'a Lengths,
    /// For each row of nodes.
    is_settled: Vec<bool>,
    is_promising: Vec<bool>,
    /// For each side and segment, whether it has all its counterpart already.
    is_placed: [Vec<bool>; 2],
}

impl<'a> Proposals<'a> {
    pub(crate) fn new(
        guide: &[Group],
        sizes: [usize; 2],
        shortlist: &'a Shortlist,
        standing: Standing,
        lengths: &'a Lengths,
    ) -> Self {
        Self {
            shortlist,
            lengths,
            is_settled: settled_rows(guide, sizes, standing),
            is_promising: promising_rows(guide, sizes),
            is_placed: placed_segments(guide, sizes),
        }
    }

    /// Adds the shapes of the groups that may end at a node.
    pub(crate) fn at(&self, node: [usize; 2], shapes: &mut Vec<[usize; 2]>) {
        if self.is_settled[node[0]] {
            shapes.extend(self.shortlist.ending_at(node).map(|it| it.shape));
        } else if self.is_promising[node[0]] {
            shapes.extend_from_slice(&SHAPES);
            for s in (0..2).filter(|&s| node[s] > 0 && !self.is_placed[s][node[s] - 1]) {
                self.add_long(node, s, shapes);
            }
        } else {
            shapes.extend_from_slice(&SHAPES[..COMMON_SHAPES]);
        }
    }

    /// Adds the groups of one segment of side `s` and more than [`LONGEST`] of the other, as far as
    /// their lengths fit.
    fn add_long(&self, end: [usize; 2], s: usize, shapes: &mut Vec<[usize; 2]>) {
        let expected = self.lengths.expected_opposite(s, end[s] - 1);
        let fitting = expected * (-LONG_MISFIT).exp()..expected * LONG_MISFIT.exp();
        for count in LONGEST + 1..=MOST_SEGMENTS.min(end[1 - s]) {
            let length = self.lengths.length(1 - s, end[1 - s] - count..end[1 - s]);
            if length >= fitting.end {
                break;
            }
            if length >= fitting.start {
                shapes.push(if s == 0 { [1, count] } else { [count, 1] });
            }
        }
    }
}

/// Whether there is no gap between these groups, nor before or after them.
fn are_snug(groups: &[Group], indexes: Range<usize>, sizes: [usize; 2]) -> bool {
    let end_before = |index: usize| index.checked_sub(1).map_or([0, 0], |it| groups[it].end());
    let start = |index: usize| groups.get(index).map_or(sizes, Group::start);
    (indexes.start..=indexes.end).all(|index| end_before(index) == start(index))
}

fn settled_rows(groups: &[Group], sizes: [usize; 2], standing: Standing) -> Vec<bool> {
    let mut settled = vec![false; sizes[0] + 1];
    if groups.len() < MANY_GROUPS {
        return settled;
    }
    for (index, group) in groups.iter().enumerate() {
        let around = index.saturating_sub(NEIGHBOURS)..groups.len().min(index + NEIGHBOURS + 1);
        let are_above = |least| {
            groups[around.clone()]
                .iter()
                .all(|it| it.confidence > least)
        };
        let is_settled = match standing {
            Standing::Seeded => are_above(SETTLED) && are_snug(groups, around.clone(), sizes),
            Standing::Learned => are_above(RETRIED),
        };
        if is_settled {
            settled[group.source.start + 1..=group.source.end].fill(true);
        }
    }
    settled
}

fn promising_rows(groups: &[Group], sizes: [usize; 2]) -> Vec<bool> {
    let [fewer, more] = [sizes[0].min(sizes[1]), sizes[0].max(sizes[1])];
    // Where one text is cut far finer throughout, the common shapes find nothing.
    if fewer <= SHORT || more >= UNLIKE * fewer {
        return vec![true; sizes[0] + 1];
    }
    let mut promising = vec![false; sizes[0] + 1];
    for (index, group) in groups.iter().enumerate() {
        if group.evidence > TELLING && group.confidence > PLACED {
            let first = index
                .checked_sub(VICINITY)
                .map_or(0, |it| groups[it].source.start);
            let last = groups
                .get(index + VICINITY)
                .map_or(sizes[0], |it| it.source.end);
            promising[first..=last].fill(true);
        }
    }
    promising
}

fn placed_segments(groups: &[Group], sizes: [usize; 2]) -> [Vec<bool>; 2] {
    let mut placed = sizes.map(|size| vec![false; size]);
    for (index, group) in groups.iter().enumerate() {
        let is_usual = group.source.len().max(group.target.len()) < LONGEST - 1;
        if is_usual && group.confidence > PLACED && are_snug(groups, index..index + 1, sizes) {
            placed[0][group.source()].fill(true);
            placed[1][group.target()].fill(true);
        }
    }
    placed
}
