//! DTBook, EPUB 2's other format for content, as XHTML with the same tree.

use hexapla_markup::xml::{self, Node, Xml, ns};

use hexapla_markup::splice::Splices;

pub(super) const MEDIA_TYPE: &str = "application/x-dtbook+xml";
const NAMESPACE: &str = "http://www.daisy.org/z3986/2005/dtbook/";

/// The XHTML element for one of DTBook's own; none for one that XHTML has too.
fn stand_in(element: Node) -> Option<&'static str> {
    let parent = element
        .parent()
        .map_or("", |parent| parent.tag_name().name());
    let among_blocks = parent.starts_with("level")
        || parent.ends_with("matter")
        || matches!(
            parent,
            "blockquote" | "div" | "imggroup" | "linegroup" | "note" | "poem" | "sidebar"
        );
    Some(match element.tag_name().name() {
        "dtbook" => "html",
        "book" => "body",
        "doctitle" => "h1",
        "hd" | "pagenum" | "prodnote" if parent == "list" => "li",
        "author" | "bridgehead" | "byline" | "covertitle" | "dateline" | "docauthor" | "hd"
        | "line" => "p",
        "list" if element.attribute("type") == Some("ol") => "ol",
        "list" => "ul",
        "note" | "annotation" | "sidebar" => "aside",
        "noteref" | "annoref" => "a",
        "title" => "cite",
        "caption" if parent != "table" => "div",
        "epigraph" | "linegroup" | "poem" => "div",
        "imggroup" | "pagenum" | "prodnote" if among_blocks => "div",
        name if name.starts_with("level") || name.ends_with("matter") => "section",
        _ => return None,
    })
}

/// Renames what has a fit in XHTML. The upgrade of the markup takes care of the rest.
pub(super) fn to_xhtml(document: &Xml) -> String {
    let mut splices = Splices::default();
    for element in document
        .root()
        .descendants()
        .filter(|node| node.tag_name().namespace() == Some(NAMESPACE))
    {
        let Some(name) = stand_in(element) else {
            continue;
        };
        splices.rename(element, name);
        let class = format!(
            "{} {}",
            element.tag_name().name(),
            element.attribute("class").unwrap_or_default()
        );
        splices.set_attribute(element, "class", class.trim_end());
        if let Some(target) = xml::attribute(element, "idref").filter(|_| name == "a") {
            let hash = if target.contains('#') { "" } else { "#" };
            splices.set_attribute(element, "href", &format!("{hash}{target}"));
        }
    }
    let text = splices.apply(document.text());
    ["\"", "'"].iter().fold(text, |text, quote| {
        text.replace(
            &format!("={quote}{NAMESPACE}{quote}"),
            &format!("=\"{}\"", ns::XHTML),
        )
    })
}
