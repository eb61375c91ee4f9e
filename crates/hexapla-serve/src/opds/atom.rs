//! The feed of OPDS 1.2, and its search description.

use std::time::UNIX_EPOCH;

use hexapla::markup::xml::{DECLARATION, escape};

use super::links;
use crate::http::{self, Response};
use crate::library::{Card, timestamp};
use crate::listing::{Listing, PAGE_SIZE};
use crate::webpub::Link;

const ATOM: &str = "application/atom+xml;profile=opds-catalog;kind=acquisition";
const OPEN_SEARCH: &str = "application/opensearchdescription+xml";
const COVER_RELATIONS: [&str; 2] = [
    "http://opds-spec.org/image",
    "http://opds-spec.org/image/thumbnail",
];

fn element(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>\n", escape(text))
}

fn link_element(link: &Link) -> String {
    let attributes = [
        ("rel", link.rel),
        ("href", Some(&*link.href)),
        ("type", link.media_type.as_deref()),
        ("title", link.title.as_deref()),
    ];
    let written =
        |(name, value): (&str, Option<&str>)| Some(format!(" {name}=\"{}\"", escape(value?)));
    let attributes: String = attributes.into_iter().filter_map(written).collect();
    format!("<link{attributes}/>\n")
}

fn entry(card: &Card) -> String {
    // Files may share an identifier, and entries may not share an id.
    let id = format!("urn:hexapla:book:{}", http::segment(&card.id));
    let mut xml = element("id", &id);
    xml += &element("title", &card.title.text);
    xml += &element("updated", &timestamp(card.updated).to_string());
    xml += &element(
        "content",
        card.description.as_ref().unwrap_or(&card.title.text),
    );
    for creator in &card.creators {
        xml += &format!("<author>{}</author>\n", element("name", &creator.text));
    }
    if let Some(identifier) = &card.identifier {
        xml += &element("dc:identifier", identifier);
    }
    for language in card.languages() {
        xml += &element("dc:language", language);
    }
    let covers = COVER_RELATIONS
        .iter()
        .filter_map(|rel| links::cover(card, rel));
    for link in links::of_book(card).into_iter().chain(covers) {
        xml += &link_element(&link);
    }
    format!("<entry>\n{xml}</entry>\n")
}

pub(crate) fn atom_feed(listing: &Listing) -> Response {
    let latest = listing.cards.iter().map(|card| card.updated).max();
    let updated = timestamp(latest.unwrap_or(UNIX_EPOCH));
    let mut links = links::of_feed(listing, "opds", ATOM);
    links.push(Link::new("opensearch.xml".into(), OPEN_SEARCH).rel("search"));
    let links: String = links.iter().map(link_element).collect();
    let entries: String = listing.cards.iter().map(|card| entry(card)).collect();
    let id = escape(&listing.base_url);
    let total = listing.total;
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

pub(crate) fn open_search(base_url: &str) -> Response {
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
