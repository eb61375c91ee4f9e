//! A book whose documents gain or lose inline elements, and no character of their text.
//!
//! Places in the text then stay as they are, and only their spelling as CFIs changes. So the mapping is
//! carried over link by link, and is not made again.

mod carry;
mod marked;
mod package;
mod runs;

use std::collections::HashMap;

use hexapla::{ContainerPath, Publication, Result};
use hexapla_container::{CONTAINER_XML, METADATA_XML};

use crate::merge::publication_metadata;
use crate::{Draft, align, fonts};
use carry::Shift;
pub(crate) use marked::{Marked, takes_no_span};
pub(crate) use package::PackageEdits;

/// The changes to a book, until they are put into a draft.
pub(crate) struct Revision<'a> {
    book: &'a Publication,
    texts: Vec<(ContainerPath, String)>,
    shifts: HashMap<ContainerPath, Shift>,
}

impl<'a> Revision<'a> {
    pub(crate) fn new(book: &'a Publication) -> Result<Self> {
        fonts::refuse_drm(book)?;
        Ok(Self {
            book,
            texts: Vec::new(),
            shifts: HashMap::new(),
        })
    }

    /// Takes a content document with its changes.
    pub(crate) fn keep(&mut self, document: Marked) {
        if let Some((path, text, shift)) = document.finish() {
            self.shifts.insert(path.clone(), shift);
            self.replace(path, text);
        }
    }

    /// Gives a new text to a file that no mapping links into.
    pub(crate) fn replace(&mut self, path: ContainerPath, text: String) {
        self.texts.push((path, text));
    }

    /// Adds the whole revised book to a draft.
    pub(crate) fn write(self, package: PackageEdits, draft: &mut Draft) -> Result<()> {
        let book = self.book;
        align::copy_the_rest(book, None, draft);
        let mapping = book
            .mapping_path()
            .and_then(|path| book.container().get(path));
        for entry in book
            .container()
            .find(CONTAINER_XML)
            .into_iter()
            .chain(mapping)
        {
            draft.remove(entry.path().as_str());
            draft.copy(book, entry, entry.path());
        }
        if let Some(identifier) = book.metadata().and(book.identifier()) {
            draft.add_document(
                METADATA_XML,
                publication_metadata(book, identifier, Vec::new())?,
            );
        }
        draft.replace(self.texts);
        package.write(draft);
        if let Some(mapping) = carry::mapping(book, &draft.preview()?, &self.shifts)? {
            draft.replace(vec![mapping]);
        }
        Ok(())
    }
}
