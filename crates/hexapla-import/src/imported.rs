//! The result of an import.

use hexapla::{Layout, Warning};
use hexapla_container::Container;

use crate::Format;

/// An ordinary EPUB 3 with one rendition, and how it was made.
///
/// Its files may lie in the source or in a nameless temporary file, which goes when they do.
#[derive(Debug)]
pub struct Imported {
    pub(crate) container: Container,
    pub(crate) summary: Summary,
}

impl Imported {
    /// What was made, with the warnings.
    pub fn summary(&self) -> &Summary {
        &self.summary
    }

    /// The book's files, `mimetype` first. The container has the source's name.
    pub fn into_container(self) -> Container {
        self.container
    }
}

/// What an import made.
#[derive(Clone, Debug, serde::Serialize)]
pub struct Summary {
    pub(crate) format: Format,
    pub(crate) title: String,
    pub(crate) language: String,
    pub(crate) layout: Layout,
    pub(crate) documents: usize,
    pub(crate) pages: usize,
    pub(crate) contents: usize,
    /// They go with the book, whose own report has them.
    #[serde(skip)]
    pub(crate) warnings: Vec<Warning>,
}

impl Summary {
    /// The source's format.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The book's title.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The book's language; `und` when it is not known.
    pub fn language(&self) -> &str {
        &self.language
    }

    /// Whether the book is reflowable or has fixed pages.
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// The number of spine items.
    pub fn documents(&self) -> usize {
        self.documents
    }

    /// The number of entries in the page list.
    pub fn pages(&self) -> usize {
        self.pages
    }

    /// The number of entries in the table of contents.
    pub fn contents(&self) -> usize {
        self.contents
    }

    /// What was repaired, guessed or left out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
