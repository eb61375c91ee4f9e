//! Where in a part the paragraphs, questions, exclamations and sentences come thick or thin.
//!
//! A translation keeps its dialogue and its long descriptions at nearly the same shares of the
//! way through, in any language. The rhythms of a story and its translation correlate by about
//! 0.8, and those of two strangers by 0 ± 0.15.

use hexapla_align::Kind;

use crate::edition::{Outline, Source};
use crate::letters::is_stop;

/// The stretches into which a part is cut. With more, a translation drifts out of step.
const BINS: usize = 32;
/// How many bins on each hand make the trend, which strangers share too and so is taken out.
const TREND: usize = 4;
const SIGNALS: usize = 4;
const PARAGRAPH: usize = 0;
const QUESTION: usize = 1;
const EXCLAMATION: usize = 2;
const STOP: usize = 3;

/// The standard deviation of the correlation between strangers.
const CHANCE_SPREAD: f32 = 0.16;
/// The share of true counterparts that look like strangers, as abridged ones do. The correlation
/// of the rest is taken to be anywhere from 0 to 1.
const UNTELLING: f32 = 0.45;
const MOST_EVIDENCE: f32 = 10.0;
/// A few sentences fall in step by chance, so each is worth at most this.
const EVIDENCE_PER_EVENT: f32 = 0.15;

pub(super) struct Rhythm {
    /// Each signal in turn, scaled to length 1, or all 0 where it never occurs.
    curve: [f32; SIGNALS * BINS],
    signals: f32,
    events: usize,
}

/// The rhythm of each part of an outline.
pub(super) fn of_parts(source: &Source<'_>, outline: &Outline) -> Vec<Rhythm> {
    let mut events: [Vec<f64>; SIGNALS] = Default::default();
    // The letters before each leaf, and before the end.
    let mut starts = vec![0.0];
    let mut done = 0.0;
    for leaf in &outline.leaves {
        for index in leaf.blocks.clone().filter(|&it| !source.is_note(it)) {
            let letters = source.lengths[index] as f64;
            if source.kinds[index] != Kind::Heading {
                let words = source.read(source.blocks[index]);
                add_events(words, done, letters, &mut events);
            }
            done += letters;
        }
        starts.push(done);
    }
    let parts = outline.parts.iter();
    parts
        .map(|part| Rhythm::new(&events, starts[part.leaves.start], starts[part.leaves.end]))
        .collect()
}

/// Adds the places, in letters from the start of the book, of a paragraph and its stops.
fn add_events(words: &str, start: f64, letters: f64, events: &mut [Vec<f64>; SIGNALS]) {
    events[PARAGRAPH].push(start);
    let mut run_end = 0;
    for (at, stop) in words.match_indices(is_stop) {
        let place = start + letters * at as f64 / words.len() as f64;
        match stop {
            "?" | "？" | "؟" => events[QUESTION].push(place),
            "!" | "！" => events[EXCLAMATION].push(place),
            _ => {}
        }
        // "?!" and "..." are one stop.
        if at > run_end {
            events[STOP].push(place);
        }
        run_end = at + stop.len();
    }
}

impl Rhythm {
    fn new(events: &[Vec<f64>; SIGNALS], start: f64, end: f64) -> Self {
        let mut rhythm = Self {
            curve: [0.0; SIGNALS * BINS],
            signals: 0.0,
            events: 0,
        };
        // Every part starts with a paragraph and ends with a stop, which tells nothing.
        let margin = (end - start) / (4 * BINS) as f64;
        for (places, curve) in events.iter().zip(rhythm.curve.chunks_mut(BINS)) {
            let first = places.partition_point(|&place| place < start + margin);
            let last = places.partition_point(|&place| place < end - margin);
            let shares = places[first..last]
                .iter()
                .map(|it| (it - start) / (end - start));
            let wave = detrended(histogram(shares));
            let length = wave.iter().map(|it| it * it).sum::<f32>().sqrt();
            if length > 1e-3 {
                curve.copy_from_slice(&wave.map(|it| it / length));
                rhythm.signals += 1.0;
                rhythm.events += last - first;
            }
        }
        rhythm
    }

    /// The log of how much likelier two rhythms are of counterparts than of strangers.
    pub(super) fn evidence(&self, other: &Self) -> f32 {
        let mut lanes = [0.0; 8];
        for (ours, theirs) in self.curve.chunks_exact(8).zip(other.curve.chunks_exact(8)) {
            for lane in 0..8 {
                lanes[lane] += ours[lane] * theirs[lane];
            }
        }
        let signals = (self.signals * other.signals).sqrt().max(1.0);
        let correlation = (lanes.iter().sum::<f32>() / signals).max(0.0);
        let deviation = correlation / CHANCE_SPREAD;
        let by_chance =
            (-deviation * deviation / 2.0).exp() / (CHANCE_SPREAD * std::f32::consts::TAU.sqrt());
        let evidence = (UNTELLING + (1.0 - UNTELLING) / by_chance).ln();
        let most = EVIDENCE_PER_EVENT * self.events.min(other.events) as f32;
        evidence.min(most).min(MOST_EVIDENCE)
    }
}

/// Each event is shared between the two nearest bins, so that a small drift changes little.
fn histogram(shares: impl Iterator<Item = f64>) -> [f32; BINS] {
    let mut counts = [0.0; BINS];
    for share in shares {
        let place = share as f32 * (BINS - 1) as f32;
        let bin = (place as usize).min(BINS - 2);
        let onward = place - bin as f32;
        counts[bin] += 1.0 - onward;
        counts[bin + 1] += onward;
    }
    // The outer bins are fed from one side only.
    counts[0] *= 2.0;
    counts[BINS - 1] *= 2.0;
    counts
}

/// The root gives counts an even variance (Anscombe, 1948).
fn detrended(counts: [f32; BINS]) -> [f32; BINS] {
    let roots = counts.map(|count| (count + 0.375).sqrt());
    std::array::from_fn(|bin| {
        let around = &roots[bin.saturating_sub(TREND)..BINS.min(bin + TREND + 1)];
        roots[bin] - around.iter().sum::<f32>() / around.len() as f32
    })
}
