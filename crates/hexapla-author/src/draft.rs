//! A book that is put together, and not yet written.

use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use hexapla::{ContainerPath, Error, Limits, Publication, Result, Warning};
use hexapla_container::{Container, Entry, MIMETYPE};

use crate::{MappingOptions, Summary, output};

/// A book that is ready to be written.
///
/// Its files are read from the inputs as it is written, so they must not change until then.
///
/// ```
/// let book = hexapla::Publication::open("tests/books/en")?;
/// let draft = hexapla_author::pack(&book)?;
/// assert!(draft.warnings().is_empty());
/// assert_eq!(draft.open()?.default_rendition().title(), Some("The Key"));
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug)]
pub struct Draft {
    /// All but `mimetype`.
    entries: Vec<Entry>,
    /// The book and file that each copied entry came from, for messages.
    sources: HashMap<ContainerPath, (Arc<str>, ContainerPath)>,
    /// The files and folders on disk that the output must not touch.
    inputs: Vec<PathBuf>,
    warnings: Vec<Warning>,
    warned: HashSet<Warning>,
    limits: Limits,
    mapping: Option<Summary>,
}

impl Draft {
    /// What was repaired in the inputs or left out of the book, and what its maker should know.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// How the mapping turned out, if one was attempted.
    pub fn mapping(&self) -> Option<&Summary> {
        self.mapping.as_ref()
    }

    /// Opens the book for reading, without writing it.
    pub fn open(&self) -> Result<Publication> {
        let entries = self
            .entries
            .iter()
            .cloned()
            .chain([output::mimetype()])
            .collect();
        Publication::from_container(Container::from_entries("output", entries, &self.limits))
    }

    /// Writes the book as a ZIP archive. It needs no buffering and never seeks.
    pub fn write_to(&self, out: impl Write) -> Result<()> {
        output::write(&self.entries, out).map_err(|error| {
            match error.file().and_then(|file| self.sources.get(file)) {
                Some((book, file)) => Error::new(error.kind(), error.message())
                    .in_book(book)
                    .in_file(file),
                None => error,
            }
        })
    }

    /// Writes the book to a file. If that fails or is cut short, an older file stays as it was.
    ///
    /// A path that is an input, or lies in one, is refused.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        output::atomic::write(path, &self.inputs, |file| self.write_to(file))
            .map_err(|error| error.in_book(path.display()))
    }

    /// An empty book that will be made from `inputs`.
    pub(crate) fn new<'a>(inputs: impl IntoIterator<Item = &'a Publication>) -> Self {
        let mut draft = Self {
            entries: Vec::new(),
            sources: HashMap::new(),
            inputs: Vec::new(),
            warnings: Vec::new(),
            warned: HashSet::new(),
            limits: Limits::new(),
            mapping: None,
        };
        for book in inputs {
            draft.limits = *book.limits();
            draft
                .inputs
                .extend(book.container().origin().map(Path::to_owned));
            draft.warn(book.warnings());
        }
        draft
    }

    pub(crate) fn warn(&mut self, warnings: impl IntoIterator<Item = Warning>) {
        let new = warnings
            .into_iter()
            .filter(|warning| self.warned.insert(warning.clone()));
        self.warnings.extend(new);
    }

    /// Adds a new file.
    pub(crate) fn add(&mut self, path: &str, content: impl Into<Vec<u8>>) {
        self.entries
            .push(Entry::from_bytes(ContainerPath::normalized(path), content));
    }

    /// Adds a mapping of the renditions of `book` at `path`, and says whether there is one.
    pub(crate) fn add_mapping(
        &mut self,
        book: &Publication,
        path: &ContainerPath,
        options: &MappingOptions,
    ) -> Result<bool> {
        let mapping = hexapla_link::link(book, options)?;
        self.inputs.extend(options.inputs().cloned());
        self.warn(options.warnings().chain(mapping.warnings()).cloned());
        self.mapping = mapping.summary().cloned();
        Ok(mapping
            .document(path)
            .map(|document| self.add(path.as_str(), document))
            .is_some())
    }

    /// Takes a file out again.
    pub(crate) fn remove(&mut self, path: &str) {
        self.entries.retain(|entry| entry.path().as_str() != path);
    }

    /// Adds a file of `book` under `path`.
    pub(crate) fn copy(&mut self, book: &Publication, entry: &Entry, path: &ContainerPath) {
        if path.as_str() != MIMETYPE {
            self.sources
                .insert(path.clone(), (book.name().into(), entry.path().clone()));
            self.entries.push(entry.renamed(path.clone()));
        }
    }

    /// Puts `META-INF` first, where a reader that streams the archive needs it.
    pub(crate) fn finish(mut self) -> Self {
        self.entries
            .sort_by_key(|entry| !entry.path().as_str().starts_with("META-INF/"));
        self
    }
}
