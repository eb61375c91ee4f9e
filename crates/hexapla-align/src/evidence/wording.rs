//! The evidence of words: whether each term finds its translation on the other side of a group.
//!
//! Under IBM Model 1, a term is `unexplained + Σ nearness · chance / (share · size)` times likelier
//! opposite its counterpart than opposite a stranger. The sum is over the terms that may render
//! it, `share` is how common each of those is, and `size` is the number of terms on their side.
//! A close reading puts the chains of `order` in the place of `nearness`.

use std::ops::Range;

use super::order::{self, Step};
use super::shape::MOST_SEGMENTS;
use crate::lexicon::{Lexicon, Nearness, Offers};
use crate::text::Side;

/// Under a half for each direction, since words are not independent.
const WEIGHT: f32 = 0.37;
/// The share of links that a close reading expects to lie in a chain.
const IN_CHAIN: f32 = 0.85;
/// A link that lifts its term by less is left out of the chains.
const LEAST_STEP: f32 = 0.03;
/// One logarithm serves this many terms, whose product cannot overflow.
const TERMS_PER_LOG: usize = 32;

/// Two terms that may translate each other.
struct Link {
    /// Of each term, in its segment.
    places: [u16; 2],
    /// For each term, how much the other raises its likelihood, relative to being unexplained.
    lift: [f32; 2],
}

pub(crate) struct Wording<'a> {
    sides: &'a [Side; 2],
    lexicon: &'a Lexicon,
    /// For each side, the running sum over segments of the score with no link at all.
    unlinked: [Vec<f64>; 2],
}

/// What is kept between groups, which come in the order of the source.
#[derive(Default)]
pub(crate) struct Cache {
    /// The latest source segments, each at its index modulo the length.
    rows: Vec<Row>,
    /// For each side, the sum of the lifts of each term in the group being scored.
    lifts: [Vec<f32>; 2],
    steps: [Vec<Step>; 2],
}

/// The links of one source segment.
#[derive(Default)]
struct Row {
    segment: Option<usize>,
    offers: Offers,
    links: Vec<Link>,
    /// The target segments that have been looked at, and where their links are.
    targets: Vec<(usize, Range<usize>)>,
}

/// Where the terms of a group are.
struct Frame {
    /// For each side, the terms before the group, and in it.
    first: [usize; 2],
    sizes: [usize; 2],
    /// For each side, the share of the group that one term is.
    shares: [f32; 2],
}

impl Frame {
    fn new([source, target]: &[Side; 2], group: &[Range<usize>; 2]) -> Self {
        let first = [source.start(group[0].start), target.start(group[1].start)];
        let sizes = [
            source.start(group[0].end) - first[0],
            target.start(group[1].end) - first[1],
        ];
        let shares = [1.0 / sizes[0].max(1) as f32, 1.0 / sizes[1].max(1) as f32];
        Self {
            first,
            sizes,
            shares,
        }
    }

    /// How far two places lie off the diagonal.
    fn offset(&self, [x, y]: [usize; 2]) -> f32 {
        (x as f32 + 0.5) * self.shares[0] - (y as f32 + 0.5) * self.shares[1]
    }
}

impl<'a> Wording<'a> {
    pub(crate) fn new(sides: &'a [Side; 2], lexicon: &'a Lexicon) -> Self {
        let unlinked = |s: usize| {
            let mut sums = vec![0.0];
            for (i, &fold) in lexicon.folds[s].iter().enumerate() {
                let unexplained = |&term: &u32| lexicon.unexplained[s][term as usize].of(fold);
                sums.push(sums[i] + log_product(sides[s].terms(i..i + 1), unexplained));
            }
            sums
        };
        Self {
            sides,
            lexicon,
            unlinked: [unlinked(0), unlinked(1)],
        }
    }

    /// For each side of a group, the weighted log-likelihood ratio of its terms given the other's.
    pub(crate) fn score(&self, group: &[Range<usize>; 2], cache: &mut Cache) -> [f32; 2] {
        let frame = Frame::new(self.sides, group);
        let nearness = Nearness::new(frame.sizes);
        let Cache { rows, lifts, .. } = cache;
        clear(lifts, frame.sizes);
        self.each_link(group, &frame, rows, |places, lift| {
            let near = nearness.at(frame.offset(places));
            for s in 0..2 {
                lifts[s][places[s]] += near * lift[s];
            }
        });
        weighted(self.totals(group, lifts))
    }

