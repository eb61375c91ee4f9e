//! The navigation document (EPUB 3.3 §7).

use super::file::NavFile;
use super::{NavPoint, Navigation};
use hexapla_markup::collapse;
use hexapla_markup::xml::{self, Node, ns};

pub(super) fn parse(file: &mut NavFile<'_>) -> Navigation {
    let mut navigation = Navigation::default();
    for nav in xml::descendants(file.xml.root(), "nav") {
        let is = |kind, role| xml::has_epub_type(nav, kind) || nav.attribute("role") == Some(role);
        let children = entries(nav, false, file);
        let list = if is("toc", "doc-toc") {
            Some(&mut navigation.contents)
        } else if is("page-list", "doc-pagelist") {
            Some(&mut navigation.pages)
        } else {
            xml::has_epub_type(nav, "landmarks").then_some(&mut navigation.landmarks)
        };
        match list.filter(|list| list.is_empty()) {
            Some(list) => *list = children,
            None => navigation.other_lists.push(NavPoint {
                label: nav
                    .first_element_child()
                    .filter(|first| !is_list(*first))
                    .map(label)
                    .unwrap_or_default(),
                kind: kind(nav),
                children,
                ..NavPoint::default()
            }),
        }
    }
    let untyped = navigation
        .other_lists
        .iter()
        .position(|list| list.kind.is_none());
    if let Some(index) = untyped.filter(|_| navigation.contents.is_empty()) {
        let message = "no `nav` has the type `toc`; the first without a type is used";
        file.warnings
            .push(file.xml.warning(file.xml.root(), message));
        navigation.contents = navigation.other_lists.remove(index).children;
    }
    navigation
}

fn is_list(node: Node<'_, '_>) -> bool {
    xml::is_named(node, "ol") || xml::is_named(node, "ul")
}

fn kind(node: Node<'_, '_>) -> Option<String> {
    node.attribute((ns::EPUB, "type")).map(collapse)
}

/// The entries of the lists in `parent`, through any wrappers.
fn entries(parent: Node<'_, '_>, is_hidden: bool, file: &mut NavFile<'_>) -> Vec<NavPoint> {
    let mut points = Vec::new();
    for child in parent
        .children()
        .filter(|child| child.is_element() && !xml::is_named(*child, "nav"))
    {
        let is_hidden = is_hidden || child.has_attribute("hidden");
        let children = entries(child, is_hidden, file);
        if !xml::is_named(child, "li") {
            points.extend(children);
            continue;
        }
        let own = || child.children().take_while(|part| !is_list(*part));
        let anchor = own().find_map(|part| xml::descendants(part, "a").next());
        points.push(NavPoint {
            label: anchor.map_or_else(
                || collapse(&own().map(|part| label(part) + " ").collect::<String>()),
                label,
            ),
            href: anchor.and_then(|anchor| file.link(anchor, "href")),
            kind: anchor.and_then(kind),
            is_hidden,
            children,
        });
    }
    points
}

fn label(node: Node<'_, '_>) -> String {
    let mut text = String::new();
    for part in node.descendants() {
        let is_ruby_note = part
            .parent()
            .is_some_and(|parent| matches!(parent.tag_name().name(), "rt" | "rp"));
        match part.tag_name().name() {
            "img" => {
                text += xml::attribute(part, "alt")
                    .or(part.attribute("title"))
                    .unwrap_or_default()
            }
            "br" => text += " ",
            _ if part.is_text() && !is_ruby_note => text += part.text().unwrap_or_default(),
            _ => {}
        }
    }
    // EPUB 3.3 §7.3: `title` is the text of a label that has none.
    collapse(if text.trim().is_empty() {
        node.attribute("title").unwrap_or_default()
    } else {
        &text
    })
}
