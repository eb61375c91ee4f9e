//! Looking into a tree as carelessly as it may have been written.

use super::{Node, ns};
use crate::collapse;

/// The child elements with this local name, in any namespace and letter case.
pub fn children<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| is_named(*child, name))
}

/// The elements at or below `node` with this local name, in any namespace and letter case.
pub fn descendants<'a, 'i>(
    node: Node<'a, 'i>,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'i>> {
    node.descendants()
        .filter(move |child| is_named(*child, name))
}

/// Whether it has this local name, in any namespace and letter case.
pub fn is_named(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

/// The trimmed value of the attribute with this local name, in any namespace and letter case.
/// An empty value counts as none.
pub fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let named = node
        .attributes()
        .filter(|attribute| attribute.name().eq_ignore_ascii_case(name));
    let value = named
        .min_by_key(|attribute| attribute.namespace().is_some())?
        .value();
    Some(value.trim_ascii()).filter(|value| !value.is_empty())
}

/// Whether the element's `epub:type` has this token.
pub fn has_epub_type(node: Node<'_, '_>, token: &str) -> bool {
    let types = node.attribute((ns::EPUB, "type"));
    types.is_some_and(|types| types.split_ascii_whitespace().any(|word| word == token))
}

/// All the text in an element, trimmed, with each run of white space as one space.
pub fn text_of(node: Node<'_, '_>) -> String {
    let texts = node
        .descendants()
        .filter(Node::is_text)
        .filter_map(|text| text.text());
    collapse(&texts.collect::<String>())
}
