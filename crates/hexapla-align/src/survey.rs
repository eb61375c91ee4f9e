//! The coarse pass: a wide, cheap search for roughly where the alignment runs, from lengths,
//! kinds and rare words. It is what finds a missing chapter.

use crate::Group;
use crate::band::{Band, Outline};
use crate::chain::longest_chain;
use crate::form::Forms;
use crate::length::Lengths;
use crate::lexicon::{FOLDS, Lexicon};
use crate::marks::Marks;
use crate::shape::{Priors, SHAPES};
use crate::side::Side;

/// Under 1, since a rare word that finds no partner costs nothing here.
const CLUE_WEIGHT: f32 = 0.6;

/// The survey tries only this many of the shapes, which have up to three segments a side.
const COMMON_SHAPES: usize = 6;
/// A term in more segments than this does not tell places apart.
const RARE: usize = 40;
/// Clues of this score on the best path are next to never chance.
const SURE: f32 = 3.5;
/// How far from the anchors the search goes, in segments.
const MARGIN: usize = 32;
/// Bounds the nodes for each segment where there is no anchor.
const BREADTH: usize = 600;

/// Pairs of segments that share something rare.
pub(crate) struct Clues {
    /// For each source segment, target segments and scores.
    rows: Vec<Vec<(u32, f32)>>,
    band: Band,
}

impl Clues {
    pub(crate) fn new(
        sides: &[Side; 2],
        lexicon: &Lexicon,
        marks: &Marks,
        pins: &[[usize; 2]],
    ) -> Self {
        let sizes = [sides[0].len(), sides[1].len()];
        let postings = [sides[0].postings(), sides[1].postings()];
        let mut keys = Vec::new();
        let mut anchors: Vec<_> = marks.pairs().collect();
        for entry in &lexicon.entries {
            let holders = [0, 1].map(|s| &postings[s][entry.terms[s] as usize]);
            // The least over the folds: what one group alone has taught is no clue.
            let least = |s: usize| (0..FOLDS).map(|k| entry.chance[s][k]).fold(1.0, f32::min);
            let chance = (least(0) * least(1)).sqrt();
            let most = holders[0].len().max(holders[1].len());
            if chance < 0.1 || most == 0 {
                continue;
            }
            if most <= RARE.max(sizes[1] / 100) {
                keys.push((holders, (chance * sizes[1] as f32 / most as f32).ln_1p()));
            }
            if chance > 0.25 && holders[0].len() == holders[1].len() && most <= RARE {
                let pairs = holders[0].iter().zip(holders[1]);
                anchors.extend(pairs.map(|(&i, &j)| [i as usize, j as usize]));
            }
        }
        let band = between_anchors(anchors, sizes, pins);
        let mut rows = vec![Vec::new(); sizes[0]];
        for ([source, target], score) in keys {
            for &i in source {
                let columns = band.columns(i as usize);
                let first = target.partition_point(|&j| (j as usize) < columns.start);
                let near = target[first..]
                    .iter()
                    .take_while(|&&j| (j as usize) < columns.end);
                rows[i as usize].extend(near.take(RARE).map(|&j| (j, CLUE_WEIGHT * score)));
            }
        }
        for [i, j] in marks.pairs() {
            rows[i].push((j as u32, 1.0));
        }
        Self { rows, band }
    }

    /// The scores of a source segment with each target segment, less what chance would give.
    fn spread(&self, i: usize, scores: &mut Vec<f32>) {
        let columns = self.band.columns(i);
        scores.clear();
        scores.resize(columns.len(), 0.0);
        for &(j, score) in &self.rows[i] {
            if columns.contains(&(j as usize)) {
                scores[j as usize - columns.start] += score;
            }
        }
        let mean = scores.iter().sum::<f32>() / scores.len().max(MARGIN) as f32;
        scores.iter_mut().for_each(|score| *score -= 2.0 * mean);
    }
}

/// A band along the longest chain of anchors. Any few of them may be wrong, so each rectangle
/// spans several, and an anchor counts only with a neighbour on nearly the same diagonal.
fn between_anchors(mut anchors: Vec<[usize; 2]>, sizes: [usize; 2], pins: &[[usize; 2]]) -> Band {
    const SPAN: usize = 6;
    anchors.retain(|&[i, j]| {
        pins.partition_point(|pin| pin[0] < i) == pins.partition_point(|pin| pin[1] < j)
    });
    let chain = longest_chain(anchors);
    let supported = chain.windows(3).filter(|run| {
        let [down, across] = [0, 1].map(|s| run[2][s] - run[0][s]);
        down.max(across) <= MARGIN && down.abs_diff(across) <= 2 + down.max(across) / 3
    });
    let mut corners = vec![[0, 0]];
    if sizes[0].min(sizes[1]) > BREADTH {
        corners.extend(supported.map(|run| run[1]));
    }
    corners.extend(pins);
    corners.push(sizes);
    corners.sort_unstable();
    let mut outline = Outline::new(sizes);
    let last = corners.len() - 1;
    for first in (0..last).step_by(SPAN / 2) {
        let (from, to) = (corners[first], corners[last.min(first + SPAN)]);
        // Anchors that lie close together are no accident.
        let margin = (to[0] - from[0]).clamp(MARGIN / 3, MARGIN);
        outline.cover(from, [to[0], to[1].max(from[1])], margin, BREADTH);
    }
    // A pin may lie off the diagonal of a rectangle that is too large to search whole.
    let ends: Vec<_> = [[0, 0]].iter().chain(pins).chain([&sizes]).collect();
    for pair in ends.windows(2).filter(|_| !pins.is_empty()) {
        let inside = corners.partition_point(|corner| corner < pair[1])
            - corners.partition_point(|corner| corner < pair[0]);
        if inside <= SPAN {
            outline.cover(*pair[0], *pair[1], MARGIN, BREADTH);
        }
    }
    outline.finish(pins)
}

