//! The manifest and its fallback chains (EPUB 3.3 §5.6, OPF 2.0.1 §2.3).

use hexapla::ContainerPath;
use hexapla_container::MIMETYPE;
use hexapla_container::media_type::{CSS, SMIL, SVG, XHTML};

use super::cycles::find_cycles;
use crate::Version;
use crate::container::names;
use crate::model::{Item, Package, ResolvedUrl, Resolver, Target, media};
use crate::rules::package::*;
use crate::rules::resources::DATA_URL;
use crate::sink::Sink;
use crate::xml::{attribute, children, trimmed};

pub(super) fn check(
    package: &mut Package<'_>,
    resolver: &Resolver,
    in_container: bool,
    sink: &mut Sink<'_>,
) {
    for node in package.section("manifest", "item") {
        let Some(href) = attribute(node, "href") else {
            continue;
        };
        let Some(link) = resolver.resolve(href.value(), href, sink) else {
            continue;
        };
        let value = |name| trimmed(node, name).unwrap_or("");
        let item = Item {
            node,
            id: value("id"),
            target: exact_target(&link),
            media_type: value("media-type"),
            properties: value("properties"),
            overlay: trimmed(node, "media-overlay"),
            fallback: None,
            has_core_fallback: false,
            has_document_fallback: false,
            spine_index: None,
            is_linear: true,
            is_fixed: false,
        };
        if link.fragment.is_some() && package.version == Version::Epub3 {
            sink.at(
                ITEM_FRAGMENT,
                href,
                format_args!("`{}` has a fragment", href.value()),
            );
        }
        // In a book the names of the files themselves are checked.
        if let Some(path) = item.target.path().filter(|_| !in_container) {
            names::check(path.as_str(), package.version, sink);
        }
        check_item(package, &item, sink);
        let index = package.items.len();
        // A repeated id has its own finding.
        if *package.by_id.entry(item.id).or_insert(index) == index
            && !item.target.is_data()
            && *package
                .by_target
                .entry(item.target.clone())
                .or_insert(index)
                != index
        {
            sink.at(
                REPEATED_ITEM,
                node,
                format_args!("`{}` is in the manifest already", item.target),
            );
        }
        package.items.push(item);
    }
    link_fallbacks(package, sink);
    if package.version == Version::Epub3 {
        check_singular(package, sink);
    }
}

/// The URL of an item is that of a whole resource, so a fragment counts as part of the file's name.
fn exact_target(link: &ResolvedUrl) -> Target {
    match (&link.target, &link.fragment) {
        (Target::Local(path), Some(fragment)) => {
            Target::Local(ContainerPath::normalized(&format!("{path}#{fragment}")))
        }
        (target, _) => target.clone(),
    }
}

fn check_item(package: &Package<'_>, item: &Item<'_>, sink: &mut Sink<'_>) {
    let Item {
        node,
        media_type,
        ref target,
        ..
    } = *item;
    if target.path() == Some(package.path) {
        sink.at(
            PACKAGE_IN_MANIFEST,
            node,
            "the manifest lists the package itself",
        );
    }
    if package.version == Version::Epub2 {
        let has_fallback = attribute(node, "fallback").is_some();
        let rule = match (package.is_oeb, media_type) {
            (false, "text/html") => TEXT_HTML,
            (false, "text/x-oeb1-document" | "text/x-oeb1-css") => DEPRECATED_MEDIA_TYPE,
            (true, "text/html") => OEB_DOCUMENT_TYPE,
            (true, XHTML | media::DTBOOK) if !has_fallback => OEB_DOCUMENT_TYPE,
            (true, CSS) if !has_fallback => OEB_STYLE_TYPE,
            _ => return,
        };
        sink.at(
            rule,
            node,
            format_args!(
                "the media type {media_type} does not belong in a package of this version"
            ),
        );
        return;
    }
    if target.is_data() {
        sink.at(DATA_URL, node, "the URL of an item cannot be a data URL");
    } else if target
        .path()
        .is_some_and(|path| path.as_str().starts_with("META-INF/") || path.as_str() == MIMETYPE)
    {
        sink.at(
            RESERVED_IN_MANIFEST,
            node,
            format_args!("`{target}` belongs to the container, so it cannot be a resource"),
        );
    }
    if let Some(preferred) = media::preferred(media_type) {
        sink.at(
            UNPREFERRED_TYPE,
            node,
            format_args!("the preferred name for {media_type} is {preferred}"),
        );
    }
    for property in item.properties.split_ascii_whitespace() {
        let fits = match property {
            "cover-image" => media_type.starts_with("image/"),
            "nav" | "svg" | "data-nav" | "glossary" | "index" => media_type == XHTML,
            "dictionary" | "search-key-map" => {
                media_type == "application/vnd.epub.search-key-map+xml"
            }
            "mathml" | "scripted" | "switch" => matches!(media_type, XHTML | SVG),
            "remote-resources" => matches!(media_type, XHTML | SVG | SMIL | CSS),
            _ => true,
        };
        if !fits {
            sink.at(
                PROPERTY_FOR_OTHER_TYPE,
                node,
                format_args!(
                    "the property `{property}` is not for a resource of type {media_type}"
                ),
            );
        }
    }
}

