//! The result of an alignment. Times are seconds on the clock by which a browser plays the file.

use std::fmt;

use serde::Serialize;

use crate::error::Damage;

/// Where each sentence is heard.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub struct Narration {
    pub(crate) clips: Vec<Vec<Clip>>,
    pub(crate) durations: Vec<f64>,
    pub(crate) unmatched: Vec<Stretch>,
    pub(crate) damaged: Vec<Damage>,
    pub(crate) method: Method,
}

impl Narration {
    /// The clips of the sentence with this index: none if it is not read, and more than one if a
    /// file ends inside it.
    pub fn clips(&self, sentence: usize) -> &[Clip] {
        self.clips.get(sentence).map_or(&[], Vec::as_slice)
    }

    /// The length of each recording, as decoded.
    pub fn durations(&self) -> &[f64] {
        &self.durations
    }

    /// Sound that belongs to no sentence, such as announcements and music.
    pub fn unmatched(&self) -> &[Stretch] {
        &self.unmatched
    }

    /// The recordings that could not be decoded whole. What could be decoded is aligned.
    pub fn damaged(&self) -> &[Damage] {
        &self.damaged
    }

    /// The way that was taken.
    pub fn method(&self) -> Method {
        self.method
    }
}

/// The sound of a sentence in one recording.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Clip {
    pub(crate) recording: usize,
    pub(crate) begin: f64,
    pub(crate) end: f64,
    pub(crate) confidence: f32,
}

impl Clip {
    /// The index of the recording.
    pub fn recording(&self) -> usize {
        self.recording
    }

    /// A moment in the pause before the first word.
    pub fn begin(&self) -> f64 {
        self.begin
    }

    /// A moment in the pause after the last word: the next clip's begin, if only a pause parts them.
    pub fn end(&self) -> f64 {
        self.end
    }

    /// How well the sound fits the words, from 0 to 1. It ranks clips, and is no probability.
    pub fn confidence(&self) -> f32 {
        self.confidence
    }

    /// Whether someone should listen to it.
    pub fn is_doubtful(&self) -> bool {
        self.confidence < 0.5
    }
}

/// A stretch of one recording.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
pub struct Stretch {
    pub(crate) recording: usize,
    pub(crate) begin: f64,
    pub(crate) end: f64,
}

impl Stretch {
    /// The index of the recording.
    pub fn recording(&self) -> usize {
        self.recording
    }

    /// Where it begins.
    pub fn begin(&self) -> f64 {
        self.begin
    }

    /// Where it ends.
    pub fn end(&self) -> f64 {
        self.end
    }
}

/// What the reader's sounds were learned for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The letters of the text, with nothing installed.
    Letters,
    /// The pronunciation that `espeak-ng` gives for the text.
    Espeak,
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Letters => "letters learned from the recording",
            Self::Espeak => "espeak-ng's pronunciation, with sounds learned from the recording",
        })
    }
}
