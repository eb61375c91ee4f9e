//! Finding a place, and keeping it between renditions.

use super::Publication;
use crate::mapping::{self, LinkReader, Pair, Passage, Precision};
use crate::{ContainerPath, Landing, Location, Place, Rendition, Result};

/// Places.
impl Publication {
    /// Finds the same place in another rendition. A range stands for what is on the screen.
    ///
    /// The first call reads the mapping document. In a long book, each reads only the documents
    /// around its place and its landing, and keeps them, so that a later look-up there is a binary search.
    ///
    /// ```
    /// use hexapla::{Method, Preferences, Publication};
    ///
    /// let book = Publication::open("tests/books/lamp")?;
    /// let french = book.select(&Preferences::new().language("fr")?).rendition();
    /// let there = book.map(&"epubcfi(/6/4!/4/4)".parse()?, book.default_rendition(), french)?;
    /// assert_eq!(there.place().text(), "Le vent tomba.");
    /// assert_eq!(there.method(), Method::Entry);
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn map<'a>(
        &self,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
    ) -> Result<Landing<'a>> {
        self.mapper.land(
            &self.renditions,
            location,
            from,
            to,
            Precision::ShareOfEntry,
        )
    }

    /// As [`map`](Self::map), but it always lands at the start of an entry.
    pub fn map_exact<'a>(
        &self,
        location: &Location,
        from: &'a Rendition,
        to: &'a Rendition,
    ) -> Result<Landing<'a>> {
        self.mapper
            .land(&self.renditions, location, from, to, Precision::EntryStart)
    }

    /// Reads all of a rendition's text, on all cores, and follows every link of the mapping into it.
    ///
    /// Nothing needs this. Before many look-ups it is quicker than reading a document at a time, and it
    /// gives all their warnings at once, in an order that threads do not change.
    pub fn preload(&self, rendition: &Rendition) -> Result<()> {
        self.mapper.preload(&self.renditions, rendition)
    }

    /// Resolves a location in a rendition. A stale CFI is corrected where its assertions allow.
    pub fn locate<'a>(&self, location: &Location, rendition: &'a Rendition) -> Result<Place<'a>> {
        mapping::locate(&self.renditions, location, rendition)
    }

    /// The rendition that a location is about, where its path tells. A bare CFI is about the default
    /// rendition.
    pub fn rendition_of(&self, location: &Location) -> Result<&Rendition> {
        location
            .rendition(&self.renditions)
            .map_err(|error| error.in_book(self.name()))
    }

    /// The mapping's entries from one rendition to another, in the first one's reading order. The
    /// [`mapping`] module has an example.
    pub fn pairs(&self, from: &Rendition, to: &Rendition) -> Result<Vec<Pair>> {
        self.mapper.pairs(&self.renditions, from, to)
    }

    /// The mapping's links into one rendition, in the order of their lists.
    pub fn passages(&self, rendition: &Rendition) -> Result<Vec<Passage>> {
        self.mapper.passages(&self.renditions, rendition)
    }

    /// Reads single links of the mapping document at `path`, for a tool that walks its tree itself.
    pub fn link_reader<'a>(&'a self, path: &'a ContainerPath) -> LinkReader<'a> {
        LinkReader::new(&self.renditions, path)
    }
}
