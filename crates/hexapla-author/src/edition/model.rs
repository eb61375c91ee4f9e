//! An edition's package and files, and the small changes that every step makes to them.

use std::collections::HashMap;

use hexapla::{ContainerPath, Layout, Publication, Rendition, Result, Warning};

use super::file::{File, implied_media_type};
use super::ids::Ids;
use super::metadata;
use super::scan::Scan;
use crate::element::Element;
use crate::{ocf, time};

pub(crate) struct Edition<'a> {
    pub(crate) book: &'a Publication,
    pub(crate) rendition: &'a Rendition,
    pub(crate) files: Vec<File>,
    /// The index of each of `files`.
    pub(super) by_path: HashMap<ContainerPath, usize>,
    /// The `package` element with its attributes.
    pub(crate) root: Element,
    pub(crate) metadata: Vec<Element>,
    /// The manifest items that are outside the book.
    pub(crate) remote: Vec<Element>,
    pub(crate) spine: Element,
    /// For each `itemref`, how many elements stood before it in the input's spine.
    pub(super) old_places: Vec<usize>,
    /// What follows the spine: guide, bindings and collections.
    pub(crate) tail: Vec<Element>,
    /// Its main language, once that is settled, if anything tells it.
    pub(crate) language: Option<String>,
    pub(crate) ids: Ids,
    pub(crate) warnings: Vec<Warning>,
}

impl Edition<'_> {
    pub(crate) fn index_of(&self, path: &ContainerPath) -> Option<usize> {
        self.by_path.get(path).copied()
    }

    pub(crate) fn file(&self, path: &ContainerPath) -> Option<&File> {
        self.files.get(self.index_of(path)?)
    }

    /// The files of the spine, in reading order, each with its `itemref`.
    pub(crate) fn reading_order(&self) -> Vec<(&File, &Element)> {
        let by_id: HashMap<_, _> = self
            .files
            .iter()
            .filter_map(|file| Some((file.id()?, file)))
            .collect();
        let places = self.spine.children.iter();
        places
            .filter_map(|place| Some((*by_id.get(place.get("idref")?)?, place)))
            .collect()
    }

    /// The value of the first Dublin Core element of this name.
    pub(crate) fn stated(&self, name: &str) -> Option<&str> {
        self.metadata
            .iter()
            .find(|element| element.name == name)
            .map(|element| element.text.as_str())
    }

    pub(crate) fn identifier(&self) -> &str {
        let id = self.root.get("unique-identifier");
        self.metadata
            .iter()
            .find(|element| element.get("id") == id)
            .map_or("", |element| &element.text)
    }

    pub(crate) fn layout(&self) -> Layout {
        let stated = self
            .metadata
            .iter()
            .find(|element| metadata::states(element, "rendition:layout"));
        stated
            .and_then(|element| element.text.parse().ok())
            .unwrap_or(Layout::Reflowable)
    }

    /// Replaces the statements of a property that may stand only once.
    pub(crate) fn state(&mut self, property: &str, value: &str) {
        self.metadata
            .retain(|element| !metadata::states(element, property));
        self.metadata.push(metadata::meta(property, value));
    }

    /// Says that the package is modified when it is written.
    pub(crate) fn mark_modified(&mut self) {
        self.metadata
            .retain(|element| !metadata::states(element, time::MODIFIED));
        self.metadata.push(time::modified_on_writing());
    }

    pub(crate) fn warn(&mut self, message: impl Into<String>) {
        self.warnings.push(
            Warning::new(message)
                .in_book(self.book.name())
                .in_file(self.rendition.path()),
        );
    }

    /// The index of the file at `path`, which is added unlisted if it is new.
    pub(crate) fn include(&mut self, path: &ContainerPath) -> usize {
        *self.by_path.entry(path.clone()).or_insert_with(|| {
            let entry = self.book.container().get(path).cloned();
            self.files.push(File {
                path: path.clone(),
                entry,
                item: None,
                in_spine: false,
                scan: Scan::default(),
            });
            self.files.len() - 1
        })
    }

    /// Puts a file into the manifest, with the media type that its name implies.
    pub(super) fn list(&mut self, path: &ContainerPath) -> &mut File {
        let item = Element::new("item").with("id", self.ids.fresh(path.file_name()));
        let index = self.include(path);
        let file = &mut self.files[index];
        file.item = Some(item.with("media-type", implied_media_type(path)));
        file
    }

    /// A path beside the package document that no file has.
    pub(crate) fn free_path(&self, stem: &str, extension: &str) -> ContainerPath {
        let folder = self.rendition.path().folder();
        let is_taken = |name: &str| {
            self.book.container().find(name).is_some() || self.by_path.contains_key(name)
        };
        let stem = format!("{folder}/{stem}");
        ocf::free_path(stem.trim_start_matches('/'), extension, is_taken)
    }

    /// Adds a new document to the manifest.
    pub(crate) fn add(&mut self, path: &ContainerPath, text: String) -> Result<&mut File> {
        let book = self.book;
        let file = self.list(path);
        file.rewrite(book, text)?;
        Ok(file)
    }
}
