//! The feed of OPDS 2.0.

use serde::Serialize;

use super::links;
use crate::http::{self, Response};
use crate::library::{Card, timestamp};
use crate::listing::{Listing, PAGE_SIZE};
use crate::webpub::{BOOK, Link, is_uri};

const OPDS: &str = "application/opds+json";

#[derive(Serialize)]
struct Feed {
    metadata: FeedMetadata,
    links: Vec<Link>,
    publications: Vec<Publication>,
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
                author: card.creators.iter().map(|it| it.text.clone()).collect(),
                language: card.languages().into_iter().map(Into::into).collect(),
                description: card.description.as_ref().map(|it| it.text.clone()),
                modified: timestamp(card.updated).to_string(),
            },
            links: links::of_book(card),
            images: links::cover(card, "cover").into_iter().collect(),
        }
    }
}

pub(crate) fn json_feed(listing: &Listing) -> Response {
    let mut links = links::of_feed(listing, "opds.json", OPDS);
    links.push(Link {
        templated: true,
        ..Link::new("opds.json{?query}".into(), OPDS).rel("search")
    });
    let feed = Feed {
        metadata: FeedMetadata {
            title: "Library",
            number_of_items: listing.total,
            items_per_page: PAGE_SIZE,
            current_page: listing.page,
        },
        links,
        publications: listing.cards.iter().map(|it| Publication::of(it)).collect(),
    };
    http::json_as(OPDS, &feed)
}
