//! Places in a rendition, in the form in which the page goes to them.

use hexapla::text::Point;
use hexapla::{Href, Location, Rendition};
use serde::Serialize;

use super::{editions, spine};
use crate::http::{self, Answer, Request};
use crate::library::Book;

/// A place in the spine item with the index `spine`.
#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Target {
    /// The element with this id, or else the start.
    Anchor {
        spine: usize,
        fragment: Option<String>,
    },
    Cfi {
        spine: usize,
        cfi: String,
    },
    /// An element or a range, and the region of it that a media fragment gives.
    Passage {
        spine: usize,
        cfi: String,
        fragment: Option<String>,
    },
}

impl Target {
    /// `None` for a link that leads to no spine item.
    pub(super) fn of_link(book: &Book, rendition: &Rendition, href: &Href) -> Option<Self> {
        if let Some(spine) = rendition.package().ok()?.spine_index(href.path()) {
            let fragment = href.fragment().map(Into::into);
            return Some(Self::Anchor { spine, fragment });
        }
        // A CFI, or a file that a spine item shows: rare enough to read the text for.
        let place = book
            .publication
            .locate(&href.clone().into(), rendition)
            .ok()?;
        Some(Self::Cfi {
            spine: place.spine_index(),
            cfi: place.cfi().to_string(),
        })
    }
}

/// Any location as a target.
pub(crate) fn locate(book: &Book, request: &Request) -> Answer {
    let rendition = editions::requested(book, request)?;
    let written = request.required("location")?;
    let location = Location::parse_with(&written, book.publication.limits())?;
    let package = rendition.package()?;
    // The core knows no place in these, but the page that made the CFI does.
    let unknown_to_core =
        spine::in_fallback(package, &written).or_else(|| spine::in_repeat(package, &written));
    if let Some(item) = unknown_to_core {
        return Ok(http::json(&Target::Cfi {
            spine: item.index,
            cfi: written.into(),
        }));
    }
    let place = book.publication.locate(&location, rendition)?;
    let extent = place.extent();
    let text = rendition.text()?;
    let is_one_range =
        extent.element.is_none() && text.content_until(extent.end).spine == extent.start.spine;
    let range = place.range().filter(|_| is_one_range);
    let href = place.href();
    let region = href.fragment().filter(|_| extent.region.is_some());
    Ok(http::json(&Target::Passage {
        spine: place.spine_index(),
        cfi: range.unwrap_or_else(|| place.cfi()).to_string(),
        fragment: region.map(Into::into),
    }))
}

/// How much text each spine item has.
pub(crate) fn lengths(book: &Book, request: &Request) -> Answer {
    let text = editions::requested(book, request)?.text()?;
    let length = |spine| {
        let start = Point::new(spine, 0);
        let end = Point::new(spine, text.document(spine).text().len());
        text.weight_before(end)
            .saturating_sub(text.weight_before(start))
    };
    let lengths: Vec<_> = (0..text.documents().len()).map(length).collect();
    Ok(http::json(&lengths))
}
