//! The metadata that every package must have, and may have only once.

use std::collections::HashSet;

use hexapla::Result;
use hexapla::package::{Item, Package};

use super::read::ONCE_ONLY;
use super::{Edition, metadata};
use crate::element::Element;
use crate::{clock, ocf};

impl Edition<'_> {
    /// Adds what EPUB 3.3 §5.5 requires and the package lacks.
    pub(super) fn complete_metadata(&mut self, package: &Package) -> Result<()> {
        let model = package.metadata();
        let mut list = std::mem::take(&mut self.metadata);
        let find = |old: &str| {
            let file = || {
                self.book
                    .container()
                    .locate(Some(self.rendition.path()), old)
            };
            self.ids
                .now(old)
                .or_else(|| self.file(file()?.path())?.id())
                .map(str::to_owned)
        };
        for target in metadata::link_refinements(&mut list, model, &find) {
            self.warn(format!("a refinement of `{target}` is left out, since there is no such element or it is empty"));
        }
        self.metadata = list;
        if model.title().is_none() {
            let name = std::path::Path::new(self.book.name())
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
            self.warn(format!("there is no `dc:title`; `{name}` is written"));
            self.metadata.push(Element::new("dc:title").with_text(name));
        }
        let is_unique = |element: &Element| {
            element.name == "dc:identifier"
                && Some(&*hexapla_markup::collapse(&element.text)) == model.identifier()
        };
        let index = self.metadata.iter().position(is_unique).unwrap_or_else(|| {
            let parts = model.statements().iter().map(|statement| statement.value());
            let parts = parts.chain(package.manifest().iter().map(Item::url));
            self.metadata
                .push(Element::new("dc:identifier").with_text(ocf::derived_identifier(parts)));
            self.metadata.len() - 1
        });
        let id = self.metadata[index]
            .get("id")
            .map_or_else(|| self.ids.fresh("identifier"), str::to_owned);
        self.metadata[index].set("id", &id);
        self.root.set("unique-identifier", id);

        let stated = self
            .metadata
            .iter()
            .filter(|element| metadata::states(element, "dcterms:modified"));
        let stated: Vec<_> = stated.map(|element| element.text.clone()).collect();
        if !matches!(&stated[..], [only] if clock::is_modified(only)) {
            let latest = stated
                .iter()
                .filter(|time| clock::is_modified(time))
                .max()
                .cloned();
            let modified = latest.map_or_else(clock::modified, Ok)?;
            self.state("dcterms:modified", &modified);
            let others = stated.into_iter().filter(|time| *time != modified);
            self.metadata
                .extend(others.map(|time| metadata::meta("dcterms:date", time)));
        }
        let mut seen = HashSet::new();
        self.metadata.retain(|element| {
            let single = ONCE_ONLY
                .iter()
                .find(|property| metadata::states(element, property));
            single.is_none_or(|property| seen.insert(property))
        });
        if package.presentation().layout() != self.layout() {
            self.state("rendition:layout", package.presentation().layout().as_str());
        }
        Ok(())
    }
}
