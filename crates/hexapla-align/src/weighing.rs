//! Proposes the groups of one search, and adds up the evidence for each.

use std::ops::Range;

use crate::alignment::Group;
use crate::evidence::{
    Cache, Forms, LONGEST, Lengths, MOST_SEGMENTS, Marks, Priors, SHAPES, Wording,
};
use crate::scorer::Scorer;
use crate::search::{Band, Bounds, Lattice, Shortlist};

/// The words of a group are not read if its shape, lengths and form lose this much.
const HOPELESS: f32 = 9.0;
/// The same for the first search, which is wide, and only has to find groups to learn from.
const HOPELESS_AT_FIRST: f32 = 6.0;
/// Under 1, since the words tell some of the same: a side that is too long has words left over.
const LENGTH_WEIGHT: f32 = 0.75;
/// The log probability that a translator has cut a long paragraph short.
const ABRIDGED: f32 = -4.0;
/// A group's background is measured against the target of the group that comes this much later.
const NEARBY: usize = 2;
/// Any two segments may share this much, by a comma or a name.
const USUAL_BACKGROUND: f32 = 0.7;
/// With this much evidence in most groups, the background cannot matter.
const OVERWHELMING: f32 = 12.0;
/// An outside score counts up to this, so that sums stay finite.
const MOST_OUTSIDE_SCORE: f32 = 1e3;
/// A row is settled if its group and this many on each hand touch, and have this confidence.
const NEIGHBOURS: usize = 1;
const SETTLED: f32 = 0.99;
/// Once a learned lexicon has searched a row, this confidence is enough: its rivals are all listed.
const RETRIED: f32 = 0.2;
/// From this many groups on, the search takes short cuts. A shorter text is quick to search whole,
/// and its first lexicon is too poor to settle anything.
pub(crate) const MANY_GROUPS: usize = 1500;
/// A segment needs no long group if it has a usual one with this confidence, and no gap beside it.
const PLACED: f32 = 0.9;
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

/// The scores of a group that need no reading.
#[derive(Clone, Copy)]
struct Outward {
    /// Of its shape, its kinds, its ends and its joins.
    form: f32,
    length: f32,
}

/// All the evidence, as it has been learned so far.
pub(crate) struct Scales<'a> {
    pub(crate) priors: &'a Priors,
    pub(crate) lengths: &'a Lengths,
    pub(crate) forms: &'a Forms,
    pub(crate) marks: &'a Marks,
    pub(crate) wording: Wording<'a>,
    pub(crate) scorer: Option<&'a dyn Scorer>,
    pub(crate) bounds: &'a Bounds,
}

impl<'a> Scales<'a> {
    /// The likelier groups of the usual shapes.
    pub(crate) fn first_lattice(&self, band: &'a Band) -> Lattice<'a> {
        let is_likely = |&shape: &[usize; 2]| self.priors.of(shape) > -HOPELESS_AT_FIRST;
        let likely: Vec<_> = SHAPES.into_iter().filter(is_likely).collect();
        let propose = |_, shapes: &mut Vec<_>| shapes.extend_from_slice(&likely);
        let weigh = |group: &_, cache: &mut _| self.weigh(group, HOPELESS_AT_FIRST, cache);
        Lattice::new(band, self.priors, propose, weigh)
    }

    /// All groups where `guide` is in doubt, and only the shortlisted ones where it is not.
    pub(crate) fn lattice(
        &self,
        band: &'a Band,
        guide: &[Group],
        shortlist: &Shortlist,
        standing: Standing,
    ) -> Lattice<'a> {
        let settled = settled_rows(guide, band.last(), standing);
        let placed = placed_segments(guide, band.last());
        let propose = |node: [usize; 2], shapes: &mut Vec<_>| {
            if settled[node[0]] {
                return shapes.extend(shortlist.ending_at(node).map(|it| it.shape));
            }
            shapes.extend_from_slice(&SHAPES);
            for s in (0..2).filter(|&s| node[s] > 0 && !placed[s][node[s] - 1]) {
                self.propose_long(node, s, shapes);
            }
        };
        let weigh = |group: &_, cache: &mut _| self.weigh(group, HOPELESS, cache);
        Lattice::new(band, self.priors, propose, weigh)
    }

