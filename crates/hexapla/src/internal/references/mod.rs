//! The reference walker: every URL in an XML document or a style sheet, with its purpose and place.
//!
//! It reports URLs as they are written. Resolving them is the business of `Href`.

mod attributes;
mod css;
mod markup;
mod source;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::{Document, Node};

/// What a document wants from the resource it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// `a`, `area`, MathML's `href` and the NCX's `content`.
    Hyperlink,
    /// The `cite` attribute.
    Cite,
    /// A `link` element that is not a style sheet.
    Link,
    /// `action`, `formaction` and `longdesc`: named, but no part of the rendering.
    Other,
    /// `img`, `srcset`, `poster`, SVG's `image`, `altimg`, and any CSS `url()` of no other kind.
    Image,
    /// `link rel="stylesheet"`, `@import` and `xml-stylesheet`.
    Stylesheet,
    /// `@font-face` and SVG's `font-face-uri`.
    Font,
    /// `audio` and its `source` in XHTML, SMIL and the NCX.
    Audio,
    /// `video` and its `source`.
    Video,
    /// `track`.
    Track,
    /// `script`.
    Script,
    /// `object`, `embed` and `iframe`.
    Embed,
    /// SVG's `use`.
    Symbol,
    /// An SVG paint server, in `fill` or `stroke`.
    Paint,
    /// An SVG clipping path.
    ClipPath,
    /// Any other SVG element: a filter, mask, marker, path or gradient template.
    Element,
    /// The text of a media overlay: `text` and `epub:textref`.
    OverlayText,
    /// HTML's `base`, which changes the meaning of the document's other URLs.
    Base,
}

/// One URL in a document.
#[derive(Clone, Debug)]
pub struct Reference<'a> {
    /// The URL with XML and CSS escapes undone. It may be empty, and is not trimmed.
    pub url: Cow<'a, str>,
    /// What it is used for.
    pub kind: Kind,
    /// The element or processing instruction that holds it; none in a style sheet of its own.
    pub node: Option<Node<'a, 'a>>,
    /// The local name of the attribute that holds it.
    pub attribute: Option<&'a str>,
    /// The bytes of the source that spell the URL, without quotes or `url(`.
    pub range: Range<usize>,
    /// False when an entity hides the URL, so that `range` is only near it and must not be replaced.
    pub exact: bool,
}

/// Visits the references of an XHTML, SVG, MathML, SMIL or NCX document in document order.
pub fn in_document<'a>(document: &'a Document<'a>, mut visit: impl FnMut(Reference<'a>)) {
    for node in document.descendants() {
        markup::walk(node, &mut visit);
    }
}

/// Visits the references of one node, for a caller that walks the tree itself.
///
/// A `style` element gives those of its text.
pub fn in_node<'a>(node: Node<'a, 'a>, mut visit: impl FnMut(Reference<'a>)) {
    markup::walk(node, &mut visit);
}

/// Visits the references of a style sheet in source order.
pub fn in_css<'a>(text: &'a str, mut visit: impl FnMut(Reference<'a>)) {
    css::walk(text, Kind::Image, &mut |found| {
        visit(Reference {
            url: found.url,
            kind: found.kind,
            node: None,
            attribute: None,
            range: found.range,
            exact: true,
        });
    });
}

/// A URL inside a decoded value, before its place in the source is known.
struct Found<'a> {
    url: Cow<'a, str>,
    kind: Kind,
    range: Range<usize>,
}
