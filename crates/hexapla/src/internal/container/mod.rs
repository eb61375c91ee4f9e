//! The one container reader: a ZIP archive, a folder, or entries composed in memory.
//!
//! Opening lists the entries and inflates nothing. What is wrong with the listing is kept as
//! [`Defect`]s: `check` reports them, and [`Container::tidied`] repairs or refuses them.

mod entry;
mod folder;
mod names;
mod tidy;
mod zip;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use entry::{Entry, Stream};
pub use names::fold;
pub use zip::{LocalHeader, ZipRecord};

use super::url::{self, Target};
use super::xml::{Flavor, Xml};
use crate::{ContainerPath, Error, Href, Limit, Limits, Result};

pub const MIMETYPE: &str = "mimetype";
pub const CONTAINER_XML: &str = "META-INF/container.xml";
pub const METADATA_XML: &str = "META-INF/metadata.xml";
pub const ENCRYPTION_XML: &str = "META-INF/encryption.xml";

/// What is wrong with an entry of the listing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefectKind {
    /// Its name leads out of the container. It is left out.
    ClimbsOut,
    /// Its name has backslashes, a leading slash or dot segments. It is listed in normal form.
    UntidyName,
    /// Its name is not UTF-8.
    NameEncoding,
    /// A later entry has the same name, and is the one that look-ups find.
    Duplicate,
    /// Its data runs into another entry's, or past the end of the archive's data.
    Overlap,
    /// It is a symbolic link, device or pipe. It is left out, and never followed.
    NotAFile,
}

#[derive(Clone, Debug)]
pub struct Defect {
    pub kind: DefectKind,
    /// The entry's name as it stands in the archive or folder.
    pub name: String,
    /// A whole sentence that names the entry.
    pub message: String,
}

/// What a ZIP archive or a folder holds.
#[derive(Default)]
struct Listing {
    entries: Vec<Entry>,
    folders: Vec<String>,
    defects: Vec<Defect>,
}

impl Listing {
    fn defect(&mut self, kind: DefectKind, name: &str, cause: &str) {
        let message = format!("the entry `{name}` {cause}");
        let name = name.to_owned();
        self.defects.push(Defect {
            kind,
            name,
            message,
        });
    }
}

/// The files of a book.
pub struct Container {
    name: String,
    origin: Option<PathBuf>,
    limits: Limits,
    listing: Listing,
    by_path: HashMap<ContainerPath, usize>,
    /// `None` marks a spelling that several entries share.
    by_spelling: OnceLock<HashMap<String, Option<usize>>>,
}

impl Container {
    /// Opens a ZIP archive or a folder.
    pub fn open(path: &Path, limits: &Limits) -> Result<Self> {
        let name = path.display().to_string();
        let name = match name.trim_end_matches(std::path::is_separator) {
            "" => &name,
            trimmed => trimmed,
        };
        let listing = if path.is_dir() {
            folder::list(path, limits)
        } else {
            zip::list_file(path, limits)
        };
        let listing = listing.map_err(|error| error.in_book(name))?;
        let mut container = Self::new(name, listing, limits);
        container.origin = Some(path.to_owned());
        Ok(container)
    }

    /// Opens a ZIP archive in memory. `name` stands for it in messages.
    pub fn from_bytes(name: &str, bytes: Arc<[u8]>, limits: &Limits) -> Result<Self> {
        let listing = zip::list_bytes(bytes, limits).map_err(|error| error.in_book(name))?;
        Ok(Self::new(name, listing, limits))
    }

    /// Composes a container from new entries and those of other containers.
    pub fn from_entries(name: &str, entries: Vec<Entry>, limits: &Limits) -> Self {
        let listing = Listing {
            entries,
            ..Listing::default()
        };
        Self::new(name, listing, limits)
    }

