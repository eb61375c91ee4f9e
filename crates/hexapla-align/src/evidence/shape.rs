//! How many segments a group takes from each side, and how often each shape occurs.

use crate::alignment::Group;

/// The groups that the usual shares are worth.
const USUAL_WORTH: f32 = 200.0;
/// The same for the share of 1:1 groups.
const USUAL_PAIRS_WORTH: f32 = 20.0;
/// The usual share of one side's lone omissions.
const USUAL_OMISSION: f32 = 0.018;
/// The usual share of one side's long groups.
const USUAL_LONG: f32 = 0.0005;
/// More segments than this in a row are a gap, and no lone omissions.
const LONGEST_OMISSION: usize = 3;
/// How usual a group of three segments is against one of two, and each further segment after that.
const THIRD_SEGMENT: f32 = 0.1;
const FURTHER_SEGMENT: f32 = 0.25;
/// The most by which each segment of the finer side makes a shape likelier.
const MOST_TILT: f32 = 4.0;
const BISECTIONS: usize = 12;

/// The log probability of each segment in a stretch with no counterpart.
const GAP_EXTENSION: f32 = -0.2;
/// The log probability of beginning a stretch with no counterpart.
pub(crate) const GAP_OPENING: f32 = -8.0;
/// The most segments on one side of a usual group.
pub(crate) const LONGEST: usize = 6;
/// The most segments that a single one may stand against, in a long group.
pub(crate) const MOST_SEGMENTS: usize = 127;

/// The segments that a group may take from each side, the usual shapes first.
#[rustfmt::skip]
pub(crate) const SHAPES: [[usize; 2]; 21] = [
    [1, 1], [1, 2], [2, 1], [2, 2], [1, 3], [3, 1], [2, 3], [3, 2], [1, 4], [4, 1], [3, 3],
    [2, 4], [4, 2], [1, 5], [5, 1], [1, 6], [6, 1], [2, 5], [5, 2], [3, 4], [4, 3],
];

/// How many of the shapes are common.
pub(crate) const COMMON_SHAPES: usize = 6;

/// Log probabilities of each step of an alignment.
pub(crate) struct Priors {
    /// Of each usual shape, by the segments of its two sides.
    shapes: [[f32; LONGEST + 1]; LONGEST + 1],
    /// Of a long group of any size, by the side that has the many segments.
    long: [f32; 2],
    /// Of a lone segment with no counterpart, for each side.
    pub(crate) omission: [f32; 2],
    /// Of beginning a stretch with no counterpart, such as a preface or a chapter.
    pub(crate) gap_opening: f32,
    /// Of each segment in such a stretch.
    pub(crate) gap_extension: f32,
}

impl Priors {
    /// The log probability of a shape.
    #[inline]
    pub(crate) fn of(&self, [a, b]: [usize; 2]) -> f32 {
        let many = a.max(b);
        if many <= LONGEST {
            return self.shapes[a][b];
        }
        // These shares fall with the square of the size, and add up to 1.
        self.long[usize::from(b > a)] + (LONGEST as f32 / (many * (many - 1)) as f32).ln()
    }

    /// The usual shares, moved towards those of `groups` the more of them there are.
    /// `fineness` is the number of target segments expected for each source segment.
    pub(crate) fn learn(groups: &[Group], fineness: f32) -> Self {
        let mut counts = usual_shares(fineness).map(|share| USUAL_WORTH * share);
        let usual_pairs = counts[0] / USUAL_WORTH;
        let mut omitted = [USUAL_WORTH * USUAL_OMISSION; 2];
        let mut long = [USUAL_WORTH * USUAL_LONG; 2];
        let mut ends = [0, 0];
        for group in groups {
            let shape = [group.source.len(), group.target.len()];
            if let Some(index) = SHAPES.iter().position(|&other| other == shape) {
                counts[index] += 1.0;
            } else {
                long[usize::from(shape[1] > 1)] += 1.0;
            }
            for s in 0..2 {
                let skipped = group.start()[s] - ends[s];
                if skipped <= LONGEST_OMISSION {
                    omitted[s] += skipped as f32;
                }
            }
            ends = group.end();
        }
        share_out_pairs(&mut counts, groups, usual_pairs);
        let total = counts.iter().chain(&omitted).chain(&long).sum::<f32>();
        let mut shapes = [[f32::NEG_INFINITY; LONGEST + 1]; LONGEST + 1];
        for ([a, b], count) in SHAPES.into_iter().zip(counts) {
            shapes[a][b] = (count / total).ln();
        }
        Self {
            shapes,
            long: long.map(|count| (count / total).ln()),
            omission: omitted.map(|count| (count / total).ln()),
            gap_opening: GAP_OPENING,
            gap_extension: GAP_EXTENSION,
        }
    }
}

/// Whether a text keeps to pairs of single segments, as a manual does, shows far sooner than which
/// other shapes it has. So that one share leans less on the usual one, and the others make room.
fn share_out_pairs(counts: &mut [f32; SHAPES.len()], groups: &[Group], usual: f32) {
    let pairs = groups
        .iter()
        .filter(|it| it.source.len() + it.target.len() == 2)
        .count();

    let share =
        (pairs as f32 + USUAL_PAIRS_WORTH * usual) / (groups.len() as f32 + USUAL_PAIRS_WORTH);
    let total: f32 = counts.iter().sum();
    let scale = (1.0 - share) * total / (total - counts[0]);
    *counts = counts.map(|count| count * scale);
    counts[0] = share * total;
}

/// The usual shares, tilted towards the side that is cut finer just enough to give `fineness`.
fn usual_shares(fineness: f32) -> [f32; SHAPES.len()] {
    let mut low = 1.0 / MOST_TILT;
    let mut high = MOST_TILT;
    for _ in 0..BISECTIONS {
        let tilt = (low * high).sqrt();
        let excess = |([a, b], share): ([usize; 2], f32)| share * (b as f32 - fineness * a as f32);
        let shapes = SHAPES.into_iter().zip(tilted_shares(tilt));
        let is_too_fine = shapes.map(excess).sum::<f32>() > 0.0;
        if is_too_fine {
            high = tilt;
        } else {
            low = tilt;
        }
    }
    tilted_shares((low * high).sqrt())
}

/// Each further segment makes a shape rarer, and each that the target has more multiplies it by `tilt`.
fn tilted_shares(tilt: f32) -> [f32; SHAPES.len()] {
    let shares = SHAPES.map(|[a, b]| {
        let share = match a + b {
            2 => 1.0,
            segments => THIRD_SEGMENT * FURTHER_SEGMENT.powi(segments as i32 - 3),
        };
        share * tilt.powi(b as i32 - a as i32)
    });
    shares.map(|share| share / shares.iter().sum::<f32>())
}
