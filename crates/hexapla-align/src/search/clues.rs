//! Rare words and marks that two texts share, and the band that they leave to the survey.

use super::anchors::{self, Key};
use super::band::Band;
use super::bounds::Bounds;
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
/// The mean score of a narrower row is taken as if it had this many columns.
const FEWEST_COLUMNS: usize = 32;

/// Something that a source segment shares with a target segment.
#[derive(Clone, Copy)]
struct Clue {
    target: u32,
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
        bounds: &Bounds,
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
        anchors.extend(anchors::best_matches(&keys, sizes));
        let mut clues = Self {
            rows: vec![Vec::new(); sizes[0]],
            band: anchors::band(anchors, sizes, bounds),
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
        let mean = scores.iter().sum::<f32>() / scores.len().max(FEWEST_COLUMNS) as f32;
        scores
            .iter_mut()
            .for_each(|score| *score -= CHANCE_WEIGHT * mean);
    }
}
