//! From a package document to an edition's metadata, manifest and spine, as EPUB 3 wants them.

use std::collections::{HashMap, HashSet};

use hexapla::package::{Item, Package};
use hexapla::{Error, Publication, Rendition, Result};
use hexapla_container::Entry;
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Node};

use super::ids::Ids;
use super::metadata::{self, ONCE_ONLY};
use super::{Edition, implied_media_type};
use crate::element::Element;
use crate::{fonts, holdings, mend, ocf};

impl<'a> Edition<'a> {
    /// Reads the package at `root`, and adds the files that the rendition holds without listing them.
    pub(crate) fn from_package(
        book: &'a Publication,
        rendition: &'a Rendition,
        root: Node,
        unlisted: &[&Entry],
    ) -> Result<Self> {
        let package = rendition.package()?;
        let part = |name| xml::descendants(root, name).next().unwrap_or(root);
        let mut ids = Ids::of(root);
        let mut edition = Self {
            book,
            rendition,
            files: Vec::new(),
            by_path: HashMap::new(),
            root: metadata::copy(
                "package",
                root,
                &["id", "prefix", "xml:lang", "dir"],
                &mut ids,
            ),
            metadata: Vec::new(),
            remote: Vec::new(),
            spine: metadata::copy("spine", part("spine"), &["id"], &mut ids),
            old_places: Vec::new(),
            tail: Vec::new(),
            language: None,
            ids,
            warnings: Vec::new(),
        };
        edition.read_manifest(package, part("manifest"));
        edition.read_spine(package, part("spine"));
        if edition.spine.children.is_empty() {
            return Err(Error::malformed("the spine names no document")
                .in_book(book.name())
                .in_file(rendition.path()));
        }
        if let Some(node) = xml::descendants(root, "metadata").next() {
            edition.metadata = metadata::read(node, package.is_epub2(), &mut edition.ids);
        }
        for node in root
            .children()
            .filter(|node| matches!(node.tag_name().name(), "bindings" | "collection"))
        {
            edition
                .tail
                .push(metadata::read_tree(node, &mut edition.ids));
        }
        edition.complete_metadata(package);
        for path in holdings::listed_by(package).chain(unlisted.iter().map(|entry| entry.path())) {
            if path != rendition.path() && !ocf::is_rewritten(path) {
                edition.include(path);
            }
        }
        Ok(edition)
    }

    fn read_manifest(&mut self, package: &Package, manifest: Node) {
        // The model drops a media type's parameters, and `codecs` matters.
        let written = xml::descendants(manifest, "item").filter_map(|item| {
            let media_type =
                xml::attribute(item, "media-type").filter(|written| written.contains(';'))?;
            Some((xml::attribute(item, "href")?, media_type))
        });
        let written: HashMap<_, _> = written.collect();
        for item in package.manifest() {
            if item
                .path()
                .is_some_and(|path| path == self.rendition.path() || ocf::is_rewritten(path))
            {
                continue;
            }
            if item.path().is_none()
                && mend::is_device_url(self.book.container(), self.rendition.path(), item.url())
            {
                self.warn(format!(
                    "`{}` lies on one reading device; it is left out",
                    item.url()
                ));
                continue;
            }
            // A file that is listed twice keeps its first item.
            if let Some(id) = item
                .path()
                .and_then(|path| self.file(path)?.id())
                .map(str::to_owned)
            {
                self.ids.alias(item.id(), &id);
                continue;
            }
            let media_type = match written.get(item.url()) {
                Some(written) if !media_type::is_parsed(item.media_type()) => written,
                _ => epub3_media_type(item, package),
            };
            let media_type = fonts::core_media_type(self.book, item).unwrap_or(media_type);
            let element = Element::new("item")
                .with("id", self.ids.keep(item.id()))
                .with("media-type", media_type)
                .with_some("properties", words(item.properties()))
                .with_some("fallback", item.fallback())
                .with_some("media-overlay", item.media_overlay());
            match item.path() {
                Some(path) => {
                    let index = self.include(path);
                    self.files[index].item = Some(element);
                }
                None => self.remote.push(element.with("href", item.url())),
            }
        }
        self.relink_items();
    }

