//! The package document: a rendition's metadata, resources and reading order.

mod collection;
mod manifest;
mod metadata;
mod prefixes;
mod presentation;
mod spine;

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

pub use collection::Collection;
pub use manifest::Item;
pub use metadata::{Link, Metadata, Statement};
pub use presentation::{Direction, Flow, Layout, Orientation, PageSpread, Presentation, Spread};
pub use spine::SpineItem;

use self::manifest::Manifest;
use self::prefixes::Prefixes;
use self::spine::Spine;
use crate::getters::getters;
use crate::internal::container::Container;
use crate::internal::media_type;
use crate::internal::xml::{self, Flavor, Xml, ns};
use crate::navigation::NavPoint;
use crate::{ContainerPath, Error, Result, Warning};

/// The document that is being read, and what its names and references are resolved against.
pub(crate) struct Source<'a> {
    container: &'a Container,
    base: Option<&'a ContainerPath>,
    xml: &'a Xml,
    prefixes: Arc<Prefixes>,
}

impl<'a> Source<'a> {
    pub(crate) fn new(
        container: &'a Container,
        base: Option<&'a ContainerPath>,
        xml: &'a Xml,
    ) -> Self {
        let prefixes =
            Prefixes::parse(xml::attribute(xml.root(), "prefix").unwrap_or_default()).into();
        Self {
            container,
            base,
            xml,
            prefixes,
        }
    }
}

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
    pub(crate) guide: Vec<NavPoint>,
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
        let xml = container.xml(path, Flavor::Xml)?;
        let source = Source::new(container, Some(path), &xml);
        let parsed = Self::parse(&source, warnings);
        parsed.map_err(|error| error.in_book(container.name()).in_file(path))
    }

    fn parse(source: &Source<'_>, warnings: &mut Vec<Warning>) -> Result<Self> {
        let (xml, root) = (source.xml, source.xml.root());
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
        let (manifest, spine) = (part("manifest")?, part("spine")?);
        warnings.extend_from_slice(xml.repairs());
        if root.tag_name().namespace() != Some(ns::OPF) {
            warnings.push(xml.warning(
                root,
                "the package is not in the OPF namespace; it is read as if it were",
            ));
        }
        let mut metadata = part("metadata")
            .map(|node| Metadata::parse(node, source, warnings))
            .unwrap_or_default();
        metadata.identify(root, source, warnings);
        let manifest = Manifest::parse(manifest, source, warnings)?;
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
        let references =
            xml::children(root, "guide").flat_map(|guide| xml::children(guide, "reference"));
        Ok(Self {
            version: version.to_owned(),
            spine: Spine::parse(spine, &manifest, presentation, source, warnings),
            collections: Collection::parse_all(root, source, warnings),
            guide: references
                .map(|node| NavPoint::from_guide(node, source.container, source.base))
                .collect(),
            metadata,
            presentation,
            manifest,
        })
    }
}

/// For links from id to id, one id on each cycle, whose link closes it.
fn cycle_ends<'a>(links: impl Iterator<Item = (&'a str, &'a str)>) -> BTreeSet<String> {
    let links: Vec<_> = links.collect();
    let next: HashMap<_, _> = links.iter().rev().copied().collect();
    let (mut walks, mut ends) = (HashMap::new(), BTreeSet::new());
    for (walk, (start, _)) in links.iter().enumerate() {
        let mut id = *start;
        while !walks.contains_key(id)
            && let Some(&target) = next.get(id)
        {
            walks.insert(id, walk);
            if walks.get(target) == Some(&walk) {
                ends.insert(id.to_owned());
            }
            id = target;
        }
    }
    ends
}
