//! A publication, and its renditions.

use crate::mapping::Mapper;
use crate::package::Metadata;
use crate::renditions::Renditions;
use crate::{
    ContainerPath, Limits, Preferences, Rendition, Result, Selection, Unreachable, Warning, select,
};

/// An EPUB publication, with one rendition or many.
///
/// Opening reads the container and the package documents. Content is inflated only when it is
/// asked for. A publication can be shared between threads.
///
/// ```
/// use hexapla::Publication;
///
/// let book = Publication::open("tests/books/lamp")?;
/// let labels: Vec<_> = book.renditions().iter().filter_map(|it| it.label()).collect();
/// assert_eq!(labels, ["English", "Français"]);
/// assert!(book.warnings().is_empty());
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Debug)]
pub struct Publication {
    pub(super) renditions: Renditions,
    pub(super) metadata: Option<Metadata>,
    pub(super) mapper: Mapper,
}

impl Publication {
    /// What messages call the book: the path that was opened, or else `book`.
    pub fn name(&self) -> &str {
        self.renditions.book_name()
    }

    /// The limits under which it was opened.
    pub fn limits(&self) -> &Limits {
        self.renditions.store.container.limits()
    }

    /// The renditions, in the container's order. There is at least one.
    pub fn renditions(&self) -> &[Rendition] {
        self.renditions.all()
    }

    /// The metadata of the whole publication, from `META-INF/metadata.xml`.
    pub fn metadata(&self) -> Option<&Metadata> {
        self.metadata.as_ref()
    }

    /// The mapping document.
    pub fn mapping_path(&self) -> Option<&ContainerPath> {
        self.mapper.path.as_ref()
    }

    /// The rendition that every reading system opens: the first that can be read.
    pub fn default_rendition(&self) -> &Rendition {
        self.renditions.default()
    }

    /// The rendition that a person means by its number from 1, package path, label or language.
    /// It fails when none fits, or several fit equally well.
    pub fn rendition(&self, name: &str) -> Result<&Rendition> {
        self.renditions.named(name)
    }

    /// The publication's unique identifier, or else the default rendition's.
    pub fn identifier(&self) -> Option<&str> {
        self.any_metadata().find_map(Metadata::identifier)
    }

    /// The time of the publication's last change, or else the default rendition's.
    pub fn modified(&self) -> Option<&str> {
        self.any_metadata().find_map(Metadata::modified)
    }

    fn any_metadata(&self) -> impl Iterator<Item = &Metadata> {
        let default = self
            .default_rendition()
            .package()
            .ok()
            .map(|package| package.metadata());
        self.metadata.iter().chain(default)
    }

    /// Chooses the rendition that suits the preferences best.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let preferences = hexapla::Preferences::new().language("fr-CA")?;
    /// assert_eq!(book.select(&preferences).rendition().label(), Some("Français"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn select(&self, preferences: &Preferences) -> Selection<'_> {
        select::select(&self.renditions, preferences)
    }

    /// The renditions that their attributes never select. The default one is among them only when it
    /// has attributes and a rival takes all their readers. A book of over 200 renditions is not searched.
    pub fn unreachable_renditions(&self) -> Vec<Unreachable> {
        select::unreachable_renditions(&self.renditions)
    }

    /// Adds the warnings of the step that made the book, such as an import.
    #[must_use]
    pub fn with_warnings(self, warnings: impl IntoIterator<Item = Warning>) -> Self {
        self.renditions.store.warn(warnings);
        self
    }

    /// Every repair made so far. The list grows as navigation, content and the mapping are read.
    pub fn warnings(&self) -> Vec<Warning> {
        self.renditions.store.warnings()
    }
}
