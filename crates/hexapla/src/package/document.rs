//! A whole package document.

use hexapla_container::{Container, media_type};
use hexapla_markup::xml::{self, Flavor, Xml, ns};

use super::manifest::Manifest;
use super::spine::Spine;
use super::{
    Collection, Direction, GuideReference, Item, Metadata, Presentation, Scope, SpineItem,
};
use crate::cfi::path::{Path, Step};
use crate::getters::getters;
use crate::{Cfi, ContainerPath, Error, Result, Warning};

/// A package document, of EPUB 3 or EPUB 2.
///
/// ```
/// # let book = hexapla::Publication::open("tests/books/lamp")?;
/// let package = book.default_rendition().package()?;
/// let reading_order = package.spine().iter().filter_map(|place| package.item_of(place)?.path());
/// assert_eq!(reading_order.map(|path| path.file_name()).collect::<Vec<_>>(), ["c1.xhtml", "c2.xhtml"]);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Package {
    version: String,
    metadata: Metadata,
    presentation: Presentation,
    collections: Vec<Collection>,
    manifest: Manifest,
    pub(crate) spine: Spine,
    pub(crate) guide: Vec<GuideReference>,
}

impl Package {
    getters! {
        /// The `version` attribute, such as `3.0` or `2.0`.
        version: &str;
        /// The rendition's own metadata. It inherits nothing from the publication's.
        metadata: &Metadata;
        /// The layout properties of the whole rendition.
        presentation: Presentation;
        /// The collections.
        collections: &[Collection];
    }

    /// Whether it is EPUB 2, or older.
    pub fn is_epub2(&self) -> bool {
        self.version.starts_with(['1', '2'])
    }

    /// The resources.
    pub fn manifest(&self) -> &[Item] {
        &self.manifest.items
    }

    /// The resource with this `id`.
    pub fn item(&self, id: &str) -> Option<&Item> {
        self.manifest
            .by_id
            .get(id)
            .map(|&index| &self.manifest.items[index])
    }

    /// The resource at this path.
    pub fn item_at(&self, path: &ContainerPath) -> Option<&Item> {
        self.manifest
            .by_path
            .get(path)
            .map(|&index| &self.manifest.items[index])
    }

    /// The resource that one of this package's spine items shows.
    pub fn item_of(&self, spine_item: &SpineItem) -> Option<&Item> {
        self.manifest.items.get(spine_item.item)
    }

    /// An item, then its fallback, and so on.
    pub fn fallback_chain<'a>(&'a self, item: &'a Item) -> impl Iterator<Item = &'a Item> {
        std::iter::successors(Some(item), |item| self.item(item.fallback()?))
            .take(self.manifest().len() + 1)
    }

    /// The reading order.
    pub fn spine(&self) -> &[SpineItem] {
        &self.spine.items
    }

    /// The index in the spine of the file at this path.
    pub fn spine_index(&self, path: &ContainerPath) -> Option<usize> {
        self.spine.by_path.get(path).copied()
    }

    /// The CFI of one of its spine items, for which no content is read.
    pub fn spine_cfi(&self, item: &SpineItem) -> Cfi {
        Cfi::point(Path {
            steps: self.spine_steps(item).into(),
            ..Path::default()
        })
    }

    /// The CFI steps from the package's root to a spine item.
    pub(crate) fn spine_steps(&self, item: &SpineItem) -> [Step; 2] {
        let spine = Step::new(self.spine.step, self.spine.id.as_deref());
        [spine, Step::new(item.step, item.id())]
    }

    /// The direction of page turns, where the spine states it.
    pub fn page_progression(&self) -> Option<Direction> {
        self.spine.direction
    }

    /// The cover image, as EPUB 3 or EPUB 2 marks it.
    pub fn cover(&self) -> Option<&Item> {
        let marked = self
            .manifest()
            .iter()
            .find(|item| item.has_property("cover-image"));
        let named = || {
            let name = self.metadata.values("cover").next()?;
            self.item(name)
                .or_else(|| self.manifest().iter().find(|item| item.url() == name))
        };
        marked
            .or_else(named)
            .filter(|item| item.media_type().starts_with("image/"))
    }

    /// The navigation document.
    pub fn navigation_document(&self) -> Option<&Item> {
        self.manifest().iter().find(|item| item.has_property("nav"))
    }

    /// The NCX, which is EPUB 2's table of contents.
    pub fn ncx(&self) -> Option<&Item> {
        let named = self.spine.ncx.as_deref().and_then(|id| self.item(id));
        let named = named.filter(|item| !media_type::is_html(item.media_type()));
        named.or_else(|| {
            self.manifest()
                .iter()
                .find(|item| item.media_type() == media_type::NCX)
        })
    }

    pub(crate) fn read(
        container: &Container,
        path: &ContainerPath,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self> {
        let xml = Xml::read(container, path, Flavor::Xml)?;
        let scope = Scope::new(container, Some(path), &xml);
        let parsed = Self::parse(&scope, warnings);
        parsed.map_err(|error| error.in_book(container.name()).in_file(path))
    }

    fn parse(scope: &Scope<'_>, warnings: &mut Vec<Warning>) -> Result<Self> {
        let xml = scope.xml;
        let root = xml.root();
        let lacks = |name| {
            Error::malformed(format!(
                "this is not a whole package document: it has no `{name}` element"
            ))
        };
        let part = |name| {
            xml::descendants(root, name)
                .next()
                .ok_or_else(|| lacks(name))
        };
        let manifest_node = part("manifest")?;
        let spine_node = part("spine")?;
        warnings.extend_from_slice(xml.repairs());
        if root.tag_name().namespace() != Some(ns::OPF) {
            warnings.push(xml.warning(
                root,
                "the package is not in the OPF namespace; it is read as if it were",
            ));
        }
        let mut metadata = part("metadata")
            .map(|node| Metadata::parse(node, scope, warnings))
            .unwrap_or_default();
        metadata.identify(root, scope, warnings);
        let mut manifest = Manifest::parse(manifest_node, scope, warnings);
        let version = xml::attribute(root, "version").unwrap_or_else(|| {
            let version = if manifest.items.iter().any(|item| item.has_property("nav")) {
                "3.0"
            } else {
                "2.0"
            };
            warnings.push(xml.warning(
                root,
                format!("the package has no version; it is read as {version}"),
            ));
            version
        });
        if version.starts_with('3') && version != "3.0" {
            let message = format!("every EPUB 3 has the version 3.0; `{version}` is read as that");
            warnings.push(xml.warning(root, message));
        }
        let presentation = Presentation::global(&metadata);
        let spine = Spine::parse(spine_node, &manifest, presentation, scope, warnings);
        let in_spine = spine.items.iter().map(|it| it.item);
        manifest.mend_page_types(in_spine, manifest_node, scope, warnings)?;
        manifest.check_sizes(scope)?;
        let references =
            xml::children(root, "guide").flat_map(|guide| xml::children(guide, "reference"));
        Ok(Self {
            version: version.to_owned(),
            spine,
            collections: Collection::parse_all(root, scope, warnings),
            guide: references
                .map(|node| GuideReference::parse(node, scope))
                .collect(),
            metadata,
            presentation,
            manifest,
        })
    }
}
