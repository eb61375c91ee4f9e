//! From a rendition to an edition whose package is valid EPUB 3, whatever the input's was.

use std::collections::{HashMap, HashSet};

use hexapla::internal::container::Entry;
use hexapla::internal::media_type;
use hexapla::internal::xml::{self, Flavor, Node, ns};
use hexapla::package::{Item, Package};
use hexapla::{Layout, Publication, Rendition, Result};
use rayon::prelude::*;

use super::ids::Ids;
use super::{Edition, metadata, scan};
use crate::element::Element;
use crate::{clock, holdings, ocf, upgrade};

/// The properties that a package or a spine item may have once. Apps heed the first.
const ONCE_ONLY: [&str; 5] = [
    "page-spread",
    "rendition:flow",
    "rendition:layout",
    "rendition:orientation",
    "rendition:spread",
];

impl<'a> Edition<'a> {
    /// Reads a rendition, with the files that it holds without listing them.
    pub(crate) fn read(
        book: &'a Publication,
        rendition: &'a Rendition,
        unlisted: &[&Entry],
    ) -> Result<Self> {
        let package = rendition.package()?;
        let source = book.container().xml(rendition.path(), Flavor::Xml)?;
        let root = source.root();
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
            tail: Vec::new(),
            ids,
            warnings: Vec::new(),
        };
        edition.read_manifest(package, part("manifest"));
        edition.read_spine(package, part("spine"));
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
        edition.complete_metadata(package)?;
        for path in holdings::listed_by(package).chain(unlisted.iter().map(|entry| entry.path())) {
            if path != rendition.path() && !ocf::is_rewritten(path) {
                edition.include(path);
            }
        }
        edition.scan_files(package)?;
        edition.settle_lost_files()?;
        upgrade::run(&mut edition, root)?;
        edition.declare_properties();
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
                _ => upgrade::media_type(item, package),
            };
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
            if let Some(index) = item.path().and_then(|path| self.index_of(path)) {
                self.files[index].in_spine = true;
            }
        }
        if self
            .spine
            .children
            .iter()
            .all(|itemref| itemref.get("linear").is_some())
        {
            self.spine
                .children
                .iter_mut()
                .for_each(|itemref| drop(itemref.take("linear")));
        }
        let dropped = xml::children(spine, "itemref")
            .count()
            .saturating_sub(self.spine.children.len());
        if dropped > 0 {
            self.warn(format!("{dropped} spine items that repeat a document or name none are left out, so later ones have new CFIs"));
        }
    }

    /// Adds what EPUB 3.3 §5.5 requires and the package lacks.
    fn complete_metadata(&mut self, package: &Package) -> Result<()> {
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
                && Some(&*hexapla::internal::collapse(&element.text)) == model.identifier()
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

    /// Scans the documents, and lists the files that they show and the manifest forgot.
    fn scan_files(&mut self, package: &Package) -> Result<()> {
        let (book, with_ids) = (self.book, upgrade::writes_navigation(package));
        let mut pending: HashSet<usize> = (0..self.files.len()).collect();
        while !pending.is_empty() {
            let mut round: Vec<usize> = pending.drain().collect();
            round.sort_unstable();
            let mut files: Vec<_> = round
                .iter()
                .map(|&index| self.files[index].clone())
                .collect();
            let warnings: Vec<_> = files
                .par_iter_mut()
                .map(|file| file.rescan(book, with_ids))
                .collect();
            for ((index, file), warnings) in round.iter().zip(files).zip(warnings) {
                self.warnings.extend(warnings?);
                self.files[*index] = file;
            }
            for index in round {
                let shown = self.files[index]
                    .scan
                    .links
                    .iter()
                    .filter(|link| scan::is_rendered(link.kind));
                let present = shown
                    .map(|link| &link.target)
                    .filter(|path| book.container().get(path).is_some());
                let forgotten: Vec<_> = present
                    .filter(|path| !self.is_listed(path))
                    .cloned()
                    .collect();
                for path in forgotten {
                    if !self.is_listed(&path) {
                        self.warn(format!(
                            "`{path}` is used but not in the manifest; it is added"
                        ));
                        self.list(&path);
                        pending.extend(self.index_of(&path));
                    }
                }
            }
        }
        Ok(())
    }

    fn is_listed(&self, path: &hexapla::ContainerPath) -> bool {
        path == self.rendition.path() || self.file(path).is_some_and(|file| file.item.is_some())
    }

    /// A lost chapter becomes an empty one, so that the CFIs of later ones hold. Another lost
    /// file stays listed while anything refers to it.
    fn settle_lost_files(&mut self) -> Result<()> {
        let links = self.files.iter().flat_map(|file| &file.scan.links);
        let linked: HashSet<_> = links.map(|link| link.target.clone()).collect();
        let items = self
            .files
            .iter()
            .filter_map(|file| file.item.as_ref())
            .chain(&self.remote);
        let named = items.flat_map(|item| [item.get("fallback"), item.get("media-overlay")]);
        let refined = self
            .metadata
            .iter()
            .map(|element| element.get("refines")?.strip_prefix('#'));
        let named: HashSet<_> = named.chain(refined).flatten().map(str::to_owned).collect();
        let is_fixed = self.layout() == Layout::PrePaginated;
        let mut notes = Vec::new();
        for file in self.files.iter_mut().filter(|file| file.entry.is_none()) {
            if file.in_spine && file.media_type() == media_type::XHTML {
                notes.push(format!(
                    "`{}` is lost; an empty page takes its place",
                    file.path
                ));
                file.item
                    .iter_mut()
                    .for_each(|item| drop(item.take("properties")));
                file.rewrite(self.book, empty_page(file.path.file_name(), is_fixed))?;
            } else if !file.in_spine
                && !linked.contains(&file.path)
                && file.id().is_some_and(|id| !named.contains(id))
            {
                notes.push(format!(
                    "`{}` is lost and nothing refers to it; it is left out",
                    file.path
                ));
                file.item = None;
            }
        }
        notes.into_iter().for_each(|note| self.warn(note));
        Ok(())
    }

    /// Adds the manifest properties that the documents call for.
    pub(crate) fn declare_properties(&mut self) {
        for file in &mut self.files {
            let applies = |property| match file.media_type() {
                media_type::XHTML => true,
                media_type::SVG => matches!(property, "scripted" | "remote-resources"),
                _ => property == "remote-resources",
            };
            let needed: Vec<_> = file
                .scan
                .properties
                .iter()
                .copied()
                .filter(|property| applies(property))
                .collect();
            needed
                .into_iter()
                .for_each(|property| file.set_property(property, true));
        }
    }
}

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

fn empty_page(title: &str, is_fixed: bool) -> String {
    let viewport = Element::new("meta")
        .with("name", "viewport")
        .with("content", "width=600, height=800");
    let head = Element::new("head").with_children([Element::new("title").with_text(title)]);
    let parts = [
        head.with_children(is_fixed.then_some(viewport)),
        Element::new("body"),
    ];
    Element::new("html")
        .with("xmlns", ns::XHTML)
        .with_children(parts)
        .to_document()
}
