//! The evidence of length. The ratio between the texts, its spread, and what a Han character or a
//! syllable is worth in letters are all learned from the groups found so far.

use std::ops::Range;

use crate::shape::LONGEST;
use crate::tokens::{is_han, is_hangul};
use crate::{Group, Segment};

/// The groups that the usual spread is worth, so that a short text stays near it.
const USUAL_WORTH: f32 = 5.0;
/// Lengths have heavier tails than the log-normal that is fitted to them.
const MOST_RARITY: f32 = 4.0;

/// The spread of log ratios in a fairly free translation.
const USUAL_SPREAD: [f32; 2] = [0.028, 2.5];
/// Added to every length, so that very short texts do not have wild ratios.
const PADDING: f32 = 4.0;
/// The degrees of freedom of the Student distribution of log ratios: translators add and omit.
const FREEDOM: f32 = 5.0;
/// The log of that distribution's density at zero.
const LOG_PEAK: f32 = -0.9686;

/// The length of a run of segments.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub(crate) log: f32,
    /// Half the log of how rare this length is among runs of as many segments.
    pub(crate) rarity: f32,
    /// This side's half of the variance of the log ratio.
    pub(crate) variance: f32,
}

pub(crate) struct Lengths {
    /// For each side, the running counts of letters and of dense characters.
    counts: [Vec<[f64; 2]>; 2],
    /// For each side, the letters that a dense character is worth.
    density: [f32; 2],
    /// The mean of the log of target length over source length.
    pub(crate) ratio: f32,
    /// The variance of that log is `spread[0] + spread[1] / length`.
    spread: [f32; 2],
    /// For each side, by last segment and by number of segments.
    extents: [Vec<[Extent; LONGEST]>; 2],
}

