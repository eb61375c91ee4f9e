//! The evidence of words: whether each term finds its translation on the other side of a group.
//!
//! Under IBM Model 1, a term is `unexplained + Σ nearness · chance / (share · size)` times likelier
//! opposite its counterpart than opposite a stranger. The sum is over the terms that may render
//! it, `share` is how common each of those is, and `size` is the number of terms on their side.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::shape::LONGEST;
use crate::lexicon::{Lexicon, Offer, nearness};
use crate::text::Side;

/// A little under a half for each direction, since words are not independent.
const WEIGHT: f32 = 0.42;
/// One logarithm serves this many terms, whose product cannot overflow.
const TERMS_PER_LOG: usize = 32;

/// Two terms that may translate each other.
struct Link {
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
    rows: [Row; LONGEST + 1],
    /// For each side, the sum of the lifts of each term in the group being scored.
    lifts: [Vec<f32>; 2],
}

/// The links of one source segment.
#[derive(Default)]
struct Row {
    segment: Option<usize>,
    offers: Vec<Offer>,
    /// By target segment.
    links: FxHashMap<usize, Vec<Link>>,
}

impl<'a> Wording<'a> {
    pub(crate) fn new(sides: &'a [Side; 2], lexicon: &'a Lexicon) -> Self {
        let unlinked = [0, 1].map(|s| {
            let mut sums = vec![0.0];
            for (i, &fold) in lexicon.folds[s].iter().enumerate() {
                let terms = sides[s].terms(i..i + 1).iter();
                let logs = terms
                    .map(|&term| lexicon.unexplained[s][term as usize][usize::from(fold)].ln());
                sums.push(sums[i] + f64::from(logs.sum::<f32>()));
            }
            sums
        });
        Self {
            sides,
            lexicon,
            unlinked,
        }
    }

    /// The log-likelihood ratio of a group, as the mean of its two directions.
    pub(crate) fn score(&self, group: &[Range<usize>; 2], cache: &mut Cache) -> f32 {
        let first = [0, 1].map(|s| self.sides[s].start(group[s].start));
        let sizes = [0, 1].map(|s| self.sides[s].start(group[s].end) - first[s]);
        let step = sizes.map(|size| 1.0 / size.max(1) as f32);
        for (lifts, size) in cache.lifts.iter_mut().zip(sizes) {
            lifts.clear();
            lifts.resize(size, 0.0);
        }
        for i in group[0].clone() {
            let row = &mut cache.rows[i % (LONGEST + 1)];
            if row.segment.replace(i) != Some(i) {
                row.offers = self.lexicon.offers(self.sides[0].terms(i..i + 1));
                row.links.clear();
            }
            for j in group[1].clone() {
                let before = [
                    self.sides[0].start(i) - first[0],
                    self.sides[1].start(j) - first[1],
                ];
                let links = row
                    .links
                    .entry(j)
                    .or_insert_with(|| self.links(&row.offers, [i, j]));
                for link in links {
                    let x = before[0] + usize::from(link.places[0]);
                    let y = before[1] + usize::from(link.places[1]);
                    let near = nearness((x as f32 + 0.5) * step[0] - (y as f32 + 0.5) * step[1]);
                    cache.lifts[0][x] += near * link.lift[0];
                    cache.lifts[1][y] += near * link.lift[1];
                }
            }
        }
        let mut total = 0.0;
        for s in 0..2 {
            total += self.unlinked[s][group[s].end] - self.unlinked[s][group[s].start];
            for lifts in cache.lifts[s].chunks(TERMS_PER_LOG) {
                let ratios = lifts.iter().map(|lift| f64::from(1.0 + lift * step[1 - s]));
                total += ratios.product::<f64>().ln();
            }
        }
        WEIGHT * total as f32
    }

    fn links(&self, offers: &[Offer], segments: [usize; 2]) -> Vec<Link> {
        let target = self.sides[1].terms(segments[1]..segments[1] + 1);
        let folds = [0, 1].map(|s| usize::from(self.lexicon.folds[s][segments[s]]));
        let meetings = Lexicon::meetings(offers, target).into_iter();
        meetings
            .map(|meeting| {
                let entry = &self.lexicon.entries[meeting.entry as usize];
                let lift = [0, 1].map(|s| {
                    let unexplained =
                        self.lexicon.unexplained[s][entry.terms[s] as usize][folds[s]];
                    let by_chance = self.sides[1 - s].share(entry.terms[1 - s]);
                    entry.chance[s][folds[s]] / (by_chance * unexplained)
                });
                Link {
                    places: meeting.places,
                    lift,
                }
            })
            .collect()
    }
}
