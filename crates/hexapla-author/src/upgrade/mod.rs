//! EPUB 2 as EPUB 3, without a change to what the reader sees.

mod content;
mod dtbook;
mod hints;
mod markup;
mod package;
mod styles;
mod vocabulary;

use hexapla::Result;
use hexapla_markup::xml::Node;

use crate::edition::Edition;

/// Upgrades the content and the package, which is at `source`, if they are EPUB 2.
pub(crate) fn run(edition: &mut Edition, source: Node) -> Result<()> {
    let package = edition.rendition.package()?;
    if package.is_epub2() {
        content::upgrade(edition)?;
        package::upgrade(edition, package, source);
    }
    Ok(())
}
