//! EPUB 2 as EPUB 3, without a change to what the reader sees.

mod content;
mod dtbook;
mod hints;
mod markup;
mod navigation;
mod ncx;
mod package;
mod points;
mod styles;
mod vocabulary;

use hexapla::Result;
use hexapla::package::Package;
use hexapla_markup::xml::Node;

use crate::edition::Edition;

/// Whether a rendition gets a new navigation document.
pub(crate) fn writes_navigation(package: &Package) -> bool {
    package.is_epub2()
        || package
            .navigation_document()
            .is_none_or(|item| !item.is_present())
}

/// Upgrades the content if it is EPUB 2, and writes the navigation that the package lacks.
pub(crate) fn run(edition: &mut Edition, source: Node) -> Result<()> {
    let package = edition.rendition.package()?;
    if package.is_epub2() {
        content::upgrade(edition)?;
        package::upgrade(edition, package, source);
    }
    navigation::guide(edition, source, writes_navigation(package));
    if writes_navigation(package) {
        navigation::write(edition, source)?;
    }
    Ok(())
}
