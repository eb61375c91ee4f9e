//! How well a mapping turned out, and where a person should look.

use hexapla::text::plain;
use hexapla::{Cfi, ContainerPath};
use serde::{Deserialize, Serialize, Serializer};

use crate::edition::Source;
use crate::edition::lines;
use crate::link::{DOUBTFUL, Span};
use crate::rows::{self, Row};

/// An account of a mapping that was made.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Summary {
    entries: usize,
    coverage: Vec<Coverage>,
    #[serde(rename = "doubtful")]
    stretches: Vec<Stretch>,
}

/// How much of one rendition is mapped.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    #[serde(rename = "index")]
    rendition: usize,
    #[serde(serialize_with = "to_four_places")]
    share: f64,
}

fn to_four_places<S: Serializer>(share: &f64, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_f64((share * 1e4).round() / 1e4)
}

/// What is the matter with a [`Stretch`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Doubt {
    /// Its passages have counterparts, which may be the wrong ones.
    Uncertain,
    /// It has no counterpart in any other rendition.
    Unmatched,
}

impl std::fmt::Display for Doubt {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(match self {
            Self::Uncertain => "uncertain",
            Self::Unmatched => "unmatched",
        })
    }
}

/// Several blocks in a row that deserve a look.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stretch {
    #[serde(rename = "index")]
    rendition: usize,
    doubt: Doubt,
    #[serde(rename = "href")]
    file: ContainerPath,
    cfi: Cfi,
    blocks: usize,
    text: String,
}

impl Summary {
    /// The number of lists in the mapping document; with none, no document was written.
    pub fn entries(&self) -> usize {
        self.entries
    }

    /// One for each rendition, in order.
    pub fn coverage(&self) -> &[Coverage] {
        &self.coverage
    }

    /// The doubtful stretches, the longest first.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    pub(crate) fn new(sources: &[Source<'_>], rows: &[Row]) -> Self {
        let mut coverage = Vec::new();
        let mut doubtful = Vec::new();
        for (s, source) in sources.iter().enumerate() {
            let review = Review::of(source, s, rows);
            let whole: usize = source.blocks.iter().map(|block| block.range().len()).sum();
            coverage.push(Coverage {
                rendition: source.rendition.number(),
                share: review.mapped as f64 / whole.max(1) as f64,
            });
            if review.mapped > 0 {
                doubtful.extend(stretches(source, &review.doubts));
            }
        }
        doubtful.sort_by_key(|stretch| std::cmp::Reverse(stretch.blocks));
        Self {
            entries: rows.len(),
            coverage,
            stretches: doubtful,
        }
    }
}

/// How the blocks of one source fared.
struct Review {
    /// The bytes of text that have a counterpart.
    mapped: usize,
    /// For each block, what is the matter with it.
    doubts: Vec<Option<Doubt>>,
}

impl Review {
    fn of(source: &Source<'_>, s: usize, rows: &[Row]) -> Self {
        let cover = rows::cover(rows, s);
        let mut mapped = 0;
        let mut doubts = Vec::new();
        for &block in &source.blocks {
            let mut done = block.start;
            let mut doubt = Some(Doubt::Unmatched);
            for (span, index) in cover.over(block) {
                // The space between two sentences is no text that lacks a counterpart.
                let is_next = source
                    .trim(Span::new(block.spine, done..span.start.max(done)))
                    .is_point();
                let start = if is_next { done } else { span.start };
                mapped += span.end.min(block.end).saturating_sub(start);
                done = done.max(span.end);
                doubt = (rows[index].confidence_of(s) < DOUBTFUL).then_some(Doubt::Uncertain);
            }
            doubts.push(doubt);
        }
        // Running heads and page numbers are meant to have no counterpart.
        if source.is_lined {
            for (doubt, is_furniture) in doubts.iter_mut().zip(lines::furniture(source)) {
                doubt.take_if(|_| is_furniture);
            }
        }
        Self { mapped, doubts }
    }
}

/// Runs of doubtful blocks, bridging a sound block or two. A lone one is not worth a line.
fn stretches(source: &Source<'_>, doubts: &[Option<Doubt>]) -> Vec<Stretch> {
    const FEWEST_BLOCKS: usize = 3;
    const EXCERPT: usize = 60;
    let mut found = Vec::new();
    for (doubt, reach) in [(Doubt::Uncertain, 3), (Doubt::Unmatched, 1)] {
        let indexes: Vec<_> = (0..doubts.len())
            .filter(|&index| doubts[index] == Some(doubt))
            .collect();
        for run in indexes
            .chunk_by(|a, b| b - a <= reach)
            .filter(|run| run.len() >= FEWEST_BLOCKS)
        {
            let first: Span = source.blocks[run[0]];
            let mut texts = run
                .iter()
                .map(|&index| plain(source.words(source.blocks[index])));
            found.push(Stretch {
                rendition: source.rendition.number(),
                doubt,
                file: source.text.documents()[first.spine].path().clone(),
                cfi: source
                    .text
                    .start_cfi(&source.text.extent(first.first(), first.last())),
                blocks: run[run.len() - 1] - run[0] + 1,
                text: texts
                    .find(|text| !text.is_empty())
                    .unwrap_or_default()
                    .chars()
                    .take(EXCERPT)
                    .collect(),
            });
        }
    }
    found
}

impl Coverage {
    /// The rendition's number, from 1.
    pub fn rendition(&self) -> usize {
        self.rendition
    }

    /// The share of its linear text that has a counterpart, from 0 to 1.
    pub fn share(&self) -> f64 {
        self.share
    }
}

impl Stretch {
    /// The number of its rendition, from 1.
    pub fn rendition(&self) -> usize {
        self.rendition
    }

    /// What is the matter with it.
    pub fn doubt(&self) -> Doubt {
        self.doubt
    }

    /// The file in which it starts.
    pub fn file(&self) -> &ContainerPath {
        &self.file
    }

    /// Where it starts.
    pub fn cfi(&self) -> &Cfi {
        &self.cfi
    }

    /// How many paragraphs, lines or other blocks it has.
    pub fn blocks(&self) -> usize {
        self.blocks
    }

    /// Its first words.
    pub fn text(&self) -> &str {
        &self.text
    }
}
