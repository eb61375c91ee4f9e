//! The aligned passages of two renditions, for people and for translation tools.

mod read;
mod review;
mod row;
mod table;

use std::io::{self, Write};
use std::marker::PhantomData;

use hexapla::{Error, Publication, Remedy, Rendition, Result};
use serde::Serialize;

use row::Column;
pub use row::{PairRow, Passage};

/// The passages of two renditions side by side, in the order of the first.
///
/// It owns its text: [`pairs`] gives a `Pairs<'static>`, which outlives the book.
///
/// ```
/// # use hexapla::Publication;
/// # let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// # let book = hexapla_author::merge(&editions, &hexapla_author::MergeOptions::new())?.open()?;
/// let pairs = hexapla_author::pairs(&book, book.rendition("en")?, book.rendition("fr")?)?;
/// assert_eq!(pairs.rows()[0].target().map(|passage| passage.text()), Some("La Clef"));
///
/// let mut memory = Vec::new();
/// pairs.write_tmx(&mut memory)?;
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Pairs<'a> {
    from: Column,
    to: Column,
    #[serde(rename = "pairs")]
    rows: Vec<PairRow>,
    /// Programs written for the first release name the lifetime.
    #[serde(skip)]
    lifetime: PhantomData<&'a ()>,
}

/// Reads the passages that the mapping of `book` links between two of its renditions.
pub fn pairs(book: &Publication, from: &Rendition, to: &Rendition) -> Result<Pairs<'static>> {
    if book.mapping_path().is_none() {
        return Err(Error::not_found("the book has no mapping")
            .in_book(book.name())
            .with_hint("align the book first")
            .with_remedy(Remedy::new("align")));
    }
    if from.path() == to.path() {
        return Err(Error::invalid("pairs need two different renditions").in_book(book.name()));
    }
    Ok(Pairs {
        from: Column::of(from),
        to: Column::of(to),
        rows: read::rows(book, from, to)?,
        lifetime: PhantomData,
    })
}

impl Pairs<'_> {
    /// The rows. All the linear text of both renditions is in them.
    pub fn rows(&self) -> &[PairRow] {
        &self.rows
    }

    /// Puts the least confident pairs first, so that a person can review the worst. Passages with
    /// no counterpart come last.
    pub fn sort_by_confidence(&mut self) {
        // A mapping with no figures may still say which of its pairs are doubtful.
        let rank = |row: &PairRow| match row.confidence {
            _ if row.both().is_none() => f32::INFINITY,
            Some(confidence) => confidence,
            None => f32::from(!row.is_doubtful),
        };
        self.rows.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    }

    /// Writes a line for each pair that has text on both sides: the two texts, with a tab between.
    pub fn write_tsv(&self, mut out: impl Write) -> io::Result<()> {
        table::tsv(&self.rows, false, &mut out)
    }

    /// Writes the same with a third cell: the pair's confidence, where it has one.
    pub fn write_tsv_with_confidence(&self, mut out: impl Write) -> io::Result<()> {
        table::tsv(&self.rows, true, &mut out)
    }

    /// Writes the same pairs as a TMX 1.4 translation memory.
    pub fn write_tmx(&self, mut out: impl Write) -> io::Result<()> {
        table::tmx([&self.from, &self.to], &self.rows, &mut out)
    }

    /// Writes a self-contained page for review: the path of the alignment, and the texts side by
    /// side with gaps and doubtful pairs marked.
    pub fn write_html(&self, mut out: impl Write) -> io::Result<()> {
        review::write([&self.from, &self.to], &self.rows, &mut out)
    }
}
