//! One page of the catalogue, as the library page, the feeds and the API all list it.

use std::sync::Arc;

use hexapla::text::fold;

use crate::http::{Answer, Refusal, Request, segment};
use crate::library::Card;
use crate::site::Site;

pub(crate) const PAGE_SIZE: usize = 60;
const LONGEST_QUERY: usize = 200;

pub(crate) struct Listing {
    pub(crate) cards: Vec<Arc<Card>>,
    pub(crate) broken: Vec<(String, Refusal)>,
    pub(crate) query: String,
    /// Counted from 1.
    pub(crate) page: usize,
    /// The number of books that match, on all pages.
    pub(crate) total: usize,
    pub(crate) base_url: String,
}

impl Listing {
    pub(crate) fn of(site: &Site, request: &Request) -> Answer<Self> {
        // OPDS 2.0 fixes the longer name.
        let query = request
            .parameter("q")
            .or_else(|| request.parameter("query"));
        let query: String = query
            .unwrap_or_default()
            .trim()
            .chars()
            .take(LONGEST_QUERY)
            .collect();
        let page = request.number::<usize>("page")?.unwrap_or(1).max(1);
        let mut catalogue = site.library.catalogue()?;
        let folded = fold(&query);
        catalogue.cards.retain(|card| card.matches(&folded));
        let total = catalogue.cards.len();
        let cards = catalogue
            .cards
            .into_iter()
            .skip((page - 1).saturating_mul(PAGE_SIZE))
            .take(PAGE_SIZE)
            .collect();
        Ok(Self {
            cards,
            broken: catalogue.broken,
            query,
            page,
            total,
            base_url: site.address.base_url(request),
        })
    }

    /// The query string that leads to a page of this listing.
    pub(crate) fn link(&self, page: usize) -> String {
        match (&*self.query, page) {
            ("", 1) => String::new(),
            ("", _) => format!("?page={page}"),
            (query, _) => format!("?q={}&page={page}", segment(query)),
        }
    }

    /// The relations `previous` and `next`, where there are such pages, with their query strings.
    pub(crate) fn neighbours(&self) -> impl Iterator<Item = (&'static str, String)> {
        let previous = (self.page > 1).then(|| ("previous", self.link(self.page - 1)));
        let next = (self.page < self.total.div_ceil(PAGE_SIZE))
            .then(|| ("next", self.link(self.page + 1)));
        previous.into_iter().chain(next)
    }
}

/// A book's address from the site's root.
pub(crate) fn book_path(id: &str) -> String {
    format!("books/{}", segment(id))
}
