//! A book that is put together, and not yet written.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use hexapla::{ContainerPath, Error, Limits, Publication, Result, Warning};
use hexapla_container::{Container, Entry, MIMETYPE};

use crate::element::Element;
use crate::report::{Outcome, WriteReport};
use crate::{MappingOptions, Summary, Timestamp, output};

/// What messages call a draft that is opened.
const OUTPUT: &str = "output";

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
    /// The documents that state the time of writing. Their entries have the earliest time for now.
    undated: HashMap<ContainerPath, Undated>,
    time: OnceLock<Timestamp>,
    origins: HashMap<ContainerPath, Origin>,
    /// The files and folders on disk that the output must not touch.
    inputs: Vec<PathBuf>,
    /// The folders of files that were made for it.
    scratch: Vec<tempfile::TempDir>,
    warnings: Vec<Warning>,
    warned: HashSet<Warning>,
    limits: Limits,
    mapping: Option<Summary>,
    pub(crate) outcome: Outcome,
}

/// A document that waits for the time of writing.
#[derive(Debug)]
enum Undated {
    Tree(Element),
    Text { before: String, after: String },
}

impl Undated {
    fn at(&self, time: Timestamp) -> String {
        match self {
            Self::Tree(root) => {
                let mut root = root.clone();
                time.stamp(&mut root);
                root.to_document()
            }
            Self::Text { before, after } => format!("{before}{time}{after}"),
        }
    }
}

/// Where a copied entry came from, for messages.
#[derive(Debug)]
struct Origin {
    book: Arc<str>,
    file: ContainerPath,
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

    /// What was made, as a plain value. `output` is the name under which the book is written.
    pub fn report(&self, output: impl Into<String>) -> WriteReport {
        WriteReport {
            output: output.into(),
            outcome: self.outcome.clone(),
            warnings: self.warnings.iter().map(Into::into).collect(),
        }
    }

    /// Gives the book its time of writing, for each new `dcterms:modified`.
    ///
    /// A draft that is given none takes `Timestamp::from_environment` when it is first opened or
    /// written; without the feature `clock`, it takes the start of 1980.
    ///
    /// ```
    /// use hexapla_author::{MergeOptions, Timestamp, merge};
    ///
    /// let draft = merge(&[hexapla::Publication::open("tests/books/en")?], &MergeOptions::new())?;
    /// let book = draft.dated(Timestamp::from_unix(86_400)?).open()?;
    /// assert_eq!(book.modified(), Some("1970-01-02T00:00:00Z"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    #[must_use]
    pub fn dated(self, time: Timestamp) -> Self {
        Self {
            time: time.into(),
            ..self
        }
    }

    /// For a draft that was made from the [opened](Self::open) book of an earlier one. It takes over that
    /// one's warnings, keeps its files at hand, and will not be saved over its inputs.
    #[must_use]
    pub fn after(mut self, earlier: Self) -> Self {
        self.inherit(&earlier);
        self.scratch.extend(earlier.scratch);
        self
    }

    /// Opens the book for reading, without writing it.
    pub fn open(&self) -> Result<Publication> {
        self.open_entries(OUTPUT, self.dated_entries()?.into_owned())
    }