fn check_singular(package: &Package<'_>, sink: &mut Sink<'_>) {
    sink.cite("EPUB 3.3 §5.6.2.1");
    let with = |property| package.items.iter().filter(move |item| item.has(property));
    for property in ["nav", "cover-image"] {
        for item in with(property).skip(1) {
            sink.invalid(
                item.node,
                format_args!("only one item may have the property `{property}`"),
            );
        }
    }
    match (
        with("nav").next(),
        children(package.xml.root(), "manifest").next(),
    ) {
        (Some(item), _) if item.media_type != XHTML => {
            sink.invalid(item.node, "the navigation document must be XHTML");
        }
        (None, Some(manifest)) => {
            sink.invalid(manifest, "no item has the property `nav`")
                .with_hint("add a navigation document, with `properties=\"nav\"`");
        }
        _ => {}
    }
}

fn link_fallbacks(package: &mut Package<'_>, sink: &mut Sink<'_>) {
    let Package {
        items,
        by_id,
        version,
        ..
    } = package;
    let mut dependants = Vec::new();
    for (index, item) in items.iter_mut().enumerate() {
        let mut find = |name, rule| {
            let id = trimmed(item.node, name).filter(|id| !id.is_empty())?;
            by_id.get(id).copied().or_else(|| {
                sink.at(
                    rule,
                    item.node,
                    format_args!("`{name}` is `{id}`, which is the id of no item"),
                );
                None
            })
        };
        item.fallback = find("fallback", FALLBACK_NOT_FOUND);
        dependants.extend(item.fallback.map(|fallback| (fallback, index)));
        if *version == Version::Epub2 {
            find("fallback-style", STYLE_FALLBACK_NOT_FOUND);
        }
    }
    find_cycles(
        items.len(),
        |index| items[index].fallback,
        |index| {
            sink.at(
                FALLBACK_CYCLE,
                items[index].node,
                format_args!(
                    "the fallbacks of `{}` lead back to it, in a cycle",
                    items[index].id
                ),
            );
        },
    );
    // An item passes on what it offers, and does so again only when that has grown.
    dependants.sort_unstable();
    let mut pending: Vec<usize> = dependants.iter().map(|(fallback, _)| *fallback).collect();
    pending.dedup();
    while let Some(fallback) = pending.pop() {
        let Item {
            media_type,
            has_core_fallback,
            has_document_fallback,
            ..
        } = items[fallback];
        let is_document = media::is_content_document(media_type, *version)
            || (*version == Version::Epub2 && media::is_legacy_document(media_type));
        let core = has_core_fallback || media::is_core(media_type);
        let document = has_document_fallback || is_document;
        let first = dependants.partition_point(|(other, _)| *other < fallback);
        for (_, index) in dependants[first..]
            .iter()
            .take_while(|(other, _)| *other == fallback)
        {
            let item = &mut items[*index];
            if (core && !item.has_core_fallback) || (document && !item.has_document_fallback) {
                item.has_core_fallback |= core;
                item.has_document_fallback |= document;
                pending.push(*index);
            }
        }
    }
}
