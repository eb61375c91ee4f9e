//! What weaving needs to know of HTML's elements.

use hexapla::text::is_blank;
use hexapla_markup::xml::{Node, ns};

/// The blocks in these mean as much without them, and other blocks may join them.
const CONTAINERS: [&str; 14] = [
    "article",
    "aside",
    "blockquote",
    "body",
    "dd",
    "div",
    "dl",
    "footer",
    "header",
    "li",
    "main",
    "ol",
    "section",
    "ul",
];

/// These only change how their content looks, so a styled `div` can do their work.
const INLINE_WRAPPERS: [&str; 12] = [
    "a", "b", "cite", "dfn", "em", "i", "s", "small", "span", "strong", "u", "var",
];

pub(super) fn tag<'a>(node: Node<'a, 'a>) -> &'a str {
    node.tag_name().name()
}

/// A link is none: its content is one thing, and could hold no other link.
pub(super) fn is_inline_wrapper<'a>(node: Node<'a, 'a>) -> bool {
    INLINE_WRAPPERS.contains(&tag(node)) && !node.has_attribute("href")
}

/// Whether the parts of an element may be woven one by one.
pub(super) fn is_divisible<'a>(element: Node<'a, 'a>) -> bool {
    let kinds = [
        element.attribute((ns::EPUB, "type")),
        element.attribute("role"),
    ];
    let mut words = kinds
        .into_iter()
        .flatten()
        .flat_map(str::split_ascii_whitespace);
    let is_note = words.any(|word| word.ends_with("note"));
    let is_grouped = tag(element) == "dl" && element.children().any(|child| tag(child) == "div");
    let is_plain =
        CONTAINERS.contains(&tag(element)) || tag(element) == "p" || is_inline_wrapper(element);
    is_plain
        && element.tag_name().namespace() == Some(ns::XHTML)
        && !is_note
        && !is_grouped
        && !element.has_attribute("hidden")
}

/// Whether a node or anything in it is seen.
pub(super) fn shows_something<'a>(node: Node<'a, 'a>) -> bool {
    node.descendants().any(|node| match tag(node) {
        "img" | "svg" | "math" | "video" | "audio" | "object" | "embed" | "iframe" | "canvas" => {
            true
        }
        _ => {
            let is_code = || {
                node.parent()
                    .is_some_and(|it| matches!(tag(it), "script" | "style"))
            };
            node.is_text()
                && node.text().is_some_and(|text| !text.chars().all(is_blank))
                && !is_code()
        }
    })
}

/// Whether a node neither shows anything nor breaks a line.
pub(super) fn is_idle<'a>(node: Node<'a, 'a>) -> bool {
    !shows_something(node) && !node.descendants().any(|it| tag(it) == "br")
}

/// The names by which a link can lead to an element.
pub(super) fn anchor_names<'a>(element: Node<'a, 'a>) -> impl Iterator<Item = &'a str> {
    let id = element.attribute("id");
    let name = element
        .attribute("name")
        .filter(|name| tag(element) == "a" && Some(*name) != id);
    id.into_iter().chain(name)
}
