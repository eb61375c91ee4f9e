//! A navigation document from the NCX and the guide, in which every link leads somewhere.

use std::collections::HashSet;

use hexapla::navigation::NavPoint;
use hexapla::{ContainerPath, Href, Result};
use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

use super::points::{Point, points, reachable};
use super::{contents, ncx};
use crate::edition::{Edition, link};
use crate::element::Element;
use crate::language::valid_tag;

/// The term of the EPUB structural vocabulary for a type in the guide.
fn landmark_type(kind: &str) -> Option<&str> {
    Some(match kind {
        "text" | "start" => "bodymatter",
        "title-page" => "titlepage",
        "notes" => "endnotes",
        "acknowledgements" => "acknowledgments",
        "bibliography" | "colophon" | "copyright-page" | "cover" | "dedication" | "epigraph"
        | "foreword" | "glossary" | "index" | "loi" | "lot" | "preface" | "toc" => kind,
        _ => return None,
    })
}

/// The guide's places, and a link to each non-linear document, which EPUB 3.3 §5.7.2 wants reachable.
fn landmarks(edition: &Edition, guide: &[NavPoint]) -> Vec<(String, Point)> {
    let mut kinds = HashSet::new();
    let mut list = Vec::new();
    for point in guide {
        if let Some(kind) = point.kind().and_then(landmark_type)
            && let Some(href) = point.href().and_then(|href| reachable(edition, href))
            && kinds.insert(kind)
        {
            list.push((kind.to_owned(), Point::leaf(point.label(), href)));
        }
    }
    let linked: HashSet<_> = list
        .iter()
        .filter_map(|(_, point)| Some(point.href.as_ref()?.path().clone()))
        .collect();
    let mut kind = "frontmatter";
    for (file, itemref) in edition.reading_order() {
        if itemref.get("linear").is_none() {
            kind = "backmatter";
        } else if !linked.contains(&file.path) {
            list.push((
                kind.to_owned(),
                Point::leaf(&file.scan.title, Href::new(file.path.clone(), None)),
            ));
        }
    }
    list
}

/// Adobe's page map, which many EPUB 2 books have in place of the NCX's page list.
fn page_map(edition: &Edition, package: Node) -> Option<Vec<Point>> {
    let id = xml::attribute(xml::descendants(package, "spine").next()?, "page-map")?;
    let path = edition.rendition.package().ok()?.item(id)?.path()?;
    let container = edition.book.container();
    let map = Xml::read(container, path, Flavor::Xml).ok()?;
    let pages = xml::descendants(map.root(), "page").filter_map(|page| {
        let href = container.locate(Some(path), xml::attribute(page, "href")?)?;
        Some(Point::leaf(
            xml::attribute(page, "name")?,
            reachable(edition, &href)?,
        ))
    });
    Some(pages.collect())
}

fn item(from: &ContainerPath, point: &Point, kind: Option<&str>) -> Element {
    let label = match &point.href {
        Some(href) => Element::new("a")
            .with_some("epub:type", kind)
            .with("href", link(from, href)),
        None => Element::new("span"),
    };
    let nested = (!point.children.is_empty()).then(|| list(from, &point.children));
    Element::new("li")
        .with_children([label.with_text(&point.label)])
        .with_children(nested)
}

pub(super) fn list(from: &ContainerPath, points: &[Point]) -> Element {
    Element::new("ol").with_children(points.iter().map(|point| item(from, point, None)))
}

/// Adds a navigation document, and makes the NCX agree with it.
pub(super) fn write(edition: &mut Edition, package: Node) -> Result<()> {
    let old = edition.rendition.navigation()?;
    let contents = contents::of(edition)?;
    let mut pages = points(edition, old.pages());
    if pages.is_empty() {
        pages = page_map(edition, package).unwrap_or_default();
    }
    let path = edition.free_path("nav", "xhtml");
    let mut navs = vec![toc(edition, &path, &contents)];
    navs.extend(hidden_nav("page-list", list(&path, &pages)));
    let marks = landmarks(edition, old.landmarks());
    let marks = marks
        .iter()
        .map(|(kind, point)| item(&path, point, Some(kind)));
    navs.extend(hidden_nav(
        "landmarks",
        Element::new("ol").with_children(marks),
    ));
    for other in points(edition, old.other_lists()) {
        if !other.children.is_empty() {
            navs.push(titled_nav(&other.label, list(&path, &other.children)));
        }
    }
    let html = document(edition, navs);
    edition
        .files
        .iter_mut()
        .for_each(|file| file.set_property("nav", false));
    edition
        .add(&path, html.to_document())?
        .set_property("nav", true);
    ncx::mend(edition, &contents, &pages)
}

pub(super) fn toc(edition: &Edition, from: &ContainerPath, contents: &[Point]) -> Element {
    let title = edition.stated("dc:title").unwrap_or_default();
    titled_nav(title, list(from, contents))
        .with("epub:type", "toc")
        .with("role", "doc-toc")
}

fn titled_nav(title: &str, list: Element) -> Element {
    Element::new("nav").with_children([Element::new("h1").with_text(title), list])
}

/// None for an empty list, which is not valid.
fn hidden_nav(kind: &str, list: Element) -> Option<Element> {
    let nav = Element::new("nav")
        .with("epub:type", kind)
        .with("hidden", "hidden");
    (!list.children.is_empty()).then(|| nav.with_children([list]))
}

pub(super) fn document(edition: &Edition, navs: Vec<Element>) -> Element {
    let title = Element::new("title").with_text(edition.stated("dc:title").unwrap_or_default());
    let language = edition.stated("dc:language").and_then(valid_tag);
    Element::new("html")
        .with("xmlns", ns::XHTML)
        .with("xmlns:epub", ns::EPUB)
        .with_some("lang", language.clone())
        .with_some("xml:lang", language)
        .with_children([
            Element::new("head").with_children([title]),
            Element::new("body").with_children(navs),
        ])
}
