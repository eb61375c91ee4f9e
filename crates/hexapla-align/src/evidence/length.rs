//! The evidence of length: how well two runs fit the ratio between the texts, against how often
//! strangers have such lengths. What a Han character or a syllable is worth in letters is learned too.

use std::f32::consts::TAU;
use std::ops::Range;

use super::ratio::{Observation, Ratio};
use super::shape::LONGEST;
use crate::alignment::Group;
use crate::segment::Segment;
use crate::text::{is_han, is_hangul};

/// Added to every length, so that very short texts do not have wild ratios.
const PADDING: f32 = 6.0;
/// The groups that are enough to learn from.
const SAMPLE: usize = 1000;
/// Two guesses at the log ratio that are closer than this lead to the same path.
const DISTINCT_GUESS: f32 = 0.08;

/// An abridgement falls short by this log ratio or more, of a paragraph of this many letters or more.
const LEAST_ABRIDGED: f32 = 0.35;
const SHORTEST_ABRIDGED: f32 = 400.0;

/// The letters that a dense character is usually worth, and the values that are tried.
const USUAL_DENSITY: f32 = 3.0;
const DENSITIES: [f32; 7] = [1.5, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0];
/// The fewest groups from which the density is learned.
const DENSITY_SAMPLE: usize = 30;
/// What a kana is worth in dense characters.
const KANA: f64 = 0.5;

/// The usual variance of the log length of one segment, and the runs that this is worth.
const USUAL_VARIANCE: f32 = 0.5;
const USUAL_VARIANCE_WORTH: f32 = 4.0;
/// Lengths have heavier tails than the log-normal that is fitted to them.
const MOST_RARITY: f32 = 4.0;

/// The length of a run of segments.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    pub(crate) log: f32,
    /// Half the log of how rare this length is among runs of as many segments.
    pub(crate) rarity: f32,
    /// The reciprocal of the length.
    shortness: f32,
}

/// The log ratios to start from.
pub(crate) struct Guesses {
    /// Of the whole texts, which is right unless one lacks a part.
    pub(crate) of_texts: f32,
    /// Of the mean segments, which is right unless one is cut finer; none if it is much the same.
    pub(crate) of_segments: Option<f32>,
}

/// The characters of some text, without its spaces.
#[derive(Clone, Copy, Default)]
struct Count {
    letters: f64,
    /// Han characters and syllables, of which each says as much as several letters.
    dense: f64,
}

impl Count {
    fn add(&mut self, text: &str) {
        // Counted apart, since most text is plain letters, which need no decoding.
        self.letters += text.bytes().filter(u8::is_ascii_graphic).count() as f64;
        if text.is_ascii() {
            return;
        }
        for c in text.chars().filter(|c| !c.is_ascii()) {
            match c {
                // The blank braille cell.
                '\u{2800}' => {}
                _ if c.is_whitespace() => {}
                '\u{3040}'..='\u{30ff}' => self.dense += KANA,
                _ if is_han(c) || is_hangul(c) => self.dense += 1.0,
                _ => self.letters += 1.0,
            }
        }
    }

    /// Whether both sorts are common. In a text of one, the density is only the ratio over again.
    fn is_mixed(self) -> bool {
        const LEAST_DENSE: f64 = 0.02;
        const LEAST_LETTERS: f64 = 0.5;
        self.dense > LEAST_DENSE * self.letters && self.letters > LEAST_LETTERS * self.dense
    }
}

pub(crate) struct Lengths {
    /// For each side, the count of all that comes before each segment, and of the whole.
    counts: [Vec<Count>; 2],
    /// For each side, the letters that a dense character is worth.
    density: [f32; 2],
    pub(crate) ratio: Ratio,
    /// For each side, by last segment and by number of segments.
    extents: [Vec<[Extent; LONGEST]>; 2],
}

