//! The recordings as the aligner hears them: phrases, each a list of steps with their features.

pub(crate) mod cepstra;
mod pauses;

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use rayon::prelude::*;

use crate::audio::{Recording, decode};
use crate::error::Damage;
use crate::progress::{Reporter, Stage};
use cepstra::{Analyser, CEPSTRA, FRAMES_PER_SECOND, Frame};

/// The cepstra, their slopes, and the bends of the first few.
pub(crate) const FEATURES: usize = 32;
pub(crate) type Features = [f32; FEATURES];

/// In frames: 20 seconds tell a voice's average, and ten minutes seldom hold two readers.
const SHORTEST_SITTING: usize = 1000;
const LONGEST_SITTING: usize = 30_000;

pub(crate) fn seconds(frames: usize) -> f64 {
    frames as f64 / FRAMES_PER_SECOND
}

/// One recording, decoded.
pub(crate) struct Track {
    pub(crate) seconds: f64,
    pub(crate) damage: Option<Damage>,
    frames: Vec<Frame>,
    pauses: Vec<Range<usize>>,
}

/// A few seconds of sound, cut at pauses where there are any.
pub(crate) struct Phrase {
    pub(crate) recording: usize,
    /// The stretch of one voice and one microphone that it is part of.
    pub(crate) sitting: usize,
    pub(crate) frames: Range<usize>,
    /// Whether a file or a marked chapter starts here.
    pub(crate) opens_chapter: bool,
    /// The pause since the last phrase of the recording.
    lead: Option<Range<usize>>,
}

/// The unit of time in a search: a frame, or a whole pause.
pub(crate) struct Step {
    pub(crate) frames: Range<usize>,
    pub(crate) heard: Heard,
}

pub(crate) enum Heard {
    Sound(Features),
    Pause,
    /// The start of a file, or a cut where there was no pause. It may fall inside a word.
    Seam,
}

/// What brings a sitting's cepstra to a mean of 0 and a deviation of 1.
struct Scale {
    mean: [f32; CEPSTRA],
    factor: [f32; CEPSTRA],
}

/// All the recordings.
pub(crate) struct Sound {
    pub(crate) tracks: Vec<Track>,
    pub(crate) phrases: Vec<Phrase>,
    scales: Vec<Scale>,
}

impl Sound {
    pub(crate) fn listen(recordings: &[Recording], reporter: &Reporter) -> Self {
        let size_of = |it: &Recording| it.path().metadata().map_or(0, |file| file.len());
        let all_bytes: u64 = recordings.iter().map(size_of).sum();
        let bytes_done = AtomicU64::new(0);
        let listen_to = |recording: &Recording| {
            let size = size_of(recording);
            let mut analyser = Analyser::new();
            let mut counted = 0;
            let decoded = decode(recording, &mut |samples| {
                analyser.push(samples.values, samples.rate);
                let more = ((size as f64 * samples.share) as u64).saturating_sub(counted);
                if more > size / 500 {
                    counted += more;
                    let done = bytes_done.fetch_add(more, Ordering::Relaxed) + more;
                    reporter.report(Stage::Listening, done as f64 / all_bytes as f64);
                }
            });
            bytes_done.fetch_add(size.saturating_sub(counted), Ordering::Relaxed);
            Track {
                seconds: decoded.seconds,
                damage: decoded.damage,
                frames: analyser.finish(),
                pauses: Vec::new(),
            }
        };
        let tracks: Vec<Track> = recordings
            .par_iter()
            .with_max_len(1)
            .map(listen_to)
            .collect();
        let mut sound = Self {
            tracks,
            phrases: Vec::new(),
            scales: Vec::new(),
        };
        for (index, recording) in recordings.iter().enumerate() {
            sound.cut_into_phrases(index, recording.chapter_marks());
        }
        sound.join_short_sittings();
        let sittings = sound.phrases.chunk_by(|a, b| a.sitting == b.sitting);
        sound.scales = sittings.map(|phrases| sound.scale_of(phrases)).collect();
        sound
    }

    fn cut_into_phrases(&mut self, recording: usize, chapter_marks: &[f64]) {
        let track = &mut self.tracks[recording];
        let marks: Vec<usize> = chapter_marks
            .iter()
            .map(|it| (it * FRAMES_PER_SECOND) as usize)
            .collect();
        let sittings = sittings(track.frames.len(), &marks);
        let quiet = sittings.iter().flat_map(|sitting| {
            let frames = &track.frames[sitting.clone()];
            let level = pauses::quiet_level(frames);
            frames.iter().map(move |frame| frame.level() < level)
        });
        track.pauses = pauses::pauses(&quiet.collect::<Vec<_>>());
        let first_sitting = self.phrases.last().map_or(0, |it| it.sitting + 1);
        let mut last_end = None;
        for frames in pauses::phrases(&track.frames, &track.pauses) {
            let lead = last_end.map(|end| end..frames.start);
            // A mark is set by hand, near the pause and not always in it.
            let slack = FRAMES_PER_SECOND as usize;
            let is_marked = |lead: &Range<usize>| {
                marks
                    .iter()
                    .any(|mark| (lead.start.saturating_sub(slack)..lead.end + slack).contains(mark))
            };
            last_end = Some(frames.end);
            self.phrases.push(Phrase {
                recording,
                sitting: first_sitting
                    + sittings.partition_point(|it| it.end <= frames.start.midpoint(frames.end)),
                opens_chapter: lead.as_ref().is_none_or(is_marked),
                lead,
                frames,
            });
        }
    }

