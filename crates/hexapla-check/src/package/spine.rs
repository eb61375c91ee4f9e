//! The spine (EPUB 3.3 §5.7, OPF 2.0.1 §2.4).

use hexapla_container::media_type::{CSS, NCX};
use hexapla_markup::xml::Node;

use crate::Version;
use crate::model::{Item, Package, media};
use crate::rules::package::*;
use crate::sink::Sink;
use crate::syntax::has_word;
use crate::xml::{children, trimmed};

pub(super) fn check(package: &mut Package<'_>, sink: &mut Sink<'_>) {
    let Some(spine) = children(package.xml.root(), "spine").next() else {
        return;
    };
    let version = package.version;
    let is_epub_3 = package.version == Version::Epub3;
    let is_fixed = package.global("rendition:layout") == Some("pre-paginated");
    sink.cite("EPUB 3.3 §5.7.2");
    for (number, node) in children(spine, "itemref").enumerate() {
        let properties = trimmed(node, "properties").filter(|_| is_epub_3);
        check_overrides(node, properties.unwrap_or(""), sink);
        let Some(id) = trimmed(node, "idref") else {
            continue;
        };
        let Some(item) = package
            .by_id
            .get(id)
            .and_then(|index| package.items.get_mut(*index))
        else {
            let message = format!("`idref` is `{id}`, which is the id of no item");
            sink.at(ITEM_NOT_FOUND, node, &message);
            if is_epub_3 {
                sink.invalid(node, message).with_hint(ITEM_NOT_FOUND.hint);
            }
            continue;
        };
        if item.spine_index.is_some() {
            let rule = if is_epub_3 {
                crate::rules::xml::INVALID
            } else {
                REPEATED_IN_SPINE
            };
            sink.at(rule, node, format_args!("`{id}` is in the spine already"))
                .with_hint(REPEATED_IN_SPINE.hint);
            continue;
        }
        item.spine_index = Some(number);
        item.is_linear = trimmed(node, "linear") != Some("no");
        item.is_fixed = has_word(properties, "rendition:layout-pre-paginated")
            || (is_epub_3 && is_fixed && !has_word(properties, "rendition:layout-reflowable"));
        check_type(item, version, sink);
    }
    let mut in_spine = package
        .items
        .iter()
        .filter(|item| item.spine_index.is_some())
        .peekable();
    if in_spine.peek().is_some() && !in_spine.any(|item| item.is_linear) {
        sink.at(NOTHING_LINEAR, spine, "no item of the spine is linear");
    }
    check_legacy_attributes(package, spine, sink);
}

fn check_type(item: &Item<'_>, version: Version, sink: &mut Sink<'_>) {
    let Item {
        node,
        media_type,
        ref target,
        ..
    } = *item;
    let is_epub_2 = version == Version::Epub2;
    if item.has("data-nav") {
        sink.at(
            DATA_NAVIGATION_IN_SPINE,
            node,
            format_args!("the data navigation document `{target}` is in the spine"),
        );
    }
    let (rule, fault) = match () {
        () if is_epub_2
            && (media::is_core_image(media_type)
                || matches!(media_type, CSS | "text/x-oeb1-css")) =>
        {
            (NOT_FOR_SPINE, "which EPUB 2 does not allow there")
        }
        () if media::is_content_document(media_type, version)
            || (is_epub_2 && media::is_legacy_document(media_type)) =>
        {
            return;
        }
        () if item.has_document_fallback
            || (!is_epub_2 && trimmed(node, "media-type").is_none()) =>
        {
            return;
        }
        () if trimmed(node, "fallback").is_none() => {
            (SPINE_ITEM_WITHOUT_FALLBACK, "and has no fallback")
        }
        () => (
            SPINE_ITEM_WITH_POOR_FALLBACK,
            "and none of its fallbacks is a content document",
        ),
    };
    sink.at(
        rule,
        node,
        format_args!("`{target}` in the spine is of type {media_type}, {fault}"),
    );
}

/// EPUB 3.3 §8: an item takes at most one override of each kind.
fn check_overrides(node: Node<'_, '_>, properties: &str, sink: &mut Sink<'_>) {
    if !properties.contains(' ') {
        return;
    }
    for kind in [
        "layout-",
        "orientation-",
        "spread-",
        "page-spread-",
        "flow-",
    ] {
        let terms = properties
            .split_ascii_whitespace()
            .map(|word| word.strip_prefix("rendition:").unwrap_or(word));
        let mut terms = terms.filter(|term| term.starts_with(kind));
        if let Some(first) = terms.next()
            && let Some(second) = terms.find(|term| *term != first)
        {
            sink.invalid(
                node,
                format_args!("`{first}` and `{second}` exclude each other"),
            )
            .with_hint("remove one")
            .citing("EPUB 3.3 §8");
        }
    }
}

fn check_legacy_attributes(package: &Package<'_>, spine: Node<'_, '_>, sink: &mut Sink<'_>) {
    let is_epub_3 = package.version == Version::Epub3;
    sink.cite("EPUB 3.3 §5.9.5");
    match trimmed(spine, "toc").map(|id| (id, package.item_with_id(id))) {
        Some((_, Some(item))) if item.media_type == NCX => {}
        Some((id, item)) => {
            let message = format!("`toc` is `{id}`, which is not the id of an NCX");
            sink.at(
                if item.is_some() {
                    TOC_NOT_NCX
                } else {
                    ITEM_NOT_FOUND
                },
                spine,
                &message,
            );
            if is_epub_3 {
                sink.invalid(spine, message).with_hint(TOC_NOT_NCX.hint);
            }
        }
        None if is_epub_3 && package.items.iter().any(|item| item.media_type == NCX) => {
            sink.invalid(
                spine,
                "the book has an NCX, so the spine needs a `toc` attribute",
            )
            .with_hint(TOC_NOT_NCX.hint);
        }
        None => {}
    }
    if let Some(id) = trimmed(spine, "page-map") {
        sink.at(PAGE_MAP, spine, "`page-map` is an extension by Adobe");
        if package.item_with_id(id).is_none() {
            sink.at(
                PAGE_MAP_NOT_FOUND,
                spine,
                format_args!("`page-map` is `{id}`, which is the id of no item"),
            );
        }
    }
}
