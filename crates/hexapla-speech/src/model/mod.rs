//! What this reader's letters sound like, and so how well each unit explains each step.
//!
//! A unit is a Gaussian, and all share one covariance. A model that had learned from a phrase
//! would find its own guess about that phrase confirmed, right or wrong. So phrases are dealt into
//! folds, and each is judged by what was learned from the other folds.

mod babble;
mod prior;
pub(crate) mod tally;
pub(crate) mod timing;

use crate::sound::cepstra::dot;
use crate::sound::{FEATURES, Features, Heard, Sound, Step, seconds};
use crate::text::phones::Phone;
use crate::text::{GAPS, Text, UNITS};
use babble::Babble;
use prior::{BREATH, SILENCE};
use tally::{Sum, Tally, add_scaled};
use timing::Timing;

const FOLDS: usize = 8;
/// Frames overlap and resemble their neighbours, so each is worth only this much evidence.
const FRAME_WEIGHT: f32 = 0.16;
/// The first guess looks at a few features only, and so repeats itself less. It gives way to
/// `FRAME_WEIGHT` over about `FIRST_FRAMES` frames of learning.
const FIRST_FRAME_WEIGHT: f32 = 0.45;
const FIRST_FRAMES: f32 = 400.0;
/// Each mean leans on a broader one, as on this many frames: a class on its sketch, a unit on its
/// class, and a unit in one sitting on that unit in all.
const SKETCH_WEIGHT: f32 = 25.0;
const CLASS_WEIGHT: f32 = 25.0;
const ALL_SITTINGS_WEIGHT: f32 = 40.0;
/// The least odds of a frame, so that a cough or a foreign name is no disproof.
const LEAST_ODDS: f32 = 0.05;
/// The odds of a pause inside a word.
const PAUSE_IN_WORD: f32 = 1e-3;
/// The part of the frames in a gap that are breath or noise.
const BREATH_SHARE: f32 = 0.3;

/// For one step, how many times likelier it is under each unit than under babble.
pub(crate) struct Odds {
    pub(crate) of_unit: [f32; UNITS],
    /// If the step is in a gap, the chance that it is breath and not silence.
    pub(crate) breath: f32,
}

/// The fold of a phrase. Each sitting has its own.
pub(crate) fn fold_of(sound: &Sound, phrase: usize) -> usize {
    sound.phrases[phrase].sitting * FOLDS + phrase % FOLDS
}

pub(crate) fn fold_count(sound: &Sound) -> usize {
    sound.sittings() * FOLDS
}

pub(crate) struct Model {
    pub(crate) timings: [Timing; UNITS],
    babble: Babble,
    folds: Vec<Judge>,
    /// The first half of the symbol for unknown sounds.
    unknown: Option<usize>,
}

/// With a shared covariance, a unit's log likelihood is linear in the features.
struct Judge {
    /// For each feature, its weight for each unit.
    weights: Vec<[f32; UNITS]>,
    offsets: [f32; UNITS],
}

impl Model {
    /// The model that `tallies`, one for each fold, lead to. Empty ones give the first guess.
    pub(crate) fn estimate(text: &Text, tallies: &[Tally]) -> Self {
        let total_of = |tallies: &[Tally]| {
            tallies.iter().fold(Tally::new(), |mut sum, it| {
                sum.add(it);
                sum
            })
        };
        let all = total_of(tallies);
        let sketched = prior::means(text);
        let precision = inverse(covariance(&all));
        let freshness = FIRST_FRAMES / (FIRST_FRAMES + all.frames());
        let frame_weight = FRAME_WEIGHT + (FIRST_FRAME_WEIGHT - FRAME_WEIGHT) * freshness;
        let mut folds = Vec::new();
        for sitting in tallies.chunks(FOLDS) {
            let own = total_of(sitting);
            folds.extend(sitting.iter().map(|fold| {
                let broad = unit_means(text, &without(&all, fold), &sketched);
                let near = without(&own, fold);
                let means = near
                    .iter()
                    .zip(&broad)
                    .map(|(sum, broad)| sum.mean(broad, ALL_SITTINGS_WEIGHT));
                Judge::new(means, &precision, frame_weight)
            }));
        }
        let timings = timing::estimate(text, &all.usage);
        let unknown = text
            .phones
            .iter()
            .position(|it| *it == Some(Phone::Unknown));
        Self {
            babble: Babble::new(text, &timings),
            timings,
            folds,
            unknown: unknown.map(|symbol| 2 * symbol),
        }
    }

    pub(crate) fn odds(&self, fold: usize, steps: &[Step]) -> Vec<Odds> {
        let mut belief = [0.0; UNITS];
        belief[2 * (GAPS - 1)] = 1.0;
        let odds_of = |step: &Step| {
            let mut odds = match &step.heard {
                Heard::Sound(features) => self.folds[fold].likelihoods(features),
                Heard::Pause => pause_likelihoods(seconds(step.frames.len())),
                Heard::Seam => Odds {
                    of_unit: [1.0; UNITS],
                    breath: 0.0,
                },
            };
            belief = self.babble.advance(&belief);
            let expected = belief.iter().sum::<f32>().max(f32::MIN_POSITIVE);
            let scale = expected / dot(&belief, &odds.of_unit).max(1e-12);
            let least = if matches!(step.heard, Heard::Sound(_)) {
                LEAST_ODDS
            } else {
                0.0
            };
            for (chance, odds) in belief.iter_mut().zip(&mut odds.of_unit) {
                // The trace that is added keeps the slow arithmetic of denormal numbers away.
                *chance = *chance * *odds * scale / expected + 1e-12;
                *odds = least + (1.0 - least) * *odds * scale;
            }
            if let Some(unit) = self.unknown {
                // An unknown sound is babble without its gaps.
                let in_gap: f32 = belief[..2 * GAPS].iter().sum();
                odds.of_unit[unit..unit + 2].fill(1.0 - 0.9 * in_gap);
            }
            odds
        };
        steps.iter().map(odds_of).collect()
    }
}

