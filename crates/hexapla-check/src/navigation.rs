//! The navigation document (EPUB 3.3 §7).

use hexapla_markup::xml::{Node, has_epub_type, ns};
use rustc_hash::FxHashSet;

use crate::grammar::{CONTENT_3, Name, Ns};
use crate::model::{Facts, Rendition, Role};
use crate::rules::navigation::{OUT_OF_ORDER, REGION_NOT_FIXED};
use crate::rules::xml::QUESTIONABLE;
use crate::sink::Sink;
use crate::xml::trimmed;

/// The types of `nav` that reading systems present themselves.
pub(crate) const TYPES: [&str; 3] = ["toc", "page-list", "landmarks"];

fn is(node: Node<'_, '_>, name: &str) -> bool {
    node.tag_name().name() == name && Name::of(node).ns() == Ns::Html
}

fn is_heading(node: Node<'_, '_>) -> bool {
    matches!(
        Name::of(node),
        Name(Ns::Html, "h1" | "h2" | "h3" | "h4" | "h5" | "h6")
    )
}

/// Checks what a navigation document must have beyond what all XHTML must.
pub(crate) fn check(root: Node<'_, '_>, sink: &mut Sink<'_>) {
    sink.cite("EPUB 3.3 §7.3");
    let mut counts = [0; TYPES.len()];
    let mut inside = 0..0;
    // Text that has been read, so that nested labels cost no second reading.
    let mut label_end = 0;
    for node in root.descendants().filter(Node::is_element) {
        let start = node.range().start;
        let is_label = inside.contains(&start)
            && (is(node, "a") || is(node, "span"))
            && node.parent().is_some_and(|parent| is(parent, "li"));
        if (is_label || is_heading(node)) && start >= label_end {
            label_end = node.range().end;
            if !has_text(node) {
                sink.invalid(
                    node,
                    format_args!("this `{}` has no text", node.tag_name().name()),
                )
                .with_hint("give it text, or give its image an `alt`");
            }
        }
        if !is(node, "nav") || !node.has_attribute((ns::EPUB, "type")) {
            continue;
        }
        for (kind, count) in TYPES
            .iter()
            .zip(&mut counts)
            .filter(|(kind, _)| has_epub_type(node, kind))
        {
            *count += 1;
            if *count > 1 {
                sink.invalid(node, format_args!("there may be only one `{kind}` nav"))
                    .citing("EPUB 3.3 §7.4");
            }
        }
        if !inside.contains(&start) {
            inside = node.range();
            check_nav(node, sink);
        }
    }
    if counts[0] == 0 {
        sink.invalid(root, "the navigation document has no `toc` nav")
            .with_hint("add `<nav epub:type=\"toc\">`")
            .citing("EPUB 3.3 §7.2");
    }
}

fn has_text(node: Node<'_, '_>) -> bool {
    node.descendants().any(|node| {
        let text = if node.is_text() {
            node.text()
        } else {
            trimmed(node, "aria-label").or(trimmed(node, "alt"))
        };
        text.is_some_and(|text| !text.trim_ascii().is_empty())
    })
}

fn check_nav(nav: Node<'_, '_>, sink: &mut Sink<'_>) {
    CONTENT_3.validate("html:nav.typed", nav, sink);
    match TYPES.into_iter().find(|kind| has_epub_type(nav, kind)) {
        Some("toc") => {}
        Some(kind) => {
            if let Some(nested) = nav.descendants().filter(|node| is(*node, "ol")).nth(1) {
                sink.at(
                    QUESTIONABLE,
                    nested,
                    format_args!("a `{kind}` nav should be one list, with no sublists"),
                )
                .citing("EPUB 3.3 §7.4");
            }
        }
        None if nav.first_element_child().is_some_and(is_heading) => {}
        None => {
            sink.invalid(nav, "a `nav` of this type must start with a heading")
                .citing("EPUB 3.3 §7.4.5");
        }
    }
    if has_epub_type(nav, "landmarks") {
        check_landmarks(nav, sink);
    }
}

fn check_landmarks(nav: Node<'_, '_>, sink: &mut Sink<'_>) {
    const SECTION: &str = "EPUB 3.3 §7.4.4";
    let mut seen = FxHashSet::default();
    for link in nav.descendants().filter(|node| is(*node, "a")) {
        let Some(kinds) = link.attribute((ns::EPUB, "type")) else {
            sink.invalid(link, "a landmark needs an `epub:type`")
                .citing(SECTION);
            continue;
        };
        for kind in kinds.split_ascii_whitespace() {
            if !seen.insert((kind, trimmed(link, "href"))) {
                sink.invalid(
                    link,
                    format_args!("an earlier landmark has the type `{kind}` and the same target"),
                )
                .citing(SECTION);
            }
        }
    }
}

pub(crate) fn check_targets(rendition: &Rendition<'_>, facts: &Facts, sink: &mut Sink<'_>) {
    let with = |role| {
        facts
            .references
            .iter()
            .filter(move |reference| reference.role == role)
    };
    for reference in rendition.out_of_order(with(Role::Contents)) {
        reference.report(
            OUT_OF_ORDER,
            sink,
            "this entry leads to a place before that of the entry before it",
        );
    }
    for reference in with(Role::Region) {
        let target = &reference.link.target;
        if rendition
            .package
            .item(target)
            .is_some_and(|item| !item.is_fixed)
        {
            reference.report(
                REGION_NOT_FIXED,
                sink,
                format_args!("`{target}` is not of fixed layout"),
            );
        }
    }
}
