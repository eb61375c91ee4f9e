//! Metadata as EPUB 3 wants it, whatever form it had.

use std::collections::HashSet;

use hexapla::package::Metadata;
use hexapla_container::url;
use hexapla_markup::xml::{self, Node, ns};

use super::ids::Ids;
use crate::element::Element;
use crate::language::valid_tag;

/// The Dublin Core elements that may have a language and a direction, and those that may not.
const TEXTUAL: [&str; 10] = [
    "contributor",
    "coverage",
    "creator",
    "description",
    "publisher",
    "relation",
    "rights",
    "source",
    "subject",
    "title",
];
const CODED: [&str; 5] = ["date", "format", "identifier", "language", "type"];

const LINK_ATTRIBUTES: [&str; 7] = [
    "rel",
    "href",
    "id",
    "media-type",
    "hreflang",
    "properties",
    "refines",
];
const META_ATTRIBUTES: [&str; 6] = ["property", "refines", "id", "scheme", "xml:lang", "dir"];

/// The properties that a package or a spine item may have once. Apps heed the first.
pub(super) const ONCE_ONLY: [&str; 5] = [
    "page-spread",
    "rendition:flow",
    "rendition:layout",
    "rendition:orientation",
    "rendition:spread",
];

pub(crate) fn meta(property: &str, value: impl Into<String>) -> Element {
    Element::new("meta")
        .with("property", property)
        .with_text(value)
}

/// Whether this is a `meta` with `property` that refines nothing.
pub(crate) fn states(element: &Element, property: &str) -> bool {
    element.get("property") == Some(property) && element.get("refines").is_none()
}

/// A new element with those of `attributes` that `node` has.
pub(super) fn copy(name: &str, node: Node, attributes: &[&str], ids: &mut Ids) -> Element {
    let mut element = Element::new(name);
    for &name in attributes {
        let value =
            xml::attribute(node, name.trim_start_matches("xml:")).and_then(|value| match name {
                "id" => Some(ids.keep(value)),
                "xml:lang" => valid_tag(value),
                _ => Some(value.to_owned()),
            });
        element = element.with_some(name, value);
    }
    element
}

/// The statements and links below `metadata`. Empty ones are left out.
pub(crate) fn read(metadata: Node, is_epub2: bool, ids: &mut Ids) -> Vec<Element> {
    let mut list = Vec::new();
    let mut has_date = false;
    // In reverse, so that the next is the last.
    let mut pending: Vec<Node> = metadata.children().rev().filter(Node::is_element).collect();
    while let Some(node) = pending.pop() {
        let name = node.tag_name().name().to_ascii_lowercase();
        let texts = node
            .descendants()
            .filter(Node::is_text)
            .filter_map(|text| text.text());
        let text = texts.collect::<String>().trim().to_owned();
        let has = |name| xml::attribute(node, name).is_some();
        match &*name {
            // OEB 1 and early EPUB 2 wrap their statements.
            "dc-metadata" | "x-metadata" | "metadata" => {
                pending.extend(node.children().rev().filter(Node::is_element))
            }
            "link" if has("href") && has("rel") => {
                list.push(copy("link", node, &LINK_ATTRIBUTES, ids))
            }
            "meta" => list.extend(read_meta(node, &text, is_epub2, ids)),
            _ if text.is_empty() => {}
            // EPUB 3 has one `dc:date`, that of publication.
            "date" if has_date || !is_publication_date(node, &pending) => {
                list.push(meta(date_property(node), text));
            }
            known if TEXTUAL.contains(&known) || CODED.contains(&known) => {
                has_date |= known == "date";
                dublin_core(node, known, text, ids, &mut list);
            }
            _ if node.tag_name().namespace() == Some("http://purl.org/dc/terms/") => {
                list.push(meta(&format!("dcterms:{}", node.tag_name().name()), text));
            }
            _ => list.push(named(node.tag_name().name(), &text)),
        }
    }
    list
}

/// A `meta` of either version, with its value as `text` or in an attribute.
fn read_meta(node: Node, text: &str, is_epub2: bool, ids: &mut Ids) -> Option<Element> {
    let get = |name| xml::attribute(node, name);
    let Some(property) = get("property") else {
        return Some(named(
            get("name")?,
            get("content").or(get("value")).unwrap_or(text),
        ));
    };
    let value = if text.is_empty() {
        get("content")?
    } else {
        text
    };
    // EPUB 2 has no vocabularies, so nothing declares another prefix.
    if is_epub2 && !is_reserved(property) {
        return Some(named(property, value));
    }
    Some(copy("meta", node, &META_ATTRIBUTES, ids).with_text(value))
}

