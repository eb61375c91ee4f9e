//! An open book.

use std::path::PathBuf;

use hexapla::container::media_type;
use hexapla::package::Item;
use hexapla::{ContainerPath, Limits, Publication, Rendition, Result};

use super::Stamp;

pub(crate) const EPUB: &str = "application/epub+zip";

/// About what an entry of the archive takes in memory.
const ENTRY_WEIGHT: u64 = 1024;
const LEAST_WEIGHT: u64 = 1 << 20;
const MOST_WEIGHT: u64 = 32 << 20;

pub(crate) struct Book {
    pub(crate) id: String,
    pub(crate) path: PathBuf,
    pub(crate) stamp: Stamp,
    pub(crate) publication: Publication,
}

impl Book {
    pub(super) fn open(id: &str, path: PathBuf, stamp: Stamp, limits: &Limits) -> Result<Self> {
        let publication = Publication::open_with(&path, limits)?;
        Ok(Self {
            id: id.to_owned(),
            path,
            stamp,
            publication,
        })
    }

    /// About how much memory it takes once all of it has been read and mapped. The floor keeps
    /// the number of open files low, and under the ceiling any book fits the cache.
    pub(super) fn weight(&self) -> usize {
        let entries = self.publication.container().entries();
        let parsed = entries
            .iter()
            .filter(|entry| media_type::is_parsed(self.media_type(entry.path())));
        // Text and indexes take about twice the size of the markup.
        let weight = parsed.fold(ENTRY_WEIGHT * entries.len() as u64, |sum, entry| {
            sum.saturating_add(entry.size().saturating_mul(2))
        });
        weight.clamp(LEAST_WEIGHT, MOST_WEIGHT) as usize
    }

    /// The renditions that can be read.
    pub(crate) fn renditions(&self) -> impl Iterator<Item = &Rendition> {
        self.publication
            .renditions()
            .iter()
            .filter(|rendition| rendition.package().is_ok())
    }

    /// A file's entry in the first manifest that lists it.
    pub(crate) fn item_at(&self, path: &ContainerPath) -> Option<&Item> {
        self.renditions()
            .find_map(|rendition| rendition.package().ok()?.item_at(path))
    }

    pub(crate) fn media_type(&self, path: &ContainerPath) -> &str {
        let declared = self.item_at(path).map(Item::media_type);
        declared
            .or_else(|| media_type::from_extension(path.extension()?))
            .unwrap_or("application/octet-stream")
    }

    /// The first cover that any rendition has.
    pub(crate) fn cover(&self) -> Option<&Item> {
        self.renditions().find_map(|rendition| {
            rendition
                .package()
                .ok()?
                .cover()
                .filter(|item| item.is_present())
        })
    }
}
