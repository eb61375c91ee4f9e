//! A book's description as plain text.
//!
//! The standard wants text in `dc:description`, but calibre and shops write escaped HTML there.

use hexapla::Limits;
use hexapla::markup::xml::{Flavor, Xml, expand_html_entities, ns};
use hexapla::package::Package;
use hexapla::text::{DocumentText, plain};

/// No blurb has more characters, with all its markup.
const LONGEST: usize = 32 << 10;

/// The tags by which HTML is told from text that merely has an angle bracket, as `<Enter>` does.
const TAGS: &str = "a b blockquote body br center cite div em font h1 h2 h3 h4 h5 h6 hr html i img li ol p \
    script small span strong style sub sup table u ul";

/// The first `dc:description`, with a blank line between paragraphs, unless it has no text.
pub(crate) fn description(package: &Package, limits: &Limits) -> Option<String> {
    let written = package.metadata().values("dc:description").next()?;
    let written: String = written.chars().take(LONGEST).collect();
    let text = if has_tags(&written) {
        text_of(&written, limits)?
    } else if has_references(&written) {
        text_of(&written.replace('<', "&lt;"), limits)?
    } else {
        written
    };
    (!text.is_empty()).then_some(text)
}

fn has_tags(text: &str) -> bool {
    text.split('<').skip(1).any(|after| {
        let Some((tag, _)) = after.split_once('>') else {
            return false;
        };
        let (name, attributes) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
        let name = name.trim_matches('/');
        // In `a<b and c>d` the words after `b` are no attributes.
        let is_tag = attributes.contains('=') || matches!(attributes.trim(), "" | "/");
        is_tag
            && TAGS
                .split(' ')
                .any(|known| known.eq_ignore_ascii_case(name))
    })
}

fn has_references(text: &str) -> bool {
    let of_xml = ["&#", "&amp;", "&lt;", "&gt;", "&quot;", "&apos;"];
    of_xml.iter().any(|it| text.contains(it)) || expand_html_entities(text) != text
}

fn text_of(html: &str, limits: &Limits) -> Option<String> {
    let page = format!(r#"<html xmlns="{}"><body>{html}</body></html>"#, ns::XHTML);
    let xml = Xml::parse(page.into_bytes(), Flavor::Html, limits).ok()?;
    let document = DocumentText::new(xml.document());
    let blocks = document.blocks().iter();
    let mut paragraphs: Vec<_> = blocks
        .map(|it| plain(&document.text()[it.span()]))
        .collect();
    paragraphs.retain(|it| !it.is_empty());
    Some(paragraphs.join("\n\n"))
}
