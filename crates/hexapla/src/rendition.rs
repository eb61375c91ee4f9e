//! One rendition of a publication.

use std::sync::{Arc, OnceLock};

use hexapla_container::media_type;

use crate::getters::getters;
use crate::navigation::{self, NavPoint, Navigation, Outline};
use crate::overlay::{self, Clip};
use crate::package::{Item, Package};
use crate::rootfiles::{Rootfile, SelectionAttributes};
use crate::store::Store;
use crate::text::{DocumentText, Point, RenditionText};
use crate::{AccessMode, Cfi, ContainerPath, Error, ErrorKind, Layout, Result, Warning};

/// One rendering of the work: a `rootfile`, and the package document that it names.
#[derive(Debug)]
pub struct Rendition {
    number: usize,
    path: ContainerPath,
    media_type: String,
    attributes: SelectionAttributes,
    package: Result<Arc<Package>>,
    navigation: OnceLock<Result<Navigation>>,
    outline: OnceLock<Vec<NavPoint>>,
    text: OnceLock<Result<RenditionText>>,
    pub(crate) store: Arc<Store>,
}

impl Rendition {
    getters! {
        /// Its place among the renditions, counted from 1.
        number: usize;
        /// Its package document.
        path: &ContainerPath;
        /// The media type of that file.
        media_type: &str;
        /// What the container says it is best for.
        attributes: &SelectionAttributes;
    }

    /// The package document. It fails for a rootfile that is broken or no package at all, such as
    /// a PDF; such a rendition is listed, and never selected.
    pub fn package(&self) -> Result<&Package> {
        self.package.as_deref().map_err(Error::clone)
    }

    /// The name to show in a list of renditions, where the container gives one.
    pub fn label(&self) -> Option<&str> {
        self.attributes.label()
    }

    /// The package's first title.
    pub fn title(&self) -> Option<&str> {
        self.package.as_ref().ok()?.metadata().title()
    }

    /// The main language: the container's attribute, or else the package's first language.
    pub fn language(&self) -> Option<&str> {
        self.attributes
            .language()
            .or_else(|| self.package.as_ref().ok()?.metadata().language())
    }

    /// The layout that the package sets for the whole rendition.
    pub fn layout(&self) -> Option<Layout> {
        Some(self.package.as_ref().ok()?.presentation().layout())
    }

    /// The access modes that the container gives.
    pub fn access_modes(&self) -> Vec<AccessMode> {
        let words = self
            .attributes
            .access_mode()
            .unwrap_or_default()
            .split([' ', ',', '\t', '\n']);
        words.filter_map(|word| word.parse().ok()).collect()
    }

    /// The table of contents and other lists, read on first use.
    pub fn navigation(&self) -> Result<&Navigation> {
        let read = || {
            let package = self.package()?;
            self.store
                .noting(|warnings| navigation::read(&self.store.container, package, warnings))
        };
        self.navigation
            .get_or_init(read)
            .as_ref()
            .map_err(Error::clone)
    }

    /// The table of contents to show a reader: the book's own, or one made from the headings where
    /// that leads nowhere. Only then is the text read.
    pub fn contents(&self) -> Result<&[NavPoint]> {
        let navigation = self.navigation()?;
        if navigation.has_contents() {
            return Ok(navigation.contents());
        }
        let text = self.text()?;
        Ok(self.outline.get_or_init(|| {
            let mut outline = Outline::default();
            for spine in text.originals() {
                let path = text.documents()[spine].path();
                if self.store.container.get(path).is_some() && *path != self.path {
                    outline.add(path, text.document(spine), "");
                }
            }
            let cause = "there is no table of contents; one is made from the headings";
            self.store.warn([Warning::new(cause).in_file(&self.path)]);
            outline.finish()
        }))
    }

    /// The clips of an item's media overlay, in playing order; none if it has no overlay.
    pub fn overlay(&self, item: &Item) -> Result<Vec<Clip>> {
        let package = self.package()?;
        let Some(path) = item.media_overlay().and_then(|id| package.item(id)?.path()) else {
            return Ok(Vec::new());
        };
        self.store.key(path)?;
        self.store
            .noting(|warnings| overlay::read(&self.store.container, path, warnings))
    }

    /// The text of the whole rendition. The first call reads every spine item.
    ///
    /// A document that is lost or broken beyond repair counts as a picture, with a warning.
    pub fn text(&self) -> Result<&RenditionText> {
        let text = self.lazy_text()?;
        text.read_all();
        text.unless_failed(Ok(text))
    }

    /// The text of one spine item, with its blocks. No other document is read.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let chapter = book.default_rendition().document_text(1)?;
    /// assert_eq!(&chapter.text()[chapter.blocks()[1].span()], "The wind dropped.");
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn document_text(&self, spine: usize) -> Result<&DocumentText> {
        let text = self.text_with(spine)?;
        text.unless_failed(Ok(text.document(spine)))
    }

    /// The CFI of the first content at or after a point in the text.
    /// [`Place::start`](crate::Place::start) goes the other way.
    pub fn cfi_at(&self, point: Point) -> Result<Cfi> {
        let text = self.text_with(point.spine)?;
        text.unless_failed(Ok(text.point_cfi(point)))
    }

    fn text_with(&self, spine: usize) -> Result<&RenditionText> {
        let text = self.lazy_text()?;
        let count = text.documents().len();
        if spine >= count {
            let cause = format!(
                "rendition {} has {count} spine items, so none has the index {spine}",
                self.number
            );
            return Err(Error::not_found(cause).in_book(self.store.container.name()));
        }
        Ok(text)
    }

    /// The text, which reads each document when it is first needed. An answer made from it must pass
    /// through [`RenditionText::unless_failed`].
    pub(crate) fn lazy_text(&self) -> Result<&RenditionText> {
        let package = self.package.as_ref().map_err(Error::clone)?;
        let text = self
            .text
            .get_or_init(|| RenditionText::new(&self.store, package, &self.path));
        text.as_ref().map_err(Error::clone)
    }

    /// Reads a rootfile's package, unless it is the `twin` that another rootfile named before.
    pub(crate) fn read(
        number: usize,
        rootfile: Rootfile,
        twin: Option<&Self>,
        store: &Arc<Store>,
    ) -> Result<Self> {
        let Rootfile {
            path,
            media_type,
            attributes,
        } = rootfile;
        let package = if media_type != media_type::PACKAGE {
            let cause =
                format!("rendition {number} is of the type `{media_type}`, not an EPUB package");
            Err(Error::malformed(cause)
                .in_book(store.container.name())
                .in_file(&path))
        } else if let Some(twin) = twin {
            twin.package.clone()
        } else {
            store
                .noting(|warnings| Package::read(&store.container, &path, warnings))
                .map(Arc::new)
        };
        if let Err(error) = &package
            && error.kind() == ErrorKind::Limit
        {
            return Err(error.clone());
        }
        Ok(Self {
            number,
            path,
            media_type,
            attributes,
            package,
            navigation: OnceLock::new(),
            outline: OnceLock::new(),
            text: OnceLock::new(),
            store: store.clone(),
        })
    }
}

/// Renditions are equal when they are the same rendition of the same open publication.
impl PartialEq for Rendition {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Rendition {}