    /// The same by a close reading, which follows the order of the words.
    pub(crate) fn close_score(&self, group: &[Range<usize>; 2], cache: &mut Cache) -> [f32; 2] {
        let frame = Frame::new(self.sides, group);
        let nearness = Nearness::new(frame.sizes);
        let Cache { rows, lifts, steps } = cache;
        clear(lifts, frame.sizes);
        self.each_link(group, &frame, rows, |places, lift| {
            let offset = frame.offset(places);
            for s in 0..2 {
                lifts[s][places[s]] += (1.0 - IN_CHAIN) * nearness.at(offset) * lift[s];
                let lift = IN_CHAIN * lift[s];
                if lift > LEAST_STEP {
                    let place = places[s] as u32;
                    steps[s].push(Step {
                        place,
                        offset,
                        lift,
                    });
                }
            }
        });
        let mut totals = self.totals(group, lifts);
        for (s, steps) in steps.iter_mut().enumerate() {
            // A term is in a chain instead of, and not as well as, being linked outside one.
            for step in steps.iter_mut() {
                step.lift /= 1.0 + lifts[s][step.place as usize];
            }
            steps.sort_by_key(|step| step.place);
            totals[s] += order::score(steps, frame.sizes[s]);
            steps.clear();
        }
        weighted(totals)
    }

    fn totals(&self, group: &[Range<usize>; 2], lifts: &[Vec<f32>; 2]) -> [f64; 2] {
        let side = |s: usize| {
            let unlinked = self.unlinked[s][group[s].end] - self.unlinked[s][group[s].start];
            unlinked + log_product(&lifts[s], |lift| 1.0 + lift)
        };
        [side(0), side(1)]
    }

    /// Calls `visit` with the places of each link in a group, and with its lifts there.
    #[inline]
    fn each_link(
        &self,
        group: &[Range<usize>; 2],
        frame: &Frame,
        rows: &mut Vec<Row>,
        mut visit: impl FnMut([usize; 2], [f32; 2]),
    ) {
        rows.resize_with(MOST_SEGMENTS + 1, Row::default);
        for i in group[0].clone() {
            let row = &mut rows[i % (MOST_SEGMENTS + 1)];
            let source_before = self.sides[0].start(i) - frame.first[0];
            for j in group[1].clone() {
                let target_before = self.sides[1].start(j) - frame.first[1];
                for Link { places, lift } in self.links(row, i, j) {
                    let x = source_before + usize::from(places[0]);
                    let y = target_before + usize::from(places[1]);
                    visit(
                        [x, y],
                        [lift[0] * frame.shares[1], lift[1] * frame.shares[0]],
                    );
                }
            }
        }
    }

    /// The links between two segments, which are looked up once.
    fn links<'r>(&self, row: &'r mut Row, i: usize, j: usize) -> &'r [Link] {
        let Self { sides, lexicon, .. } = self;
        if row.segment.replace(i) != Some(i) {
            row.offers.fill(lexicon, sides[0].terms(i..i + 1));
            row.links.clear();
            row.targets.clear();
        }
        if let Some((_, links)) = row.targets.iter().rev().find(|(target, _)| *target == j) {
            return &row.links[links.clone()];
        }
        let first = row.links.len();
        let folds = [lexicon.folds[0][i], lexicon.folds[1][j]];
        row.offers.meet(sides[1].terms(j..j + 1), |meeting| {
            let lifts = &lexicon.lifts[meeting.entry as usize];
            row.links.push(Link {
                places: meeting.places,
                lift: [lifts[0].of(folds[0]), lifts[1].of(folds[1])],
            });
        });
        row.targets.push((j, first..row.links.len()));
        &row.links[first..]
    }
}

fn weighted([source, target]: [f64; 2]) -> [f32; 2] {
    [WEIGHT * source as f32, WEIGHT * target as f32]
}

fn clear(lifts: &mut [Vec<f32>; 2], sizes: [usize; 2]) {
    for (lifts, size) in lifts.iter_mut().zip(sizes) {
        lifts.clear();
        lifts.resize(size, 0.0);
    }
}

/// The log of the product of the items' factors.
#[inline]
fn log_product<T>(items: &[T], factor: impl Fn(&T) -> f32) -> f64 {
    let mut log = 0.0;
    for chunk in items.chunks(TERMS_PER_LOG) {
        let mut product = 1.0;
        for item in chunk {
            product *= f64::from(factor(item));
        }
        log += product.ln();
    }
    log
}