    /// Also numbers the sittings without holes.
    fn join_short_sittings(&mut self) {
        let mut number = 0;
        let mut length = 0;
        for phrases in self.phrases.chunk_by_mut(|a, b| a.sitting == b.sitting) {
            let own: usize = phrases.iter().map(|it| it.frames.len()).sum();
            if length >= SHORTEST_SITTING && (own >= SHORTEST_SITTING || length >= LONGEST_SITTING)
            {
                number += 1;
                length = 0;
            }
            length += own;
            phrases.iter_mut().for_each(|it| it.sitting = number);
        }
    }

    fn scale_of(&self, phrases: &[Phrase]) -> Scale {
        let mut count = 0.0f64;
        let mut sums = [0.0; CEPSTRA];
        let mut squares = [0.0; CEPSTRA];
        for phrase in phrases {
            for frame in self.runs_of_sound(phrase).flatten() {
                count += 1.0;
                for (order, value) in self.tracks[phrase.recording].frames[frame]
                    .cepstra()
                    .into_iter()
                    .enumerate()
                {
                    sums[order] += f64::from(value);
                    squares[order] += f64::from(value * value);
                }
            }
        }
        let mean = sums.map(|sum| sum / count.max(1.0));
        let variance = |order: usize| squares[order] / count.max(1.0) - mean[order].powi(2);
        Scale {
            mean: mean.map(|it| it as f32),
            factor: std::array::from_fn(|order| variance(order).max(0.01).powf(-0.5) as f32),
        }
    }

    pub(crate) fn sittings(&self) -> usize {
        self.scales.len()
    }

    /// The frames of a phrase between its pauses.
    fn runs_of_sound(&self, phrase: &Phrase) -> impl Iterator<Item = Range<usize>> {
        let pauses = pauses::within(&self.tracks[phrase.recording].pauses, &phrase.frames);
        let starts = [phrase.frames.start]
            .into_iter()
            .chain(pauses.iter().map(|it| it.end));
        let ends = pauses.iter().map(|it| it.start).chain([phrase.frames.end]);
        starts.zip(ends).map(|(start, end)| start..end)
    }

    /// The steps of a phrase. The first is the pause or seam before it.
    pub(crate) fn steps(&self, phrase: &Phrase) -> Vec<Step> {
        let mut steps = Vec::with_capacity(phrase.frames.len() + 1);
        let mut last_end = phrase
            .lead
            .as_ref()
            .map_or(phrase.frames.start, |it| it.start);
        for run in self.runs_of_sound(phrase) {
            let heard = if last_end < run.start {
                Heard::Pause
            } else {
                Heard::Seam
            };
            steps.push(Step {
                frames: last_end..run.start,
                heard,
            });
            last_end = run.end;
            steps.extend(run.map(|frame| Step {
                frames: frame..frame + 1,
                heard: Heard::Sound(self.features(phrase, frame)),
            }));
        }
        steps
    }

    fn features(&self, phrase: &Phrase, frame: usize) -> Features {
        /// Digital silence lies so far out that it would outweigh all else.
        const FARTHEST: f32 = 3.0;
        let frames = &self.tracks[phrase.recording].frames;
        let scale = &self.scales[phrase.sitting];
        let scaled = |at: usize| -> [f32; CEPSTRA] {
            let raw = frames[at.min(frames.len() - 1)].cepstra();
            std::array::from_fn(|order| {
                ((raw[order] - scale.mean[order]) * scale.factor[order]).clamp(-FARTHEST, FARTHEST)
            })
        };
        let [before, now, after] = [frame.saturating_sub(1), frame, frame + 1].map(scaled);
        let mut features = [0.0; FEATURES];
        for order in 0..CEPSTRA {
            features[order] = now[order];
            features[CEPSTRA + order] = after[order] - before[order];
        }
        for (order, bend) in features[2 * CEPSTRA..].iter_mut().enumerate() {
            *bend = after[order] + before[order] - 2.0 * now[order];
        }
        features
    }
}

/// Cuts a recording at its chapter marks, where the reader may change, and long chapters evenly.
fn sittings(length: usize, marks: &[usize]) -> Vec<Range<usize>> {
    let mut sittings = Vec::new();
    let mut start = 0;
    let inner = marks
        .iter()
        .copied()
        .filter(|mark| mark.saturating_add(SHORTEST_SITTING) <= length);
    for end in inner.chain([length]) {
        if end >= start + SHORTEST_SITTING || end == length {
            let pieces = (end - start).div_ceil(LONGEST_SITTING);
            let edge = |piece: usize| start + (end - start) * piece / pieces;
            sittings.extend((0..pieces).map(|piece| edge(piece)..edge(piece + 1)));
            start = end;
        }
    }
    sittings
}
