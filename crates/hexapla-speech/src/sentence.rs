//! The text as the caller gives it.

/// A piece of text that is to get a clip, with hints on how a reader treats it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Sentence {
    pub(crate) text: String,
    pub(crate) starts_paragraph: bool,
    pub(crate) starts_chapter: bool,
    pub(crate) heading: bool,
    pub(crate) optional: bool,
}

impl Sentence {
    /// A sentence in the middle of a paragraph.
    pub fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            starts_paragraph: false,
            starts_chapter: false,
            heading: false,
            optional: false,
        }
    }

    /// Whether it is the first of a paragraph, where a reader is likelier to leave the text.
    #[must_use]
    pub fn starts_paragraph(mut self, yes: bool) -> Self {
        self.starts_paragraph = yes;
        self
    }

    /// Whether it is the first of a chapter, where recordings start and announcements are made.
    #[must_use]
    pub fn starts_chapter(mut self, yes: bool) -> Self {
        self.starts_chapter = yes;
        self
    }

    /// Whether it is a heading, which readers often reword or leave out.
    #[must_use]
    pub fn heading(mut self, yes: bool) -> Self {
        self.heading = yes;
        self
    }

    /// Whether it is seldom read, as notes and page numbers are.
    #[must_use]
    pub fn optional(mut self, yes: bool) -> Self {
        self.optional = yes;
        self
    }
}
