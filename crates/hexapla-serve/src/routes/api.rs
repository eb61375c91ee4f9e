//! The JSON API. Its answers have the keys of the commands of the same names.

use hexapla::report::{LandingDetails, RenditionReport, SelectionReport};
use hexapla::{Cfi, Location, Preferences};
use hyper::header;
use serde_json::json;

use super::listing::{Listing, PAGE_SIZE};
use crate::http::{self, Answer, Request, Response};
use crate::library::{Book, Card};
use crate::reader;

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
        "renditions": book.renditions().map(RenditionReport::from).collect::<Vec<_>>(),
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
        http::json(&SelectionReport::from(&selection)),
        header::VARY,
        "Accept-Language",
    ))
}

pub(super) fn map(book: &Book, request: &Request) -> Answer {
    let (publication, limits) = (&book.publication, book.publication.limits());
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
            Cfi::parse_with(&written, limits)?,
            Cfi::parse_with(&end, limits)?,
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
    Ok(http::json(&LandingDetails::from(&landing)))
}
