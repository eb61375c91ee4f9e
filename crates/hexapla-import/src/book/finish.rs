//! The last step: the documents that describe the book, and its files as a container.

use hexapla::{ContainerPath, Error, Remedy, Result, Warning};
use hexapla_container::{CONTAINER_XML, Container, Entry, MIMETYPE};

use super::{Book, Heading, NAVIGATION, PACKAGE, UNKNOWN_LANGUAGE, navigation, package};
use crate::{Format, Imported, Summary};

impl Book {
    /// Writes the navigation and package documents.
    pub(crate) fn finish(mut self, format: Format) -> Result<Imported> {
        let first = self.spine.first().map(|item| item.path.clone());
        let first =
            first.ok_or_else(|| Error::malformed("there is nothing in it to make a book of"))?;
        self.contents
            .retain(|heading| !heading.label.trim().is_empty());
        if self.contents.is_empty() {
            self.contents.push(Heading {
                level: 1,
                label: self.title().to_owned(),
                href: first,
            });
        }
        if self.language().is_none() {
            let warning = Warning::new("the language is not stated, and the text does not tell it");
            self.warn(
                warning
                    .with_hint("give the language")
                    .with_remedy(Remedy::new("language")),
            );
        }
        let navigation = self.xhtml(self.title(), "", &navigation::body(&self));
        self.add_file(NAVIGATION, navigation.as_bytes())?;
        let package = package::document(&self)?;
        self.add_file(PACKAGE, package.as_bytes())?;

        let summary = Summary {
            format,
            title: self.title().to_owned(),
            language: self
                .language()
                .unwrap_or_else(|| UNKNOWN_LANGUAGE.to_owned()),
            layout: self.layout,
            documents: self.spine.len(),
            pages: self.pages.len(),
            contents: self.contents.len(),
            warnings: self.warnings,
        };
        let mut entries = vec![
            Entry::from_bytes(ContainerPath::normalized(MIMETYPE), "application/epub+zip"),
            Entry::from_bytes(
                ContainerPath::normalized(CONTAINER_XML),
                package::container_xml(),
            ),
        ];
        entries.extend(self.files.into_values());
        let container = Container::from_entries(&self.source_name, entries, &self.limits);
        Ok(Imported { container, summary })
    }
}
