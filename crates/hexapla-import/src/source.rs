//! What is to be imported: one file, or the many files of a folder or a ZIP archive.

use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use hexapla::{ContainerPath, Error, Limits, Result};
use hexapla_container::{CONTAINER_XML, Container, Entry};

/// How much of a file's start is kept, to tell its format by.
const HEAD: u64 = 8 << 10;

#[derive(Debug)]
enum Content {
    File { entry: Entry, head: Vec<u8> },
    Files(Box<Container>),
}

/// A file, a folder or a ZIP archive, in any format. Opening it reads only its start or its listing.
#[derive(Debug)]
pub struct Source {
    name: String,
    limits: Limits,
    content: Content,
}

impl Source {
    /// Opens a file or a folder. The limits hold for all that is read from it.
    pub fn open(path: impl AsRef<Path>, limits: &Limits) -> Result<Self> {
        let path = path.as_ref();
        if !path.is_file() {
            return Container::open(path, limits).map(Self::from_container);
        }
        let name = path.display().to_string();
        // An entry follows no link, but the user may well name one.
        let entry = path
            .canonicalize()
            .and_then(|real| Ok((real.metadata()?.len(), real)))
            .map(|(size, real)| Entry::from_file(file_name(&name), real, size))
            .map_err(|error| Error::from(error).in_book(&name))?;
        let source = Self::from_entry(&name, entry, limits)?;
        match is_zip(source.head()) {
            true => Container::open(path, limits).map(Self::from_container),
            false => Ok(source),
        }
    }

    /// Takes a file in memory. `name` stands for it in messages, and is its title if it states none.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>, limits: &Limits) -> Result<Self> {
        let bytes = bytes.into();
        if is_zip(&bytes) {
            let bytes: Arc<[u8]> = bytes.into();
            return Container::from_source(name, bytes, limits).map(Self::from_container);
        }
        Self::from_entry(name, Entry::from_bytes(file_name(name), bytes), limits)
    }

    /// Takes the files of a folder or an archive, with its name and limits.
    pub fn from_container(container: Container) -> Self {
        Self {
            name: container.name().to_owned(),
            limits: *container.limits(),
            content: Content::Files(Box::new(container)),
        }
    }

    fn from_entry(name: &str, entry: Entry, limits: &Limits) -> Result<Self> {
        let head = head_of(&entry).map_err(|error| error.in_book(name))?;
        Ok(Self {
            name: name.to_owned(),
            limits: *limits,
            content: Content::File { entry, head },
        })
    }

    /// What messages call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The one file, unless it is a folder or a ZIP archive.
    pub(crate) fn file(&self) -> Option<&Entry> {
        match &self.content {
            Content::File { entry, .. } => Some(entry),
            Content::Files(_) => None,
        }
    }

    /// The start of the one file; empty for a folder or a ZIP archive.
    pub(crate) fn head(&self) -> &[u8] {
        match &self.content {
            Content::File { head, .. } => head,
            Content::Files(_) => &[],
        }
    }

    /// The files of a folder or a ZIP archive, litter included.
    pub(crate) fn files(&self) -> Option<&Container> {
        match &self.content {
            Content::File { .. } => None,
            Content::Files(container) => Some(container),
        }
    }

    /// As [`files`](Self::files), for a caller that is done with the source.
    pub(crate) fn into_files(self) -> Option<Container> {
        match self.content {
            Content::File { .. } => None,
            Content::Files(container) => Some(*container),
        }
    }

    /// Whether it has a container file or a package document, at any depth.
    pub(crate) fn is_epub(&self) -> bool {
        let is_telling = |entry: &Entry| {
            let path = entry.path().as_str().to_ascii_lowercase();
            path.ends_with(".opf") || path.ends_with(&CONTAINER_XML.to_ascii_lowercase())
        };
        self.files()
            .is_some_and(|files| files.entries().iter().any(is_telling))
    }

    /// Its name without folders or an extension.
    pub(crate) fn stem(&self) -> &str {
        let stem = Path::new(&self.name).file_stem();
        stem.and_then(|stem| stem.to_str()).unwrap_or(&self.name)
    }
}

/// The start of a file, to tell its format by.
pub(crate) fn head_of(entry: &Entry) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    entry.stream()?.take(HEAD).read_to_end(&mut head)?;
    Ok(head)
}

fn is_zip(head: &[u8]) -> bool {
    head.starts_with(b"PK\x03\x04") || head.starts_with(b"PK\x05\x06")
}

fn file_name(name: &str) -> ContainerPath {
    ContainerPath::normalized(name.rsplit(std::path::is_separator).next().unwrap_or(name))
}
