//! Adds up the evidence for each group of a search.

use std::ops::Range;

use crate::alignment::Group;
use crate::evidence::{Cache, Forms, LONGEST, Lengths, Marks, Priors, SHAPES, Wording};
use crate::proposals::Proposals;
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

    pub(crate) fn lattice(&self, band: &'a Band, proposals: &Proposals<'_>) -> Lattice<'a> {
        let propose = |node, shapes: &mut Vec<_>| proposals.at(node, shapes);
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
