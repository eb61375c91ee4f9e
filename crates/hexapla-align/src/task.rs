//! Two texts, read and ready to be aligned.

use crate::chain::longest_chain;
use crate::dictionary::Dictionary;
use crate::scorer::Scorer;
use crate::seeds::{self, Seed};
use crate::segment::Segment;
use crate::text::Side;

/// What does not change from round to round.
pub(crate) struct Task<'a> {
    pub(crate) texts: [&'a [Segment<'a>]; 2],
    /// The number of segments in each text; never 0.
    pub(crate) sizes: [usize; 2],
    pub(crate) sides: [Side; 2],
    pub(crate) seeds: Vec<Seed>,
    /// Pairs of segments that must share a group, rising on both sides.
    pub(crate) pins: Vec<[usize; 2]>,
    pub(crate) scorer: Option<&'a dyn Scorer>,
    /// The caller knows that the texts are related.
    pub(crate) is_vouched_for: bool,
}

impl<'a> Task<'a> {
    pub(crate) fn new(texts: [&'a [Segment<'a>]; 2], dictionary: &Dictionary) -> Self {
        let (sides, seeds) = seeds::prepare(texts, dictionary);
        Self {
            texts,
            sizes: texts.map(<[_]>::len),
            sides,
            seeds,
            pins: Vec::new(),
            scorer: None,
            is_vouched_for: false,
        }
    }

    /// Keeps the most pins that lie in the texts and fit together. Any one vouches for the texts.
    pub(crate) fn pin(&mut self, pins: &[[usize; 2]]) {
        let is_inside = |pin: &[usize; 2]| pin[0] < self.sizes[0] && pin[1] < self.sizes[1];
        self.pins = longest_chain(pins.iter().copied().filter(is_inside).collect());
        self.is_vouched_for |= !self.pins.is_empty();
    }
}
