//! A rendition as a Readium Web Publication Manifest, in its EPUB profile.

use hexapla::container::url;
use hexapla::navigation::NavPoint;
use hexapla::package::{Item, Package, SpineItem};
use hexapla::{Href, Layout, Rendition};
use serde_json::{Value, json};

use super::listing::book_path;
use crate::http::{self, Answer};
use crate::library::{Book, Phrase};

pub(super) const WEBPUB: &str = "application/webpub+json";

/// From `renditions/{n}/manifest.json` to the book's files.
const FILES: &str = "../../files/";

pub(super) fn manifest(book: &Book, name: &str, base_url: &str) -> Answer {
    let rendition = book.publication.rendition(name)?;
    let package = rendition.package()?;
    let in_order = |item: &Item| {
        let index = item.path().and_then(|path| package.spine_index(path));
        index
            .and_then(|index| package.spine().get(index))
            .is_some_and(SpineItem::is_linear)
    };
    let linear = package.spine().iter().filter(|item| item.is_linear());
    let reading_order: Vec<_> = linear
        .filter_map(|item| link(package, package.item_of(item)?, Some(item)))
        .collect();
    let resources: Vec<_> = package
        .manifest()
        .iter()
        .filter(|item| !in_order(item))
        .filter_map(|item| link(package, item, None))
        .collect();
    let own = format!(
        "{base_url}{}/renditions/{}/manifest.json",
        book_path(&book.id),
        rendition.number()
    );
    let mut links = vec![json!({ "rel": "self", "href": own, "type": WEBPUB })];
    links.extend(book.renditions().filter(|other| *other != rendition).map(|other| {
        let href = format!("../{}/manifest.json", other.number());
        json!({ "rel": "alternate", "href": href, "type": WEBPUB, "title": other.label(), "language": other.language() })
    }));
    let navigation = rendition.navigation().ok();
    let manifest = json!({
        "@context": "https://readium.org/webpub-manifest/context.jsonld",
        "metadata": metadata(book, rendition, package),
        "links": links,
        "readingOrder": reading_order,
        "resources": resources,
        "toc": navigation.and_then(|it| points(it.contents())),
        "pageList": navigation.and_then(|it| points(it.pages())),
        "landmarks": navigation.and_then(|it| points(it.landmarks())),
    });
    Ok(http::text(WEBPUB, without_nulls(manifest).to_string()))
}

fn layout(layout: Layout) -> &'static str {
    if layout == Layout::PrePaginated {
        "fixed"
    } else {
        "reflowable"
    }
}

fn metadata(book: &Book, rendition: &Rendition, package: &Package) -> Value {
    let metadata = package.metadata();
    let all = |property| {
        Some(metadata.values(property).collect::<Vec<_>>()).filter(|all| !all.is_empty())
    };
    let presentation = package.presentation();
    json!({
        "@type": "http://schema.org/Book",
        "conformsTo": "https://readium.org/webpub-manifest/profiles/epub",
        "identifier": metadata.identifier().filter(|it| is_uri(it)),
        "title": Phrase::title(book, rendition).text,
        "author": all("dc:creator"),
        "contributor": all("dc:contributor"),
        "publisher": all("dc:publisher"),
        "subject": all("dc:subject"),
        "language": rendition.language(),
        "description": metadata.values("dc:description").next(),
        "modified": metadata.modified(),
        "readingProgression": package.page_progression().map(|it| it.as_str()),
        "layout": layout(presentation.layout()),
        // Where toolkits before 2025 look for the layout.
        "presentation": {
            "layout": layout(presentation.layout()),
            "orientation": presentation.orientation().as_str(),
            "spread": presentation.spread().as_str(),
        },
        "accessibility": all("schema:accessMode").map(|modes| json!({
            "accessMode": modes,
            "feature": all("schema:accessibilityFeature"),
            "hazard": all("schema:accessibilityHazard"),
            "summary": metadata.values("schema:accessibilitySummary").next(),
        })),
    })
}

/// None for an item that is missing.
fn link(package: &Package, item: &Item, spine_item: Option<&SpineItem>) -> Option<Value> {
    let href = match item.path() {
        Some(path) => item
            .is_present()
            .then(|| file_url(&Href::new(path.clone(), None)))?,
        None => url::scheme(item.url())
            .filter(|it| matches!(*it, "http" | "https"))
            .map(|_| item.url().to_owned())?,
    };
    let is = |other: Option<&Item>| other.is_some_and(|other| std::ptr::eq(other, item));
    let rel = match (
        item.media_type().starts_with("image/") && is(package.cover()),
        item.has_property("nav"),
    ) {
        (true, _) => Some("cover"),
        (_, is_nav) => is_nav.then_some("contents"),
    };
    let properties = spine_item.map(SpineItem::presentation).and_then(|own| {
        let page = own.page_spread().map(|side| side.as_str());
        let layout =
            (own.layout() != package.presentation().layout()).then(|| layout(own.layout()));
        page.or(layout)
            .map(|_| json!({ "page": page, "layout": layout }))
    });
    let fallbacks = || {
        package
            .fallback_chain(item)
            .skip(1)
            .filter_map(|other| link(package, other, None))
            .collect::<Vec<_>>()
    };
    let alternate = (spine_item.is_some() && item.fallback().is_some()).then(fallbacks);
    Some(
        json!({ "href": href, "type": item.media_type(), "rel": rel, "properties": properties, "alternate": alternate }),
    )
}

/// A URI has nothing but ASCII.
fn file_url(href: &Href) -> String {
    format!(
        "{FILES}{}",
        percent_encoding::utf8_percent_encode(&href.to_string(), percent_encoding::CONTROLS)
    )
}

/// A heading with no link of its own leads where its first entry does.
fn points(list: &[NavPoint]) -> Option<Vec<Value>> {
    let link = |point: &NavPoint| {
        let href = point.flatten().find_map(NavPoint::href)?;
        Some(
            json!({ "href": file_url(href), "title": point.label(), "children": points(point.children()) }),
        )
    };
    Some(list.iter().filter_map(link).collect::<Vec<_>>()).filter(|links| !links.is_empty())
}

/// Readium takes only a URI as an identifier.
pub(super) fn is_uri(text: &str) -> bool {
    url::scheme(text).is_some() && text.bytes().all(|byte| byte.is_ascii_graphic())
}

/// Readium's schemas allow a key to be absent, but not null.
pub(super) fn without_nulls(value: Value) -> Value {
    match value {
        Value::Array(items) => items.into_iter().map(without_nulls).collect(),
        Value::Object(fields) => {
            let present = fields.into_iter().filter(|(_, value)| !value.is_null());
            present
                .map(|(key, value)| (key, without_nulls(value)))
                .collect()
        }
        other => other,
    }
}
