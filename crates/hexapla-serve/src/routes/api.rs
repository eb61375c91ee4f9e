//! The JSON API. Its answers have the keys of the commands of the same names.

use hexapla::internal::text::Point;
use hexapla::{Cfi, Location, Place, Preferences};
use hyper::header;
use serde_json::{Value, json};

use super::listing::{Listing, PAGE_SIZE};
use crate::http::{self, Answer, Request, Response};
use crate::library::{Book, Card};
use crate::reader;

/// A passage that runs through more documents than this is cut short.
const PARTS: usize = 64;

pub(super) fn books(listing: &Listing) -> Response {
    let book = |card: &Card| {
        json!({
            "id": card.id,
            "identifier": card.identifier,
            "title": card.title.text,
            "creators": card.creators.iter().map(|it| &it.text).collect::<Vec<_>>(),
            "languages": card.languages(),
        })
    };
    http::json(&json!({
        "total": listing.total,
        "page": listing.page,
        "pageSize": PAGE_SIZE,
        "books": listing.cards.iter().map(|card| book(card)).collect::<Vec<_>>(),
        "broken": listing.broken.iter().map(|(id, cause)| json!({ "id": id, "error": cause.message() })).collect::<Vec<_>>(),
    }))
}

pub(super) fn book(book: &Book, _: &Request) -> Answer {
    let publication = &book.publication;
    Ok(http::json(&json!({
        "id": book.id,
        "identifier": publication.identifier(),
        "modified": publication.modified(),
        "renditions": book.renditions().map(crate::json::rendition).collect::<Vec<_>>(),
        "mapping": publication.mapping_path().map(|path| path.as_str()),
    })))
}

/// The query's preferences, with the header's languages unless the query has its own.
pub(super) fn preferences(request: &Request) -> Answer<Preferences> {
    let mut preferences = Preferences::new();
    // What comes later overrides a device's features.
    if let Some(device) = request.parameter("device") {
        preferences = preferences.device(device.parse()?);
    }
    if let Some(size) = request.parameter("viewport") {
        preferences = preferences.viewport_text(&size)?;
    }
    for (name, value) in request.parameters() {
        preferences = match &*name {
            "language" => preferences.language(&value)?,
            "layout" => preferences.layout(value.parse()?),
            "media" => preferences.media_text(&value)?,
            "access-mode" => value.split(',').try_fold(preferences, |it, mode| {
                mode.parse().map(|mode| it.access_mode(mode))
            })?,
            _ => preferences,
        };
    }
    if request.parameter("language").is_none() {
        // A user cannot mend their browser's header, so a bad tag there is passed over.
        for tag in request.languages() {
            preferences = preferences.clone().language(tag).unwrap_or(preferences);
        }
    }
    Ok(preferences)
}

pub(super) fn select(book: &Book, request: &Request) -> Answer {
    let selection = book.publication.select(&preferences(request)?);
    Ok(http::with(
        http::json(&crate::json::selection(&selection)),
        header::VARY,
        "Accept-Language",
    ))
}

pub(super) fn map(book: &Book, request: &Request) -> Answer {
    let (publication, limits) = (&book.publication, book.publication.container().limits());
    let written = request.required("location")?;
    let mut location = Location::parse_with(&written, limits)?;
    let to = publication.rendition(&request.required("to")?)?;
    let from = match request.parameter("from") {
        Some(name) => publication.rendition(&name)?,
        None => publication.rendition_of(&location)?,
    };
    if let Some((_, item)) = reader::in_fallback(from.package()?, &written) {
        location = item.into();
    } else if let Some(end) = request.parameter("end") {
        let (start, end) = (
            Cfi::parse_decoded(&written, limits)?.0,
            Cfi::parse_decoded(&end, limits)?.0,
        );
        // Floats can put the end of a screen before its start, and its end may lie in a fallback.
        let range = Cfi::range(&start, &end).map(Location::from).ok();
        location = range
            .filter(|range| publication.locate(range, from).is_ok())
            .unwrap_or(location);
    }
    let landing = match request.flag("exact") {
        true => publication.map_exact(&location, from, to),
        false => publication.map(&location, from, to),
    }?;
    let place = landing.place();
    Ok(http::json(&json!({
        "index": to.number(),
        "href": place.href().to_string(),
        "cfi": place.cfi().without_assertions().to_string(),
        "method": landing.method().as_str(),
        "text": place.text(),
        "cfiWithIds": place.cfi().to_string(),
        "spine": place.spine_index(),
        "passages": { "from": parts(landing.source_passage())?, "to": parts(landing.target_passage())? },
    })))
}

/// A passage as one part for each document that it touches.
fn parts(passage: Option<&Place<'_>>) -> Answer<Vec<Value>> {
    let Some(passage) = passage else {
        return Ok(Vec::new());
    };
    let (text, extent, href) = (
        passage.rendition().text()?,
        passage.extent(),
        passage.href(),
    );
    let region = href.fragment().filter(|_| extent.region.is_some());
    let part = |(spine, span): (usize, std::ops::Range<usize>)| {
        let cfi = text.passage_cfi(Point::new(spine, span.start), Point::new(spine, span.end));
        json!({ "spine": spine, "cfi": cfi.to_string(), "fragment": region, "bytes": span.len() })
    };
    Ok(text
        .spans(extent.start, extent.end)
        .take(PARTS)
        .map(part)
        .collect())
}
