//! Rare words and marks that two texts share, and the band that they leave to the survey.

use super::band::{Band, Outline};
use crate::chain::longest_chain;
use crate::evidence::Marks;
use crate::lexicon::Lexicon;
use crate::text::Side;

/// Under 1, since a rare word that finds no partner costs nothing here.
const CLUE_WEIGHT: f32 = 0.6;
const MARK_SCORE: f32 = 1.0;
/// How many times a row's mean score is taken from each of its scores.
const CHANCE_WEIGHT: f32 = 2.0;
/// The chance that an entry of the lexicon needs to give clues, and to give anchors.
const LEAST_CLUE_CHANCE: f32 = 0.1;
const LEAST_ANCHOR_CHANCE: f32 = 0.25;
/// A term in more segments than this does not tell places apart,
const RARE: usize = 40;
/// unless the text is so long that it is still in at most one segment of this many.
const RARE_ONE_IN: usize = 100;
/// The score from which two segments on the best path are next to never there by chance.
const SURE: f32 = 3.5;
/// How far from the anchors the search goes, in segments.
const MARGIN: usize = 32;
/// Bounds the nodes for each segment where there is no anchor.
const BREADTH: usize = 600;
/// How many anchors each rectangle of the band spans.
const SPAN: usize = 6;

/// Something that a source segment shares with a target segment.
#[derive(Clone, Copy)]
struct Clue {
    target: u32,
    score: f32,
}

/// A rare pair of terms.
struct Key<'a> {
    /// For each side, the segments that hold its term.
    holders: [&'a [u32]; 2],
    score: f32,
}

/// Pairs of segments that share something rare.
pub(crate) struct Clues {
    /// The clues of each source segment.
    rows: Vec<Vec<Clue>>,
    pub(super) band: Band,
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
            let holders = [0, 1].map(|s| &postings[s][entry.terms[s] as usize][..]);
            let chance = entry.safe_chance();
            let most = holders[0].len().max(holders[1].len());
            if chance < LEAST_CLUE_CHANCE || most == 0 {
                continue;
            }
            if most <= RARE.max(sizes[1] / RARE_ONE_IN) {
                // How much likelier a counterpart is to hold the partner than a stranger is.
                let lift = chance * sizes[1] as f32 / most as f32;
                let score = CLUE_WEIGHT * lift.ln_1p();
                keys.push(Key { holders, score });
            }
            // Terms that occur equally often are taken to correspond in order.
            if chance > LEAST_ANCHOR_CHANCE && holders[0].len() == holders[1].len() && most <= RARE
            {
                let pairs = holders[0].iter().zip(holders[1]);
                anchors.extend(pairs.map(|(&i, &j)| [i as usize, j as usize]));
            }
        }
        let mut clues = Self {
            rows: vec![Vec::new(); sizes[0]],
            band: between_anchors(anchors, sizes, pins),
        };
        keys.into_iter().for_each(|key| clues.add(key));
        for [i, j] in marks.pairs() {
            clues.rows[i].push(Clue {
                target: j as u32,
                score: MARK_SCORE,
            });
        }
        clues
    }

    /// Adds a clue for each pair of a key's holders that lies in the band.
    fn add(&mut self, Key { holders, score }: Key<'_>) {
        let [sources, targets] = holders;
        for &i in sources {
            let columns = self.band.columns(i as usize);
            let first = targets.partition_point(|&j| (j as usize) < columns.start);
            let near = targets[first..]
                .iter()
                .take_while(|&&j| (j as usize) < columns.end);
            self.rows[i as usize].extend(near.take(RARE).map(|&target| Clue { target, score }));
        }
    }

    /// Whether two segments share so much that, on the best path, it is next to never chance.
    pub(crate) fn are_sure(&self, i: usize, j: usize) -> bool {
        let shared = self.rows[i].iter().filter(|clue| clue.target as usize == j);
        shared.map(|clue| clue.score).sum::<f32>() > SURE
    }

    /// The scores of a source segment with each target segment, less what chance would give.
    /// There is one for each column of its row of the band, and they start at 0.
    pub(crate) fn spread(&self, i: usize, scores: &mut [f32]) {
        let columns = self.band.columns(i);
        for &Clue { target: j, score } in &self.rows[i] {
            if columns.contains(&(j as usize)) {
                scores[j as usize - columns.start] += score;
            }
        }
        let mean = scores.iter().sum::<f32>() / scores.len().max(MARGIN) as f32;
        scores
            .iter_mut()
            .for_each(|score| *score -= CHANCE_WEIGHT * mean);
    }
}

/// A band along the longest chain of anchors. Any few of them may be wrong, so each rectangle
/// spans several, and an anchor counts only with a neighbour on nearly the same diagonal.
fn between_anchors(mut anchors: Vec<[usize; 2]>, sizes: [usize; 2], pins: &[[usize; 2]]) -> Band {
    // An anchor that crosses a pin is wrong.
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
        let from = corners[first];
        let to = corners[last.min(first + SPAN)];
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