    /// Points the references between items at their ids of now, and drops those that lead nowhere.
    fn relink_items(&mut self) {
        let items = self
            .files
            .iter_mut()
            .filter_map(|file| file.item.as_mut())
            .chain(&mut self.remote);
        for item in items {
            for name in ["fallback", "media-overlay"] {
                let target = item.take(name).and_then(|old| self.ids.now(&old));
                if let Some(id) = target.filter(|id| item.get("id") != Some(id)) {
                    item.set(name, id);
                }
            }
        }
    }

    fn id_of(&self, item: &Item) -> Option<String> {
        match item.path() {
            Some(path) => self.file(path)?.id().map(str::to_owned),
            None => self.ids.now(item.id()).map(str::to_owned),
        }
    }

    fn read_spine(&mut self, package: &Package, spine: Node) {
        let ncx = package
            .ncx()
            .filter(|ncx| ncx.is_present())
            .and_then(|ncx| self.id_of(ncx));
        let direction = package
            .page_progression()
            .map(|direction| direction.as_str());
        self.spine = self
            .spine
            .clone()
            .with_some("toc", ncx)
            .with_some("page-progression-direction", direction);
        let mut seen = HashSet::new();
        for place in package.spine() {
            let Some(item) = package.item_of(place) else {
                continue;
            };
            let Some(idref) = self.id_of(item).filter(|id| seen.insert(id.clone())) else {
                continue;
            };
            let itemref = Element::new("itemref")
                .with("idref", idref)
                .with_some("id", place.id().map(|id| self.ids.keep(id)))
                .with_some("linear", (!place.is_linear()).then_some("no"))
                .with_some("properties", words(place.properties()));
            self.spine.children.push(itemref);
            self.old_places.push(place.elements_before());
            if let Some(index) = item.path().and_then(|path| self.index_of(path)) {
                self.files[index].in_spine = true;
            }
        }
        // EPUB 3.3 §5.7.2 wants at least one linear item.
        let itemrefs = &mut self.spine.children;
        if itemrefs.iter().all(|it| it.get("linear").is_some()) {
            for itemref in itemrefs {
                itemref.take("linear");
            }
        }
        let dropped = xml::children(spine, "itemref")
            .count()
            .saturating_sub(self.spine.children.len());
        if dropped > 0 {
            self.warn(format!(
                "{dropped} spine items that repeat a document or name none are left out"
            ));
        }
    }
}

/// The media type that EPUB 3 has for an item.
fn epub3_media_type<'a>(item: &'a Item, package: &Package) -> &'a str {
    let implied = item.path().map_or("", implied_media_type);
    let is_in_spine = || {
        item.path()
            .and_then(|path| package.spine_index(path))
            .is_some()
    };
    match item.media_type() {
        // EPUB 3 allows HTML as a resource that is neither a chapter nor the navigation.
        "text/html" if !package.is_epub2() && !item.has_property("nav") && !is_in_spine() => {
            "text/html"
        }
        html if media_type::is_html(html) => media_type::XHTML,
        "text/x-oeb1-css" => media_type::CSS,
        "image/jpg" => "image/jpeg",
        _ if package.is_epub2() && implied.starts_with("font/") => implied,
        other => other,
    }
}

/// The value of a `properties` attribute, with the first word of each kind.
fn words(properties: &[String]) -> Option<String> {
    let mut seen = HashSet::new();
    let kind = |word: &'_ str| {
        ONCE_ONLY
            .into_iter()
            .find(|kind| word.contains(kind))
            .unwrap_or(word)
            .to_owned()
    };
    let words: Vec<_> = properties
        .iter()
        .filter(|word| seen.insert(kind(word)))
        .map(String::as_str)
        .collect();
    (!words.is_empty()).then(|| words.join(" "))
}
