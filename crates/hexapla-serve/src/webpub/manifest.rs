//! The manifest: a rendition's files, their order, and its navigation.

use hexapla::container::url;
use hexapla::navigation::NavPoint;
use hexapla::package::{Item, Package, SpineItem};
use hexapla::{Href, Rendition};
use serde::Serialize;

use super::link::{Link, Properties, WEBPUB};
use super::metadata::{Metadata, layout_name};
use crate::http::{self, Answer};
use crate::library::Book;
use crate::listing::book_path;

/// From `renditions/{n}/manifest.json` to the book's files.
const FILES: &str = "../../files/";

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

pub(crate) fn manifest(book: &Book, name: &str, base_url: &str) -> Answer {
    let rendition = book.publication.rendition(name)?;
    let package = rendition.package()?;
    let linear = package.spine().iter().filter(|place| place.is_linear());
    let is_in_order = |item: &Item| {
        let index = item.path().and_then(|path| package.spine_index(path));
        index
            .and_then(|index| package.spine().get(index))
            .is_some_and(SpineItem::is_linear)
    };
    let resources = package.manifest().iter().filter(|it| !is_in_order(it));
    let navigation = rendition.navigation().ok();
    let list = |points: Option<&[NavPoint]>| navigation_links(points.unwrap_or_default());
    let manifest = Manifest {
        context: "https://readium.org/webpub-manifest/context.jsonld",
        metadata: Metadata::of(book, rendition, package),
        links: own_links(book, rendition, base_url),
        reading_order: linear.filter_map(|it| spine_link(package, it)).collect(),
        resources: resources.filter_map(|it| item_link(package, it)).collect(),
        toc: list(navigation.map(|it| it.contents())),
        page_list: list(navigation.map(|it| it.pages())),
        landmarks: list(navigation.map(|it| it.landmarks())),
    };
    Ok(http::json_as(WEBPUB, &manifest))
}

/// The manifest's own address, and those of the other renditions.
fn own_links(book: &Book, rendition: &Rendition, base_url: &str) -> Vec<Link> {
    let path = book_path(&book.id);
    let own = format!(
        "{base_url}{path}/renditions/{}/manifest.json",
        rendition.number()
    );
    let mut links = vec![Link::new(own, WEBPUB).rel("self")];
    for other in book.renditions().filter(|other| *other != rendition) {
        links.push(Link {
            title: other.label().map(Into::into),
            language: other.language().map(Into::into),
            ..Link::new(format!("../{}/manifest.json", other.number()), WEBPUB).rel("alternate")
        });
    }
    links
}

fn spine_link(package: &Package, place: &SpineItem) -> Option<Link> {
    let item = package.item_of(place)?;
    let own = place.presentation();
    let page = own.page_spread().map(|side| side.as_str());
    let layout =
        (own.layout() != package.presentation().layout()).then(|| layout_name(own.layout()));
    let fallbacks = package.fallback_chain(item).skip(1);
    Some(Link {
        properties: page.or(layout).map(|_| Properties { page, layout }),
        alternate: fallbacks.filter_map(|it| item_link(package, it)).collect(),
        ..item_link(package, item)?
    })
}

/// `None` for an item that is missing.
fn item_link(package: &Package, item: &Item) -> Option<Link> {
    let href = match item.path() {
        Some(path) if item.is_present() => file_url(&Href::new(path.clone(), None)),
        None if matches!(url::scheme(item.url()), Some("http" | "https")) => item.url().to_owned(),
        _ => return None,
    };
    let link = Link::new(href, item.media_type());
    let is_cover = item.media_type().starts_with("image/")
        && package
            .cover()
            .is_some_and(|cover| std::ptr::eq(cover, item));
    Some(if is_cover {
        link.rel("cover")
    } else if item.has_property("nav") {
        link.rel("contents")
    } else {
        link
    })
}

/// A URI has nothing but ASCII.
fn file_url(href: &Href) -> String {
    let href = href.to_string();
    let ascii = percent_encoding::utf8_percent_encode(&href, percent_encoding::CONTROLS);
    format!("{FILES}{ascii}")
}

/// A heading with no link of its own leads where its first entry does.
fn navigation_links(points: &[NavPoint]) -> Vec<Link> {
    let link = |point: &NavPoint| {
        Some(Link {
            href: file_url(point.flatten().find_map(NavPoint::href)?),
            title: Some(point.label().into()),
            children: navigation_links(point.children()),
            ..Link::default()
        })
    };
    points.iter().filter_map(link).collect()
}
