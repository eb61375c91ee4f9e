//! A rendition's spine and navigation. No content is read, so the first page comes at once.

use hexapla::container::media_type;
use hexapla::markup::xml::{self, Flavor};
use hexapla::navigation::NavPoint;
use hexapla::package::{Item, Package, PageSpread, SpineItem};
use hexapla::text::{DocumentText, plain};
use hexapla::{ContainerPath, Href, Layout, Rendition};
use serde_json::{Value, json};

use super::spine::shown;
use crate::http::{self, Answer, Refusal, Request};
use crate::library::Book;

pub(crate) fn outline(book: &Book, request: &Request) -> Answer {
    let rendition = super::rendition(book, request)?;
    let package = rendition.package()?;
    if package.spine().is_empty() {
        return Err(Refusal::broken(
            &hexapla::Error::malformed("the spine is empty").in_file(rendition.path()),
        ));
    }
    // A broken table of contents does not keep anyone from the text.
    let navigation = rendition.navigation().ok();
    let list = |points: Option<&[NavPoint]>| links(book, rendition, points.unwrap_or_default());
    let has_linear = package.spine().iter().any(SpineItem::is_linear);
    let class = |property| package.metadata().values(property).next();
    let stated = package
        .page_progression()
        .map(|direction| direction.as_str());
    Ok(http::json(&json!({
        "index": rendition.number(),
        "direction": stated.or_else(|| is_right_to_left(rendition.language()?).then_some("rtl")),
        "spine": (0..package.spine().len()).map(|index| item(book, package, index, has_linear)).collect::<Vec<_>>(),
        "toc": list(navigation.map(|it| it.contents())),
        "pages": list(navigation.map(|it| it.pages())),
        "activeClass": class("media:active-class"),
        "playbackClass": class("media:playback-active-class"),
    })))
}

fn is_right_to_left(language: &str) -> bool {
    let language = language.to_ascii_lowercase();
    let mut subtags = language.split('-');
    let primary = subtags.next().unwrap_or_default();
    match subtags.next().filter(|script| script.len() == 4) {
        Some(script) => ["arab", "hebr", "thaa", "syrc", "nkoo", "adlm"].contains(&script),
        None => [
            "ar", "ckb", "dv", "fa", "he", "iw", "ps", "sd", "syr", "ug", "ur", "yi",
        ]
        .contains(&primary),
    }
}

/// Comics are often reflowable documents of one image each, which are meant to face each other.
fn is_facing_picture(book: &Book, place: &SpineItem, item: &Item) -> bool {
    let is_small = |path: &&ContainerPath| {
        book.publication
            .container()
            .get(path)
            .is_some_and(|entry| entry.size() < 2048)
    };
    let path = item
        .path()
        .filter(|_| place.presentation().page_spread().is_some())
        .filter(is_small);
    let xml = path.and_then(|path| book.publication.xml(path, Flavor::Html).ok());
    xml.is_some_and(|xml| {
        let has_image = xml::descendants(xml.root(), "img")
            .chain(xml::descendants(xml.root(), "image"))
            .count()
            == 1;
        has_image && plain(DocumentText::new(xml.document()).text()).is_empty()
    })
}

fn item(book: &Book, package: &Package, index: usize, has_linear: bool) -> Value {
    let place = &package.spine()[index];
    let (own, shown, presentation) = (
        package.item_of(place),
        shown(package, place),
        place.presentation(),
    );
    let kind = match shown.map(Item::media_type) {
        None => "none",
        Some(media_type::SVG) => "svg",
        Some(declared) if media_type::is_html(declared) => "xhtml",
        Some(_) => "image",
    };
    let is_paged = presentation.layout() == Layout::PrePaginated;
    let is_picture = !is_paged
        && kind == "xhtml"
        && shown.is_some_and(|item| is_facing_picture(book, place, item));
    let cfi = package.spine_cfi(place).to_string();
    json!({
        "index": index,
        "cfi": cfi.strip_prefix("epubcfi(").and_then(|steps| steps.strip_suffix(')')),
        "paths": own.into_iter().chain(shown).filter_map(|item| Some(item.path()?.as_str())).collect::<Vec<_>>(),
        "kind": kind,
        "linear": place.is_linear() || !has_linear,
        "fixed": is_paged || is_picture || matches!(kind, "svg" | "image"),
        "picture": is_picture,
        // An image or a drawing cannot reflow, but it faces another only where the book says so.
        "spread": if is_paged || kind == "xhtml" || presentation.page_spread().is_some() { presentation.spread().as_str() } else { "none" },
        "side": presentation.page_spread().map(PageSpread::as_str),
        "flow": presentation.flow().as_str(),
        "orientation": presentation.orientation().as_str(),
        "centered": presentation.is_centered(),
        "narrated": own.is_some_and(|item| item.media_overlay().is_some()),
    })
}

fn links(book: &Book, rendition: &Rendition, points: &[NavPoint]) -> Vec<Value> {
    let link = |point: &NavPoint| {
        let target = point.href().and_then(|href| target(book, rendition, href));
        json!({ "label": point.label(), "target": target, "children": links(book, rendition, point.children()) })
    };
    points.iter().map(link).collect()
}

/// None for a link that leads to no spine item.
fn target(book: &Book, rendition: &Rendition, href: &Href) -> Option<Value> {
    if let Some(spine) = rendition.package().ok()?.spine_index(href.path()) {
        return Some(json!({ "spine": spine, "fragment": href.fragment() }));
    }
    // A CFI, or a file that a spine item shows: rare enough to read the text for.
    let place = book
        .publication
        .locate(&href.clone().into(), rendition)
        .ok()?;
    Some(json!({ "spine": place.spine_index(), "cfi": place.cfi().to_string() }))
}
