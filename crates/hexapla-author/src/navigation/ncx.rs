//! The NCX, which stays for older apps: as it was if it is sound, and else written anew.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Href, Result};
use hexapla_markup::xml::{self, Node, ns};

use super::faults::has_empty_ncx_list;
use super::points::{Point, reachable};
use crate::edition::{Edition, ids, link};
use crate::element::Element;

pub(super) fn mend(edition: &mut Edition, contents: &[Point], pages: &[Point]) -> Result<()> {
    let id = edition.spine.get("toc");
    let Some(index) = edition
        .files
        .iter()
        .position(|file| id.is_some() && file.id() == id)
    else {
        return Ok(());
    };
    let book = edition.book;
    let file = &edition.files[index];
    if file
        .xml(book)?
        .is_some_and(|ncx| is_sound(edition, &file.path, ncx.root()))
    {
        return Ok(());
    }
    let mut writer = Writer {
        path: &file.path,
        order: HashMap::new(),
        count: 0,
    };
    let uid = Element::new("meta")
        .with("name", "dtb:uid")
        .with("content", edition.identifier());
    let map = Element::new("navMap").with_children(writer.points(contents, "navPoint"));
    let pages = Element::new("pageList").with_children(writer.points(pages, "pageTarget"));
    let title = labelled("docTitle", edition.stated("dc:title").unwrap_or_default());
    let root = Element::new("ncx")
        .with("xmlns", ns::NCX)
        .with("version", "2005-1")
        .with_children([Element::new("head").with_children([uid]), title, map])
        .with_children(Some(pages).filter(|pages| !pages.children.is_empty()));
    edition.warn(format!(
        "`{}` is not a valid NCX; it is written anew",
        file.path
    ));
    let file = &mut edition.files[index];
    file.item
        .iter_mut()
        .for_each(|item| item.set("media-type", hexapla_container::media_type::NCX));
    file.rewrite(book, root.to_document())
}

fn is_sound(edition: &Edition, path: &ContainerPath, root: Node) -> bool {
    let is_filled = |name| xml::children(root, name).any(|it| it.first_element_child().is_some());
    root.has_tag_name((ns::NCX, "ncx"))
        && ["head", "docTitle", "navMap"].into_iter().all(is_filled)
        && !has_empty_ncx_list(root)
        && has_sound_head(edition, root)
        && has_sound_entries(edition, path, root)
}

/// The head holds nothing but `meta`, and its `dtb:uid` is the package's identifier.
fn has_sound_head(edition: &Edition, root: Node) -> bool {
    let mut elements = root.descendants().filter(Node::is_element);
    elements.all(|node| match node.tag_name().name() {
        "meta" if node.attribute("name") == Some("dtb:uid") => {
            xml::attribute(node, "content") == Some(edition.identifier())
        }
        "meta" => true,
        _ => node
            .parent()
            .is_none_or(|parent| !parent.has_tag_name("head")),
    })
}

/// Each entry has its own id and leads into the spine, and `playOrder` numbers the targets from 1.
fn has_sound_entries(edition: &Edition, path: &ContainerPath, root: Node) -> bool {
    let is_entry = |node: &Node| {
        matches!(
            node.tag_name().name(),
            "navPoint" | "pageTarget" | "navTarget"
        )
    };
    let mut seen_ids = HashSet::new();
    let mut target_of = HashMap::new();
    let mut order_of = HashMap::new();
    for entry in root.descendants().filter(is_entry) {
        let has_own_id = entry
            .attribute("id")
            .is_some_and(|id| ids::is_valid(id) && seen_ids.insert(id));
        let Some(href) = target(edition, path, entry).filter(|_| has_own_id) else {
            return false;
        };
        if let Some(order) = entry.attribute("playOrder") {
            let order = order.trim().parse::<usize>().unwrap_or(0);
            if *target_of.entry(order).or_insert(href.clone()) != href
                || *order_of.entry(href).or_insert(order) != order
            {
                return false;
            }
        }
    }
    (1..=target_of.len()).all(|order| target_of.contains_key(&order))
}

/// Where an entry leads, if that place is there.
fn target(edition: &Edition, path: &ContainerPath, entry: Node) -> Option<Href> {
    let src = xml::children(entry, "content").next()?.attribute("src")?;
    let href = edition.book.container().locate(Some(path), src)?;
    reachable(edition, &href).filter(|found| *found == href)
}

fn labelled(name: &str, text: &str) -> Element {
    Element::new(name).with_children([Element::new("text").with_text(text)])
}

struct Writer<'a> {
    path: &'a ContainerPath,
    /// Entries with one target share their `playOrder`.
    order: HashMap<Href, usize>,
    count: usize,
}

impl Writer<'_> {
    fn points(&mut self, points: &[Point], name: &str) -> Vec<Element> {
        points
            .iter()
            .filter_map(|point| self.point(point, name))
            .collect()
    }

    fn point(&mut self, point: &Point, name: &str) -> Option<Element> {
        // An NCX has no headings, so one leads where its first entry does.
        let mut firsts = std::iter::successors(Some(point), |point| point.children.first());
        let href = firsts.find_map(|point| point.href.as_ref())?;
        let next = self.order.len() + 1;
        self.count += 1;
        let element = Element::new(name)
            .with("id", format!("point-{}", self.count))
            .with(
                "playOrder",
                self.order.entry(href.clone()).or_insert(next).to_string(),
            )
            .with_some("type", (name == "pageTarget").then_some("special"))
            .with_children([
                labelled("navLabel", &point.label),
                Element::new("content").with("src", link(self.path, href)),
            ]);
        Some(element.with_children(self.points(&point.children, name)))
    }
}