impl Lengths {
    pub(crate) fn new(texts: [&[Segment<'_>]; 2]) -> Self {
        let counts = texts.map(|text| {
            let mut sum = [0.0; 2];
            let mut sums = vec![sum];
            for segment in text {
                for c in segment
                    .text()
                    .chars()
                    .filter(|&c| !c.is_whitespace() && c != '\u{2800}')
                {
                    match c {
                        '\u{3040}'..='\u{30ff}' => sum[1] += 0.5,
                        _ => sum[usize::from(is_han(c) || is_hangul(c))] += 1.0,
                    }
                }
                sums.push(sum);
            }
            sums
        });
        let mut lengths = Self {
            counts,
            density: [3.0; 2],
            ratio: 0.0,
            spread: USUAL_SPREAD,
            extents: Default::default(),
        };
        lengths.tabulate();
        lengths
    }

    pub(crate) fn length(&self, s: usize, run: Range<usize>) -> f32 {
        let (from, to) = (self.counts[s][run.start], self.counts[s][run.end]);
        (to[0] - from[0]) as f32 + self.density[s] * (to[1] - from[1]) as f32 + PADDING
    }

    /// The ratios to start from: of the whole texts, which is right unless one lacks a part, and
    /// of the mean segments, which is right unless one is cut finer.
    pub(crate) fn guesses(&self) -> (f32, Option<f32>) {
        let sizes = [0, 1].map(|s| self.extents[s].len());
        let whole = (self.length(1, 0..sizes[1]) / self.length(0, 0..sizes[0])).ln();
        let mean = whole - (sizes[1] as f32 / sizes[0] as f32).ln();
        (whole, ((whole - mean).abs() > 0.08).then_some(mean))
    }

    /// The extent of the `count` segments before `end`.
    pub(crate) fn extent(&self, s: usize, end: usize, count: usize) -> Extent {
        self.extents[s][end - 1][count - 1]
    }

    /// The log-likelihood ratio of a group's lengths.
    pub(crate) fn score(&self, group: &[Range<usize>; 2]) -> f32 {
        let [a, b] = [0, 1].map(|s| self.extent(s, group[s].end, group[s].len()));
        let variance = a.variance + b.variance;
        let tail = 1.0 + (b.log - a.log - self.ratio).powi(2) / (variance * FREEDOM);
        // The power is FREEDOM + 1.
        LOG_PEAK - 0.5 * (variance * tail.powi(6)).ln() + a.rarity + b.rarity
    }

    pub(crate) fn learn(&mut self, groups: &[Group]) {
        if groups.is_empty() {
            return;
        }
        let sample: Vec<_> = groups.iter().step_by(groups.len().div_ceil(1000)).collect();
        for s in 0..2 {
            let [letters, dense] = self.counts[s][self.counts[s].len() - 1];
            // In a text of one script, this would only be the ratio over again.
            if dense > 0.02 * letters && letters > 0.5 * dense && sample.len() >= 30 {
                let fits = [1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0].map(|density| {
                    self.density[s] = density;
                    (self.fit(&sample).0, density)
                });
                self.density[s] = fits.into_iter().fold((f32::MIN, 3.0), likelier).1;
            }
        }
        (self.ratio, self.spread) = self.fit(&sample).1;
        self.tabulate();
    }

    /// The likeliest ratio and spread, with their log-likelihood.
    fn fit(&self, groups: &[&Group]) -> (f32, (f32, [f32; 2])) {
        let points: Vec<_> = groups
            .iter()
            .map(|group| {
                let (a, b) = (
                    self.length(0, group.source()),
                    self.length(1, group.target()),
                );
                ((b / a).ln(), 0.5 / a + 0.5 / b, group.confidence)
            })
            .collect();
        let (mut ratio, mut spread, mut likelihood) = (self.ratio, self.spread, 0.0);
        for _ in 0..8 {
            let mut scale =
                [0, 1].map(|k| [USUAL_WORTH * USUAL_SPREAD[k] / spread[k], USUAL_WORTH]);
            let mut mean = [ratio, 1.0];
            likelihood = 0.0;
            for &(log, shortness, weight) in &points {
                let parts = [spread[0], spread[1] * shortness];
                let variance = parts[0] + parts[1];
                let square = (log - ratio).powi(2) / variance;
                let inlier = weight * (FREEDOM + 1.0) / (FREEDOM + square);
                mean = [
                    mean[0] + inlier * log / variance,
                    mean[1] + inlier / variance,
                ];
                for k in 0..2 {
                    scale[k][0] += inlier * square * parts[k] / variance;
                    scale[k][1] += weight * parts[k] / variance;
                }
                likelihood -= weight * 0.5 * (variance * (1.0 + square / FREEDOM).powi(6)).ln();
            }
            ratio = mean[0] / mean[1];
            spread =
                [0, 1].map(|k| (spread[k] * scale[k][0] / scale[k][1]).max(USUAL_SPREAD[k] / 20.0));
        }
        (likelihood, (ratio, spread))
    }

    fn tabulate(&mut self) {
        for s in 0..2 {
            let size = self.counts[s].len() - 1;
            let mut extents = vec![[Extent::default(); LONGEST]; size];
            for count in 1..=LONGEST.min(size) {
                let lengths = (count..=size).map(|end| self.length(s, end - count..end));
                let logs: Vec<f32> = lengths.clone().map(f32::ln).collect();
                let runs = logs.len() as f32;
                let mean = logs.iter().sum::<f32>() / runs;
                let squares: f32 = logs.iter().map(|log| (log - mean).powi(2)).sum();
                let variance = (squares + 2.0 / count as f32) / (runs + 4.0);
                let base = 0.5 * (std::f32::consts::TAU * variance).ln();
                for ((extent, log), length) in
                    extents[count - 1..].iter_mut().zip(logs).zip(lengths)
                {
                    extent[count - 1] = Extent {
                        log,
                        rarity: 0.5
                            * (base + (0.5 * (log - mean).powi(2) / variance).min(MOST_RARITY)),
                        variance: 0.5 * (self.spread[0] + self.spread[1] / length),
                    };
                }
            }
            self.extents[s] = extents;
        }
    }
}

fn likelier(a: (f32, f32), b: (f32, f32)) -> (f32, f32) {
    if b.0 > a.0 { b } else { a }
}
