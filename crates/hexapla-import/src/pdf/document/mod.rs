//! What a PDF says of itself, apart from what its pages show. Sections are those of ISO 32000-2.

mod description;
mod labels;
mod links;
mod objects;
mod open;
mod sheet;
mod streams;
mod tags;

use hayro::hayro_syntax::Pdf;
use hayro::hayro_syntax::object::Dict;
use hexapla::{Limit, Limits, Result};

pub(super) use description::Description;
pub(super) use links::{Bookmark, Destinations, Target};
pub(super) use objects::text_string;
pub(super) use open::File;
pub(super) use sheet::Sheet;
pub(super) use streams::{Jpeg, check_stream, is_content_whole};
pub(super) use tags::{Marker, PageTags, Tagged};

/// All that is read once, before any page is drawn.
pub(super) struct Document {
    pub(super) description: Description,
    /// One for each page; empty where the PDF gives none.
    pub(super) labels: Vec<String>,
    pub(super) bookmarks: Vec<Bookmark>,
    pub(super) destinations: Destinations,
    /// One for each page.
    pub(super) tags: Vec<PageTags>,
    /// How many more pages the page tree counts than it holds.
    pub(super) lost_pages: usize,
}

impl Document {
    pub(super) fn read(pdf: &Pdf, limits: &Limits) -> Result<Self> {
        let count = pdf.pages().len();
        limits.check(Limit::Pages, count as u64)?;
        streams::check_all(pdf, limits)?;
        let catalog: Dict<'_> = pdf.xref().get(pdf.xref().root_id()).unwrap_or_default();
        let stated = catalog
            .get::<Dict<'_>>("Pages")
            .and_then(|tree| tree.get::<usize>("Count"));
        let destinations = Destinations::read(pdf, &catalog);
        Ok(Self {
            description: Description::read(pdf, &catalog),
            labels: labels::read(&catalog, count),
            bookmarks: destinations.bookmarks(&catalog),
            tags: tags::read(pdf, &catalog, &destinations),
            destinations,
            lost_pages: stated.unwrap_or(0).saturating_sub(count),
        })
    }

    pub(super) fn page_count(&self) -> usize {
        self.labels.len()
    }
}