    /// The shortlisted groups, of which those with a rival are read closely.
    pub(crate) fn close_lattice(&self, band: &'a Band, shortlist: &Shortlist) -> Lattice<'a> {
        let propose = |node, shapes: &mut Vec<_>| {
            shapes.extend(shortlist.ending_at(node).map(|it| it.shape));
        };
        let weigh = |group: &[Range<usize>; 2], cache: &mut Cache| {
            let candidate = shortlist.find(group)?;
            if candidate.is_unrivalled() {
                return Some(candidate.weight);
            }
            let words = self.wording.close_score(group, cache);
            Some(self.sum(group, self.outward(group), words))
        };
        Lattice::new(band, self.priors, propose, weigh)
    }

    /// Adds the groups of one segment of side `s` and more than [`LONGEST`] of the other, as far as
    /// their lengths fit.
    fn propose_long(&self, end: [usize; 2], s: usize, shapes: &mut Vec<[usize; 2]>) {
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

    fn weigh(&self, group: &[Range<usize>; 2], hopeless: f32, cache: &mut Cache) -> Option<f32> {
        let outward = self.outward(group);
        // A pair of single segments always stays possible, since it may be pinned.
        let is_possible = match group[0].len().max(group[1].len()) {
            1 => true,
            2..=LONGEST => outward.form + outward.length > -hopeless,
            _ => outward.form.is_finite(),
        };
        (is_possible && self.bounds.allow(group))
            .then(|| self.sum(group, outward, self.wording.score(group, cache)))
    }

    fn outward(&self, group: &[Range<usize>; 2]) -> Outward {
        Outward {
            form: self.priors.of([group[0].len(), group[1].len()])
                + self.forms.score(group)
                + self.forms.joining(0, group[0].clone())
                + self.forms.joining(1, group[1].clone()),
            length: LENGTH_WEIGHT * self.lengths.score(group),
        }
    }

    /// A group is a whole translation or an abridgement, whichever is likelier. In an abridgement,
    /// neither the length of the longer side nor its words that are left over count against it.
    fn sum(&self, group: &[Range<usize>; 2], outward: Outward, words: [f32; 2]) -> f32 {
        let whole = outward.length + words[0] + words[1];
        let text = match self.lengths.unabridged_side(group) {
            Some(longer) => whole.max(ABRIDGED + words[1 - longer]),
            None => whole,
        };
        outward.form + text + self.beyond_text(group)
    }

    /// A lexicon learns something even from strangers: that one text's note on fonts lies opposite
    /// the other's list of commands. Such words fit a nearby target as well as the group's own.
    pub(crate) fn set_backgrounds(&self, groups: &mut [Group]) {
        if 2 * groups
            .iter()
            .filter(|it| it.evidence > OVERWHELMING)
            .count()
            > groups.len()
        {
            return;
        }
        let mut cache = Cache::default();
        for index in NEARBY..groups.len() {
            let strangers = [groups[index - NEARBY].source(), groups[index].target()];
            let [forth, back] = self.wording.score(&strangers, &mut cache);
            groups[index - NEARBY].background = (forth + back - USUAL_BACKGROUND).max(0.0);
        }
    }

    fn beyond_text(&self, group: &[Range<usize>; 2]) -> f32 {
        let outside = (self.scorer).map(|scorer| scorer.score(group[0].clone(), group[1].clone()));
        let outside = outside.filter(|score| !score.is_nan()).unwrap_or(0.0);
        self.marks.score(group) + outside.clamp(-MOST_OUTSIDE_SCORE, MOST_OUTSIDE_SCORE)
    }
}

/// Whether there is no gap between these groups, nor before or after them.
fn are_snug(groups: &[Group], indexes: Range<usize>, sizes: [usize; 2]) -> bool {
    let end_before = |index: usize| index.checked_sub(1).map_or([0, 0], |it| groups[it].end());
    let start = |index: usize| groups.get(index).map_or(sizes, Group::start);
    (indexes.start..=indexes.end).all(|index| end_before(index) == start(index))
}

/// For each row of nodes, whether the groups around it are beyond doubt.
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

/// For each side and segment, whether it has all its counterpart already.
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
