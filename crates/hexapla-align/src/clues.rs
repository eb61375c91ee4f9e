//! Rare words and marks that two texts share, and the band that they leave to the survey.

use crate::band::{Band, Outline};
use crate::chain::longest_chain;
use crate::lexicon::{FOLDS, Lexicon};
use crate::marks::Marks;
use crate::side::Side;

/// Under 1, since a rare word that finds no partner costs nothing here.
const CLUE_WEIGHT: f32 = 0.6;

/// A term in more segments than this does not tell places apart.
const RARE: usize = 40;
const SURE: f32 = 3.5;
/// How far from the anchors the search goes, in segments.
const MARGIN: usize = 32;
/// Bounds the nodes for each segment where there is no anchor.
const BREADTH: usize = 600;

/// Pairs of segments that share something rare.
pub(crate) struct Clues {
    /// For each source segment, target segments and scores.
    rows: Vec<Vec<(u32, f32)>>,
    pub(crate) band: Band,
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

    /// Whether two segments share so much that, on the best path, it is next to never chance.
    pub(crate) fn are_sure(&self, i: usize, j: usize) -> bool {
        let shared = self.rows[i].iter().filter(|clue| clue.0 as usize == j);
        shared.map(|clue| clue.1).sum::<f32>() > SURE
    }

    /// The scores of a source segment with each target segment, less what chance would give.
    /// There is one for each column of its row of the band, and they start at 0.
    pub(crate) fn spread(&self, i: usize, scores: &mut [f32]) {
        let columns = self.band.columns(i);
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
