//! Which attributes hold URLs, and in what syntax.

use roxmltree::{Attribute, Node};

use super::Kind;
use crate::xml::ns::{EPUB, MATHML, NCX, SMIL, SVG, XHTML, XLINK};

const DTBOOK: &str = "http://www.daisy.org/z3986/2005/dtbook/";

/// How an attribute's value holds its URLs.
pub(super) enum Syntax {
    Url(Kind),
    Srcset,
    Css(Kind),
}

pub(super) fn syntax(element: Node, attribute: &Attribute) -> Option<Syntax> {
    let name = attribute.name();
    // Most attributes are these, and the test spares them the namespace comparisons.
    if matches!(name, "class" | "id") {
        return None;
    }
    let tag = element.tag_name();
    // An element with no namespace is taken as the HTML that its author meant.
    match (tag.namespace().unwrap_or(XHTML), attribute.namespace()) {
        (XHTML | SVG | MATHML, None) if name == "style" => Some(Syntax::Css(Kind::Image)),
        (XHTML | DTBOOK, None) => html(element, tag.name(), name),
        (SVG, None | Some(XLINK)) => svg(tag.name(), name),
        (MATHML, None | Some(XLINK)) => match (tag.name(), name) {
            (_, "href") => Some(Syntax::Url(Kind::Hyperlink)),
            ("math", "altimg") | ("mglyph", "src") => Some(Syntax::Url(Kind::Image)),
            ("annotation" | "annotation-xml", "src") => Some(Syntax::Url(Kind::Other)),
            _ => None,
        },
        (SMIL, Some(EPUB)) if name == "textref" => Some(Syntax::Url(Kind::OverlayText)),
        (SMIL | NCX, None) if name == "src" => match tag.name() {
            "text" => Some(Syntax::Url(Kind::OverlayText)),
            "content" => Some(Syntax::Url(Kind::Hyperlink)),
            "audio" => Some(Syntax::Url(Kind::Audio)),
            "img" => Some(Syntax::Url(Kind::Image)),
            _ => None,
        },
        _ => None,
    }
}

fn html(element: Node, tag: &str, name: &str) -> Option<Syntax> {
    let kind = match (name, tag) {
        ("href", "a" | "area") => Kind::Hyperlink,
        ("href", "link") if is_stylesheet(element) => Kind::Stylesheet,
        ("href", "link") => Kind::Link,
        ("href", "base") => Kind::Base,
        ("src", "img" | "input") | ("poster", "video") => Kind::Image,
        ("background", "body" | "table" | "tr" | "td" | "th") => Kind::Image,
        ("srcset", "img" | "source") | ("imagesrcset", "link") => return Some(Syntax::Srcset),
        ("src", "audio") => Kind::Audio,
        ("src", "video") => Kind::Video,
        ("src", "source") => match element.parent().map(|parent| parent.tag_name().name()) {
            Some("audio") => Kind::Audio,
            Some("picture") => Kind::Image,
            _ => Kind::Video,
        },
        ("src", "track") => Kind::Track,
        ("src", "script") => Kind::Script,
        ("src", "embed" | "iframe" | "frame") | ("data", "object") => Kind::Embed,
        ("cite", "blockquote" | "q" | "ins" | "del") => Kind::Cite,
        ("action", "form") | ("formaction", "button" | "input") => Kind::Other,
        ("longdesc", "img" | "iframe") => Kind::Other,
        _ => return None,
    };
    Some(Syntax::Url(kind))
}

fn is_stylesheet(link: Node) -> bool {
    let rel = link.attribute("rel").unwrap_or_default();
    rel.split_ascii_whitespace()
        .any(|word| word.eq_ignore_ascii_case("stylesheet"))
}

fn svg(tag: &str, name: &str) -> Option<Syntax> {
    match name {
        "href" => Some(Syntax::Url(match tag {
            "a" => Kind::Hyperlink,
            "image" | "feImage" | "cursor" => Kind::Image,
            "use" => Kind::Symbol,
            "script" => Kind::Script,
            "font-face-uri" => Kind::Font,
            _ => Kind::Element,
        })),
        "cursor" => Some(Syntax::Css(Kind::Image)),
        _ => super::css::svg_property(name).map(Syntax::Css),
    }
}
