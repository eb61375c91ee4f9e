//! Showing that a command wrote the book that it was asked for.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use hexapla::Publication;

/// What a written book must be.
#[derive(Clone, Copy)]
pub(super) struct Expected {
    pub(super) renditions: usize,
    /// The fewest documents in the spines of all renditions together.
    pub(super) documents: usize,
    /// The fewest entries in its mapping.
    pub(super) entries: usize,
}

impl Expected {
    /// The default renditions of these books together, with no mapping.
    pub(super) fn from_books(books: &[impl AsRef<Path>]) -> Result<Self> {
        let mut documents = 0;
        for book in books {
            documents += Publication::open(book)?
                .default_rendition()
                .package()?
                .spine()
                .len();
        }
        Ok(Self {
            renditions: books.len(),
            documents,
            entries: 0,
        })
    }

    /// Reads every spine document, which tests its checksum too.
    pub(super) fn test(self, file: &Path) -> Result<()> {
        let book = Publication::open(file)?;
        let renditions = book.renditions().len();
        ensure!(
            renditions == self.renditions,
            "it has {renditions} renditions"
        );
        let mut documents = 0;
        for rendition in book.renditions() {
            let package = rendition.package()?;
            for path in package
                .spine()
                .iter()
                .filter_map(|it| package.item_of(it)?.path())
            {
                documents += usize::from(!book.read(path)?.is_empty());
            }
        }
        ensure!(documents >= self.documents, "it has {documents} documents");
        if self.entries > 0 {
            let mapping = book.read_to_string(book.mapping_path().context("it has no mapping")?)?;
            let entries = mapping.matches("</ul>").count();
            ensure!(entries >= self.entries, "its mapping has {entries} entries");
        }
        Ok(())
    }
}
