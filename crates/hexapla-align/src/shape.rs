//! How many segments a group takes from each side, and how often each shape occurs.

use crate::Group;

/// The groups that the usual shares are worth.
const USUAL_WORTH: f32 = 80.0;
/// The usual share of one side's lone omissions.
const USUAL_OMISSION: f32 = 0.025;

/// The log probability of beginning a stretch with no counterpart.
pub(crate) const GAP_OPENING: f32 = -8.0;
/// The most segments that one side of a group has.
pub(crate) const LONGEST: usize = 6;

#[rustfmt::skip]
pub(crate) const SHAPES: [[usize; 2]; 21] = [
    [1, 1], [1, 2], [2, 1], [2, 2], [1, 3], [3, 1], [2, 3], [3, 2], [1, 4], [4, 1], [3, 3],
    [2, 4], [4, 2], [1, 5], [5, 1], [1, 6], [6, 1], [2, 5], [5, 2], [3, 4], [4, 3],
];

/// Log probabilities of each step of an alignment.
pub(crate) struct Priors {
    pub(crate) shapes: [f32; SHAPES.len()],
    /// Of a lone segment with no counterpart, for each side.
    pub(crate) omission: [f32; 2],
    /// Of beginning a stretch with no counterpart, such as a preface or a chapter.
    pub(crate) gap_opening: f32,
    /// Of each segment in such a stretch.
    pub(crate) gap_extension: f32,
}

impl Priors {
    /// The usual shares, moved towards those of `groups` the more of them there are.
    /// `fineness` is the number of target segments expected for each source segment.
    pub(crate) fn learn(groups: &[Group], fineness: f32) -> Self {
        let mut counts = usual_shares(fineness).map(|share| USUAL_WORTH * share);
        let mut omitted = [USUAL_WORTH * USUAL_OMISSION; 2];
        let mut ends = [0, 0];
        for group in groups {
            let shape = [group.source.len(), group.target.len()];
            if let Some(index) = SHAPES.iter().position(|&other| other == shape) {
                counts[index] += 1.0;
            }
            for (s, start) in [group.source.start, group.target.start]
                .into_iter()
                .enumerate()
            {
                if start - ends[s] <= 3 {
                    omitted[s] += (start - ends[s]) as f32;
                }
            }
            ends = [group.source.end, group.target.end];
        }
        let total = counts.iter().chain(&omitted).sum::<f32>();
        Self {
            shapes: counts.map(|count| (count / total).ln()),
            omission: omitted.map(|count| (count / total).ln()),
            gap_opening: GAP_OPENING,
            gap_extension: -0.2,
        }
    }
}

/// Each further segment makes a shape rarer. The shares are then tilted towards the side that is
/// cut finer, just enough to give the expected `fineness`.
fn usual_shares(fineness: f32) -> [f32; SHAPES.len()] {
    let tilted = |tilt: f32| {
        let shares = SHAPES.map(|[a, b]| {
            let share = if a + b == 2 {
                1.0
            } else {
                0.1 * 0.25f32.powi((a + b - 3) as i32)
            };
            share * tilt.powi(b as i32 - a as i32)
        });
        shares.map(|share| share / shares.iter().sum::<f32>())
    };
    let (mut low, mut high) = (0.25f32, 4.0);
    for _ in 0..12 {
        let tilt = (low * high).sqrt();
        let excess = |([a, b], share): ([usize; 2], f32)| share * (b as f32 - fineness * a as f32);
        if SHAPES
            .into_iter()
            .zip(tilted(tilt))
            .map(excess)
            .sum::<f32>()
            > 0.0
        {
            high = tilt;
        } else {
            low = tilt;
        }
    }
    tilted((low * high).sqrt())
}
