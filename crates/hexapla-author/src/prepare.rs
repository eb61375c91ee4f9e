//! The steps that turn a rendition into a valid EPUB 3 edition, whatever state it was in.

use hexapla::{Publication, Rendition, Result};
use hexapla_container::Entry;
use hexapla_markup::xml::{Flavor, Xml};

use crate::edition::Edition;
use crate::edition::access::access_modes;
use crate::edition::language::{self, Claims};
use crate::language::{Subject, is_declared_braille, valid_tag};
use crate::navigation::{self, Faults};
use crate::upgrade;

impl<'a> Edition<'a> {
    /// Reads a rendition, with the files that it holds without listing them.
    pub(crate) fn read(
        book: &'a Publication,
        rendition: &'a Rendition,
        unlisted: &[&Entry],
    ) -> Result<Self> {
        let mut edition = Self::read_unsettled(book, rendition, unlisted)?;
        let claims = Claims {
            set: None,
            container: rendition.attributes().language().and_then(valid_tag),
            is_braille: is_declared_braille(rendition)
                || access_modes(&edition).contains("tactile"),
        };
        language::settle(&mut edition, Subject::of_book(book, rendition), claims);
        Ok(edition)
    }

    /// As [`read`](Self::read), for a caller that knows more of the language, and settles it itself.
    pub(crate) fn read_unsettled(
        book: &'a Publication,
        rendition: &'a Rendition,
        unlisted: &[&Entry],
    ) -> Result<Self> {
        let faults = Faults::of(book, rendition.package()?);
        let source = Xml::read(book.container(), rendition.path(), Flavor::Xml)?;
        let mut edition = Self::from_package(book, rendition, source.root(), unlisted)?;
        // Only new navigation needs the documents' ids, to leave out the fragments that are lost.
        edition.scan_files(faults.any())?;
        edition.settle_lost_files()?;
        upgrade::run(&mut edition, source.root())?;
        navigation::mend(&mut edition, source.root(), faults)?;
        edition.declare_properties();
        Ok(edition)
    }
}
