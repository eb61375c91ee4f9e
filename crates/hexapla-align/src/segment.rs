//! What the aligner is given.

use std::borrow::Cow;
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// The part that a segment plays in its text. How far kinds agree is learned from the two texts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Running text.
    #[default]
    Paragraph,
    /// A title of any level.
    Heading,
    /// An item of a list.
    Item,
    /// A cell of a table.
    Cell,
    /// Preformatted text.
    Code,
    /// A footnote or an endnote.
    Note,
    /// A picture; its text, if any, is a description.
    Image,
    /// A page, paragraph or verse number that stands alone.
    Counter,
}

/// A paragraph, a sentence or another unit of text that is aligned whole.
///
/// ```
/// use hexapla_align::{Kind, Segment};
///
/// let title = Segment::new("The Ferry").kind(Kind::Heading).mark("page", "12").starts_part();
/// assert_eq!(title.text(), "The Ferry");
/// ```
#[derive(Clone, Debug)]
pub struct Segment<'a> {
    text: Cow<'a, str>,
    pub(crate) kind: Kind,
    pub(crate) marks: Vec<Mark>,
    pub(crate) starts_part: bool,
    pub(crate) continues: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mark {
    pub(crate) family: u64,
    pub(crate) value: u64,
}

impl<'a> Segment<'a> {
    /// A paragraph with this text.
    pub fn new(text: impl Into<Cow<'a, str>>) -> Self {
        Self {
            text: text.into(),
            kind: Kind::Paragraph,
            marks: Vec::new(),
            starts_part: false,
            continues: false,
        }
    }

    /// Sets the kind.
    #[must_use]
    pub fn kind(mut self, kind: Kind) -> Self {
        self.kind = kind;
        self
    }

    /// Adds something that the counterpart may carry too: an id, a page number, an image's name.
    ///
    /// Marks are evidence, never truth. Those of one `family` are believed only where their
    /// neighbours agree with the text.
    #[must_use]
    pub fn mark(mut self, family: &str, value: &str) -> Self {
        self.marks.push(Mark {
            family: FxBuildHasher.hash_one(family),
            value: FxBuildHasher.hash_one(value),
        });
        self
    }

    /// Keeps this segment out of any group with the one before, as at the start of a file.
    #[must_use]
    pub fn starts_part(mut self) -> Self {
        self.starts_part = true;
        self
    }

    /// Says that this segment is in the same paragraph as the one before.
    #[must_use]
    pub fn continues(mut self) -> Self {
        self.continues = true;
        self
    }

    /// The same but for its text.
    pub(crate) fn with_text<'b>(&self, text: &'b str) -> Segment<'b> {
        Segment {
            text: text.into(),
            kind: self.kind,
            marks: self.marks.clone(),
            starts_part: self.starts_part,
            continues: self.continues,
        }
    }

    /// The text.
    pub fn text(&self) -> &str {
        &self.text
    }
}
