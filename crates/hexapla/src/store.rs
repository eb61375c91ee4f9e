//! What a publication and its renditions share: the files, and the warnings so far.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use hexapla_container::obfuscation::{Algorithm, Key};
use hexapla_container::{Container, Stream};
use hexapla_markup::text::DocumentText;
use hexapla_markup::xml::{Flavor, Xml};

use crate::encryption::{Encryption, Keyring, Storage};
use crate::{ContainerPath, Error, ErrorKind, Result, Warning};

/// A content document's text, and what was mended to get it.
#[derive(Debug)]
pub(crate) struct ReadText {
    pub(crate) text: Arc<DocumentText>,
    pub(crate) repairs: Vec<Warning>,
}

/// Where a document's text is kept once it is read. Renditions that share the file share this.
pub(crate) type TextCell = Arc<OnceLock<Result<ReadText>>>;

/// Each warning once, in the order in which they came.
#[derive(Debug, Default)]
struct Warnings {
    list: Vec<Warning>,
    seen: HashSet<Warning>,
}

#[derive(Debug)]
pub(crate) struct Store {
    pub(crate) container: Container,
    pub(crate) encryption: Encryption,
    keyring: OnceLock<Keyring>,
    /// For each file that `encryption` lists, once it has been looked at.
    storages: HashMap<ContainerPath, OnceLock<Storage>>,
    texts: Mutex<HashMap<ContainerPath, TextCell>>,
    warnings: Mutex<Warnings>,
}

/// The collections behind our locks are sound after any single step, so a panic cannot spoil them.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Store {
    pub(crate) fn new(container: Container, encryption: Encryption) -> Self {
        let listed = encryption
            .resources()
            .map(|(path, _)| (path.clone(), OnceLock::new()));
        Self {
            storages: listed.collect(),
            container,
            encryption,
            keyring: OnceLock::new(),
            texts: Mutex::default(),
            warnings: Mutex::default(),
        }
    }

    /// The keys come from the packages, which are read through this store.
    pub(crate) fn set_keyring(&self, keyring: Keyring) {
        self.keyring.get_or_init(|| keyring);
    }

    pub(crate) fn warn(&self, warnings: impl IntoIterator<Item = Warning>) {
        let Warnings { list, seen } = &mut *lock(&self.warnings);
        let named = warnings
            .into_iter()
            .map(|warning| warning.in_book(self.container.name()));
        list.extend(named.filter(|warning| seen.insert(warning.clone())));
    }

    pub(crate) fn warnings(&self) -> Vec<Warning> {
        lock(&self.warnings).list.clone()
    }

    pub(crate) fn text_cell(&self, path: &ContainerPath) -> TextCell {
        lock(&self.texts).entry(path.clone()).or_default().clone()
    }

    /// Runs a parser, and keeps its warnings.
    pub(crate) fn noting<T>(&self, parse: impl FnOnce(&mut Vec<Warning>) -> T) -> T {
        let mut warnings = Vec::new();
        let parsed = parse(&mut warnings);
        self.warn(warnings);
        parsed
    }

    /// The key that reveals a resource; `None` when it is stored plainly.
    pub(crate) fn key(&self, path: &ContainerPath) -> Result<Option<&Key>> {
        let Some(algorithm) = self.encryption.algorithm(path) else {
            return Ok(None);
        };
        let cause = match (self.storage(path, algorithm)?, algorithm) {
            (Storage::Plain, _) => return Ok(None),
            (Storage::Keyed(key), _) => return Ok(Some(key)),
            (Storage::Locked, Algorithm::Other(algorithm)) => {
                let scheme = self.encryption.scheme().unwrap_or(algorithm);
                format!("the file is encrypted with DRM ({scheme})")
            }
            (Storage::Locked, _) => {
                "the file is obfuscated, and the book lacks the identifier that is its key".into()
            }
        };
        Err(Error::new(ErrorKind::Encrypted, cause)
            .in_book(self.container.name())
            .in_file(path))
    }

    fn storage(&self, path: &ContainerPath, algorithm: &Algorithm) -> Result<&Storage> {
        let (Some(cell), Some(keyring)) = (self.storages.get(path), self.keyring.get()) else {
            return Ok(&Storage::Locked);
        };
        if let Some(storage) = cell.get() {
            return Ok(storage);
        }
        let entry = self.container.require(path)?;
        let storage = self
            .noting(|warnings| keyring.judge(&self.container, entry, algorithm, warnings))
            .map_err(|error| error.in_book(self.container.name()))?;
        Ok(cell.get_or_init(|| storage))
    }

    pub(crate) fn stream(&self, path: &str, offset: u64) -> Result<Stream> {
        let entry = self.container.require(path)?;
        let key = self.key(entry.path())?;
        let stream = if offset == 0 {
            entry.stream()
        } else {
            entry.stream_from(offset)
        };
        let stream = stream.map_err(|error| error.in_book(self.container.name()))?;
        Ok(match key {
            Some(key) => key.clone().stream(stream, offset),
            None => stream,
        })
    }

    /// Parses a document that is not encrypted. Its repairs are the caller's to report.
    pub(crate) fn xml(&self, path: &ContainerPath, flavor: Flavor) -> Result<Xml> {
        self.key(path)?;
        Xml::read(&self.container, path, flavor)
    }
}

/// As [`Error::tolerate`], for what an answer rests on. A source that fails to deliver a file is no
/// fault of the book's, and going on without that file would give a wrong answer.
pub(crate) fn tolerate_damage(error: Error, consequence: &str) -> Result<Warning> {
    match error.kind() {
        ErrorKind::Io | ErrorKind::Encrypted => Err(error),
        _ => error.tolerate(consequence),
    }
}
