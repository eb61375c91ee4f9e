//! The package document (EPUB 3.3 §5, OPF 2.0.1).

pub(crate) mod accessibility;
mod features;
mod links;
mod manifest;
mod metadata;
mod properties;
pub(crate) mod rules;
mod spine;

use hexapla::ContainerPath;
use hexapla_container::media_type;
use hexapla_markup::xml::{Node, Xml, ns};
use rustc_hash::FxHashMap;

use crate::grammar::{Name, Ns, PACKAGE_2, PACKAGE_3};
use crate::resources::{Reference, Resolver, Target};
use crate::sink::Sink;
use crate::vocabulary::Prefixes;
use crate::xml::{Prolog, Source, check_unique, children, own_text, trimmed};
use crate::{Version, overlay};
pub(crate) use features::check_features;
use rules::{LANGUAGE_TAG, OEB_PACKAGE, UNKNOWN_VERSION};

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
    by_id: FxHashMap<&'a str, usize>,
    by_target: FxHashMap<Target, usize>,
    /// Each property's first `meta` that refines nothing.
    globals: FxHashMap<&'a str, usize>,
    is_oeb: bool,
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
    properties: &'a str,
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

/// The version that a package declares, if it is one that we check.
fn declared_version(xml: &Xml) -> Option<Version> {
    match trimmed(xml.root(), "version").filter(|_| xml.root().tag_name().name() == "package")? {
        "2.0" => Some(Version::Epub2),
        "3.0" => Some(Version::Epub3),
        _ => None,
    }
}

impl<'a> Package<'a> {
    /// Runs every rule that needs no other file. `None` when the version is not known.
    pub(crate) fn check(source: &Source<'a>, xml: &'a Xml, sink: &mut Sink<'_>) -> Option<Self> {
        let root = xml.root();
        // The table then reports what is wrong with the version of a lone package.
        let assumed = (!source.in_container).then_some(Version::Epub3);
        let Some(version) = source.version.or(declared_version(xml)).or(assumed) else {
            match trimmed(root, "version") {
                Some(version) => sink.at(
                    UNKNOWN_VERSION,
                    root,
                    format_args!("the package's version is `{version}`, not 2.0 or 3.0"),
                ),
                None => sink.at(UNKNOWN_VERSION, root, "the package declares no version"),
            };
            return None;
        };
        if source.version.is_none() {
            Prolog::read(xml.text()).check_doctype(media_type::PACKAGE, version, sink);
        }
        let mut package = Self {
            path: source.path,
            xml,
            version,
            identifier: None,
            metas: Vec::new(),
            items: Vec::new(),
            references: Vec::new(),
            by_id: FxHashMap::default(),
            by_target: FxHashMap::default(),
            globals: FxHashMap::default(),
            is_oeb: version == Version::Epub2 && Name::of(root).0 == Ns::Oeb,
        };
        let (grammar, section) = match version {
            Version::Epub2 => (&PACKAGE_2, "OPF 2.0.1 §2"),
            Version::Epub3 => (&PACKAGE_3, "EPUB 3.3 §5"),
        };
        sink.cite(section);
        if package.is_oeb {
            sink.at(
                OEB_PACKAGE,
                root,
                "the package is in the syntax of OEBPS 1.2",
            );
        } else {
            grammar.validate("opf:package", root, sink);
            if Name::of(root) != Name(Ns::Opf, "package") {
                return None;
            }
            metadata::check(&mut package, source.in_container, sink);
        }
        check_unique(root, "id", sink);
        package.read_metas();
        let resolver = Resolver::new(source);
        manifest::check(&mut package, &resolver, source.in_container, sink);
        spine::check(&mut package, sink);
        links::check_guide(&mut package, &resolver, source.in_container, sink);
        if version == Version::Epub3 {
            links::check(&mut package, &resolver, sink);
            properties::check(&package, &resolver, &Prefixes::of_package(root, sink), sink);
            check_languages(root, sink);
            accessibility::check(&package, sink);
            overlay::check_package(&package, sink);
        }
        Some(package)
    }

    fn read_metas(&mut self) {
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
        all.filter(|node| Name::of(*node).0 == Ns::Dc)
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

fn check_languages(root: Node<'_, '_>, sink: &mut Sink<'_>) {
    for node in root.descendants().filter(Node::is_element) {
        let attributes = node.attributes().filter(|it| {
            it.name() == "hreflang" || (it.name(), it.namespace()) == ("lang", Some(ns::XML))
        });
        let text = (node.tag_name().name() == "language").then(|| own_text(node));
        for tag in attributes
            .map(|attribute| attribute.value())
            .chain(text.as_deref())
            .filter(|tag| !tag.is_empty())
        {
            if let Err(error) = oxilangtag::LanguageTag::parse(tag) {
                sink.at(
                    LANGUAGE_TAG,
                    node,
                    format_args!("`{tag}` is not a well-formed language tag: {error}"),
                );
            }
        }
    }
}

/// Calls `found` with one member of each cycle in a graph whose nodes have at most one successor.
fn find_cycles(count: usize, next: impl Fn(usize) -> Option<usize>, mut found: impl FnMut(usize)) {
    let mut reached_from = vec![None; count];
    for start in 0..count {
        let mut at = Some(start);
        while let Some(index) = at {
            match reached_from[index] {
                None => reached_from[index] = Some(start),
                Some(earlier) => {
                    if earlier == start {
                        found(index);
                    }
                    break;
                }
            }
            at = next(index);
        }
    }
}