/// The longer a pause, the likelier it ends a sentence.
fn pause_likelihoods(seconds: f64) -> Odds {
    let of_gaps: [f32; GAPS] = match seconds {
        ..0.3 => [1.5, 1.2, 0.5],
        ..0.6 => [0.7, 1.2, 1.0],
        ..1.0 => [0.25, 0.8, 1.5],
        _ => [0.1, 0.5, 2.0],
    };
    let of_unit =
        std::array::from_fn(|unit| of_gaps.get(unit / 2).copied().unwrap_or(PAUSE_IN_WORD));
    Odds {
        of_unit,
        breath: 0.0,
    }
}

impl Judge {
    fn new(
        means: impl Iterator<Item = Features>,
        precision: &[Features],
        frame_weight: f32,
    ) -> Self {
        let mut judge = Self {
            weights: vec![[0.0; UNITS]; FEATURES],
            offsets: [0.0; UNITS],
        };
        for (unit, mean) in means.enumerate() {
            for (feature, row) in precision.iter().enumerate() {
                let weight = frame_weight * dot(row, &mean);
                judge.weights[feature][unit] = weight;
                judge.offsets[unit] -= 0.5 * weight * mean[feature];
            }
        }
        judge
    }

    /// Relative to the likeliest unit.
    fn likelihoods(&self, features: &Features) -> Odds {
        let mut logs = self.offsets;
        // A block of sums stays in registers while all the features are added to it.
        for (block, logs) in logs.as_chunks_mut::<32>().0.iter_mut().enumerate() {
            let mut sums = *logs;
            for (weights, value) in self.weights.iter().zip(features) {
                add_scaled(&mut sums, &weights.as_chunks::<32>().0[block], *value);
            }
            *logs = sums;
        }
        let best = logs
            .iter()
            .fold(f32::MIN, |best, &it| if it > best { it } else { best });
        let mut of_unit = logs.map(|log| rough_exp(log - best));
        let breath = BREATH_SHARE * of_unit[BREATH];
        let gap = breath + (1.0 - BREATH_SHARE) * of_unit[SILENCE];
        of_unit[..2 * GAPS].fill(gap);
        Odds {
            of_unit,
            breath: breath / gap,
        }
    }
}

/// The exponential of a number that is not positive, as the limit `(1 + x/n)^n`, which vectorises.
fn rough_exp(x: f32) -> f32 {
    let mut power = 1.0 + x.max(-25.0) / 1024.0;
    for _ in 0..10 {
        power *= power;
    }
    power
}

fn without(whole: &Tally, part: &Tally) -> Vec<Sum> {
    let mut sums = whole.sums.clone();
    sums.iter_mut()
        .zip(&part.sums)
        .for_each(|(sum, part)| sum.add(part, -1.0));
    sums
}

fn unit_means(text: &Text, sums: &[Sum], sketched: &[Features]) -> Vec<Features> {
    let class_of = |unit: usize| Some(2 * (*text.phones.get(unit / 2)?)? as usize + unit % 2);
    let mut classes = [Sum::default(); 2 * Phone::COUNT];
    for (unit, sum) in sums.iter().enumerate() {
        if let Some(class) = class_of(unit) {
            classes[class].add(sum, 1.0);
        }
    }
    let mean_of = |unit: usize| match class_of(unit) {
        Some(class) => sums[unit].mean(
            &classes[class].mean(&sketched[unit], SKETCH_WEIGHT),
            CLASS_WEIGHT,
        ),
        None => sums[unit].mean(&sketched[unit], SKETCH_WEIGHT),
    };
    (0..UNITS).map(mean_of).collect()
}

/// How frames scatter about the means of their units.
fn covariance(all: &Tally) -> Vec<Features> {
    /// The guess that features are independent weighs as much as this many frames.
    const GUESS_WEIGHT: f32 = 300.0;
    const GUESSED_VARIANCE: f32 = 0.6;
    /// This much is added to each variance, as a synthetic voice may hardly vary at all.
    const LEAST_VARIANCE: f32 = 0.02;
    let frames = all.frames();
    let mut rows = all.products.clone();
    for (feature, row) in rows.iter_mut().enumerate() {
        for sum in &all.sums {
            add_scaled(
                row,
                &sum.features,
                -sum.features[feature] / (sum.frames + CLASS_WEIGHT),
            );
        }
        row[feature] += GUESS_WEIGHT * GUESSED_VARIANCE + frames * LEAST_VARIANCE;
        row.iter_mut().for_each(|it| *it /= frames + GUESS_WEIGHT);
    }
    rows
}

/// Gauss-Jordan elimination in place. A covariance needs no search for pivots.
fn inverse(mut rows: Vec<Features>) -> Vec<Features> {
    for pivot in 0..FEATURES {
        let divisor = std::mem::replace(&mut rows[pivot][pivot], 1.0);
        let scaled = rows[pivot].map(|it| it / divisor);
        for row in &mut rows {
            let factor = std::mem::take(&mut row[pivot]);
            add_scaled(row, &scaled, -factor);
        }
        rows[pivot] = scaled;
    }
    rows
}
