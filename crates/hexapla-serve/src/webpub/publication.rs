//! The reading order, on which a manifest and the documents that it links to must agree.

use std::collections::{HashMap, HashSet};

use hexapla::container::media_type::{self, XHTML};
use hexapla::package::{Item, Package, SpineItem};
use hexapla::{Layout, Rendition};

use super::values::item_url;
use crate::http::Answer;
use crate::library::Book;

const EPUB_PROFILE: &str = "https://readium.org/webpub-manifest/profiles/epub";
const DIVINA_PROFILE: &str = "https://readium.org/webpub-manifest/profiles/divina";

pub(crate) struct WebPublication<'a> {
    pub(super) book: &'a Book,
    pub(super) rendition: &'a Rendition,
    pub(super) package: &'a Package,
    /// The absolute address of the site's root.
    pub(super) base_url: String,
    pub(super) order: Vec<Chapter<'a>>,
}

/// One entry of the reading order.
pub(super) struct Chapter<'a> {
    pub(super) place: &'a SpineItem,
    /// The item that the spine names.
    pub(super) own: &'a Item,
    /// That item, or the fallback that stands in for it.
    pub(super) shown: &'a Item,
    pub(super) href: String,
}

impl<'a> WebPublication<'a> {
    pub(crate) fn new(book: &'a Book, rendition: &str, base_url: String) -> Answer<Self> {
        let rendition = book.publication.rendition(rendition)?;
        let package = rendition.package()?;
        Ok(Self {
            book,
            rendition,
            package,
            base_url,
            order: reading_order(package),
        })
    }

    /// The EPUB profile allows only XHTML in the reading order, and Divina only bitmaps. A
    /// rendition with SVG pages, or with a mixture, conforms to neither.
    pub(super) fn profile(&self) -> Option<&'static str> {
        if self.order.iter().all(|it| it.shown.media_type() == XHTML) {
            Some(EPUB_PROFILE)
        } else {
            self.is_pictures().then_some(DIVINA_PROFILE)
        }
    }

    pub(super) fn layout(&self) -> Layout {
        match self.is_pictures() {
            true => Layout::PrePaginated,
            false => self.package.presentation().layout(),
        }
    }

    fn is_pictures(&self) -> bool {
        !self.order.is_empty() && self.order.iter().all(|it| is_bitmap(it.shown))
    }
}

impl Chapter<'_> {
    /// An image cannot reflow, whatever the package says.
    pub(super) fn layout(&self) -> Layout {
        match self.shown.media_type().starts_with("image/") {
            true => Layout::PrePaginated,
            false => self.place.presentation().layout(),
        }
    }
}

fn is_bitmap(item: &Item) -> bool {
    item.media_type().starts_with("image/") && item.media_type() != media_type::SVG
}

/// The linear spine items, or all where none is. Readium finds a place by its file alone, so a file
/// comes only once.
fn reading_order(package: &Package) -> Vec<Chapter<'_>> {
    let has_linear = package.spine().iter().any(SpineItem::is_linear);
    let places = package
        .spine()
        .iter()
        .filter(|it| it.is_linear() || !has_linear);
    let mut seen = HashSet::new();
    let as_written = places.filter_map(|place| {
        let own = package.item_of(place)?;
        let shown = package
            .fallback_chain(own)
            .find(|it| item_url(it).is_some())?;
        let href = item_url(shown)?;
        seen.insert(href.clone()).then_some(Chapter {
            place,
            own,
            shown,
            href,
        })
    });
    let mut order: Vec<_> = as_written.collect();
    if !order.iter().all(|it| is_bitmap(it.shown)) {
        prefer_xhtml(package, &mut order);
    }
    order
}

/// Reverses fallback chains, as the EPUB profile asks (§2). A fallback that several items share is
/// a notice rather than their content, and does not take their place.
fn prefer_xhtml<'a>(package: &'a Package, order: &mut [Chapter<'a>]) {
    let xhtml_of = |chapter: &Chapter<'a>| {
        let mut chain = package.fallback_chain(chapter.shown);
        let item = chain.find(|it| it.media_type() == XHTML)?;
        Some((item_url(item)?, item))
    };
    let mut users = HashMap::<String, usize>::new();
    for (href, _) in order.iter().filter_map(xhtml_of) {
        *users.entry(href).or_default() += 1;
    }
    for chapter in order {
        if let Some((href, item)) = xhtml_of(chapter)
            && users.get(&href) == Some(&1)
        {
            chapter.shown = item;
            chapter.href = href;
        }
    }
}
