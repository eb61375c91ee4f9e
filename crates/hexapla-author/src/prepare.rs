//! The steps that turn a rendition into a valid EPUB 3 edition, whatever state it was in.

use hexapla::{Publication, Rendition, Result};
use hexapla_container::Entry;
use hexapla_markup::xml::{Flavor, Xml};

use crate::edition::Edition;
use crate::upgrade;

impl<'a> Edition<'a> {
    /// Reads a rendition, with the files that it holds without listing them.
    pub(crate) fn read(
        book: &'a Publication,
        rendition: &'a Rendition,
        unlisted: &[&Entry],
    ) -> Result<Self> {
        let package = rendition.package()?;
        let source = Xml::read(book.container(), rendition.path(), Flavor::Xml)?;
        let mut edition = Self::from_package(book, rendition, source.root(), unlisted)?;
        // Only new navigation needs the documents' ids, to leave out the fragments that are lost.
        edition.scan_files(upgrade::writes_navigation(package))?;
        edition.settle_lost_files()?;
        upgrade::run(&mut edition, source.root())?;
        edition.declare_properties();
        Ok(edition)
    }
}
