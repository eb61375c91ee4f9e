//! A rendition taken apart, so that it can be mended, upgraded and put into another book.
//!
//! Its files keep their old paths until [`Edition::write`], which moves them and their links.

mod blanks;
mod files;
pub(crate) mod ids;
pub(crate) mod metadata;
mod read;
mod required;
mod scan;
mod write;

use std::collections::HashMap;

use hexapla::{ContainerPath, Layout, Publication, Rendition, Result, Warning};
use hexapla_container::Entry;
use hexapla_container::media_type;
use hexapla_markup::xml::{self, Flavor, Xml};

use crate::element::Element;
use ids::Ids;
pub(crate) use scan::Scan;
pub(crate) use write::{Places, link};

pub(crate) struct Edition<'a> {
    pub(crate) book: &'a Publication,
    pub(crate) rendition: &'a Rendition,
    pub(crate) files: Vec<File>,
    by_path: HashMap<ContainerPath, usize>,
    /// The `package` element with its attributes.
    pub(crate) root: Element,
    pub(crate) metadata: Vec<Element>,
    /// The manifest items that are outside the book.
    pub(crate) remote: Vec<Element>,
    pub(crate) spine: Element,
    /// For each `itemref`, how many elements stood before it in the input's spine.
    old_places: Vec<usize>,
    /// What follows the spine: guide, bindings and collections.
    pub(crate) tail: Vec<Element>,
    pub(crate) ids: Ids,
    pub(crate) warnings: Vec<Warning>,
}

#[derive(Clone)]
pub(crate) struct File {
    pub(crate) path: ContainerPath,
    /// None for one that is lost.
    pub(crate) entry: Option<Entry>,
    /// Its manifest `item`, less the `href`; none for one that is not listed.
    pub(crate) item: Option<Element>,
    pub(crate) in_spine: bool,
    pub(crate) scan: Scan,
}

pub(crate) fn implied_media_type(path: &ContainerPath) -> &'static str {
    path.extension()
        .and_then(media_type::from_extension)
        .unwrap_or("application/octet-stream")
}

impl File {
    pub(crate) fn id(&self) -> Option<&str> {
        self.item.as_ref()?.get("id")
    }

    /// The media type in the manifest; empty for a file that is not listed.
    pub(crate) fn media_type(&self) -> &str {
        self.item
            .as_ref()
            .and_then(|item| item.get("media-type"))
            .unwrap_or_default()
    }

    pub(crate) fn has_property(&self, property: &str) -> bool {
        let properties = self.item.as_ref().and_then(|item| item.get("properties"));
        properties.is_some_and(|words| words.split(' ').any(|word| word == property))
    }

    pub(crate) fn set_property(&mut self, property: &str, wanted: bool) {
        if self.has_property(property) != wanted
            && let Some(item) = &mut self.item
        {
            let old = item.take("properties").unwrap_or_default();
            let others = old.split_whitespace().filter(|word| *word != property);
            let words: Vec<_> = others.chain(wanted.then_some(property)).collect();
            if !words.is_empty() {
                item.set("properties", words.join(" "));
            }
        }
    }

    /// The text that the scan's ranges refer to.
    pub(crate) fn text(&self) -> Result<String> {
        Ok(xml::decode(self.bytes()?).text)
    }

    /// Parses the document; none if it is lost or broken, of which the scan has warned.
    pub(crate) fn xml(&self, book: &Publication) -> Result<Option<Xml>> {
        Ok(Xml::parse(self.bytes()?, Flavor::of(self.media_type()), book.limits()).ok())
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        self.entry.as_ref().map_or(Ok(Vec::new()), Entry::read)
    }

    /// Gives the file a new content.
    pub(crate) fn rewrite(&mut self, book: &Publication, text: String) -> Result<()> {
        self.entry = Some(Entry::from_bytes(self.path.clone(), text));
        self.rescan(book, true).map(drop)
    }

    fn rescan(&mut self, book: &Publication, with_ids: bool) -> Result<Vec<Warning>> {
        let Some(entry) = &self.entry else {
            return Ok(Vec::new());
        };
        self.scan = Scan::read(book, entry, self.media_type(), with_ids)?;
        if let Some(text) = self.scan.mended.take() {
            self.entry = Some(Entry::from_bytes(self.path.clone(), text));
        }
        Ok(std::mem::take(&mut self.scan.warnings))
    }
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
    fn list(&mut self, path: &ContainerPath) -> &mut File {
        let item = Element::new("item").with("id", self.ids.fresh(path.file_name()));
        let index = self.include(path);
        let file = &mut self.files[index];
        file.item = Some(item.with("media-type", implied_media_type(path)));
        file
    }

    /// A path beside the package document that no file has.
    pub(crate) fn free_path(&self, stem: &str, extension: &str) -> ContainerPath {
        let folder = self.rendition.path().folder();
        let mut name = format!("{stem}.{extension}");
        for number in 2.. {
            name = format!("{folder}/{name}")
                .trim_start_matches('/')
                .to_owned();
            if self.book.container().find(&name).is_none() && !self.by_path.contains_key(&*name) {
                break;
            }
            name = format!("{stem}-{number}.{extension}");
        }
        ContainerPath::normalized(&name)
    }

    /// Adds a new document to the manifest.
    pub(crate) fn add(&mut self, path: &ContainerPath, text: String) -> Result<&mut File> {
        let book = self.book;
        let file = self.list(path);
        file.rewrite(book, text)?;
        Ok(file)
    }
}
