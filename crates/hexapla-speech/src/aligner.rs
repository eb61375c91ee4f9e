//! The steps of an alignment, in order.

use crate::audio::{Recording, decode};
use crate::error::Error;
use crate::narration::{Clip, Method, Narration};
use crate::progress::{Callback, Progress, Reporter, Stage};
use crate::sentence::Sentence;

/// Aligns sentences with recordings of them.
#[derive(Default)]
pub struct Aligner<'a> {
    language: Option<String>,
    espeak: bool,
    progress: Option<Box<Callback<'a>>>,
}

impl<'a> Aligner<'a> {
    /// An aligner that needs nothing installed and reports no progress.
    pub fn new() -> Self {
        Self::default()
    }

    /// The language of the text, as a BCP 47 tag.
    #[must_use]
    pub fn language(mut self, tag: impl Into<String>) -> Self {
        self.language = Some(tag.into());
        self
    }

    /// Whether the program `espeak-ng` may be asked how the text is pronounced, if it is on the
    /// `PATH` and knows the language. It is asked only where the letters give little evidence.
    #[must_use]
    pub fn espeak(mut self, allowed: bool) -> Self {
        self.espeak = allowed;
        self
    }

    /// A function that is told how far the work has come. Any thread may call it.
    #[must_use]
    pub fn progress(mut self, callback: impl Fn(Progress) + Sync + 'a) -> Self {
        self.progress = Some(Box::new(callback));
        self
    }

    /// Finds `sentences`, which are in reading order, in `recordings`.
    ///
    /// # Errors
    ///
    /// If there is no text or no speech, or the recordings are not of this text.
    pub fn align(
        &self,
        sentences: &[Sentence],
        recordings: &[Recording],
    ) -> Result<Narration, Error> {
        // For now the time is shared out by length alone.
        let reporter = Reporter::new(self.progress.as_deref());
        let decoded: Vec<_> = recordings
            .iter()
            .map(|it| decode(it, &mut |_| {}))
            .collect();
        reporter.report(Stage::Placing, 1.0);
        let durations: Vec<f64> = decoded.iter().map(|it| it.seconds).collect();
        let letters: usize = sentences.iter().map(|it| it.text.len()).sum();
        let pace = durations.iter().sum::<f64>() / letters.max(1) as f64;
        let mut recording = 0;
        let mut begin = 0.0;
        let mut clips = Vec::new();
        for sentence in sentences {
            let length = *durations.get(recording).ok_or(Error::NoRecordings)?;
            let end = length.min(begin + pace * sentence.text.len() as f64);
            clips.push(vec![Clip {
                recording,
                begin,
                end,
                confidence: 0.0,
            }]);
            begin = end;
            if end >= length && recording + 1 < durations.len() {
                recording += 1;
                begin = 0.0;
            }
        }
        Ok(Narration {
            clips,
            durations,
            unmatched: Vec::new(),
            damaged: decoded.into_iter().filter_map(|it| it.damage).collect(),
            method: Method::Letters,
        })
    }
}
