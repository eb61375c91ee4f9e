//! How much likelier than chance a link is, by how far it lies off the diagonal of its group.

/// The share of links that pay no heed to word order.
const OUT_OF_ORDER: f32 = 0.45;
/// How far the others stray, as a share of a group that has `USUAL_TERMS` on its two sides.
const REACH: f32 = 0.4;
const USUAL_TERMS: f32 = 50.0;

/// Even in the longest group, they stray this far.
const LEAST_REACH: f32 = 0.1;

/// A floor with a triangle on it. Between two random places the triangle's mean height is
/// `reach * (1 - reach / 3)`, so the whole has a mean of 1.
#[derive(Clone, Copy)]
pub(crate) struct Nearness {
    peak: f32,
    slope: f32,
}

impl Nearness {
    /// Words stray like a random walk, so as a share of the group they stray less in a long one.
    #[inline]
    pub(crate) fn new(sizes: [usize; 2]) -> Self {
        let terms = (sizes[0] + sizes[1]).max(1) as f32;
        let reach = (REACH * (USUAL_TERMS / terms).sqrt()).clamp(LEAST_REACH, 1.0);
        Self {
            peak: (1.0 - OUT_OF_ORDER) / (reach * (1.0 - reach / 3.0)),
            slope: 1.0 / reach,
        }
    }

    #[inline]
    pub(crate) fn at(self, offset: f32) -> f32 {
        OUT_OF_ORDER + self.peak * (1.0 - offset.abs() * self.slope).max(0.0)
    }
}
