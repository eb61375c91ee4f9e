//! What a woven document needs in its head and on its root.

use std::collections::HashSet;

use hexapla::ContainerPath;
use hexapla_container::url;
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Node, escape, ns};

use super::documents::Document;

/// The namespace for our elements, unless it is the default one already.
pub(super) fn xmlns(root: Node) -> String {
    if root.default_namespace() == Some(ns::XHTML) {
        String::new()
    } else {
        format!(" xmlns=\"{}\"", ns::XHTML)
    }
}

pub(super) fn link_sheets(document: &Document, sheets: &[&ContainerPath], splices: &mut Splices) {
    let root = document.xml.root();
    let xmlns = xmlns(root);
    let mut links = String::new();
    for sheet in sheets {
        let href = url::relative(Some(&document.path), sheet);
        links += &format!(
            "<link{xmlns} rel=\"stylesheet\" href=\"{}\"/>\n",
            escape(&href)
        );
    }
    let head = xml::children(root, "head").next();
    if let Some(content) = head.and_then(splice::content_range) {
        splices.insert(content.end, links);
    } else if let Some(content) = splice::content_range(root) {
        let place = head.map_or(content.start..content.start, |empty| empty.range());
        splices.replace(place, format!("<head{xmlns}>{links}</head>"));
    }
}

/// Gives a document the vocabulary prefixes of those that it takes text from.
pub(super) fn declare_prefixes<'a>(
    root: Node<'a, 'a>,
    sources: impl Iterator<Item = Node<'a, 'a>>,
    splices: &mut Splices,
) {
    let own = root.attribute_node((ns::EPUB, "prefix"));
    let lists = sources.filter_map(|root| root.attribute((ns::EPUB, "prefix")));
    let (mut seen, mut all) = (HashSet::new(), Vec::new());
    for list in own.map(|own| own.value()).into_iter().chain(lists) {
        let words: Vec<_> = list.split_ascii_whitespace().collect();
        all.extend(
            words
                .chunks_exact(2)
                .filter(|pair| seen.insert(pair[0]))
                .map(|pair| pair.join(" ")),
        );
    }
    let value = escape(&all.join(" ")).into_owned();
    match (own, root.lookup_prefix(ns::EPUB)) {
        _ if all.is_empty() => {}
        (Some(own), _) => splices.replace(own.range_value(), value),
        (None, prefix) => {
            let declaration = if prefix.is_some() {
                String::new()
            } else {
                format!(" xmlns:epub=\"{}\"", ns::EPUB)
            };
            let attribute = format!(
                "{declaration} {}:prefix=\"{value}\"",
                prefix.unwrap_or("epub")
            );
            splices.insert(splice::name_range(root).end, attribute);
        }
    }
}
