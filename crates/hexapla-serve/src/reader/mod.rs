//! What the reader's page asks for, beyond the public API. `web/types.js` has the shapes.

mod css;
mod document;
mod outline;
mod overlay;
mod search;
mod spine;

use hexapla::text::Point;
use hexapla::{Location, Rendition};
use serde_json::json;

pub(crate) use document::{Adapted, adapt};
pub(crate) use outline::outline;
pub(crate) use overlay::overlay;
pub(crate) use search::search;
pub(crate) use spine::in_fallback;

use crate::http::{self, Answer, Request, Response};
use crate::library::{Book, Phrase};

fn rendition<'a>(book: &'a Book, request: &Request) -> Answer<&'a Rendition> {
    Ok(book
        .publication
        .rendition(&request.required("rendition")?)?)
}

pub(crate) fn book(book: &Book, has_library: bool) -> Response {
    let describe = |rendition| {
        let mut described = json!(hexapla::report::RenditionReport::from(rendition));
        described["title"] = json!(Phrase::title(book, rendition));
        described["creators"] = json!(Phrase::all(rendition, "dc:creator"));
        described["label"] = json!(Phrase::label(rendition));
        described
    };
    http::json(&json!({
        "id": book.id,
        "identifier": book.publication.identifier().unwrap_or_default(),
        "library": has_library,
        "renditions": book.renditions().map(describe).collect::<Vec<_>>(),
    }))
}

/// How much text each spine item has.
pub(crate) fn lengths(book: &Book, request: &Request) -> Answer {
    let text = rendition(book, request)?.text()?;
    let length = |spine| {
        let end = Point::new(spine, text.document(spine).text().len());
        text.weight_before(end)
            .saturating_sub(text.weight_before(Point::new(spine, 0)))
    };
    Ok(http::json(
        &(0..text.documents().len()).map(length).collect::<Vec<_>>(),
    ))
}

/// Any location as a target.
pub(crate) fn locate(book: &Book, request: &Request) -> Answer {
    let (rendition, written) = (rendition(book, request)?, request.required("location")?);
    let location = Location::parse_with(&written, book.publication.limits())?;
    let package = rendition.package()?;
    // The core knows no place in these, but the page that made the CFI does.
    if let Some(spine) = in_fallback(package, &written)
        .map(|(spine, _)| spine)
        .or_else(|| spine::in_repeat(package, &written))
    {
        return Ok(http::json(&json!({ "spine": spine, "cfi": written })));
    }
    let place = book.publication.locate(&location, rendition)?;
    let (extent, href) = (place.extent(), place.href());
    let text = rendition.text()?;
    let is_one_range =
        extent.element.is_none() && text.content_until(extent.end).spine == extent.start.spine;
    let cfi = place
        .range()
        .filter(|_| is_one_range)
        .unwrap_or_else(|| place.cfi());
    let region = href.fragment().filter(|_| extent.region.is_some());
    Ok(http::json(
        &json!({ "spine": place.spine_index(), "cfi": cfi.to_string(), "fragment": region }),
    ))
}
