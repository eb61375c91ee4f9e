//! Sums over the frames that were matched with text, from which the next model is estimated.

use super::prior::{BREATH, SILENCE};
use crate::sound::{FEATURES, Features};
use crate::text::{UNITS, is_gap};

pub(super) fn add_scaled(sum: &mut [f32], values: &[f32], factor: f32) {
    for (sum, value) in sum.iter_mut().zip(values) {
        *sum += factor * value;
    }
}

/// The frames that one unit was heard in.
#[derive(Clone, Copy, Default)]
pub(super) struct Sum {
    pub(super) frames: f32,
    pub(super) features: Features,
}

impl Sum {
    pub(super) fn add(&mut self, other: &Self, factor: f32) {
        self.frames += factor * other.frames;
        add_scaled(&mut self.features, &other.features, factor);
    }

    /// The mean, as if `weight` frames of `fallback` had been heard too.
    pub(super) fn mean(&self, fallback: &Features, weight: f32) -> Features {
        std::array::from_fn(|it| {
            (self.features[it] + weight * fallback[it]) / (self.frames.max(0.0) + weight)
        })
    }
}

/// How long one unit lasted.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    /// How often it stood in the text that was read.
    pub(crate) written: f32,
    /// How often it was heard there.
    pub(crate) entered: f32,
    pub(crate) steps: f32,
}

#[derive(Clone)]
pub(crate) struct Tally {
    pub(super) sums: Vec<Sum>,
    /// The sum of each feature times each other.
    pub(super) products: Vec<Features>,
    pub(crate) usage: Vec<Usage>,
}

impl Tally {
    pub(crate) fn new() -> Self {
        Self {
            sums: vec![Sum::default(); UNITS],
            products: vec![[0.0; FEATURES]; FEATURES],
            usage: vec![Usage::default(); UNITS],
        }
    }

    /// Adds a frame, shared among units. `breath` is the part of a gap's share that is no silence.
    pub(crate) fn hear(&mut self, features: &Features, shares: &[(u8, f32)], breath: f32) {
        let frame = Sum {
            frames: 1.0,
            features: *features,
        };
        for &(unit, share) in shares {
            if is_gap(unit) {
                self.sums[SILENCE].add(&frame, share * (1.0 - breath));
                self.sums[BREATH].add(&frame, share * breath);
            } else {
                self.sums[usize::from(unit)].add(&frame, share);
            }
        }
        let total: f32 = shares.iter().map(|(_, share)| share).sum();
        for (row, value) in self.products.iter_mut().zip(features) {
            add_scaled(row, features, total * value);
        }
    }

    pub(super) fn frames(&self) -> f32 {
        self.sums.iter().map(|it| it.frames).sum()
    }

    pub(super) fn add(&mut self, other: &Self) {
        for (sum, other) in self.sums.iter_mut().zip(&other.sums) {
            sum.add(other, 1.0);
        }
        add_scaled(
            self.products.as_flattened_mut(),
            other.products.as_flattened(),
            1.0,
        );
        for (usage, other) in self.usage.iter_mut().zip(&other.usage) {
            usage.written += other.written;
            usage.entered += other.entered;
            usage.steps += other.steps;
        }
    }
}
