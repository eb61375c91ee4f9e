//! The steps of an alignment, in order.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::audio::Recording;
use crate::error::{Damage, Error};
use crate::narration::{Method, Narration};
use crate::place;
use crate::progress::{Callback, Progress, Reporter, Stage};
use crate::search::{Located, locate};
use crate::sentence::Sentence;
use crate::sound::{Sound, seconds};
use crate::text::spelling::Speller;
use crate::text::{Text, espeak};

/// The evidence that shows a recording to be of the text, in nats: this much for each second of
/// speech, within bounds. The right text gives some twenty times that rate.
const NEEDED_RATE: f64 = 0.25;
const NEEDED_EVIDENCE: Range<f64> = 3.0..120.0;
/// With this much evidence, in all and for each second, a pronunciation would add nothing.
const AMPLE_EVIDENCE: f32 = 1000.0;
const AMPLE_RATE: f64 = 2.5;
/// Of a text of more bytes than this, only the part that was found is pronounced, if any was.
const MOST_PRONOUNCED: usize = 200_000;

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
        if recordings.is_empty() {
            return Err(Error::NoRecordings);
        }
        let speller = Speller::new(sentences, self.language.as_deref());
        let spelt: Vec<_> = sentences.iter().map(|it| speller.words(it)).collect();
        let text = Text::new(sentences, &spelt).ok_or(Error::NoText)?;
        drop(spelt);

        let reporter = Reporter::new(self.progress.as_deref());
        let sound = Sound::listen(recordings, &reporter);
        let damaged: Vec<Damage> = sound
            .tracks
            .iter()
            .filter_map(|it| it.damage.clone())
            .collect();
        if sound.phrases.is_empty() {
            return Err(damaged
                .into_iter()
                .next()
                .map_or(Error::NoSpeech, Error::from));
        }

        let mut attempt = Attempt::new(Method::Letters, text, &sound, &reporter);
        if attempt.is_weak(&sound)
            && let Some(text) = self.pronounced(sentences, &attempt)
        {
            let other = Attempt::new(Method::Espeak, text, &sound, &reporter);
            if other.located.chain.evidence > attempt.located.chain.evidence {
                attempt = other;
            }
        }
        if !attempt.is_convincing(&sound) {
            return Err(Error::Mismatch);
        }

        let placed = AtomicUsize::new(0);
        let utterances = place::utterances(&sound, &attempt.text, &attempt.located, &|| {
            let done = placed.fetch_add(1, Ordering::Relaxed) + 1;
            reporter.report(Stage::Placing, done as f64 / sound.phrases.len() as f64);
        });
        let (clips, unmatched) =
            place::clips::clips(&sound, &attempt.text, sentences.len(), &utterances);
        Ok(Narration {
            clips,
            durations: sound.tracks.iter().map(|it| it.seconds).collect(),
            unmatched,
            damaged,
            method: attempt.method,
        })
    }

    /// The text as `espeak-ng` says it, if that is allowed and can be had.
    fn pronounced(&self, sentences: &[Sentence], attempt: &Attempt) -> Option<Text> {
        let language = self.language.as_deref().filter(|_| self.espeak)?;
        let length =
            |sentences: &[Sentence]| sentences.iter().map(|it| it.text.len()).sum::<usize>();
        let asked = if length(sentences) <= MOST_PRONOUNCED {
            0..sentences.len()
        } else {
            attempt
                .sentences_about_anchors(sentences.len())
                .unwrap_or(0..sentences.len())
        };
        let mut spelt = Vec::new();
        spelt.resize_with(asked.start, Vec::new);
        spelt.extend(espeak::pronounce(&sentences[asked], language)?);
        Text::new(sentences, &spelt)
    }
}

/// One way of spelling the text, and what was found with it.
struct Attempt {
    method: Method,
    text: Text,
    located: Located,
}

impl Attempt {
    fn new(method: Method, text: Text, sound: &Sound, reporter: &Reporter) -> Self {
        let located = locate(sound, &text, &|share| {
            reporter.report(Stage::Learning, share)
        });
        Self {
            method,
            text,
            located,
        }
    }

    fn is_convincing(&self, sound: &Sound) -> bool {
        let speech = seconds(sound.phrases.iter().map(|it| it.frames.len()).sum());
        let needed = (NEEDED_RATE * speech).clamp(NEEDED_EVIDENCE.start, NEEDED_EVIDENCE.end);
        f64::from(self.located.chain.evidence) >= needed
    }

    fn is_weak(&self, sound: &Sound) -> bool {
        let evidence = self.located.chain.evidence;
        evidence < AMPLE_EVIDENCE
            || f64::from(evidence) < AMPLE_RATE * self.located.firm_seconds(sound)
    }

    /// The sentences from a little before the first anchor to a little after the last.
    fn sentences_about_anchors(&self, sentences: usize) -> Option<Range<usize>> {
        const MARGIN: usize = 200;
        let is_found = self.located.chain.evidence > 0.0;
        let firm = || {
            self.located
                .chain
                .anchors
                .iter()
                .flatten()
                .filter(|it| is_found && it.is_firm)
        };
        let sentence_at = |state| self.text.words[self.text.word_at(state)].sentence as usize;
        let first = sentence_at(firm().next()?.found.states.start);
        let last = sentence_at(firm().next_back()?.found.states.end);
        Some(first.saturating_sub(MARGIN)..sentences.min(last + MARGIN))
    }
}
