//! The manifest: a rendition's files, their order, and its navigation.

use std::collections::HashSet;

use hexapla::language::normalize_language;
use hexapla::navigation::NavPoint;
use hexapla::package::{Item, Package};
use serde::Serialize;

use super::link::{Link, Properties, WEBPUB};
use super::metadata::{Metadata, layout_name};
use super::publication::WebPublication;
use super::values::{item_url, place_url};
use super::{guided, positions};
use crate::http::{self, Answer, Request};
use crate::listing::book_path;

pub(crate) const MANIFEST: &str = "manifest.json";

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Manifest {
    #[serde(rename = "@context")]
    context: &'static str,
    metadata: Metadata,
    links: Vec<Link>,
    reading_order: Vec<Link>,
    resources: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    toc: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    page_list: Vec<Link>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    landmarks: Vec<Link>,
}

pub(crate) fn manifest(publication: &WebPublication<'_>, _: &Request) -> Answer {
    let navigation = publication.rendition.navigation().ok();
    let list = |points: Option<&[NavPoint]>| navigation_links(points.unwrap_or_default());
    let manifest = Manifest {
        context: "https://readium.org/webpub-manifest/context.jsonld",
        metadata: Metadata::of(publication),
        links: own_links(publication),
        reading_order: reading_order(publication),
        resources: resources(publication),
        toc: list(publication.rendition.contents().ok()),
        page_list: list(navigation.map(|it| it.pages())),
        landmarks: list(navigation.map(|it| it.landmarks())),
    };
    Ok(http::json_as(WEBPUB, &manifest))
}

/// The manifest's own address, those of the other renditions, its positions and its narration.
fn own_links(publication: &WebPublication<'_>) -> Vec<Link> {
    let WebPublication {
        book,
        rendition,
        base_url,
        ..
    } = publication;
    let path = book_path(&book.id);
    let own = format!(
        "{base_url}{path}/renditions/{}/{MANIFEST}",
        rendition.number()
    );
    let mut links = vec![Link::new(own, WEBPUB).rel("self")];
    for other in book.renditions().filter(|other| other != rendition) {
        links.push(Link {
            title: other.label().map(Into::into),
            language: other.language().and_then(normalize_language),
            ..Link::new(format!("../{}/{MANIFEST}", other.number()), WEBPUB).rel("alternate")
        });
    }
    links.push(positions::link());
    links.extend(guided::first_from(publication, 0).map(|it| it.rel("related")));
    links
}

fn reading_order(publication: &WebPublication<'_>) -> Vec<Link> {
    let package = publication.package;
    let usual_layout = publication.layout();
    let mut links = Vec::new();
    for (index, chapter) in publication.order.iter().enumerate() {
        let page = chapter
            .place
            .presentation()
            .page_spread()
            .map(|it| it.as_str());
        let layout = (chapter.layout() != usual_layout).then(|| layout_name(chapter.layout()));
        let mut seen = HashSet::from([chapter.href.clone()]);
        let mut alternate = unseen_links(package, package.fallback_chain(chapter.own), &mut seen);
        alternate.extend(guided::alternates(package, chapter, index));
        links.push(Link {
            rel: relation(package, chapter.shown),
            properties: page.or(layout).map(|_| Properties { page, layout }),
            alternate,
            ..Link::new(chapter.href.clone(), chapter.shown.media_type())
        });
    }
    links
}

/// Each file that is not in the reading order.
fn resources(publication: &WebPublication<'_>) -> Vec<Link> {
    let package = publication.package;
    let mut seen = publication.order.iter().map(|it| it.href.clone()).collect();
    unseen_links(package, package.manifest().iter(), &mut seen)
}

/// Links to the items that are there, and whose URLs are not `seen` yet.
fn unseen_links<'a>(
    package: &Package,
    items: impl Iterator<Item = &'a Item>,
    seen: &mut HashSet<String>,
) -> Vec<Link> {
    let link = |item: &Item| {
        let href = item_url(item).filter(|href| seen.insert(href.clone()))?;
        Some(Link {
            rel: relation(package, item),
            ..Link::new(href, item.media_type())
        })
    };
    items.filter_map(link).collect()
}

/// The file counts, not the item, since an untidy package may list one file twice.
fn relation(package: &Package, item: &Item) -> Option<&'static str> {
    let is = |other: Option<&Item>| {
        other.is_some_and(|other| match other.path() {
            Some(path) => item.path() == Some(path),
            None => item.url() == other.url(),
        })
    };
    if item.media_type().starts_with("image/") {
        is(package.cover()).then_some("cover")
    } else {
        item.has_property("nav").then_some("contents")
    }
}

/// A heading with no link of its own leads where its first entry does.
fn navigation_links(points: &[NavPoint]) -> Vec<Link> {
    let link = |point: &NavPoint| {
        Some(Link {
            href: place_url(point.flatten().find_map(NavPoint::href)?),
            title: Some(point.label().into()),
            children: navigation_links(point.children()),
            ..Link::default()
        })
    };
    let mut seen = HashSet::new();
    let is_new = |link: &Link| {
        let is_first = seen.insert((link.href.clone(), link.title.clone()));
        is_first || !link.children.is_empty()
    };
    points.iter().filter_map(link).filter(is_new).collect()
}
