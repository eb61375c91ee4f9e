//! The catalogue for reading apps: OPDS 1.2, which is Atom, and OPDS 2.0, which is JSON.
//!
//! Links are relative to the feed, and so hold under any prefix.

use std::time::UNIX_EPOCH;

use hexapla::markup::xml::{DECLARATION, escape};
use serde_json::{Value, json};

use super::download::EPUB;
use super::listing::{Listing, PAGE_SIZE, book_path};
use super::manifest::{WEBPUB, is_uri, without_nulls};
use crate::http::{self, Response};
use crate::library::{Card, timestamp};

const ATOM: &str = "application/atom+xml;profile=opds-catalog;kind=acquisition";
const JSON: &str = "application/opds+json";
const OPEN_SEARCH: &str = "application/opensearchdescription+xml";
const ACQUISITION: &str = "http://opds-spec.org/acquisition/open-access";

struct Link {
    rel: &'static str,
    href: String,
    media_type: String,
    title: Option<String>,
}

impl Link {
    fn new(rel: &'static str, href: String, media_type: &str, title: Option<&str>) -> Self {
        Self {
            rel,
            href,
            media_type: media_type.to_owned(),
            title: title.map(str::to_owned),
        }
    }

    fn atom(&self) -> String {
        let title = self
            .title
            .as_deref()
            .map(|title| format!(r#" title="{}""#, escape(title)));
        let (href, media_type) = (escape(&self.href), escape(&self.media_type));
        format!(
            "<link rel=\"{}\" href=\"{href}\" type=\"{media_type}\"{}/>\n",
            self.rel,
            title.unwrap_or_default()
        )
    }

    fn json(&self) -> Value {
        json!({ "rel": self.rel, "href": self.href, "type": self.media_type, "title": self.title })
    }
}

/// Many apps take the first acquisition link, so that one lets the server choose.
fn book_links(card: &Card) -> Vec<Link> {
    let path = book_path(&card.id);
    let download =
        |route: &str, title| Link::new(ACQUISITION, format!("{path}/{route}"), EPUB, title);
    let mut links = Vec::new();
    if card.editions.len() > 1 {
        links.push(download("download", Some("In your language")));
        links.extend(
            card.editions
                .iter()
                .map(|it| download(&format!("download?rendition={}", it.number), Some(&it.name))),
        );
    }
    links.push(download(
        "original",
        (card.editions.len() > 1).then_some("All editions"),
    ));
    links.extend(card.editions.iter().map(|it| {
        Link::new(
            "alternate",
            format!("{path}/renditions/{}/manifest.json", it.number),
            WEBPUB,
            Some(&it.name),
        )
    }));
    links.push(Link::new(
        "alternate",
        format!("{path}/read"),
        "text/html",
        Some("Read in the browser"),
    ));
    links
}

fn cover_link(card: &Card, rel: &'static str) -> Option<Link> {
    Some(Link::new(
        rel,
        format!("{}/cover", book_path(&card.id)),
        card.cover.as_ref()?,
        None,
    ))
}

fn feed_links(listing: &Listing, route: &str, media_type: &str) -> Vec<Link> {
    let own = [
        ("self", listing.link(listing.page)),
        ("start", String::new()),
    ];
    let link = |(rel, query)| Link::new(rel, format!("{route}{query}"), media_type, None);
    own.into_iter()
        .chain(listing.neighbours())
        .map(link)
        .collect()
}

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>\n", escape(text))
}

fn entry(card: &Card) -> String {
    // Files may share an identifier, and entries may not share an id.
    let mut parts = vec![
        element(
            "id",
            &format!("urn:hexapla:book:{}", http::segment(&card.id)),
        ),
        element("title", &card.title.text),
        element("updated", &timestamp(card.updated).to_string()),
        element(
            "content",
            &card.description.as_ref().unwrap_or(&card.title).text,
        ),
    ];
    parts.extend(
        card.creators
            .iter()
            .map(|it| format!("<author>{}</author>\n", element("name", &it.text))),
    );
    parts.extend(
        card.identifier
            .iter()
            .map(|it| element("dc:identifier", it)),
    );
    parts.extend(
        card.languages()
            .into_iter()
            .map(|it| element("dc:language", it)),
    );
    let covers = [
        "http://opds-spec.org/image",
        "http://opds-spec.org/image/thumbnail",
    ]
    .map(|rel| cover_link(card, rel));
    parts.extend(
        book_links(card)
            .iter()
            .chain(covers.iter().flatten())
            .map(Link::atom),
    );
    format!("<entry>\n{}</entry>\n", parts.concat())
}

pub(super) fn atom(listing: &Listing) -> Response {
    let updated = timestamp(
        listing
            .cards
            .iter()
            .map(|card| card.updated)
            .max()
            .unwrap_or(UNIX_EPOCH),
    );
    let search = Link::new("search", "opensearch.xml".into(), OPEN_SEARCH, None);
    let links: String = feed_links(listing, "opds", ATOM)
        .iter()
        .chain([&search])
        .map(Link::atom)
        .collect();
    let entries: String = listing.cards.iter().map(|card| entry(card)).collect();
    let (id, total) = (escape(&listing.base_url), listing.total);
    let feed = format!(
        r#"{DECLARATION}
<feed xmlns="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/terms/" xmlns:opensearch="http://a9.com/-/spec/opensearch/1.1/">
<id>{id}opds</id>
<title>Library</title>
<updated>{updated}</updated>
<author><name>Hexapla</name></author>
<opensearch:totalResults>{total}</opensearch:totalResults>
<opensearch:itemsPerPage>{PAGE_SIZE}</opensearch:itemsPerPage>
{links}{entries}</feed>
"#
    );
    http::text(ATOM, feed)
}

pub(super) fn open_search(base_url: &str) -> Response {
    let base_url = escape(base_url);
    let description = format!(
        r#"{DECLARATION}
<OpenSearchDescription xmlns="http://a9.com/-/spec/opensearch/1.1/">
<ShortName>Library</ShortName>
<Description>Search by title, author or language</Description>
<Url type="{ATOM}" template="{base_url}opds?q={{searchTerms}}"/>
</OpenSearchDescription>
"#
    );
    http::text(OPEN_SEARCH, description)
}

pub(super) fn json(listing: &Listing) -> Response {
    let publication = |card: &Card| {
        json!({
            "metadata": {
                "@type": "http://schema.org/Book",
                "identifier": card.identifier.as_deref().filter(|it| is_uri(it)),
                "title": card.title.text,
                "author": card.creators.iter().map(|it| &it.text).collect::<Vec<_>>(),
                "language": card.languages(),
                "description": card.description.as_ref().map(|it| &it.text),
                "modified": timestamp(card.updated).to_string(),
            },
            "links": book_links(card).iter().map(Link::json).collect::<Vec<_>>(),
            "images": cover_link(card, "cover").map(|link| [link.json()]),
        })
    };
    let mut links: Vec<_> = feed_links(listing, "opds.json", JSON)
        .iter()
        .map(Link::json)
        .collect();
    links.push(
        json!({ "rel": "search", "href": "opds.json{?query}", "type": JSON, "templated": true }),
    );
    let feed = json!({
        "metadata": { "title": "Library", "numberOfItems": listing.total, "itemsPerPage": PAGE_SIZE, "currentPage": listing.page },
        "links": links,
        "publications": listing.cards.iter().map(|card| publication(card)).collect::<Vec<_>>(),
    });
    http::text(JSON, without_nulls(feed).to_string())
}
