//! One spine item's text, read when it is first needed.

use std::sync::{Arc, OnceLock};

use hexapla_container::media_type;
use hexapla_markup::xml::Flavor;

use super::DocumentText;
use super::fold::Folded;
use crate::package::Item;
use crate::store::{ReadText, Store, TextCell, tolerate_damage};
use crate::{ContainerPath, Error, Result};

/// A spine item's part in a rendition's text.
#[derive(Debug)]
pub struct SpineDocument {
    path: ContainerPath,
    is_linear: bool,
    original: usize,
    /// How it is parsed, unless it is no document.
    flavor: Option<Flavor>,
    cell: TextCell,
    /// Set once its text is read and its repairs are told.
    text: OnceLock<Arc<DocumentText>>,
    /// Made for the first link that quotes its text; a mapping may have thousands.
    pub(super) folded: OnceLock<Box<Folded>>,
}

impl SpineDocument {
    /// Its file; for a remote item, the package document.
    pub fn path(&self) -> &ContainerPath {
        &self.path
    }

    /// Whether it is in the main reading order, and no repeat. Only these are mapped.
    pub fn is_linear(&self) -> bool {
        self.is_linear
    }

    /// The spine index that stands for this file: its own, unless it is in the spine twice.
    pub fn original(&self) -> usize {
        self.original
    }

    /// Reads nothing yet, and fails only for a document under DRM.
    pub(super) fn new(
        store: &Store,
        item: &Item,
        package_path: &ContainerPath,
        original: usize,
        is_linear: bool,
    ) -> Result<Self> {
        let path = item.path().unwrap_or(package_path).clone();
        let is_document = item.is_present() && media_type::is_content(item.media_type());
        let cell = if is_document {
            store.key(&path)?;
            store.text_cell(&path)
        } else {
            TextCell::default()
        };
        Ok(Self {
            path,
            is_linear,
            original,
            flavor: is_document.then(|| Flavor::of(item.media_type())),
            cell,
            text: OnceLock::new(),
            folded: OnceLock::new(),
        })
    }

    /// The bytes that have to be parsed for it.
    pub(super) fn size(&self, store: &Store) -> u64 {
        let entry = store
            .container
            .get(&self.path)
            .filter(|_| self.flavor.is_some());
        entry.map_or(0, |entry| entry.size())
    }

    /// Reads it without telling its repairs, so that threads cannot change their order.
    pub(super) fn read_quietly(&self, store: &Store) -> &Result<ReadText> {
        self.cell.get_or_init(|| {
            let opaque = |repairs| ReadText {
                text: DocumentText::opaque().into(),
                repairs,
            };
            let Some(flavor) = self.flavor else {
                return Ok(opaque(Vec::new()));
            };
            Ok(match store.xml(&self.path, flavor) {
                Ok(xml) => ReadText {
                    text: DocumentText::new(xml.document()).into(),
                    repairs: xml.repairs().to_vec(),
                },
                Err(error) => opaque(vec![tolerate_damage(error, "its text is left out")?]),
            })
        })
    }

    /// Its text. If that cannot be had, the cause goes into `failure`, and a picture stands in.
    pub(super) fn text(&self, store: &Store, failure: &OnceLock<Error>) -> &DocumentText {
        self.text.get_or_init(|| match self.read_quietly(store) {
            Ok(read) => {
                store.warn(read.repairs.iter().cloned());
                read.text.clone()
            }
            Err(error) => {
                failure.get_or_init(|| error.clone());
                DocumentText::opaque().into()
            }
        })
    }
}
