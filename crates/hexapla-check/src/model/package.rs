//! A package document: its metadata and items, which the checks of `package` fill in.

use hexapla::ContainerPath;
use hexapla_markup::xml::{Node, Xml};
use rustc_hash::FxHashMap;

use super::{Reference, Target};
use crate::Version;
use crate::grammar::{Name, Ns};
use crate::xml::{children, own_text, trimmed};

/// A package as it is written, with no repairs.
pub(crate) struct Package<'a> {
    pub(crate) path: &'a ContainerPath,
    pub(crate) xml: &'a Xml,
    pub(crate) version: Version,
    /// The value of the unique identifier.
    pub(crate) identifier: Option<String>,
    /// The `meta` elements of the package's own metadata that have a `property`.
    pub(crate) metas: Vec<Meta<'a>>,
    pub(crate) items: Vec<Item<'a>>,
    /// The targets of `link` and `reference` elements.
    pub(crate) references: Vec<Reference>,
    pub(crate) by_id: FxHashMap<&'a str, usize>,
    pub(crate) by_target: FxHashMap<Target, usize>,
    /// Each property's first `meta` that refines nothing.
    globals: FxHashMap<&'a str, usize>,
    pub(crate) is_oeb: bool,
}

pub(crate) struct Meta<'a> {
    pub(crate) node: Node<'a, 'a>,
    pub(crate) property: &'a str,
    pub(crate) refines: Option<&'a str>,
    pub(crate) value: std::borrow::Cow<'a, str>,
}

pub(crate) struct Item<'a> {
    pub(crate) node: Node<'a, 'a>,
    pub(crate) id: &'a str,
    pub(crate) target: Target,
    pub(crate) media_type: &'a str,
    pub(crate) properties: &'a str,
    /// The id in its `media-overlay` attribute.
    pub(crate) overlay: Option<&'a str>,
    pub(crate) fallback: Option<usize>,
    pub(crate) has_core_fallback: bool,
    pub(crate) has_document_fallback: bool,
    /// The number of its `itemref`, from 0.
    pub(crate) spine_index: Option<usize>,
    /// False only for a spine item with `linear="no"`.
    pub(crate) is_linear: bool,
    pub(crate) is_fixed: bool,
}

impl Item<'_> {
    pub(crate) fn has(&self, property: &str) -> bool {
        self.properties
            .split_ascii_whitespace()
            .any(|word| word == property)
    }
}

impl<'a> Package<'a> {
    /// A package of which nothing has been read yet.
    pub(crate) fn new(path: &'a ContainerPath, xml: &'a Xml, version: Version) -> Self {
        Self {
            path,
            xml,
            version,
            identifier: None,
            metas: Vec::new(),
            items: Vec::new(),
            references: Vec::new(),
            by_id: FxHashMap::default(),
            by_target: FxHashMap::default(),
            globals: FxHashMap::default(),
            is_oeb: version == Version::Epub2 && Name::of(xml.root()).ns() == Ns::Oeb,
        }
    }

    pub(crate) fn read_metas(&mut self) {
        for node in self.section("metadata", "meta") {
            let Some(property) = trimmed(node, "property") else {
                continue;
            };
            let refines = trimmed(node, "refines");
            if refines.is_none() {
                self.globals.entry(property).or_insert(self.metas.len());
            }
            self.metas.push(Meta {
                node,
                property,
                refines,
                value: own_text(node),
            });
        }
    }

    /// The elements `name` in the package's child `section`.
    pub(crate) fn section(
        &self,
        section: &'static str,
        name: &'static str,
    ) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        children(self.xml.root(), section).flat_map(move |section| children(section, name))
    }

    /// The Dublin Core elements of the package's own metadata.
    pub(crate) fn dublin_core(&self) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        let all = children(self.xml.root(), "metadata").flat_map(|metadata| metadata.descendants());
        all.filter(|node| Name::of(*node).ns() == Ns::Dc)
    }

    /// The value of a property of the whole rendition.
    pub(crate) fn global(&self, property: &str) -> Option<&str> {
        Some(&self.metas.get(*self.globals.get(property)?)?.value)
    }

    /// The id that the spine gives as the NCX's.
    pub(crate) fn toc(&self) -> Option<&'a str> {
        trimmed(children(self.xml.root(), "spine").next()?, "toc")
    }

    pub(crate) fn item(&self, target: &Target) -> Option<&Item<'a>> {
        self.items.get(*self.by_target.get(target)?)
    }

    pub(crate) fn item_with_id(&self, id: &str) -> Option<&Item<'a>> {
        self.items.get(*self.by_id.get(id)?)
    }
}
