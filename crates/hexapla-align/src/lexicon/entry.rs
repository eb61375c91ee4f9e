//! One pair of terms in the lexicon.

use super::folded::Folded;
use crate::text::Term;

pub(crate) struct Entry {
    pub(crate) terms: [Term; 2],
    /// For each side's term, the probability that it is rendered by the other.
    pub(crate) chance: [Folded; 2],
    /// The same from the seeds alone.
    pub(super) prior: [f32; 2],
    /// 1 in the folds that have seen the terms together often enough to learn from it, else 0.
    pub(super) live: Folded,
    /// How often one term is expected to render the other in the examples.
    pub(super) links: Folded,
}

impl Entry {
    /// An entry of which nothing is known yet.
    pub(super) fn new(terms: [Term; 2]) -> Self {
        Self {
            terms,
            chance: Default::default(),
            prior: [0.0; 2],
            live: Folded::all(1.0),
            links: Folded::default(),
        }
    }

    /// The geometric mean of the two directions' chances, each in the fold that believes it least.
    /// So what one group alone has taught counts for nothing.
    pub(crate) fn safe_chance(&self) -> f32 {
        (self.chance[0].least() * self.chance[1].least()).sqrt()
    }
}
