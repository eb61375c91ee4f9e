//! The `guide`, which stays for older apps.

use std::collections::HashSet;

use hexapla::Href;
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Node};

use crate::edition::{Edition, link};
use crate::element::Element;

/// Keeps those references of the `guide` that lead to a document, each once.
pub(super) fn keep(edition: &mut Edition, package: Node, knows_ids: bool) {
    let mut seen = HashSet::new();
    let mut references = Vec::new();
    for node in xml::children(package, "guide").flat_map(|guide| xml::children(guide, "reference"))
    {
        if let Some(kind) = xml::attribute(node, "type")
            && let Some(href) = guide_target(edition, node, knows_ids)
            && seen.insert((kind, href.clone()))
        {
            let reference = Element::new("reference")
                .with("type", kind)
                .with_some("title", xml::attribute(node, "title"))
                .with("href", link(edition.rendition.path(), &href));
            references.push(reference);
        }
    }
    if !references.is_empty() {
        edition
            .tail
            .insert(0, Element::new("guide").with_children(references));
    }
}

/// The document that a `reference` names, with its fragment unless that is known to be lost.
fn guide_target(edition: &Edition, reference: Node, knows_ids: bool) -> Option<Href> {
    let container = edition.book.container();
    let href = container.locate(
        Some(edition.rendition.path()),
        xml::attribute(reference, "href")?,
    )?;
    let file = edition.file(href.path())?;
    let fragment = href
        .fragment()
        .filter(|id| !knows_ids || file.scan.ids.contains(*id));
    (file.in_spine || media_type::is_content(file.media_type()))
        .then(|| Href::new(file.path.clone(), fragment))
}
