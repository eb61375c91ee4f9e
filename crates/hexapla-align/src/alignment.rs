//! What the aligner answers.

use std::ops::Range;

/// Consecutive segments of each side that correspond.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub(crate) source: Range<usize>,
    pub(crate) target: Range<usize>,
    pub(crate) confidence: f32,
    /// The log odds of the two sides being a group of this shape, against being strangers.
    pub(crate) evidence: f32,
    /// The part of that evidence which the source has with a nearby target too.
    pub(crate) background: f32,
    /// The log probability of passing over the segments between the group before and this one.
    pub(crate) approach: f32,
}

impl Group {
    /// The indexes of the source segments; never empty.
    pub fn source(&self) -> Range<usize> {
        self.source.clone()
    }

    /// The indexes of the target segments; never empty.
    pub fn target(&self) -> Range<usize> {
        self.target.clone()
    }

    /// The probability that exactly these segments form a group. Of the groups with 0.8, about
    /// four in five are those that a person would make.
    pub fn confidence(&self) -> f32 {
        self.confidence
    }

    /// A group that takes `shape` segments from each side, and has no evidence yet.
    pub(crate) fn ending_at(end: [usize; 2], shape: [usize; 2], confidence: f32) -> Self {
        let [source, target] = [0, 1].map(|s| end[s] - shape[s]..end[s]);
        Self {
            source,
            target,
            confidence,
            evidence: 0.0,
            background: 0.0,
            approach: 0.0,
        }
    }

    pub(crate) fn runs(&self) -> [Range<usize>; 2] {
        [self.source(), self.target()]
    }

    pub(crate) fn run(&self, s: usize) -> Range<usize> {
        self.runs()[s].clone()
    }

    pub(crate) fn start(&self) -> [usize; 2] {
        [self.source.start, self.target.start]
    }

    pub(crate) fn end(&self) -> [usize; 2] {
        [self.source.end, self.target.end]
    }
}

/// Whether two texts are editions of one work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// They correspond far better than strangers would.
    Related,
    /// They are too short to be sure of, but nothing speaks against them; the groups are the best guess.
    Unsure,
    /// They correspond no better than strangers, so there is no group.
    #[default]
    Unrelated,
    /// They correspond a little better than strangers, but not enough to rule chance out. The
    /// groups are the best guess, and are good for a coarse mapping at most.
    Weak,
}

/// The result of [`Aligner::align`](crate::Aligner::align).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Alignment {
    pub(crate) groups: Vec<Group>,
    pub(crate) relation: Relation,
}

impl Alignment {
    /// The groups, in the order of both texts. A segment in no group has no counterpart.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    /// Whether the texts correspond at all. With a pin, or after
    /// [`Aligner::related`](crate::Aligner::related), they are taken to.
    pub fn relation(&self) -> Relation {
        self.relation
    }
}
