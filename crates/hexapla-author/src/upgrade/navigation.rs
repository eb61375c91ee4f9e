//! A navigation document from the NCX and the guide, in which every link leads somewhere.

use std::collections::HashSet;

use hexapla::navigation::NavPoint;
use hexapla::{ContainerPath, Href, Result};
use hexapla_markup::xml::{self, Flavor, Node, Xml, ns};

use super::ncx;
use crate::edition::{Edition, link, metadata};
use crate::element::Element;

/// An entry that leads into the spine, or heads some that do.
pub(super) struct Point {
    pub(super) label: String,
    pub(super) href: Option<Href>,
    pub(super) children: Vec<Point>,
}

impl Point {
    fn leaf(label: &str, href: Href) -> Self {
        let label = if label.is_empty() {
            href.path().file_name()
        } else {
            label
        };
        Self {
            label: label.to_owned(),
            href: Some(href),
            children: Vec::new(),
        }
    }
}

/// `href` if it leads into the spine, less a fragment that is not there.
pub(super) fn reachable(edition: &Edition, href: &Href) -> Option<Href> {
    let file = edition.file(href.path()).filter(|file| file.in_spine)?;
    Some(Href::new(
        file.path.clone(),
        href.fragment().filter(|id| file.scan.ids.contains(*id)),
    ))
}

fn points(edition: &Edition, list: &[NavPoint]) -> Vec<Point> {
    let convert = |point: &NavPoint| {
        let children = points(edition, point.children());
        match point.href().and_then(|href| reachable(edition, href)) {
            Some(href) => vec![Point {
                children,
                ..Point::leaf(point.label(), href)
            }],
            None if point.label().is_empty() || children.is_empty() => children,
            None => vec![Point {
                label: point.label().to_owned(),
                href: None,
                children,
            }],
        }
    };
    list.iter().flat_map(convert).collect()
}

/// Keeps those references of the `guide` that lead to a document, each once.
pub(super) fn guide(edition: &mut Edition, package: Node, knows_ids: bool) {
    let (base, mut seen) = (edition.rendition.path(), HashSet::new());
    let references =
        xml::children(package, "guide").flat_map(|guide| xml::children(guide, "reference"));
    let references: Vec<_> = references
        .filter_map(|node| {
            let kind = xml::attribute(node, "type")?;
            let href = edition
                .book
                .container()
                .locate(Some(base), xml::attribute(node, "href")?)?;
            let file = edition.file(href.path()).filter(|file| {
                file.in_spine || hexapla_container::media_type::is_content(file.media_type())
            })?;
            let href = Href::new(
                file.path.clone(),
                href.fragment()
                    .filter(|id| !knows_ids || file.scan.ids.contains(*id)),
            );
            let reference = Element::new("reference")
                .with("type", kind)
                .with_some("title", xml::attribute(node, "title"));
            seen.insert((kind, href.clone()))
                .then(|| reference.with("href", link(base, &href)))
        })
        .collect();
    if !references.is_empty() {
        edition
            .tail
            .insert(0, Element::new("guide").with_children(references));
    }
}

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
    let (mut kinds, mut list) = (HashSet::new(), Vec::new());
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

fn list(from: &ContainerPath, points: &[Point]) -> Element {
    Element::new("ol").with_children(points.iter().map(|point| item(from, point, None)))
}

pub(super) fn write(edition: &mut Edition, package: Node) -> Result<()> {
    let old = edition.rendition.navigation()?;
    let mut contents = points(edition, old.contents());
    if contents.is_empty() {
        let files = edition.reading_order().into_iter();
        contents = files
            .map(|(file, _)| Point::leaf(&file.scan.title, Href::new(file.path.clone(), None)))
            .collect();
        edition.warn("there is no table of contents; one is made from the titles of the documents");
    }
    let mut pages = points(edition, old.pages());
    if pages.is_empty() {
        pages = page_map(edition, package).unwrap_or_default();
    }
    let path = edition.free_path("nav", "xhtml");
    let title = edition.stated("dc:title").unwrap_or_default();
    let hidden = |kind, list: Element| {
        let nav = Element::new("nav")
            .with("epub:type", kind)
            .with("hidden", "hidden");
        (!list.children.is_empty()).then(|| nav.with_children([list]))
    };
    let heading = |text: &str| Element::new("h1").with_text(text);
    let toc = Element::new("nav")
        .with("epub:type", "toc")
        .with("role", "doc-toc");
    let marks = landmarks(edition, old.landmarks());
    let marks = Element::new("ol").with_children(
        marks
            .iter()
            .map(|(kind, point)| item(&path, point, Some(kind))),
    );
    let others = points(edition, old.other_lists())
        .into_iter()
        .filter(|other| !other.children.is_empty());
    let body = Element::new("body")
        .with_children([toc.with_children([heading(title), list(&path, &contents)])])
        .with_children(hidden("page-list", list(&path, &pages)))
        .with_children(hidden("landmarks", marks))
        .with_children(others.map(|other| {
            Element::new("nav").with_children([heading(&other.label), list(&path, &other.children)])
        }));
    let language = edition
        .stated("dc:language")
        .and_then(metadata::valid_language);
    let html = Element::new("html")
        .with("xmlns", ns::XHTML)
        .with("xmlns:epub", ns::EPUB)
        .with_some("lang", language.clone())
        .with_some("xml:lang", language)
        .with_children([
            Element::new("head").with_children([Element::new("title").with_text(title)]),
            body,
        ]);
    edition
        .files
        .iter_mut()
        .for_each(|file| file.set_property("nav", false));
    edition
        .add(&path, html.to_document())?
        .set_property("nav", true);
    ncx::mend(edition, &contents, &pages)
}
