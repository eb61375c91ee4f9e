//! Two texts, read and ready to be aligned.

use crate::dictionary::Dictionary;
use crate::scorer::Scorer;
use crate::search::Bounds;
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
    pub(crate) bounds: Bounds,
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
            bounds: Bounds::default(),
            scorer: None,
            is_vouched_for: false,
        }
    }
}
