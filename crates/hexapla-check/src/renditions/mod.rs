//! Multiple-Rendition Publications 1.1.
//!
//! Selection and links are tried through the library, so the checker sees a book as an app does.

mod links;
mod mapping;
mod metadata;
mod resources;
mod selection;

use hexapla::{ContainerPath, Publication};
use hexapla_container::{CONTAINER_XML, Container};
use hexapla_markup::xml::Xml;

use self::mapping::Mapping;
use crate::Version;
use crate::book::Book;
use crate::container::rootfiles::Rootfile;
use crate::model::{Package, Rendition};

/// What waits for the content documents.
#[derive(Default)]
pub(crate) struct Renditions {
    publication: Option<Publication>,
    mapping: Option<Mapping>,
}

impl Renditions {
    /// Runs the rules that need no content document.
    pub(crate) fn check(
        book: &mut Book<'_>,
        container_xml: &Xml,
        rootfiles: &[Rootfile<'_>],
        packages: &[Package<'_>],
    ) -> Self {
        if packages
            .first()
            .is_none_or(|package| package.version != Version::Epub3)
        {
            return Self::default();
        }
        let mapping = Mapping::check(book, container_xml, packages);
        let is_multiple = rootfiles.len() > 1;
        let container = book.container;
        let copy = || {
            Container::from_entries(
                container.name(),
                container.entries().to_vec(),
                container.limits(),
            )
        };
        // What keeps the library from opening the book has findings of its own.
        let publication = (is_multiple || mapping.is_some())
            .then(|| Publication::from_container(copy()).ok())
            .flatten();
        book.report(Some((CONTAINER_XML, container_xml.text())), |sink| {
            selection::check(rootfiles, packages, publication.as_ref(), sink)
        });
        if is_multiple {
            metadata::check(book);
            resources::check_packages(book, packages);
            publication
                .iter()
                .for_each(|publication| resources::check_fonts(book, publication));
        }
        Self {
            publication,
            mapping,
        }
    }

    /// Keeps the text of a content document that links may lead into.
    pub(crate) fn visit(&self, path: &ContainerPath, xml: &Xml) {
        let in_spine = |it: &hexapla::Rendition| {
            it.package()
                .is_ok_and(|package| package.spine_index(path).is_some())
        };
        if let (Some(publication), Some(_)) = (&self.publication, &self.mapping)
            && publication.renditions().iter().any(in_spine)
        {
            publication.supply_text(path, xml);
        }
    }

    /// Runs the rules that need the content documents.
    pub(crate) fn finish(self, book: &mut Book<'_>, renditions: &[Rendition<'_>]) {
        resources::check_needs(book, renditions);
        if let (Some(publication), Some(mapping)) = (&self.publication, &self.mapping) {
            book.report(Some((mapping.path.as_str(), mapping.xml.text())), |sink| {
                links::check(publication, mapping, sink)
            });
        }
    }
}
