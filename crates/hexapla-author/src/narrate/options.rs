//! The choices of a narration.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use hexapla_link::Granularity;

/// The choices of [`narrate`](crate::narrate).
#[derive(Clone, Debug)]
#[must_use]
pub struct NarrateOptions {
    pub(super) rendition: Option<String>,
    pub(super) granularity: Granularity,
    pub(super) narrator: Option<String>,
    pub(super) uses_espeak: bool,
    pub(super) converter: PathBuf,
    pub(super) progress: Option<Callback>,
}

#[derive(Clone)]
pub(super) struct Callback(pub(super) Arc<dyn Fn(f32) + Send + Sync>);

impl fmt::Debug for Callback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Callback")
    }
}

impl Default for NarrateOptions {
    fn default() -> Self {
        Self {
            rendition: None,
            granularity: Granularity::Sentence,
            narrator: None,
            uses_espeak: false,
            converter: "ffmpeg".into(),
            progress: None,
        }
    }
}

impl NarrateOptions {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The rendition that is read, as [`hexapla::Publication::rendition`] takes it. Default: the default one.
    pub fn rendition(mut self, name: impl Into<String>) -> Self {
        self.rendition = Some(name.into());
        self
    }

    /// How much is marked at a time: a sentence, which is the default, or a paragraph.
    pub fn granularity(mut self, granularity: Granularity) -> Self {
        self.granularity = granularity;
        self
    }

    /// The reader's name, for the metadata.
    pub fn narrator(mut self, name: impl Into<String>) -> Self {
        self.narrator = Some(name.into().trim().to_owned()).filter(|it| !it.is_empty());
        self
    }

    /// Whether `espeak-ng` may be run, if it is on the `PATH` and would help. Default: no.
    pub fn espeak(mut self, is_allowed: bool) -> Self {
        self.uses_espeak = is_allowed;
        self
    }

    /// The program that converts audio which an EPUB may not hold. Default: `ffmpeg`, from the `PATH`.
    pub fn ffmpeg(mut self, program: impl Into<PathBuf>) -> Self {
        self.converter = program.into();
        self
    }

    /// Is told the share of the work that is done, from 0 to 1, by any thread.
    pub fn progress(mut self, tell: impl Fn(f32) + Send + Sync + 'static) -> Self {
        self.progress = Some(Callback(Arc::new(tell)));
        self
    }
}
