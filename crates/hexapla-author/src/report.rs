//! What was written, as plain values that serialise to the JSON of the command line.
//!
//! ```
//! use hexapla_author::report::Outcome;
//!
//! let book = hexapla::Publication::open("tests/books/en")?;
//! let report = hexapla_author::extract(&book, book.default_rendition())?.report("key.epub");
//! assert!(matches!(report.outcome, Outcome::Extracted { index: 1, .. }));
//! assert!(report.warnings.is_empty());
//! # Ok::<(), hexapla::Error>(())
//! ```

use hexapla::{Cfi, ContainerPath, Remedy, Rendition, Warning};
use hexapla_link::Summary;
use serde::{Deserialize, Serialize};

/// The account of one written book, from [`Draft::report`](crate::Draft::report).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WriteReport {
    /// The name under which it is written.
    pub output: String,
    /// What the operation has to say. Its keys stand beside the others.
    #[serde(flatten)]
    pub outcome: Outcome,
    /// What was repaired or left out.
    pub warnings: Vec<WarningReport>,
}

/// What one kind of operation made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Outcome {
    /// By [`merge`](crate::merge).
    #[non_exhaustive]
    Merged {
        /// The publication's unique identifier.
        identifier: Option<String>,
        /// In their order.
        renditions: Vec<MergedRendition>,
        /// None when no mapping was attempted.
        mapping: Option<Summary>,
    },
    /// By [`align`](crate::align).
    #[non_exhaustive]
    Aligned {
        /// None when no mapping was attempted.
        // The key must be there, or any report would be read as this one.
        #[serde(deserialize_with = "Option::deserialize")]
        mapping: Option<Summary>,
    },
    /// By [`extract`](crate::extract).
    #[non_exhaustive]
    Extracted {
        /// The number that the rendition had, from 1.
        index: usize,
        /// Its package document.
        path: ContainerPath,
    },
    /// By [`paginate`](crate::paginate).
    #[non_exhaustive]
    Paginated {
        /// How many pages were found.
        pagination: Pagination,
    },
    /// By [`narrate`](crate::narrate).
    #[non_exhaustive]
    Narrated {
        /// How much of the text was found in the sound.
        narration: NarrationSummary,
    },
    /// By an operation that has nothing to add, such as [`pack`](crate::pack).
    #[non_exhaustive]
    Written {},
}

/// The print's pages in a paginated text.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pagination {
    /// How many the print has.
    pub pages: usize,
    /// How many of them got a marker.
    pub marked: usize,
    /// The labels of the others, whose content the text does not have.
    pub missing: Vec<String>,
    /// Whether the markers were placed by the print's own words, and not by the mapping.
    pub exact: bool,
    /// What names the print in the metadata.
    pub source: String,
}

/// How a narration turned out.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct NarrationSummary {
    /// The number of the rendition that is read, from 1.
    pub rendition: usize,
    /// Which way the sentences were found, for a person. The wording may change.
    pub method: String,
    /// How many sentences the text has.
    pub sentences: usize,
    /// How many of them got audio.
    pub narrated: usize,
    /// Their share of the text's letters, from 0 to 1.
    pub share: f64,
    /// The length of all the recordings.
    pub seconds: f64,
    /// Text whose audio a person should listen to.
    pub doubtful: Vec<TextStretch>,
    /// Text that got no audio.
    pub unread: Vec<TextStretch>,
    /// Sound that got no text.
    pub unmatched: Vec<SoundStretch>,
}

/// Some sentences in a row.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextStretch {
    /// Where the first begins in the book that was written.
    pub cfi: Cfi,
    /// Its first words.
    pub text: String,
    /// How many there are.
    pub sentences: usize,
}

/// A part of a recording.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SoundStretch {
    /// The recording's path, as it was given.
    pub file: String,
    /// Where it begins, in seconds.
    pub begin: f64,
    /// Where it ends.
    pub end: f64,
}

/// One rendition of a merged book.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MergedRendition {
    /// Its number, from 1.
    pub index: usize,
    /// Its package document.
    pub path: ContainerPath,
    /// Its name in a list of renditions.
    pub label: Option<String>,
}

impl From<&Rendition> for MergedRendition {
    fn from(rendition: &Rendition) -> Self {
        Self {
            index: rendition.number(),
            path: rendition.path().clone(),
            label: rendition.label().map(Into::into),
        }
    }
}

/// A [`Warning`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct WarningReport {
    /// The place and the cause.
    pub message: String,
    /// What the user can do about it.
    pub hint: Option<String>,
    /// For a program that puts the hint into its own terms. It is not serialised.
    #[serde(skip)]
    pub remedy: Option<Remedy>,
}

impl From<&Warning> for WarningReport {
    fn from(warning: &Warning) -> Self {
        Self {
            message: warning.to_string(),
            hint: warning.hint().map(Into::into),
            remedy: warning.remedy().cloned(),
        }
    }
}
