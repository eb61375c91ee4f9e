//! A whole rendition as text.
//!
//! A document is read when it is first needed, deep inside work that has no other way to fail. So a
//! failure is not returned from there: it is kept, and given in place of the answer.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::{DocumentText, SpineDocument};
use crate::package::Package;
use crate::store::Store;
use crate::{Clip, ContainerPath, Error, Result, parallel};

/// Documents above this size are parsed one at a time, to bound the memory that their trees take.
const LARGE: u64 = 16 << 20;

/// A rendition with no more markup than this is read whole at its first use. That takes a few
/// milliseconds, and tells all its faults at once.
const SHORT: u64 = 256 << 10;

/// How much lies before a spine item.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Total {
    pub(super) bytes: u64,
    pub(super) weight: u64,
}

/// An element of a spine item.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shown {
    pub(super) spine: usize,
    pub(super) element: usize,
}

/// The text of each spine item of a rendition, from [`Rendition::text`](crate::Rendition::text).
#[derive(Debug)]
pub struct RenditionText {
    documents: Vec<SpineDocument>,
    pub(super) package: Arc<Package>,
    pub(crate) store: Arc<Store>,
    /// Why the first document that could not be read could not.
    failure: OnceLock<Error>,
    pub(crate) is_short: bool,
    is_all_read: OnceLock<()>,
    /// One for each spine item, and one for the end.
    pub(super) totals: OnceLock<Vec<Total>>,
    pub(super) is_mostly_pictures: OnceLock<bool>,
    /// Where each image, audio or video file is first shown.
    pub(super) embedded: OnceLock<HashMap<ContainerPath, Shown>>,
    /// The clips of all overlays by audio file, in order of time.
    pub(super) clips: OnceLock<HashMap<ContainerPath, Vec<Clip>>>,
}

impl RenditionText {
    pub(crate) fn new(
        store: &Arc<Store>,
        package: &Arc<Package>,
        package_path: &ContainerPath,
    ) -> Result<Self> {
        let has_linear = package.spine().iter().any(|it| it.is_linear());
        let mut documents = Vec::with_capacity(package.spine().len());
        for (index, place) in package.spine().iter().enumerate() {
            let Some(item) = package.item_of(place) else {
                continue;
            };
            let original = item
                .path()
                .and_then(|path| package.spine_index(path))
                .unwrap_or(index);
            let is_linear = original == index && (place.is_linear() || !has_linear);
            documents.push(SpineDocument::new(
                store,
                item,
                package_path,
                original,
                is_linear,
            )?);
        }
        if documents.is_empty() {
            return Err(Error::malformed("the spine is empty")
                .in_book(store.container.name())
                .in_file(package_path));
        }
        let sizes = documents.iter().map(|it| it.size(store));
        Ok(Self {
            is_short: sizes.fold(0, u64::saturating_add) <= SHORT,
            documents,
            package: package.clone(),
            store: store.clone(),
            failure: OnceLock::new(),
            is_all_read: OnceLock::new(),
            totals: OnceLock::new(),
            is_mostly_pictures: OnceLock::new(),
            embedded: OnceLock::new(),
            clips: OnceLock::new(),
        })
    }

    /// One for each spine item; never empty.
    pub fn documents(&self) -> &[SpineDocument] {
        &self.documents
    }

    /// The text at a spine index.
    pub fn document(&self, spine: usize) -> &DocumentText {
        self.documents[self.clamp(spine)].text(&self.store, &self.failure)
    }

    /// The spine indexes, without those that repeat a file.
    pub fn originals(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        (0..self.documents.len()).filter(|&spine| self.is_original(spine))
    }

    pub(crate) fn is_original(&self, spine: usize) -> bool {
        self.documents
            .get(spine)
            .is_some_and(|it| it.original() == spine)
    }

    /// The spine index that stands for the file at `spine`.
    pub(crate) fn original(&self, spine: usize) -> usize {
        self.documents[self.clamp(spine)].original()
    }

    pub(crate) fn original_before(&self, spine: usize) -> Option<usize> {
        (0..self.clamp(spine)).rfind(|&index| self.is_original(index))
    }

    pub(crate) fn original_after(&self, spine: usize) -> Option<usize> {
        (self.clamp(spine) + 1..self.documents.len()).find(|&index| self.is_original(index))
    }

    pub(super) fn clamp(&self, spine: usize) -> usize {
        spine.min(self.documents.len() - 1)
    }

    /// Reads every document that is not read yet, in parallel.
    pub(crate) fn read_all(&self) {
        self.is_all_read.get_or_init(|| {
            let documents = self.originals().map(|spine| &self.documents[spine]);
            let small: Vec<_> = documents
                .filter(|it| it.size(&self.store) <= LARGE)
                .collect();
            parallel::map(&small, |it| it.read_quietly(&self.store));
            for spine in self.originals() {
                self.document(spine);
            }
        });
    }

    /// An answer that was made from this text, unless a document could not be read.
    pub(crate) fn unless_failed<T>(&self, answer: Result<T>) -> Result<T> {
        self.failure
            .get()
            .map_or(answer, |error| Err(error.clone()))
    }
}
