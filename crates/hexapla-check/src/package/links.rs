//! Links, collections, bindings and the guide (EPUB 3.3 §5.5.6, §5.8 and §5.9).

use hexapla_container::url;
use hexapla_markup::references::Kind;
use hexapla_markup::xml::Node;
use rustc_hash::FxHashSet;

use crate::grammar::{Name, Ns};
use crate::model::{Package, Reference, Resolver, Target, media, url_syntax};
use crate::rules::package::*;
use crate::rules::resources::DATA_URL;
use crate::rules::xml::QUESTIONABLE;
use crate::sink::Sink;
use crate::syntax::has_word;
use crate::xml::{attribute, children, trimmed};

fn reference(
    node: Node<'_, '_>,
    kind: Kind,
    resolver: &Resolver,
    sink: &mut Sink<'_>,
) -> Option<Reference> {
    let href = attribute(node, "href")?;
    resolver.reference(kind, href.value(), href.range_value().start, sink)
}

/// For EPUB 3.
pub(super) fn check(package: &mut Package<'_>, resolver: &Resolver, sink: &mut Sink<'_>) {
    let root = package.xml.root();
    for bindings in children(root, "bindings") {
        sink.at(QUESTIONABLE, bindings, "`bindings` is deprecated")
            .with_hint("remove it")
            .citing("EPUB 3.3 §5.6.3");
    }
    for node in children(root, "metadata")
        .chain(children(root, "collection"))
        .flat_map(|section| section.descendants())
    {
        match Name::of(node) {
            Name(Ns::Opf, "link") => {
                let reference = check_link(package, node, resolver, sink);
                package.references.extend(reference);
            }
            Name(Ns::Opf, "collection") => {
                check_collection(node, node.parent() == Some(root), sink)
            }
            _ => {}
        }
    }
}

fn check_link(
    package: &Package<'_>,
    node: Node<'_, '_>,
    resolver: &Resolver,
    sink: &mut Sink<'_>,
) -> Option<Reference> {
    let reference = reference(node, Kind::Link, resolver, sink)?;
    let target = &reference.link.target;
    if target.is_data() {
        sink.at(DATA_URL, node, "the URL of a link cannot be a data URL");
        return None;
    }
    if target.path() == Some(package.path)
        && reference
            .link
            .fragment
            .as_ref()
            .is_some_and(|it| !it.starts_with("epubcfi("))
    {
        sink.at(
            LINK_INTO_PACKAGE,
            node,
            "the link leads to an element of the package, not to a resource",
        );
        return None;
    }
    let parent = node.parent()?;
    if parent.tag_name().name() != "metadata" {
        return Some(reference);
    }
    check_relations(node, target, sink);
    if parent.parent() == Some(package.xml.root())
        && package
            .item(target)
            .is_some_and(|item| item.spine_index.is_none())
    {
        sink.at(
            LINK_TO_ITEM,
            node,
            format_args!("`{target}` is both a linked resource and a manifest item"),
        );
    }
    Some(reference)
}

fn check_collection(node: Node<'_, '_>, is_outermost: bool, sink: &mut Sink<'_>) {
    for role in trimmed(node, "role").unwrap_or("").split_ascii_whitespace() {
        if role.contains("://") && url_syntax::fault(role, url::scheme(role)).is_some() {
            sink.at(
                COLLECTION_ROLE,
                node,
                format_args!("the role `{role}` is not a valid URL"),
            );
        } else if role == "manifest" && is_outermost {
            sink.invalid(
                node,
                "a `manifest` collection must lie in another collection",
            )
            .citing("EPUB 3.3 §5.8.1");
        } else if role == "manifest"
            && node
                .children()
                .any(|child| child.is_element() && child.tag_name().name() != "link")
        {
            sink.invalid(
                node,
                "a `manifest` collection may hold only `link` elements",
            )
            .citing("EPUB 3.3 §5.8.1");
        }
    }
}

pub(super) fn check_guide(
    package: &mut Package<'_>,
    resolver: &Resolver,
    in_container: bool,
    sink: &mut Sink<'_>,
) {
    let mut seen = FxHashSet::default();
    for node in package.section("guide", "reference") {
        if !seen.insert(["type", "href"].map(|name| trimmed(node, name).map(str::to_lowercase))) {
            sink.at(
                QUESTIONABLE,
                node,
                "an earlier `reference` has the same `type` and `href`",
            )
            .with_hint("remove one")
            .citing("OPF 2.0.1 §2.6");
        }
        let Some(reference) = reference(node, Kind::Other, resolver, sink).filter(|_| in_container)
        else {
            continue;
        };
        let target = &reference.link.target;
        match package.item(target).map(|item| item.media_type) {
            None => {
                sink.at(
                    GUIDE_UNDECLARED,
                    node,
                    format_args!("the guide refers to `{target}`, which is not in the manifest"),
                );
            }
            Some(media_type)
                if !media::is_content_document(media_type, package.version)
                    && !media::is_legacy_document(media_type) =>
            {
                sink.at(
                    GUIDE_NOT_A_DOCUMENT,
                    node,
                    format_args!("the guide refers to `{target}`, which is of type {media_type}"),
                );
            }
            Some(_) => {}
        }
        package.references.push(reference);
    }
}

/// What each relation of a link in the metadata asks of its other attributes.
fn check_relations(node: Node<'_, '_>, target: &Target, sink: &mut Sink<'_>) {
    let rel = trimmed(node, "rel");
    let media_type = trimmed(node, "media-type");
    let is_record = has_word(rel, "record");
    let is_voicing = has_word(rel, "voicing");
    if media_type.is_none() && !target.is_remote() {
        sink.at(
            LOCAL_LINK_TYPE,
            node,
            format_args!("the link to `{target}` has no `media-type`"),
        );
    } else if media_type.is_none() && (is_record || is_voicing) {
        sink.at(
            RECORD_LINK_TYPE,
            node,
            "a link with this relation needs a `media-type`",
        );
    }
    if let Some(media_type) =
        media_type.filter(|media_type| is_voicing && !media_type.starts_with("audio/"))
    {
        sink.at(
            VOICING_TYPE,
            node,
            format_args!("a `voicing` link must lead to audio, not to {media_type}"),
        );
    }
    if has_word(rel, "alternate") && rel != Some("alternate") {
        sink.at(
            ALTERNATE_PAIRED,
            node,
            "`alternate` cannot be paired with another relation",
        );
    }
    sink.cite("EPUB 3.3 §D.4.1");
    let refines = attribute(node, "refines").is_some();
    if is_record && refines {
        sink.invalid(node, "a `record` link cannot have `refines`");
    } else if is_voicing && !refines {
        sink.invalid(
            node,
            "a `voicing` link needs `refines`, to name what it speaks",
        );
    }
}
