//! Text into markup, and character references as careless markup has them.

use std::borrow::Cow;
use std::fmt::Write;

/// The XML declaration of every document that we write.
pub const DECLARATION: &str = r#"<?xml version="1.0" encoding="UTF-8"?>"#;

/// Whether XML 1.0 allows the character at all.
pub fn is_xml_char(c: char) -> bool {
    !matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

/// Escapes text for an element or a quoted attribute, in XML or HTML. Characters that XML
/// forbids become U+FFFD.
pub fn escape(text: &str) -> Cow<'_, str> {
    if text
        .chars()
        .all(|c| is_xml_char(c) && !matches!(c, '&' | '<' | '>' | '"' | '\'' | '\r'))
    {
        return Cow::Borrowed(text);
    }
    let mut escaped = String::with_capacity(text.len() + 16);
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            '\r' => escaped.push_str("&#13;"),
            _ if is_xml_char(c) => escaped.push(c),
            _ => escaped.push('\u{fffd}'),
        }
    }
    Cow::Owned(escaped)
}

/// The name of the reference that `text` starts with, between its `&` and its `;`.
pub(super) fn reference_name(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let (name, after) =
        rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && !"#-_.".contains(c))?);
    (!name.is_empty() && after.starts_with(';')).then_some(name)
}

/// Whether XML itself defines the entity.
pub(super) fn is_predefined(name: &str) -> bool {
    matches!(name, "amp" | "lt" | "gt" | "quot" | "apos")
}

/// One of HTML's named references as numeric ones. XML's own five are not among them.
pub(super) fn html_entity(name: &str) -> Option<String> {
    if is_predefined(name) {
        return None;
    }
    let characters = str::from_utf8(htmlize::ENTITIES.get(format!("&{name};").as_bytes())?).ok()?;
    Some(characters.chars().fold(String::new(), |mut numeric, c| {
        // Writing to a string cannot fail.
        let _ = write!(numeric, "&#{};", u32::from(c));
        numeric
    }))
}

/// Replaces HTML's named references, as the XHTML 1.1 DTD would. Lines stay where they are.
pub fn expand_html_entities(text: &str) -> Cow<'_, str> {
    let (mut expanded, mut copied) = (String::new(), 0);
    for at in memchr::memchr_iter(b'&', text.as_bytes()) {
        if let Some(name) = reference_name(&text[at..])
            && let Some(numeric) = html_entity(name)
        {
            expanded.push_str(&text[copied..at]);
            expanded.push_str(&numeric);
            copied = at + name.len() + 2;
        }
    }
    if copied == 0 {
        return Cow::Borrowed(text);
    }
    Cow::Owned(expanded + &text[copied..])
}
