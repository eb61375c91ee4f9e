//! The links that both kinds of feed have.

use crate::library::{Card, EPUB};
use crate::listing::{Listing, book_path};
use crate::webpub::{Link, MANIFEST, WEBPUB, uri_of};

const ACQUISITION: &str = "http://opds-spec.org/acquisition/open-access";

/// The ways to download a book, and to read it in place.
pub(super) fn of_book(card: &Card) -> Vec<Link> {
    let path = book_path(&card.id);
    let link = |route: &str, media_type| Link::new(format!("{path}/{route}"), media_type);
    let download = |route: &str| link(route, EPUB).rel(ACQUISITION);
    let mut links = Vec::new();
    if card.editions.len() > 1 {
        // Many apps take the first acquisition link, so that one lets the server choose.
        links.push(download("download").titled("In your language"));
        for edition in &card.editions {
            let route = format!("download?rendition={}", edition.number);
            links.push(download(&route).titled(&edition.name));
        }
        links.push(download("original").titled("All editions"));
    } else {
        links.push(download("original"));
    }
    for edition in &card.editions {
        let route = format!("renditions/{}/{MANIFEST}", edition.number);
        links.push(link(&route, WEBPUB).rel("alternate").titled(&edition.name));
    }
    links.push(
        link("read", "text/html")
            .rel("alternate")
            .titled("Read in the browser"),
    );
    links
}

/// `None` for a book with no cover that every app can show.
pub(super) fn cover(card: &Card, rel: &'static str) -> Option<Link> {
    let bitmap = card.bitmap.as_ref()?;
    let route = match &bitmap.path {
        Some(path) => format!("files/{}", uri_of(path)),
        None => "cover".to_owned(),
    };
    let href = format!("{}/{route}", book_path(&card.id));
    Some(Link::new(href, bitmap.media_type).rel(rel))
}

/// This page of the feed at `route`, the catalogue's start, and the pages around this one.
pub(super) fn of_feed(listing: &Listing, route: &str, media_type: &str) -> Vec<Link> {
    let own = [
        ("self", listing.link(listing.page)),
        ("start", String::new()),
    ];
    let link = |(rel, query)| Link::new(format!("{route}{query}"), media_type).rel(rel);
    own.into_iter()
        .chain(listing.neighbours())
        .map(link)
        .collect()
}
