//! Documents and style sheets as the reader shows them.
//!
//! The browser gets the text that the core parsed, so both count CFIs in the same tree. The
//! edits here change attribute values and CSS, and never add or remove a node.

use std::borrow::Cow;
use std::ops::Range;

use hexapla::container::media_type;
use hexapla::container::url::{self, Target};
use hexapla::markup::references::{self, Kind, Reference};
use hexapla::markup::xml::{self, Flavor, Node, Xml};
use hexapla::{ContainerPath, Result};

use super::css;
use super::spine::is_shown_image;
use crate::library::Book;

pub(crate) struct Adapted<'a> {
    pub(crate) media_type: &'a str,
    /// None when the file serves as it is.
    pub(crate) text: Option<String>,
}

type Edits = Vec<(Range<usize>, String)>;

/// None for a file that is neither a content document nor a style sheet.
pub(crate) fn adapt(
    book: &Book,
    path: &ContainerPath,
    declared: &str,
) -> Result<Option<Adapted<'static>>> {
    let (media_type, text) = match declared {
        media_type::CSS => ("text/css; charset=utf-8", style_sheet(book, path)?),
        media_type::SVG => (
            "image/svg+xml; charset=utf-8",
            document(book, path, Flavor::Xml)?,
        ),
        _ if media_type::is_html(declared) => (
            "application/xhtml+xml; charset=utf-8",
            document(book, path, Flavor::Html)?,
        ),
        _ => return Ok(None),
    };
    Ok(Some(Adapted { media_type, text }))
}

fn style_sheet(book: &Book, path: &ContainerPath) -> Result<Option<String>> {
    book.publication.key(path)?;
    let decoded = xml::decode(book.publication.container().read(path)?);
    let mut edits = css::unprefixed(&decoded.text, 0);
    references::in_css(&decoded.text, |reference| {
        edits.extend(redirected(book, path, &reference))
    });
    Ok((!edits.is_empty() || decoded.note().is_some()).then(|| apply(&decoded.text, edits)))
}

fn document(book: &Book, path: &ContainerPath, flavor: Flavor) -> Result<Option<String>> {
    let xml = book.publication.xml(path, flavor)?;
    let mut edits = Edits::new();
    let mut is_remote = book
        .item_at(path)
        .is_some_and(|item| item.has_property("remote-resources"));
    for node in xml.document().descendants() {
        references::in_node(node, |reference| {
            is_remote |= loads_remotely(&reference);
            edits.extend(redirected(book, path, &reference));
        });
        if let Some(range) = css_of(node) {
            edits.extend(css::unprefixed(
                xml.text().get(range.clone()).unwrap_or_default(),
                range.start,
            ));
        }
        edits.extend(
            node.attributes()
                .filter(|it| slips_past_policy(node, it))
                .map(|it| (it.range_value(), String::new())),
        );
    }
    edits.extend(notes_for_the_page(&xml, is_remote));
    Ok((!edits.is_empty() || xml.is_mended()).then(|| apply(xml.text(), edits)))
}

/// Where an element's own CSS is written.
fn css_of(node: Node<'_, '_>) -> Option<Range<usize>> {
    match node.tag_name().name() {
        "style" => Some(node.first_child()?.range().start..node.last_child()?.range().end),
        _ => Some(node.attribute_node("style")?.range_value()),
    }
}

/// Attributes that reach another host in ways that a Content-Security-Policy does not cover.
fn slips_past_policy(node: Node<'_, '_>, attribute: &xml::Attribute<'_, '_>) -> bool {
    let hints = ["preconnect", "dns-prefetch", "prerender"];
    match (node.tag_name().name(), attribute.name()) {
        ("meta", "http-equiv") => !attribute.value().eq_ignore_ascii_case("default-style"),
        ("link", "rel") => attribute
            .value()
            .split_ascii_whitespace()
            .any(|word| hints.contains(&&*word.to_ascii_lowercase())),
        _ => false,
    }
}

fn loads_remotely(reference: &Reference<'_>) -> bool {
    let is_shown = !matches!(
        reference.kind,
        Kind::Hyperlink | Kind::Cite | Kind::Link | Kind::Other | Kind::Script | Kind::Base
    );
    is_shown
        && matches!(url::resolve(None, &reference.url), Target::External { scheme } if matches!(&*scheme, "" | "http" | "https"))
}

/// A new URL for a reference that a browser would not follow to the right file: one that climbs
/// above the container's root, is misspelt, or names an image that has a better fallback.
fn redirected(
    book: &Book,
    base: &ContainerPath,
    reference: &Reference<'_>,
) -> Option<(Range<usize>, String)> {
    let Target::Local(written) = url::resolve(Some(base), &reference.url) else {
        return None;
    };
    let meant = book
        .publication
        .container()
        .locate(Some(base), &reference.url);
    let meant = meant.as_ref().unwrap_or(&written.href);
    let fallback = || {
        let package = book
            .renditions()
            .filter_map(|it| it.package().ok())
            .find(|it| it.item_at(meant.path()).is_some())?;
        package
            .fallback_chain(package.item_at(meant.path())?)
            .find(|item| is_shown_image(item))?
            .path()
    };
    let path = (reference.kind == Kind::Image)
        .then(fallback)
        .flatten()
        .unwrap_or(meant.path());
    if !reference.exact || (!written.leaks && path == written.href.path()) {
        return None;
    }
    // Escaped like this, it is safe in any attribute and in CSS.
    let fragment = meant
        .fragment()
        .map(|fragment| format!("#{}", crate::http::segment(fragment)));
    Some((
        reference.range.clone(),
        url::relative(Some(base), path) + &fragment.unwrap_or_default(),
    ))
}

/// Attributes on the root, by which the page knows what to tell the user.
fn notes_for_the_page(xml: &Xml, is_remote: bool) -> Option<(Range<usize>, String)> {
    let fault = xml
        .repairs()
        .iter()
        .find(|repair| repair.message().contains("not well-formed"));
    let notes = [
        (
            "data-hexapla-mended",
            fault.map(|fault| xml::escape(fault.message().trim_end_matches("; it is mended"))),
        ),
        (
            "data-hexapla-remote",
            is_remote.then_some(Cow::Borrowed("")),
        ),
    ];
    let root = xml.root();
    let new = notes
        .into_iter()
        .filter(|(name, _)| !root.has_attribute(*name));
    let text: String = new
        .filter_map(|(name, value)| Some(format!(" {name}=\"{}\"", value?)))
        .collect();
    let start = root.range().start;
    let at = start
        + xml
            .text()
            .get(start..)?
            .find(|c: char| c.is_ascii_whitespace() || c == '>' || c == '/')?;
    (!text.is_empty()).then_some((at..at, text))
}

/// Of edits that overlap, as those inside an entity used twice do, the first is made.
fn apply(text: &str, mut edits: Edits) -> String {
    edits.sort_by_key(|(range, _)| range.start);
    let mut edited = String::with_capacity(text.len());
    let mut copied = 0;
    for (range, new) in edits {
        if let Some(before) = text
            .get(copied..range.start)
            .filter(|_| text.is_char_boundary(range.end))
        {
            edited.extend([before, &new]);
            copied = range.end;
        }
    }
    edited + &text[copied..]
}
