//! One file of an edition: its content, its manifest item, and what a scan found in it.

use hexapla::{ContainerPath, Publication, Result, Warning};
use hexapla_container::{Entry, media_type};
use hexapla_markup::xml::{self, Flavor, Xml};

use super::scan::Scan;
use crate::element::Element;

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

    /// Scans the content, takes its mended form, and returns what was wrong with it.
    pub(super) fn rescan(&mut self, book: &Publication, with_ids: bool) -> Result<Vec<Warning>> {
        let Some(entry) = &self.entry else {
            return Ok(Vec::new());
        };
        self.scan = Scan::read(book, entry, self.media_type(), with_ids)?;
        if let Some(text) = self.scan.mended.take() {
            self.entry = Some(Entry::from_bytes(self.path.clone(), text));
        }
        if self.scan.had_device_urls {
            // It is declared again if anything else calls for it.
            self.set_property("remote-resources", false);
        }
        Ok(std::mem::take(&mut self.scan.warnings))
    }
}