    /// Writes the book as a ZIP archive. It needs no buffering and never seeks.
    pub fn write_to(&self, out: impl Write) -> Result<()> {
        output::write(&self.dated_entries()?, self.time()?, out)
            .map_err(|error| self.blame_input(error))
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
            undated: HashMap::new(),
            time: OnceLock::new(),
            origins: HashMap::new(),
            inputs: Vec::new(),
            scratch: Vec::new(),
            warnings: Vec::new(),
            warned: HashSet::new(),
            limits: Limits::new(),
            mapping: None,
            outcome: Outcome::Written {},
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

    /// Names more files that the output must not take the place of.
    pub(crate) fn protect(&mut self, inputs: impl IntoIterator<Item = PathBuf>) {
        self.inputs.extend(inputs);
    }

    /// A temporary folder that lasts as long as the draft.
    pub(crate) fn scratch_folder(&mut self) -> Result<PathBuf> {
        let folder = tempfile::tempdir()?;
        let path = folder.path().to_owned();
        self.scratch.push(folder);
        Ok(path)
    }

    /// Adds files that are no part of any input book.
    pub(crate) fn add_entries(&mut self, entries: Vec<Entry>) {
        self.entries.extend(entries);
    }

    /// Takes over the inputs and warnings of a draft that this one was made from.
    pub(crate) fn inherit(&mut self, earlier: &Self) {
        self.inputs.extend_from_slice(&earlier.inputs);
        self.warn(earlier.warnings.iter().cloned());
    }

    /// Adds a new file.
    pub(crate) fn add(&mut self, path: &str, content: impl Into<Vec<u8>>) {
        self.entries
            .push(Entry::from_bytes(ContainerPath::normalized(path), content));
    }

    /// Adds a new document, which may state the time of writing.
    pub(crate) fn add_document(&mut self, path: &str, root: Element) {
        let mut stamped = root.clone();
        if Timestamp::EARLIEST.stamp(&mut stamped) {
            self.undated
                .insert(ContainerPath::normalized(path), Undated::Tree(root));
        }
        self.add(path, stamped.to_document());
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

    /// Adds a new document that has the time of writing between two texts.
    pub(crate) fn add_around_time(&mut self, path: &ContainerPath, before: &str, after: &str) {
        let document = Undated::Text {
            before: before.into(),
            after: after.into(),
        };
        self.add(path.as_str(), document.at(Timestamp::EARLIEST));
        self.undated.insert(path.clone(), document);
    }

    /// Gives files that it has a new content.
    pub(crate) fn replace(&mut self, texts: Vec<(ContainerPath, String)>) {
        let mut texts: HashMap<_, _> = texts.into_iter().collect();
        for entry in &mut self.entries {
            if let Some((path, text)) = texts.remove_entry(entry.path()) {
                *entry = Entry::from_bytes(path, text);
            }
        }
    }

    /// Whether there is a file of this name, in any letter case.
    pub(crate) fn has(&self, path: &str) -> bool {
        let mut paths = self.entries.iter().map(Entry::path);
        paths.any(|it| it.as_str().eq_ignore_ascii_case(path))
    }

    /// Changes the text of a new file.
    pub(crate) fn amend(
        &mut self,
        path: &ContainerPath,
        change: impl FnOnce(&mut String),
    ) -> Result<()> {
        if let Some(entry) = self.entries.iter_mut().find(|it| it.path() == path) {
            let mut text = hexapla_markup::xml::decode(entry.read()?).text;
            change(&mut text);
            *entry = Entry::from_bytes(path.clone(), text);
        }
        Ok(())
    }

    /// Takes a file out again.
    pub(crate) fn remove(&mut self, path: &str) {
        self.entries.retain(|entry| entry.path().as_str() != path);
    }

    /// Adds a file of `book` under `path`.
    pub(crate) fn copy(&mut self, book: &Publication, entry: &Entry, path: &ContainerPath) {
        if path.as_str() != MIMETYPE {
            let origin = Origin {
                book: book.name().into(),
                file: entry.path().clone(),
            };
            self.origins.insert(path.clone(), origin);
            self.entries.push(entry.renamed(path.clone()));
        }
    }

    /// Puts `META-INF` first, where a reader that streams the archive needs it.
    pub(crate) fn finish(mut self) -> Self {
        self.entries
            .sort_by_key(|entry| !entry.path().as_str().starts_with("META-INF/"));
        self
    }

    /// Opens the book as it stands, for a step that has no use for its time.
    pub(crate) fn preview(&self) -> Result<Publication> {
        self.preview_as(OUTPUT)
    }

    /// As [`preview`](Self::preview), under the name that messages should give it.
    pub(crate) fn preview_as(&self, name: &str) -> Result<Publication> {
        self.open_entries(name, self.entries.clone())
    }

    fn open_entries(&self, name: &str, mut entries: Vec<Entry>) -> Result<Publication> {
        entries.push(output::mimetype());
        Publication::from_container(Container::from_entries(name, entries, &self.limits))
    }

    /// The same on each call, so that a draft that is written twice gives equal books.
    fn time(&self) -> Result<Timestamp> {
        if let Some(time) = self.time.get() {
            return Ok(*time);
        }
        let fallback = Timestamp::fallback()?;
        Ok(*self.time.get_or_init(|| fallback))
    }

    fn dated_entries(&self) -> Result<Cow<'_, [Entry]>> {
        if self.undated.is_empty() {
            return Ok(Cow::Borrowed(&self.entries));
        }
        let time = self.time()?;
        let dated = |entry: &Entry| match self.undated.get(entry.path()) {
            Some(document) => Entry::from_bytes(entry.path().clone(), document.at(time)),
            None => entry.clone(),
        };
        Ok(self.entries.iter().map(dated).collect())
    }

    /// Names the input's file in place of the output's, when a copied one cannot be read.
    fn blame_input(&self, error: Error) -> Error {
        match error.file().and_then(|file| self.origins.get(file)) {
            Some(origin) => Error::new(error.kind(), error.message())
                .in_book(&origin.book)
                .in_file(&origin.file)
                .with_source(error),
            None => error,
        }
    }
}
