//! What the maker of a mapping may choose.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use hexapla::{Error, Result};

use crate::{Anchors, Dictionary};

/// How small the mapped passages are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Granularity {
    /// No mapping is written.
    None,
    /// Files, entries of the tables of contents, and pages.
    Chapter,
    /// Paragraphs, headings, cells and images.
    #[default]
    Paragraph,
    /// Sentences, as ranges: the content is not changed.
    Sentence,
}

impl Granularity {
    /// [`Sentence`](Self::Sentence) for a passage that is one sentence, and otherwise
    /// [`Paragraph`](Self::Paragraph).
    pub fn of(passage: &str) -> Self {
        match hexapla_align::sentences(passage).len() {
            1 => Self::Sentence,
            _ => Self::Paragraph,
        }
    }
}

impl FromStr for Granularity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.trim().to_ascii_lowercase() {
            "none" => Ok(Self::None),
            "chapter" => Ok(Self::Chapter),
            "paragraph" => Ok(Self::Paragraph),
            "sentence" => Ok(Self::Sentence),
            _ => Err(Error::invalid(format!(
                "`{text}` is not a granularity: use none, chapter, paragraph or sentence"
            ))),
        }
    }
}

/// How a mapping is made.
///
/// ```
/// use hexapla_link::{Dictionary, Granularity, MappingOptions};
///
/// let mapping = MappingOptions::new()
///     .granularity(Granularity::Sentence)
///     .dictionary(Dictionary::from_bytes("words.tsv", b"key\tclef\n")?);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct MappingOptions {
    pub(crate) granularity: Granularity,
    pub(crate) dictionary: Dictionary,
    pub(crate) anchors: Anchors,
    pub(crate) is_related: bool,
    progress: Option<Arc<dyn Fn(f32) + Send + Sync>>,
}

impl MappingOptions {
    /// To the paragraph, from the text alone.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how small the passages are.
    #[must_use]
    pub fn granularity(mut self, granularity: Granularity) -> Self {
        self.granularity = granularity;
        self
    }

    /// Adds a dictionary. It is used in both directions, between any renditions that it fits.
    #[must_use]
    pub fn dictionary(mut self, dictionary: Dictionary) -> Self {
        self.dictionary.extend(dictionary);
        self
    }

    /// Sets the places that must correspond.
    #[must_use]
    pub fn anchors(mut self, anchors: Anchors) -> Self {
        self.anchors = anchors;
        self
    }

    /// Takes the renditions for editions of one work, however weak the evidence, so that they get
    /// the best mapping that can be found.
    #[must_use]
    pub fn related(mut self) -> Self {
        self.is_related = true;
        self
    }

    /// Has `report` called with the share of the work that is done, from 0 to 1.
    #[must_use]
    pub fn progress(mut self, report: impl Fn(f32) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(report));
        self
    }

    pub(crate) fn report(&self, share: f32) {
        if let Some(report) = &self.progress {
            report(share.min(1.0));
        }
    }

    /// The files that were read for these options, which no output may overwrite.
    pub fn inputs(&self) -> impl Iterator<Item = &std::path::PathBuf> {
        self.dictionary.files.iter().chain(&self.anchors.file)
    }

    /// What was noticed while reading them.
    pub fn warnings(&self) -> impl Iterator<Item = &hexapla::Warning> {
        self.dictionary
            .warnings
            .iter()
            .chain(&self.anchors.warnings)
    }
}

impl fmt::Debug for MappingOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("MappingOptions")
            .field("granularity", &self.granularity)
            .finish_non_exhaustive()
    }
}
