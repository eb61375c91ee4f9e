//! The one container reader: a ZIP archive, a folder, or entries composed in memory.
//!
//! Opening lists the entries and inflates nothing. What is wrong with the listing is kept as
//! [`Defect`]s: `check` reports them, and [`Container::tidied`] repairs or refuses them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use crate::listing::Listing;
use crate::url::{self, Target};
use crate::{
    ContainerPath, Defect, DefectKind, Entry, Error, Href, Limit, Limits, RangedSource, Result,
    Warning, fold, names, tidy, zip,
};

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
    #[cfg(feature = "fs")]
    pub fn open(path: &Path, limits: &Limits) -> Result<Self> {
        let name = path.display().to_string();
        let name = match name.trim_end_matches(std::path::is_separator) {
            "" => &name,
            trimmed => trimmed,
        };
        let listing = if path.is_dir() {
            crate::folder::list(path, limits)
        } else {
            zip::list_file(path, limits)
        };
        let listing = listing.map_err(|error| error.in_book(name))?;
        let mut container = Self::new(name, listing, limits);
        container.origin = Some(path.to_owned());
        Ok(container)
    }

    /// Opens a ZIP archive in memory, or in any other source. `name` stands for it in messages.
    pub fn from_source(
        name: &str,
        source: impl RangedSource + 'static,
        limits: &Limits,
    ) -> Result<Self> {
        let listing = zip::list(Box::new(source), limits).map_err(|error| error.in_book(name))?;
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

    /// Names the file or folder that it was made from, so that no output takes the place of that.
    #[must_use]
    pub fn with_origin(mut self, origin: impl Into<PathBuf>) -> Self {
        self.origin = Some(origin.into());
        self
    }

    /// The bounds under which it was opened.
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

    /// What is wrong with the listing.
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

    /// The same book without litter, duplicates or a wrapping folder, and a warning for each
    /// repair. An archive whose entries overlap is refused.
    pub fn tidied(self) -> Result<(Self, Vec<Warning>)> {
        let is_current =
            |&(index, entry): &(usize, &Entry)| self.by_path.get(entry.path()) == Some(&index);
        let current = self
            .entries()
            .iter()
            .enumerate()
            .filter(is_current)
            .map(|(_, entry)| entry);
        let tidy =
            tidy::repair(current, self.defects()).map_err(|error| error.in_book(&self.name))?;
        if tidy.notes.is_empty() {
            return Ok((self, Vec::new()));
        }
        let warnings = tidy
            .notes
            .into_iter()
            .map(|note| Warning::new(note).in_book(&self.name))
            .collect();
        let mut tidied = Self::from_entries(&self.name, tidy.entries, &self.limits);
        tidied.origin = self.origin;
        Ok((tidied, warnings))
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
