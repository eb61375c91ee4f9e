//! How the lengths of counterparts relate.
//!
//! As in Gale and Church (1993), a translation's length is proportional to its source's, and short
//! texts stray further. Here the log of the ratio has a Student distribution, since translators
//! add and omit far more often than a normal one allows.

/// The degrees of freedom of the Student distribution.
const FREEDOM: f32 = 5.0;
/// The log of that distribution's density at zero.
const LOG_PEAK: f32 = -0.9686;
/// The spread in a fairly free translation.
const USUAL_SPREAD: [f32; 2] = [0.028, 2.5];
/// The groups that the usual spread is worth, so that a short text stays near it.
const USUAL_WORTH: f32 = 5.0;
/// Even between two copies, the spread is at most this many times below the usual one.
const TIGHTEST: f32 = 20.0;
const ITERATIONS: usize = 8;

/// The distribution of the log of target length over source length.
#[derive(Clone, Copy)]
pub(crate) struct Ratio {
    pub(crate) mean: f32,
    /// The variance is `spread[0] + spread[1] / length`.
    spread: [f32; 2],
}

/// The lengths of one group, to learn from.
pub(super) struct Observation {
    log_ratio: f32,
    /// The mean of the two sides' reciprocal lengths.
    shortness: f32,
    weight: f32,
}

impl Observation {
    pub(super) fn new([source, target]: [f32; 2], weight: f32) -> Self {
        Self {
            log_ratio: (target / source).ln(),
            shortness: 0.5 / source + 0.5 / target,
            weight,
        }
    }
}

/// Minus the log of the Student density, less its constant. `tail` is `1 + z² / FREEDOM`.
fn misfit(variance: f32, tail: f32) -> f32 {
    0.5 * (variance * tail.powi(FREEDOM as i32 + 1)).ln()
}

impl Ratio {
    pub(super) const USUAL: Self = Self {
        mean: 0.0,
        spread: USUAL_SPREAD,
    };

    /// The variance between texts of this reciprocal length.
    #[inline]
    pub(super) fn variance(&self, shortness: f32) -> f32 {
        self.spread[0] + self.spread[1] * shortness
    }

    #[inline]
    pub(super) fn log_density(&self, log_ratio: f32, variance: f32) -> f32 {
        let tail = 1.0 + (log_ratio - self.mean).powi(2) / (variance * FREEDOM);
        LOG_PEAK - misfit(variance, tail)
    }

    /// The likeliest distribution, starting from this one, and its log-likelihood.
    pub(super) fn fit(mut self, observations: &[Observation]) -> (Self, f32) {
        let mut likelihood = 0.0;
        for _ in 0..ITERATIONS {
            likelihood = self.improve(observations);
        }
        (self, likelihood)
    }

    /// One step of expectation-maximisation, which for a Student distribution is least squares
    /// with outliers weighted down. It gives the log-likelihood before the step.
    fn improve(&mut self, observations: &[Observation]) -> f32 {
        let mut weighted_sum = self.mean;
        let mut precision = 1.0;
        // For each part of the variance, the squared error that falls to it, and what it predicts.
        let mut seen = [0, 1].map(|k| USUAL_WORTH * USUAL_SPREAD[k] / self.spread[k]);
        let mut predicted = [USUAL_WORTH; 2];
        let mut likelihood = 0.0;
        for it in observations {
            let parts = [self.spread[0], self.spread[1] * it.shortness];
            let variance = parts[0] + parts[1];
            let square = (it.log_ratio - self.mean).powi(2) / variance;
            let inlier = it.weight * (FREEDOM + 1.0) / (FREEDOM + square);
            weighted_sum += inlier * it.log_ratio / variance;
            precision += inlier / variance;
            for k in 0..2 {
                seen[k] += inlier * square * parts[k] / variance;
                predicted[k] += it.weight * parts[k] / variance;
            }
            likelihood -= it.weight * misfit(variance, 1.0 + square / FREEDOM);
        }
        self.mean = weighted_sum / precision;
        self.spread = [0, 1]
            .map(|k| (self.spread[k] * seen[k] / predicted[k]).max(USUAL_SPREAD[k] / TIGHTEST));
        likelihood
    }
}
