//! A URL in a document, and its purpose.

use std::borrow::Cow;
use std::ops::Range;

use roxmltree::Node;

/// What a document wants from the resource it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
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
#[non_exhaustive]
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

/// A URL inside a decoded value, before its place in the source is known.
pub(super) struct Found<'a> {
    pub(super) url: Cow<'a, str>,
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
}
