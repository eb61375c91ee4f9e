//! The page list (EPUB 3.3 §7.4.3).

use hexapla::package::Package;
use hexapla::{Publication, Result};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Flavor, escape, ns};

use super::markers::Marker;
use crate::edition::link;
use crate::revision::{Marked, Revision};

/// Writes the list in place of an old one, or else at the end of the navigation document.
pub(super) fn write(mut navigation: Marked, markers: &[Marker], revision: &mut Revision<'_>) {
    let item = |marker: &Marker| {
        let href = link(navigation.path(), &marker.href);
        format!(
            "<li><a href=\"{}\">{}</a></li>\n",
            escape(&href),
            escape(&marker.label)
        )
    };
    let items: String = markers.iter().map(item).collect();
    navigation.edit(|root, splices| {
        let mut namespaces = String::new();
        if root.default_namespace() != Some(ns::XHTML) {
            namespaces += &format!(r#" xmlns="{}""#, ns::XHTML);
        }
        if root.lookup_namespace_uri(Some("epub")) != Some(ns::EPUB) {
            namespaces += &format!(r#" xmlns:epub="{}""#, ns::EPUB);
        }
        let list = format!(
            r#"<nav{namespaces} epub:type="page-list" role="doc-pagelist" hidden="hidden">"#
        ) + "\n<ol>\n"
            + &items
            + "</ol>\n</nav>\n";
        let old = xml::descendants(root, "nav").find(|it| xml::has_epub_type(*it, "page-list"));
        let end_of_body = xml::children(root, "body")
            .find_map(splice::content_range)
            .map(|it| it.end..it.end);
        if let Some(range) = old.map(|it| it.range()).or(end_of_body) {
            splices.replace(range, list);
        }
    });
    revision.keep(navigation);
}

/// An NCX's page list would be that of the other pagination. Its entries share one count with the contents,
/// which is optional, and goes with it.
pub(super) fn drop_from_ncx(
    book: &Publication,
    package: &Package,
    revision: &mut Revision<'_>,
) -> Result<()> {
    let Some(path) = package
        .ncx()
        .filter(|it| it.is_present())
        .and_then(|it| it.path())
    else {
        return Ok(());
    };
    let ncx = book.xml(path, Flavor::Xml)?;
    let mut splices = Splices::default();
    xml::children(ncx.root(), "pageList").for_each(|list| splices.replace(list.range(), ""));
    if !splices.is_empty() {
        let attributes = ncx.root().descendants().flat_map(|it| it.attributes());
        attributes
            .filter(|it| it.name() == "playOrder")
            .for_each(|it| splices.remove_attribute(&it));
        revision.replace(path.clone(), splices.apply(ncx.text()));
    }
    Ok(())
}
