//! Parsing well-formed XML, within the limits.

use hexapla_container::{Error, Limit, Limits, Position, Result};

use super::{Document, decode, escape, guard, position_at};

pub(super) const XML_1_1: &str = r#"<?xml version="1.1""#;

/// Parses well-formed XML, and nothing else. The error is `Malformed` or `Limit`.
pub fn parse_strict<'a>(text: &'a str, limits: &Limits) -> Result<Document<'a>> {
    guard::check(text, limits)?;
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        nodes_limit: u32::try_from(limits.get(Limit::XmlNodes)).unwrap_or(u32::MAX),
        ..Default::default()
    };
    Document::parse_with_options(text, options).map_err(|error| {
        use roxmltree::Error::{
            NoRootNode, NodesLimitReached, UnclosedRootNode, UnexpectedEndOfStream,
        };
        let position = match error {
            NodesLimitReached => return limits.passed(Limit::XmlNodes),
            NoRootNode | UnclosedRootNode | UnexpectedEndOfStream => position_at(text, text.len()),
            _ => Position::new(error.pos().row, error.pos().col),
        };
        let cause = error
            .to_string()
            .replace(&format!(" at {}", error.pos()), "");
        Error::malformed(format!("the XML is not well-formed: {cause}"))
            .at(position)
            .with_source(error)
    })
}

/// Whether a document has none of the usual faults: another encoding, text outside the root, HTML's
/// entities, tags left open, no namespace, or a passed limit. It takes a fraction of a parse, and
/// does not prove the document well-formed.
pub fn looks_tidy(bytes: Vec<u8>, limits: &Limits) -> bool {
    let decoded = decode(bytes);
    let text = &decoded.text;
    let is_known = |at: usize| {
        let name = escape::reference_name(&text[at..]).unwrap_or_default();
        name.starts_with('#') || escape::is_predefined(name)
    };
    decoded.note().is_none()
        && text.starts_with('<')
        && !text.starts_with(XML_1_1)
        && text.trim_ascii_end().ends_with('>')
        && text.contains("xmlns")
        && memchr::memchr_iter(b'&', text.as_bytes()).all(is_known)
        && guard::check(text, limits).unwrap_or(false)
}
