//! The mapping document's declaration and content model (§5.2, §5.4).

use hexapla::ContainerPath;
use hexapla_container::media_type;
use hexapla_container::url;
use hexapla_container::{CONTAINER_XML, Container};
use hexapla_markup::xml::{Node, Xml, has_epub_type, ns};

use crate::Version;
use crate::book::Book;
use crate::grammar::{Name, Ns, RENDITIONS};
use crate::model::{Package, Target};
use crate::rules::renditions::{MAPPING_IN_MANIFEST, MAPPING_MISSING};
use crate::sink::Sink;
use crate::syntax::has_word;
use crate::vocabulary::Prefixes;
use crate::xml::{Prolog, children, trimmed};

pub(super) struct Mapping {
    pub(super) path: ContainerPath,
    pub(super) xml: Xml,
}

impl Mapping {
    /// Checks all but the links. `None` when there is no document to follow them from.
    pub(super) fn check(
        book: &mut Book<'_>,
        container_xml: &Xml,
        packages: &[Package<'_>],
    ) -> Option<Self> {
        let container = book.container;
        let path = book.report(Some((CONTAINER_XML, container_xml.text())), |sink| {
            declared(container_xml, container, sink)
        })?;
        for package in packages {
            if let Some(item) = package.item(&Target::Local(path.clone())) {
                book.report(Some((package.path.as_str(), package.xml.text())), |sink| {
                    sink.at(
                        MAPPING_IN_MANIFEST,
                        item.node,
                        format_args!("the mapping document `{path}` is listed in the manifest"),
                    );
                });
            }
        }
        let mapping = Self {
            xml: book.parse(path.as_str())?,
            path,
        };
        book.report(Some((mapping.path.as_str(), mapping.xml.text())), |sink| {
            mapping.check_content(sink)
        });
        Some(mapping)
    }

    pub(super) fn navs(&self) -> impl Iterator<Item = Node<'_, '_>> {
        children(self.xml.root(), "body").flat_map(|body| children(body, "nav"))
    }

    fn check_content(&self, sink: &mut Sink<'_>) {
        let root = self.xml.root();
        sink.cite("Multiple-Rendition Publications 1.1 §5.4");
        Prolog::read(self.xml.text()).check_doctype(media_type::XHTML, Version::Epub3, sink);
        RENDITIONS.validate("html:html", root, sink);
        let prefixes = Prefixes::of_content(root, sink);
        for types in self
            .navs()
            .filter_map(|nav| nav.attribute_node((ns::EPUB, "type")))
        {
            if types.value().trim_ascii() != "resource-map" {
                prefixes.check_types(types, false, sink);
            }
        }
        let is_version = |meta| {
            trimmed(meta, "name") == Some("epub.multiple.renditions.version")
                && trimmed(meta, "content") == Some("1.0")
        };
        if !children(root, "head")
            .flat_map(|head| children(head, "meta"))
            .any(is_version)
        {
            sink.invalid(root, "the mapping document does not state its version as 1.0")
                .with_hint("add `<meta name=\"epub.multiple.renditions.version\" content=\"1.0\"/>` to its head");
        }
        let maps: Vec<_> = self
            .navs()
            .filter(|nav| has_epub_type(*nav, "resource-map"))
            .collect();
        if maps.len() != 1 {
            sink.invalid(
                maps.get(1).copied().unwrap_or(root),
                format_args!(
                    "there must be one `nav` of the type `resource-map`, not {}",
                    maps.len()
                ),
            )
            .with_hint("put all lists in one `<nav epub:type=\"resource-map\">`");
        }
    }
}

/// The document that the container names, if it is there and is said to be XHTML.
fn declared(
    container_xml: &Xml,
    container: &Container,
    sink: &mut Sink<'_>,
) -> Option<ContainerPath> {
    sink.cite(MAPPING_MISSING.section);
    let is_mapping = |node: &Node<'_, '_>| {
        Name::of(*node) == Name(Ns::Container, "link") && has_word(trimmed(*node, "rel"), "mapping")
    };
    let mut links = container_xml.root().descendants().filter(is_mapping);
    let link = links.next()?;
    for another in links {
        sink.invalid(
            another,
            "the container names more than one mapping document",
        )
        .with_hint("put all lists in one");
    }
    if trimmed(link, "media-type") != Some(media_type::XHTML) {
        sink.invalid(
            link,
            format_args!(
                "the mapping document's `media-type` must be `{}`",
                media_type::XHTML
            ),
        )
        .with_hint("correct the attribute");
        return None;
    }
    let reference = trimmed(link, "href")?;
    match url::resolve(None, reference) {
        url::Target::Local(local) if !local.leaks && container.get(local.href.path()).is_some() => {
            Some(local.href.path().clone())
        }
        _ => {
            sink.at(
                MAPPING_MISSING,
                link,
                format_args!("the mapping document `{reference}` is not in the book"),
            );
            None
        }
    }
}