impl Lengths {
    pub(crate) fn new(texts: [&[Segment<'_>]; 2]) -> Self {
        let counts = texts.map(|text| {
            let mut sum = Count::default();
            let mut sums = vec![sum];
            for segment in text {
                sum.add(segment.text());
                sums.push(sum);
            }
            sums
        });
        let mut lengths = Self {
            counts,
            density: [USUAL_DENSITY; 2],
            ratio: Ratio::USUAL,
            extents: Default::default(),
        };
        lengths.extents = [0, 1].map(|s| lengths.tabulate(s));
        lengths
    }

    fn segments(&self, s: usize) -> usize {
        self.counts[s].len() - 1
    }

    pub(crate) fn length(&self, s: usize, run: Range<usize>) -> f32 {
        let [from, to] = [run.start, run.end].map(|i| self.counts[s][i]);
        (to.letters - from.letters) as f32
            + self.density[s] * (to.dense - from.dense) as f32
            + PADDING
    }

    pub(crate) fn guesses(&self) -> Guesses {
        let sizes = [0, 1].map(|s| self.segments(s));
        let of_texts = (self.length(1, 0..sizes[1]) / self.length(0, 0..sizes[0])).ln();
        let of_segments = of_texts - (sizes[1] as f32 / sizes[0] as f32).ln();
        Guesses {
            of_texts,
            of_segments: ((of_texts - of_segments).abs() > DISTINCT_GUESS).then_some(of_segments),
        }
    }

    /// The extent of the `count` segments before `end`.
    #[inline]
    pub(crate) fn extent(&self, s: usize, end: usize, count: usize) -> Extent {
        match self.extents[s][end - 1].get(count - 1) {
            Some(&extent) => extent,
            None => self.long_extent(s, end, count),
        }
    }

    /// A run that is too long for the table is taken to be as rare as its last segments.
    #[cold]
    fn long_extent(&self, s: usize, end: usize, count: usize) -> Extent {
        let length = self.length(s, end - count..end);
        Extent {
            log: length.ln(),
            rarity: self.extents[s][end - 1][LONGEST - 1].rarity,
            shortness: 1.0 / length,
        }
    }

    /// The half of the variance of the log ratio that one side brings.
    #[inline]
    pub(crate) fn half_variance(&self, extent: Extent) -> f32 {
        0.5 * self.ratio.variance(extent.shortness)
    }

    /// The length that the counterpart of a segment is expected to have.
    pub(crate) fn expected_opposite(&self, s: usize, segment: usize) -> f32 {
        let log_ratio = if s == 0 {
            self.ratio.mean
        } else {
            -self.ratio.mean
        };
        self.length(s, segment..segment + 1) * log_ratio.exp()
    }

    /// The side that is a single long segment, and far longer than the other would have it.
    #[inline]
    pub(crate) fn unabridged_side(&self, group: &[Range<usize>; 2]) -> Option<usize> {
        let log = |s: usize| self.extent(s, group[s].end, group[s].len()).log;
        let logs = [log(0), log(1)];
        let excess = logs[1] - logs[0] - self.ratio.mean;
        let longer = usize::from(excess > 0.0);
        let is_abridged = excess.abs() > LEAST_ABRIDGED && logs[longer] > SHORTEST_ABRIDGED.ln();
        (is_abridged && group[longer].len() == 1).then_some(longer)
    }

    /// The log-likelihood ratio of a group's lengths, as the mean of its two directions.
    #[inline]
    pub(crate) fn score(&self, group: &[Range<usize>; 2]) -> f32 {
        let a = self.extent(0, group[0].end, group[0].len());
        let b = self.extent(1, group[1].end, group[1].len());
        self.ratio
            .log_density(b.log - a.log, self.half_variance(a) + self.half_variance(b))
            + a.rarity
            + b.rarity
    }

    pub(crate) fn learn(&mut self, groups: &[Group]) {
        if groups.is_empty() {
            return;
        }
        let sample: Vec<_> = groups
            .iter()
            .step_by(groups.len().div_ceil(SAMPLE))
            .collect();
        for s in 0..2 {
            if self.counts[s][self.segments(s)].is_mixed() && sample.len() >= DENSITY_SAMPLE {
                self.learn_density(s, &sample);
                self.extents[s] = self.tabulate(s);
            }
        }
        (self.ratio, _) = self.fit(&sample);
    }

    fn learn_density(&mut self, s: usize, sample: &[&Group]) {
        let mut best = USUAL_DENSITY;
        let mut record = f32::MIN;
        for density in DENSITIES {
            self.density[s] = density;
            let (_, likelihood) = self.fit(sample);
            if likelihood > record {
                record = likelihood;
                best = density;
            }
        }
        self.density[s] = best;
    }

    fn fit(&self, groups: &[&Group]) -> (Ratio, f32) {
        let observe = |group: &&Group| {
            Observation::new(
                [0, 1].map(|s| self.length(s, group.run(s))),
                group.confidence,
            )
        };
        self.ratio
            .fit(&groups.iter().map(observe).collect::<Vec<_>>())
    }

    /// The extent of every run of one side. Its rarity is minus the log density of a log-normal
    /// distribution, fitted to all the runs of as many segments.
    fn tabulate(&self, s: usize) -> Vec<[Extent; LONGEST]> {
        let size = self.segments(s);
        let mut extents = vec![[Extent::default(); LONGEST]; size];
        for count in 1..=LONGEST.min(size) {
            let lengths = (count..=size).map(|end| self.length(s, end - count..end));
            let logs: Vec<f32> = lengths.clone().map(f32::ln).collect();
            let runs = logs.len() as f32;
            let mean = logs.iter().sum::<f32>() / runs;
            let squares: f32 = logs.iter().map(|log| (log - mean).powi(2)).sum();
            let usual_squares = USUAL_VARIANCE_WORTH * USUAL_VARIANCE / count as f32;
            let variance = (squares + usual_squares) / (runs + USUAL_VARIANCE_WORTH);
            let at_mean = 0.5 * (TAU * variance).ln();
            for ((extents, log), length) in extents[count - 1..].iter_mut().zip(logs).zip(lengths) {
                let off_mean = (0.5 * (log - mean).powi(2) / variance).min(MOST_RARITY);
                extents[count - 1] = Extent {
                    log,
                    rarity: 0.5 * (at_mean + off_mean),
                    shortness: 1.0 / length,
                };
            }
        }
        extents
    }
}
