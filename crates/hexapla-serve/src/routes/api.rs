//! The JSON API. Its answers have the keys of the commands of the same names.

use hexapla::report::{LandingDetails, RenditionReport, SelectionReport};
use hexapla::{Cfi, ContainerPath, Location, Preferences};
use hyper::header;
use serde::Serialize;

use crate::http::{self, Answer, Request, Response};
use crate::library::{Book, Card};
use crate::listing::{Listing, PAGE_SIZE};
use crate::reader;

pub(super) fn health() -> Response {
    #[derive(Serialize)]
    struct Health {
        status: &'static str,
    }

    http::json(&Health { status: "ok" })
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct BookList {
    total: usize,
    page: usize,
    page_size: usize,
    books: Vec<ListedBook>,
    broken: Vec<BrokenBook>,
}

#[derive(Serialize)]
struct ListedBook {
    id: String,
    identifier: Option<String>,
    title: String,
    creators: Vec<String>,
    languages: Vec<String>,
}

impl ListedBook {
    fn of(card: &Card) -> Self {
        Self {
            id: card.id.clone(),
            identifier: card.identifier.clone(),
            title: card.title.text.clone(),
            creators: card.creators.iter().map(|it| it.text.clone()).collect(),
            languages: card.languages().into_iter().map(Into::into).collect(),
        }
    }
}

#[derive(Serialize)]
struct BrokenBook {
    id: String,
    error: String,
}

pub(super) fn books(listing: &Listing) -> Response {
    let broken = listing.broken.iter().map(|(id, cause)| BrokenBook {
        id: id.clone(),
        error: cause.message().into(),
    });
    http::json(&BookList {
        total: listing.total,
        page: listing.page,
        page_size: PAGE_SIZE,
        books: listing.cards.iter().map(|it| ListedBook::of(it)).collect(),
        broken: broken.collect(),
    })
}

#[derive(Serialize)]
struct BookDetails {
    id: String,
    identifier: Option<String>,
    modified: Option<String>,
    /// Those that can be read.
    renditions: Vec<RenditionReport>,
    mapping: Option<ContainerPath>,
}

pub(super) fn book(book: &Book, _: &Request) -> Answer {
    let publication = &book.publication;
    Ok(http::json(&BookDetails {
        id: book.id.clone(),
        identifier: publication.identifier().map(Into::into),
        modified: publication.modified().map(Into::into),
        renditions: book.renditions().map(Into::into).collect(),
        mapping: publication.mapping_path().cloned(),
    }))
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
    let publication = &book.publication;
    let limits = publication.limits();
    let written = request.required("location")?;
    let mut location = Location::parse_with(&written, limits)?;
    let to = publication.rendition(&request.required("to")?)?;
    let from = match request.parameter("from") {
        Some(name) => publication.rendition(&name)?,
        None => publication.rendition_of(&location)?,
    };
    if let Some(item) = reader::in_fallback(from.package()?, &written) {
        location = item.cfi.into();
    } else if let Some(end) = request.parameter("end") {
        let start = Cfi::parse_with(&written, limits)?;
        let end = Cfi::parse_with(&end, limits)?;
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