/// The property for an EPUB 2 date of another event than publication.
fn date_property(date: Node) -> &'static str {
    match xml::attribute(date, "event") {
        Some("creation") => "dcterms:created",
        Some("copyright") => "dcterms:dateCopyrighted",
        Some("publication" | "published" | "original-publication") => "dcterms:issued",
        _ => "dcterms:date",
    }
}

fn is_reserved(property: &str) -> bool {
    property
        .split_once(':')
        .is_some_and(|(prefix, _)| Metadata::default().prefix(prefix).is_some())
}

/// Whether a date is that of publication, or no date among the next few statements is.
fn is_publication_date(date: Node, later: &[Node]) -> bool {
    // Without a bound, a package of nothing but dates would take quadratic time.
    const LOOK_AHEAD: usize = 64;
    let says_so =
        |date: Node| xml::attribute(date, "event").is_none_or(|event| event.contains("publi"));
    says_so(date)
        || !later
            .iter()
            .rev()
            .take(LOOK_AHEAD)
            .any(|node| xml::is_named(*node, "date") && says_so(*node))
}

/// EPUB 2's form of `meta`, which EPUB 3 still allows.
fn named(name: &str, content: &str) -> Element {
    Element::new("meta")
        .with("name", name)
        .with("content", content)
}

/// Adds a Dublin Core element, and a refinement for each of its EPUB 2 attributes.
fn dublin_core(node: Node, name: &str, text: String, ids: &mut Ids, list: &mut Vec<Element>) {
    let attributes: &[&str] = if TEXTUAL.contains(&name) {
        &["id", "xml:lang", "dir"]
    } else {
        &["id"]
    };
    let mut element = copy(&format!("dc:{name}"), node, attributes, ids).with_text(text);
    let get = |name| xml::attribute(node, name);
    let role = get("role")
        .filter(|_| matches!(name, "creator" | "contributor" | "publisher"))
        .map(|role| {
            let is_code = role.len() == 3 && role.bytes().all(|byte| byte.is_ascii_lowercase());
            meta("role", role).with_some("scheme", is_code.then_some("marc:relators"))
        });
    let scheme = get("scheme").filter(|_| matches!(name, "identifier" | "source"));
    let refinements = [
        role,
        get("file-as").map(|name| meta("file-as", name)),
        scheme.map(|scheme| meta("identifier-type", scheme)),
    ];
    let refinements: Vec<_> = refinements.into_iter().flatten().collect();
    if !refinements.is_empty() && element.get("id").is_none() {
        element.set("id", ids.fresh(name));
    }
    let target = format!("#{}", element.get("id").unwrap_or_default());
    list.push(element);
    list.extend(
        refinements
            .into_iter()
            .map(|refinement| refinement.with("refines", &target)),
    );
}

/// Points each refinement at its element's id of now. Returns the `refines` of those that have
/// no element, which are taken out.
pub(crate) fn link_refinements(
    list: &mut Vec<Element>,
    model: &Metadata,
    find: &dyn Fn(&str) -> Option<String>,
) -> Vec<String> {
    // The reader cuts a cycle by taking one refinement for a plain statement.
    let plain = model
        .statements()
        .iter()
        .filter(|statement| statement.refines().is_none());
    let plain: HashSet<_> = plain.filter_map(|statement| statement.id()).collect();
    let own: HashSet<_> = list
        .iter()
        .filter_map(|element| element.get("id"))
        .map(str::to_owned)
        .collect();
    let mut dangling = Vec::new();
    list.retain_mut(|element| {
        let Some(old) = element.get("refines").map(str::to_owned) else {
            return true;
        };
        if element.get("id").is_some_and(|id| plain.contains(id)) {
            return false;
        }
        let id = url::decode(old.trim_start_matches('#'));
        let Some(id) = find(&id).or_else(|| own.get(&*id).cloned()) else {
            dangling.push(old);
            return false;
        };
        element.set("refines", format!("#{id}"));
        true
    });
    dangling
}

/// Reads a `collection`, `bindings` or one of their parts.
pub(super) fn read_tree(node: Node, ids: &mut Ids) -> Element {
    let name = node.tag_name().name();
    if name == "metadata" {
        return Element::new(name)
            .with("xmlns:dc", ns::DC)
            .with_children(read(node, false, ids));
    }
    let attributes = [
        "role",
        "id",
        "xml:lang",
        "dir",
        "href",
        "rel",
        "media-type",
        "handler",
    ];
    let element = copy(name, node, &attributes, ids);
    element.with_children(
        node.children()
            .filter(Node::is_element)
            .map(|child| read_tree(child, ids)),
    )
}