    fn new(name: &str, mut listing: Listing, limits: &Limits) -> Self {
        let mut by_path = HashMap::with_capacity(listing.entries.len());
        let mut repeated = Vec::new();
        for (index, entry) in listing.entries.iter().enumerate() {
            if by_path.insert(entry.path().clone(), index).is_some() {
                repeated.push(entry.path().clone());
            }
        }
        for path in repeated {
            let cause = "is a duplicate: the archive holds that name more than once";
            listing.defect(DefectKind::Duplicate, path.as_str(), cause);
        }
        Self {
            name: name.to_owned(),
            origin: None,
            limits: *limits,
            listing,
            by_path,
            by_spelling: OnceLock::new(),
        }
    }

    /// What messages call the book.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file or folder that was opened.
    pub fn origin(&self) -> Option<&Path> {
        self.origin.as_deref()
    }

    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Every file: in the order of the ZIP directory, or sorted by name for a folder.
    pub fn entries(&self) -> &[Entry] {
        &self.listing.entries
    }

    /// The folders that have an entry of their own, with no final slash.
    pub fn folders(&self) -> &[String] {
        &self.listing.folders
    }

    pub fn defects(&self) -> &[Defect] {
        &self.listing.defects
    }

    /// The entry with exactly this path.
    pub fn get(&self, path: impl AsRef<str>) -> Option<&Entry> {
        self.entries().get(*self.by_path.get(path.as_ref())?)
    }

    /// The entry with this path, or else the only one that spells it in another letter case,
    /// Unicode form or code page, or with percent escapes.
    pub fn find(&self, path: impl AsRef<str>) -> Option<&Entry> {
        let path = path.as_ref();
        self.get(path)
            .or_else(|| self.entries().get((*self.spelling(path)?)?))
    }

    fn spelling(&self, path: &str) -> Option<&Option<usize>> {
        let spellings = self
            .by_spelling
            .get_or_init(|| names::spellings(self.entries()));
        spellings.get(&fold(path))
    }

    /// As [`find`](Self::find), with an error that says why there is none.
    pub fn require(&self, path: impl AsRef<str>) -> Result<&Entry> {
        let path = path.as_ref();
        self.find(path).ok_or_else(|| {
            let cause = match self.spelling(path) {
                Some(_) => "is ambiguous: several files differ from it in letter case alone",
                None => "is not in the book",
            };
            Error::not_found(format!("`{path}` {cause}")).in_book(&self.name)
        })
    }

    /// Resolves a reference in `base` (see [`url::resolve`]) to the file that is meant, under
    /// its real name. `None` when it is external or there is no such file.
    pub fn locate(&self, base: Option<&ContainerPath>, reference: &str) -> Option<Href> {
        let attempt = |reference: &str| match url::resolve(base, reference) {
            Target::Local(local) => Some(Href {
                path: self.find(&local.href.path)?.path().clone(),
                ..local.href
            }),
            _ => None,
        };
        // A writer that forgot to escape leaves `%`, `#` or `?` standing for themselves.
        attempt(reference)
            .or_else(|| {
                let unescaped =
                    reference.contains(['%', '#', '?']) && url::scheme(reference).is_none();
                unescaped.then(|| attempt(&url::encode_path(reference)))?
            })
            // One that escapes as for a web form writes `+` for a space.
            .or_else(|| {
                reference
                    .contains('+')
                    .then(|| attempt(&reference.replace('+', "%20")))?
            })
    }

    /// Reads a document that is to be parsed, within the limit on its size.
    pub fn read(&self, path: impl AsRef<str>) -> Result<Vec<u8>> {
        let limit = self.limits.get(Limit::DocumentSize);
        let entry = self.require(path)?;
        let bytes = if entry.size() > limit {
            Err(self
                .limits
                .passed(Limit::DocumentSize)
                .in_file(entry.path()))
        } else {
            entry.read()
        };
        bytes.map_err(|error| error.in_book(&self.name))
    }

    /// Reads and parses a document, mending it if need be.
    pub fn xml(&self, path: impl AsRef<str>, flavor: Flavor) -> Result<Xml> {
        let path = self.require(path)?.path();
        Xml::parse(self.read(path)?, flavor, &self.limits)
            .map(|xml| xml.named(&self.name, path))
            .map_err(|error| error.in_book(&self.name).in_file(path))
    }
}

impl std::fmt::Debug for Container {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "Container({:?}, {} entries)",
            self.name,
            self.entries().len()
        )
    }
}
