//! Evidence from outside the crate.

use std::ops::Range;

/// Further evidence on whether segments correspond, such as the likeness of sentence embeddings.
///
/// ```
/// use std::ops::Range;
/// use hexapla_align::{Aligner, Scorer, Segment};
///
/// /// Knows that the second source segment is the only target segment.
/// struct Oracle;
///
/// impl Scorer for Oracle {
///     fn score(&self, source: Range<usize>, _target: Range<usize>) -> f32 {
///         if source == (1..2) { 10.0 } else { -10.0 }
///     }
/// }
///
/// let (source, target) = (["one", "two"].map(Segment::new), [Segment::new("dos")]);
/// let alignment = Aligner::new().scorer(&Oracle).align(&source, &target);
/// assert_eq!(alignment.groups()[0].source(), 1..2);
/// ```
pub trait Scorer: Sync {
    /// The natural logarithm of how much likelier these segments are as counterparts than as
    /// strangers; 0 for no opinion. It is added to the aligner's own evidence.
    fn score(&self, source: Range<usize>, target: Range<usize>) -> f32;
}
