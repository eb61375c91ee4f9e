//! `META-INF/metadata.xml` (§3.2.1).

use hexapla_container::url;
use hexapla_container::{Container, METADATA_XML};
use hexapla_markup::xml::Node;
use rustc_hash::FxHashSet;

use super::selection::language_fault;
use crate::book::Book;
use crate::grammar::{Name, Ns, RENDITIONS};
use crate::rules::renditions::{METADATA_VALUE, NO_METADATA};
use crate::sink::Sink;
use crate::syntax::has_word;
use crate::syntax::time::{is_metadata_date, is_timestamp};
use crate::vocabulary::{Prefixes, Vocabulary};
use crate::xml::{check_unique, own_text, trimmed};

pub(super) fn check(book: &mut Book<'_>) {
    let container = book.container;
    if container.get(METADATA_XML).is_none() {
        return book.report(None, |sink| {
            sink.whole(
                NO_METADATA,
                format_args!("the book has several renditions, but no `{METADATA_XML}`"),
            );
        });
    }
    let Some(xml) = book.parse(METADATA_XML) else {
        return;
    };
    book.report(Some((METADATA_XML, xml.text())), |sink| {
        let root = xml.root();
        sink.cite(NO_METADATA.section);
        RENDITIONS.validate("pub:metadata", root, sink);
        if Name::of(root) == Name(Ns::Publication, "metadata") {
            check_unique(root, "id", sink);
            check_identity(root, sink);
            check_values(root, container, sink);
        }
    });
}

fn check_identity(root: Node<'_, '_>, sink: &mut Sink<'_>) {
    let identifiers = || {
        root.children()
            .filter(|node| Name::of(*node) == Name(Ns::Dc, "identifier"))
    };
    if let Some(id) = trimmed(root, "unique-identifier")
        .filter(|id| !identifiers().any(|node| trimmed(node, "id") == Some(id)))
    {
        sink.invalid(
            root,
            format_args!("`unique-identifier` is `{id}`, which is the id of no `dc:identifier`"),
        )
        .with_hint("give a `dc:identifier` that id");
    }
    let is_modified = |node: &Node<'_, '_>| {
        trimmed(*node, "property") == Some("dcterms:modified")
            && trimmed(*node, "refines").is_none()
    };
    let dates: Vec<_> = root.children().filter(is_modified).collect();
    if dates.len() != 1 {
        sink.invalid(
            dates.get(1).copied().unwrap_or(root),
            format_args!(
                "`dcterms:modified` must be given once, not {} times",
                dates.len()
            ),
        )
        .with_hint("write one `<meta property=\"dcterms:modified\">`");
    }
    for node in dates {
        let date = own_text(node);
        if !is_timestamp(&date) {
            sink.invalid(
                node,
                format_args!(
                    "`dcterms:modified` is `{date}`, not of the form CCYY-MM-DDThh:mm:ssZ"
                ),
            )
            .with_hint("write it as in `2026-01-31T12:00:00Z`");
        } else if !is_metadata_date(&date) {
            sink.at(
                METADATA_VALUE,
                node,
                format_args!("`dcterms:modified` is `{date}`, a time that does not exist"),
            );
        }
    }
}

fn check_values(root: Node<'_, '_>, container: &Container, sink: &mut Sink<'_>) {
    let prefixes = Prefixes::of_package(root, sink);
    let ids: FxHashSet<_> = root
        .descendants()
        .filter_map(|node| trimmed(node, "id"))
        .collect();
    for node in root.children().filter(Node::is_element) {
        if let Some(id) = trimmed(node, "refines")
            .and_then(|it| it.strip_prefix('#'))
            .filter(|id| !ids.contains(id))
        {
            sink.invalid(
                node,
                format_args!("`refines` names the id `{id}`, which no element has"),
            )
            .with_hint("refine an element of this file");
        }
        match Name::of(node) {
            Name(Ns::Publication, "meta") => {
                prefixes.check(node, "property", Vocabulary::Meta, sink)
            }
            Name(Ns::Publication, "link") => check_link(node, container, sink),
            Name(Ns::Dc, "language") => {
                let tag = own_text(node);
                if let Some(fault) = language_fault(&tag) {
                    sink.at(
                        METADATA_VALUE,
                        node,
                        format_args!("`{tag}` is not a language tag: {fault}"),
                    );
                }
            }
            _ => {}
        }
    }
}

fn check_link(link: Node<'_, '_>, container: &Container, sink: &mut Sink<'_>) {
    if has_word(trimmed(link, "rel"), "record") && trimmed(link, "media-type").is_none() {
        sink.invalid(link, "a link to a record must give its `media-type`")
            .with_hint("add the attribute");
    }
    if let Some(url::Target::Local(local)) =
        trimmed(link, "href").map(|href| url::resolve(None, href))
        && container.get(local.href.path()).is_none()
    {
        sink.at(
            METADATA_VALUE,
            link,
            format_args!("the linked file `{}` is not in the book", local.href.path()),
        )
        .with_hint("URLs in `META-INF` are relative to the root of the book");
    }
}
