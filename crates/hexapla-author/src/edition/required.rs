//! The metadata that every package must have, and may have only once.

use std::collections::HashSet;

use hexapla::package::{Item, Metadata, Package};
use hexapla_markup::collapse;

use super::Edition;
use super::metadata::{self, ONCE_ONLY};
use crate::element::Element;
use crate::{ocf, time};

impl Edition<'_> {
    /// Adds what EPUB 3.3 §5.5 requires and the package lacks.
    pub(super) fn complete_metadata(&mut self, package: &Package) {
        self.link_refinements(package.metadata());
        if package.metadata().title().is_none() {
            self.title_by_file_name();
        }
        self.settle_identifier(package);
        self.settle_modified();
        self.drop_repeated_properties();
        let layout = package.presentation().layout();
        if layout != self.layout() {
            self.state("rendition:layout", layout.as_str());
        }
    }

    fn link_refinements(&mut self, model: &Metadata) {
        let mut list = std::mem::take(&mut self.metadata);
        // `refines` may name an element by its old id, or an item by its file.
        let id_now = |old: &str| {
            let container = self.book.container();
            let by_file = || {
                let href = container.locate(Some(self.rendition.path()), old)?;
                self.file(href.path())?.id()
            };
            self.ids.now(old).or_else(by_file).map(str::to_owned)
        };
        for target in metadata::link_refinements(&mut list, model, &id_now) {
            self.warn(format!("a refinement of `{target}` is left out, since there is no such element or it is empty"));
        }
        self.metadata = list;
    }

    fn title_by_file_name(&mut self) {
        let stem = std::path::Path::new(self.book.name()).file_stem();
        let name = stem.unwrap_or_default().to_string_lossy().into_owned();
        self.warn(format!("there is no `dc:title`; `{name}` is written"));
        self.metadata.push(Element::new("dc:title").with_text(name));
    }

    /// Makes `unique-identifier` name the identifier that the reader found, or a derived one.
    fn settle_identifier(&mut self, package: &Package) {
        let model = package.metadata();
        let is_unique = |element: &Element| {
            element.name == "dc:identifier" && Some(&*collapse(&element.text)) == model.identifier()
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
    }

    /// Leaves one `dcterms:modified`: the latest valid one, or else the time of writing. The others
    /// become plain dates.
    fn settle_modified(&mut self) {
        let stated: Vec<_> = self
            .metadata
            .iter()
            .filter(|element| metadata::states(element, time::MODIFIED))
            .map(|element| element.text.clone())
            .collect();
        if matches!(&stated[..], [only] if time::is_modified(only)) {
            return;
        }
        let latest = stated.iter().filter(|it| time::is_modified(it)).max();
        match latest {
            Some(latest) => self.state(time::MODIFIED, latest),
            None => self.mark_modified(),
        }
        let others = stated.iter().filter(|it| Some(*it) != latest);
        self.metadata
            .extend(others.map(|it| metadata::meta("dcterms:date", it)));
    }

    fn drop_repeated_properties(&mut self) {
        let mut seen = HashSet::new();
        self.metadata.retain(|element| {
            let single = ONCE_ONLY
                .iter()
                .find(|property| metadata::states(element, property));
            single.is_none_or(|property| seen.insert(property))
        });
    }
}
