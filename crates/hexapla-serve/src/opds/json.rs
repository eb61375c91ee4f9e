//! The feed of OPDS 2.0.

use hexapla::language::normalize_language;
use serde::Serialize;

use super::links;
use crate::http::{self, Response};
use crate::library::{Card, timestamp};
use crate::listing::{Listing, PAGE_SIZE};
use crate::webpub::{BOOK, Link, distinct, is_uri};

const OPDS: &str = "application/opds+json";

#[derive(Serialize)]
struct Feed {
    metadata: FeedMetadata,
    links: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    publications: Vec<Publication>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    navigation: Vec<Link>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FeedMetadata {
    title: &'static str,
    number_of_items: usize,
    items_per_page: usize,
    current_page: usize,
}

#[derive(Serialize)]
struct Publication {
    metadata: PublicationMetadata,
    links: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    images: Vec<Link>,
}

#[derive(Serialize)]
struct PublicationMetadata {
    #[serde(rename = "@type")]
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    identifier: Option<String>,
    title: String,
    author: Vec<String>,
    language: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    description: Option<String>,
    modified: String,
}

impl Publication {
    fn of(card: &Card) -> Self {
        Self {
            metadata: PublicationMetadata {
                kind: BOOK,
                identifier: card.identifier.clone().filter(|it| is_uri(it)),
                title: card.title.text.clone(),
                author: distinct(card.creators.iter().map(|it| it.text.clone())),
                language: distinct(card.languages().into_iter().filter_map(normalize_language)),
                description: card.description.clone(),
                modified: timestamp(card.updated).to_string(),
            },
            links: links::of_book(card),
            images: links::cover(card, "cover").into_iter().collect(),
        }
    }
}

pub(crate) fn json_feed(listing: &Listing) -> Response {
    let mut links = links::of_feed(listing, "opds.json", OPDS);
    // The model that OPDS 2.0 takes from Readium wants this one link to be absolute.
    for own in links.iter_mut().filter(|it| it.rel == Some("self")) {
        own.href.insert_str(0, &listing.base_url);
    }
    links.push(Link {
        templated: true,
        ..Link::new("opds.json{?query}".into(), OPDS).rel("search")
    });
    // A feed needs a collection, and none may be empty. So one with no books offers a way on.
    let way_on = listing.cards.is_empty().then(|| {
        Link::new("opds.json".into(), OPDS)
            .rel("start")
            .titled("All books")
    });
    let feed = Feed {
        metadata: FeedMetadata {
            title: "Library",
            number_of_items: listing.total,
            items_per_page: PAGE_SIZE,
            current_page: listing.page,
        },
        links,
        navigation: way_on.into_iter().collect(),
        publications: listing.cards.iter().map(|it| Publication::of(it)).collect(),
    };
    http::json_as(OPDS, &feed)
}
