//! A rendition's spine and navigation. No content is read, so the first page comes at once.

use hexapla::container::media_type;
use hexapla::language::is_right_to_left;
use hexapla::markup::xml::{self, Flavor};
use hexapla::navigation::NavPoint;
use hexapla::package::{Item, Package, PageSpread, SpineItem};
use hexapla::text::{DocumentText, plain};
use hexapla::{ContainerPath, Layout, Rendition};
use serde::Serialize;

use super::editions;
use super::places::Target;
use super::spine::shown;
use crate::http::{self, Answer, Refusal, Request};
use crate::library::Book;

/// A document of more bytes than this is not read to see whether it is only a picture.
const LARGEST_PICTURE_PAGE: u64 = 2048;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Outline {
    index: usize,
    direction: Option<&'static str>,
    spine: Vec<OutlineItem>,
    toc: Vec<Entry>,
    pages: Vec<Entry>,
    active_class: Option<String>,
    playback_class: Option<String>,
}

#[derive(Serialize)]
struct OutlineItem {
    index: usize,
    /// The steps of its CFI, without `epubcfi()`.
    cfi: Option<String>,
    /// Its own file, then the one that is shown for it.
    paths: Vec<ContainerPath>,
    kind: Kind,
    linear: bool,
    fixed: bool,
    picture: bool,
    spread: &'static str,
    side: Option<&'static str>,
    flow: &'static str,
    orientation: &'static str,
    centered: bool,
    narrated: bool,
}

/// What is shown for a spine item.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    None,
    Svg,
    Xhtml,
    Image,
}

/// An entry of the table of contents or the page list.
#[derive(Serialize)]
struct Entry {
    label: String,
    target: Option<Target>,
    children: Vec<Entry>,
}

pub(crate) fn outline(book: &Book, request: &Request) -> Answer {
    let rendition = editions::requested(book, request)?;
    let package = rendition.package()?;
    if package.spine().is_empty() {
        return Err(Refusal::broken(
            &hexapla::Error::malformed("the spine is empty").in_file(rendition.path()),
        ));
    }
    // A broken table of contents does not keep anyone from the text.
    let navigation = rendition.navigation().ok();
    let list = |points: Option<&[NavPoint]>| entries(book, rendition, points.unwrap_or_default());
    let has_linear = package.spine().iter().any(SpineItem::is_linear);
    let items = (0..package.spine().len()).map(|index| item(book, package, index, has_linear));
    let class = |property| package.metadata().values(property).next().map(Into::into);
    let stated = package.page_progression().map(|it| it.as_str());
    Ok(http::json(&Outline {
        index: rendition.number(),
        direction: stated.or_else(|| is_right_to_left(rendition.language()?).then_some("rtl")),
        spine: items.collect(),
        toc: list(rendition.contents().ok()),
        pages: list(navigation.map(|it| it.pages())),
        active_class: class("media:active-class"),
        playback_class: class("media:playback-active-class"),
    }))
}

/// Comics are often reflowable documents of one image each, which are meant to face each other.
fn is_facing_picture(book: &Book, place: &SpineItem, item: &Item) -> bool {
    let is_small = |path: &&ContainerPath| {
        book.publication
            .container()
            .get(path)
            .is_some_and(|entry| entry.size() < LARGEST_PICTURE_PAGE)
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

fn item(book: &Book, package: &Package, index: usize, has_linear: bool) -> OutlineItem {
    let place = &package.spine()[index];
    let own = package.item_of(place);
    let shown = shown(package, place);
    let presentation = place.presentation();
    let kind = match shown.map(Item::media_type) {
        None => Kind::None,
        Some(media_type::SVG) => Kind::Svg,
        Some(declared) if media_type::is_html(declared) => Kind::Xhtml,
        Some(_) => Kind::Image,
    };
    let is_paged = presentation.layout() == Layout::PrePaginated;
    let is_picture = !is_paged
        && kind == Kind::Xhtml
        && shown.is_some_and(|item| is_facing_picture(book, place, item));
    // An image or a drawing cannot reflow, but it faces another only where the book says so.
    let may_face = is_paged || kind == Kind::Xhtml || presentation.page_spread().is_some();
    let cfi = package.spine_cfi(place).to_string();
    let steps = cfi
        .strip_prefix("epubcfi(")
        .and_then(|it| it.strip_suffix(')'));
    let paths = own.into_iter().chain(shown).filter_map(Item::path);
    OutlineItem {
        index,
        cfi: steps.map(Into::into),
        paths: paths.cloned().collect(),
        kind,
        linear: place.is_linear() || !has_linear,
        fixed: is_paged || is_picture || matches!(kind, Kind::Svg | Kind::Image),
        picture: is_picture,
        spread: if may_face {
            presentation.spread().as_str()
        } else {
            "none"
        },
        side: presentation.page_spread().map(PageSpread::as_str),
        flow: presentation.flow().as_str(),
        orientation: presentation.orientation().as_str(),
        centered: presentation.is_centered(),
        narrated: own.is_some_and(|item| item.media_overlay().is_some()),
    }
}

fn entries(book: &Book, rendition: &Rendition, points: &[NavPoint]) -> Vec<Entry> {
    let entry = |point: &NavPoint| Entry {
        label: point.label().into(),
        target: point
            .href()
            .and_then(|href| Target::of_link(book, rendition, href)),
        children: entries(book, rendition, point.children()),
    };
    points.iter().map(entry).collect()
}
