//! Paths as books, whatever their formats.

use std::path::Path;

use hexapla::{Limits, Publication, Result};

use crate::{Imported, Options, Source, import, import_editions};

/// The language of braille that does not tell its own.
const UNKNOWN_BRAILLE: &str = "und-Brai";

/// Opens an EPUB as it is, and any other format by importing it.
pub fn open(path: impl AsRef<Path>, limits: &Limits, options: &Options) -> Result<Publication> {
    let path = path.as_ref();
    let source = Source::open(path, limits)?;
    if source.format().is_some() {
        return import(&source, options)?.open(path);
    }
    match source.into_files() {
        Some(container) => Publication::from_container(container),
        // This says why the file is no book.
        None => Publication::open_with(path, limits),
    }
}

/// Opens the editions that are to be merged. Braille that does not tell its language takes that of the
/// others, if they agree. Scans with OCR that are given alone are two editions: replica and text.
pub fn open_editions(
    paths: &[impl AsRef<Path>],
    limits: &Limits,
    options: &Options,
) -> Result<Vec<Publication>> {
    if let [path] = paths {
        let source = Source::open(path, limits)?;
        if source.format().is_some() {
            let editions = import_editions(&source, options)?;
            return editions.into_iter().map(|it| it.open(path)).collect();
        }
    }
    let mut books = paths
        .iter()
        .map(|path| open(path, limits, options))
        .collect::<Result<Vec<_>>>()?;
    if let Some(language) = common_language(&books) {
        let options = options.clone().language(language);
        for (book, path) in books.iter_mut().zip(paths) {
            if book.default_rendition().language() == Some(UNKNOWN_BRAILLE) {
                *book = open(path, limits, &options)?;
            }
        }
    }
    Ok(books)
}

/// Whether a path holds a format that [`open`] would import.
pub fn is_source(path: impl AsRef<Path>, limits: &Limits) -> bool {
    Source::open(path, limits).is_ok_and(|source| source.format().is_some())
}

/// The primary subtag of every rendition that has a language.
fn common_language(books: &[Publication]) -> Option<String> {
    let tags = books
        .iter()
        .flat_map(Publication::renditions)
        .filter_map(|it| it.language());
    let mut known = tags
        .filter_map(|tag| tag.split('-').next())
        .filter(|&it| it != "und");
    let first = known.next()?;
    known
        .all(|it| it.eq_ignore_ascii_case(first))
        .then(|| first.to_owned())
}

impl Imported {
    /// Opens the book, with the import's warnings as its first. `origin` is the path of the source,
    /// which a book that is written from this one must not replace.
    pub fn open(self, origin: impl AsRef<Path>) -> Result<Publication> {
        let book = Publication::from_container(self.container.with_origin(origin.as_ref()))?;
        Ok(book.with_warnings(self.summary.warnings))
    }
}