/// The best path's groups, by the Viterbi algorithm.
pub(crate) fn survey(
    clues: &Clues,
    lengths: &Lengths,
    forms: &Forms,
    priors: &Priors,
) -> Vec<Group> {
    // A node's trace: the step that ends its best path, and the steps of its best open gap.
    const OMISSION: u8 = COMMON_SHAPES as u8;
    const FROM_GAP: u8 = OMISSION + 2;
    const GAP_TAKES_TARGET: u8 = 0x10;
    const GAP_OPENS: u8 = 0x20;
    const NOWHERE: [f64; 2] = [f64::NEG_INFINITY; 2];
    let band = &clues.band;
    let mut traces = Vec::with_capacity(band.nodes());
    // The last four rows: the best score of each node, outside a gap and inside one.
    let mut best: [Vec<[f64; 2]>; 4] = Default::default();
    let mut shared: [Vec<f32>; 4] = Default::default();
    let mut firsts = [0; 4];
    for i in 0..band.rows() {
        best.rotate_right(1);
        shared.rotate_right(1);
        firsts.rotate_right(1);
        best[0].clear();
        firsts[0] = band.columns(i).start;
        if i + 1 < band.rows() {
            clues.spread(i, &mut shared[0]);
        }
        // A Laplace distribution, whose scale depends on the source alone, needs no logarithm.
        let source = [1, 2, 3].map(|count| {
            let extent = if count <= i {
                lengths.extent(0, i, count)
            } else {
                Default::default()
            };
            let scale = (2.0 * extent.variance).sqrt();
            (
                extent.log + lengths.ratio,
                1.0 / scale,
                extent.rarity - (2.0 * scale).ln(),
            )
        });
        for j in band.columns(i) {
            let at = |a: usize, b: usize| j.wrapping_sub(b).wrapping_sub(firsts[a]);
            let from = |a: usize, b: usize| best[a].get(at(a, b)).copied().unwrap_or(NOWHERE);
            let (mut top, mut trace) = (if i + j == 0 { 0.0 } else { f64::NEG_INFINITY }, 0);
            for (shape, &[a, b]) in SHAPES[..COMMON_SHAPES].iter().enumerate() {
                let before = from(a, b)[0];
                if before == f64::NEG_INFINITY {
                    continue;
                }
                let ((log, sharpness, base), target) = (source[a - 1], lengths.extent(1, j, b));
                let clue = |a: usize, b: usize| shared[a].get(at(a, b)).copied().unwrap_or(0.0);
                let clues = match (a, b) {
                    (1, 1) => clue(1, 1),
                    (3, 1) | (1, 3) => 0.7 * (clue(1, 1) + clue(a, b) + clue(a.min(2), b.min(2))),
                    _ => 0.8 * (clue(1, 1) + clue(a, b)),
                };
                let length = base + target.rarity - ((target.log - log).abs() * sharpness).min(8.0);
                let score = priors.shapes[shape] + length + clues + forms.kinds(i - a, j - b);
                if before + f64::from(score) > top {
                    (top, trace) = (before + f64::from(score), shape as u8);
                }
            }
            let (mut gap, mut gap_trace) = (f64::NEG_INFINITY, 0);
            for (s, [outside, inside]) in [from(1, 0), from(0, 1)].into_iter().enumerate() {
                if outside + f64::from(priors.omission[s]) > top {
                    (top, trace) = (outside + f64::from(priors.omission[s]), OMISSION + s as u8);
                }
                let opened = outside + f64::from(priors.gap_opening);
                let score = inside.max(opened) + f64::from(priors.gap_extension);
                if score > gap {
                    gap = score;
                    gap_trace = s as u8 * GAP_TAKES_TARGET + u8::from(opened > inside) * GAP_OPENS;
                }
            }
            if gap > top {
                (top, trace) = (gap, FROM_GAP);
            }
            best[0].push([top, gap]);
            traces.push(trace | gap_trace);
        }
    }

    let score = best[0].last().map_or(f64::NEG_INFINITY, |scores| scores[0]);
    let mut groups = Vec::new();
    let mut node = [band.rows() - 1, band.columns(band.rows() - 1).end - 1];
    let mut in_gap = false;
    while node != [0, 0] && score.is_finite() {
        let trace = traces[band.index(node)];
        let step = trace & 0xf;
        if in_gap || step == FROM_GAP {
            node[usize::from(trace & GAP_TAKES_TARGET != 0)] -= 1;
            in_gap = trace & GAP_OPENS == 0;
        } else if step >= OMISSION {
            node[usize::from(step - OMISSION)] -= 1;
        } else {
            let ([i, j], [a, b]) = (node, SHAPES[usize::from(step)]);
            let shared = clues.rows[i - 1]
                .iter()
                .filter(|clue| clue.0 as usize == j - 1);
            let is_sure = shared.map(|clue| clue.1).sum::<f32>() > SURE;
            groups.push(Group {
                source: i - a..i,
                target: j - b..j,
                confidence: if is_sure { 0.8 } else { 0.5 },
                evidence: 0.0,
                approach: 0.0,
            });
            node = [i - a, j - b];
        }
    }
    groups.reverse();
    groups
}
