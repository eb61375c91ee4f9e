//! The NCX, EPUB 2's navigation file.

use super::file::NavFile;
use super::{NavPoint, Navigation};
use hexapla_markup::xml::{self, Node};

pub(super) fn parse(file: &mut NavFile<'_>) -> Navigation {
    let mut navigation = Navigation::default();
    for node in file.xml.root().children() {
        if xml::is_named(node, "navMap") {
            navigation.contents.extend(point(node, file).children);
        } else if xml::is_named(node, "pageList") {
            navigation.pages.extend(point(node, file).children);
        } else if xml::is_named(node, "navList") {
            navigation.other_lists.push(point(node, file));
        }
    }
    navigation
}

fn point(node: Node<'_, '_>, file: &mut NavFile<'_>) -> NavPoint {
    let is_point = |child: &Node<'_, '_>| {
        ["navPoint", "pageTarget", "navTarget"]
            .iter()
            .any(|name| xml::is_named(*child, name))
    };
    let label = xml::children(node, "navLabel")
        .map(xml::text_of)
        .find(|label| !label.is_empty());
    NavPoint {
        label: label
            .or_else(|| xml::attribute(node, "value").map(str::to_owned))
            .unwrap_or_default(),
        href: xml::children(node, "content")
            .next()
            .and_then(|content| file.link(content, "src")),
        kind: xml::attribute(node, "type").map(str::to_owned),
        is_hidden: false,
        children: node
            .children()
            .filter(is_point)
            .map(|child| point(child, file))
            .collect(),
    }
}
