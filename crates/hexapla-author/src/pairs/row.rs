//! The values that pairs are made of.

use hexapla::text::{Point, RenditionText};
use hexapla::{Cfi, ContainerPath, Rendition};
use hexapla_link::PageNumbers;
use serde::Serialize;

/// The start and the end of a passage.
pub(super) type Bounds = [Point; 2];

/// One of the two renditions.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Column {
    #[serde(rename = "index")]
    pub(super) number: usize,
    pub(super) label: Option<String>,
    pub(super) language: Option<String>,
    #[serde(skip)]
    pub(super) title: Option<String>,
}

impl Column {
    pub(super) fn of(rendition: &Rendition) -> Self {
        Self {
            number: rendition.number(),
            label: rendition.label().map(str::to_owned),
            language: rendition.language().map(str::to_owned),
            title: rendition.title().map(str::to_owned),
        }
    }
}

/// A passage and its counterpart, or a passage of either rendition that has none.
#[derive(Clone, Debug, Serialize)]
pub struct PairRow {
    pub(super) source: Option<Passage>,
    pub(super) target: Option<Passage>,
    #[serde(rename = "doubtful")]
    pub(super) is_doubtful: bool,
    pub(super) confidence: Option<f32>,
    /// Its place, from 1, in the order of the first rendition.
    #[serde(skip)]
    pub(super) number: usize,
}

impl PairRow {
    /// A passage of one side, 0 or 1, with no counterpart.
    pub(super) fn lone(side: usize, passage: Passage) -> Self {
        let mut sides = [None, None];
        sides[side] = Some(passage);
        let [source, target] = sides;
        Self {
            source,
            target,
            is_doubtful: false,
            confidence: None,
            number: 0,
        }
    }

    /// The passage of the first rendition.
    pub fn source(&self) -> Option<&Passage> {
        self.source.as_ref()
    }

    /// The passage of the second.
    pub fn target(&self) -> Option<&Passage> {
        self.target.as_ref()
    }

    /// Whether the aligner thought this pair more likely wrong than right.
    pub fn is_doubtful(&self) -> bool {
        self.is_doubtful
    }

    /// How likely it is that the two passages correspond, from 0 to 1. There is none for a passage
    /// with no counterpart, or where the mapping records none.
    pub fn confidence(&self) -> Option<f32> {
        self.confidence
    }

    pub(super) fn sides(&self) -> [Option<&Passage>; 2] {
        [self.source(), self.target()]
    }

    pub(super) fn both(&self) -> Option<[&Passage; 2]> {
        Some([self.source()?, self.target()?])
    }
}

/// One side of a [`PairRow`].
#[derive(Clone, Debug, Serialize)]
pub struct Passage {
    #[serde(rename = "href")]
    file: ContainerPath,
    cfi: Cfi,
    text: String,
    /// The shares of its rendition's text that lie before its start and its end.
    #[serde(skip)]
    pub(super) shares: [f64; 2],
}

impl Passage {
    pub(super) fn new(text: &RenditionText, numbers: &PageNumbers, [start, end]: Bounds) -> Self {
        let share = |point| text.weight_before(point) as f64 / text.weight().max(1) as f64;
        Self {
            cfi: text.passage_cfi(start, end),
            file: text.documents()[start.spine].path().clone(),
            text: numbers.plain(text, start, end),
            shares: [start, end].map(share),
        }
    }

    /// Its element or range.
    pub fn cfi(&self) -> &Cfi {
        &self.cfi
    }

    /// The file in which it starts.
    pub fn file(&self) -> &ContainerPath {
        &self.file
    }

    /// Its text, on one line and without ruby annotations or printed page numbers. It is empty for
    /// an image.
    pub fn text(&self) -> &str {
        &self.text
    }
}
