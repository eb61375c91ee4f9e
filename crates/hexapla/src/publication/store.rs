//! What a publication and its renditions share: the files, and the warnings so far.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use crate::internal::container::{Container, Stream};
use crate::internal::encryption::{Algorithm, Encryption, Key};
use crate::internal::text::DocumentText;
use crate::internal::xml::{Flavor, Xml};
use crate::{ContainerPath, Error, ErrorKind, Result, Warning};

#[derive(Debug)]
pub(crate) struct Store {
    pub(crate) container: Container,
    pub(crate) encryption: Encryption,
    /// The default rendition's keys, for the IDPF's algorithm and Adobe's.
    pub(super) keys: OnceLock<[Option<Key>; 2]>,
    /// The text of each content document so far, which renditions share.
    texts: Mutex<HashMap<ContainerPath, Arc<DocumentText>>>,
    warnings: Mutex<(Vec<Warning>, HashSet<Warning>)>,
}

impl Store {
    pub(super) fn new(container: Container, encryption: Encryption) -> Self {
        Self {
            container,
            encryption,
            keys: OnceLock::new(),
            texts: Mutex::default(),
            warnings: Mutex::default(),
        }
    }

    pub(crate) fn warn(&self, warnings: impl IntoIterator<Item = Warning>) {
        let (list, seen) = &mut *self.warnings.lock().unwrap_or_else(PoisonError::into_inner);
        let named = warnings
            .into_iter()
            .map(|warning| warning.in_book(self.container.name()));
        list.extend(named.filter(|warning| seen.insert(warning.clone())));
    }

    pub(super) fn warnings(&self) -> Vec<Warning> {
        self.warnings
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .0
            .clone()
    }

    pub(crate) fn text(&self, path: &ContainerPath) -> Option<Arc<DocumentText>> {
        self.texts
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .get(path)
            .cloned()
    }

    /// Makes and keeps the text of a document that was just parsed.
    pub(crate) fn keep_text(&self, path: &ContainerPath, xml: &Xml) -> Arc<DocumentText> {
        let text = Arc::new(DocumentText::new(xml.document()));
        self.texts
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .insert(path.clone(), text.clone());
        text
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
        let refuse = |cause: String| {
            Error::new(ErrorKind::Encrypted, cause)
                .in_book(self.container.name())
                .in_file(path)
        };
        let slot = match self.encryption.algorithm(path) {
            None => return Ok(None),
            Some(Algorithm::Idpf) => 0,
            Some(Algorithm::Adobe) => 1,
            Some(Algorithm::Other(algorithm)) => {
                let scheme = self.encryption.scheme().unwrap_or(algorithm);
                return Err(refuse(format!("the file is encrypted with DRM ({scheme})")));
            }
        };
        let key = self.keys.get().and_then(|keys| keys[slot].as_ref());
        key.map(Some).ok_or_else(|| {
            refuse(
                "the file is obfuscated, and the book lacks the identifier that is its key".into(),
            )
        })
    }

    pub(super) fn stream(&self, path: &str, offset: u64) -> Result<Stream> {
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
        self.container.xml(path, flavor)
    }
}
