//! What an EPUB 2 package says in its own ways: the cover, and fixed layout.

use hexapla::Layout;
use hexapla::package::Package;
use hexapla_markup::xml::{self, Flavor, Node, Xml};

use crate::edition::Edition;

pub(super) fn upgrade(edition: &mut Edition, package: &Package, source: Node) {
    mark_cover(edition, package);
    let has_viewports = || {
        edition
            .reading_order()
            .iter()
            .all(|(file, _)| file.scan.has_viewport)
    };
    if says_fixed_layout(edition, package) && has_viewports() {
        edition.state("rendition:layout", Layout::PrePaginated.as_str());
    }
    if xml::children(source, "tours").next().is_some() {
        edition.warn("`tours` is left out, since EPUB 3 has no such element");
    }
}

/// Gives the cover its EPUB 3 property, and points EPUB 2's `meta` at its id of now.
fn mark_cover(edition: &mut Edition, package: &Package) {
    let Some(index) = package.cover().and_then(|it| edition.index_of(it.path()?)) else {
        return;
    };
    let cover = &mut edition.files[index];
    cover.set_property("cover-image", true);
    let mut statements = edition.metadata.iter_mut();
    if let Some(meta) = statements.find(|meta| meta.get("name") == Some("cover"))
        && let Some(id) = cover.id()
    {
        meta.set("content", id);
    }
}

/// Before EPUB 3 had fixed layout, Apple and Amazon each had a way to ask for it.
fn says_fixed_layout(edition: &Edition, package: &Package) -> bool {
    let apple = Xml::read(
        edition.book.container(),
        "META-INF/com.apple.ibooks.display-options.xml",
        Flavor::Xml,
    );
    let is_on = |option: Node| {
        option.attribute("name") == Some("fixed-layout") && xml::text_of(option) == "true"
    };
    package
        .metadata()
        .values("fixed-layout")
        .any(|value| value == "true")
        || apple.is_ok_and(|options| xml::descendants(options.root(), "option").any(is_on))
}
