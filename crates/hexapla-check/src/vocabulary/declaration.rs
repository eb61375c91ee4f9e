//! The syntax of the `prefix` attribute (EPUB 3.3 §D.1.4).

use hexapla_markup::xml::Attribute;

use crate::rules::vocabulary::*;
use crate::sink::Sink;
use crate::syntax::{is_ncname, is_uri};

fn split(text: &str, ends: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(ends).unwrap_or(text.len()))
}

fn spaces(text: &str) -> (&str, &str) {
    split(text, |c| !c.is_whitespace())
}

/// The sound mappings, as prefix and URL.
pub(super) fn parse<'a>(
    attribute: Attribute<'a, '_>,
    sink: &mut Sink<'_>,
) -> Vec<(&'a str, &'a str)> {
    let mut mappings = Vec::new();
    let mut rest = attribute.value().trim();
    let mut report = |rule, message: String| {
        sink.at(rule, attribute, message);
    };
    // After a final colon the fault is the missing URL.
    if rest.len() < attribute.value().len() && !rest.ends_with(':') {
        report(
            PADDED,
            "the list of prefixes starts or ends with white space".into(),
        );
    }
    while !rest.is_empty() {
        let (prefix, after) = split(rest, |c| c == ':' || c.is_whitespace());
        let (before_colon, after) = spaces(after);
        let has_colon = after.starts_with(':');
        let (gap, after) = spaces(after.strip_prefix(':').unwrap_or(after));
        let (url, after) = split(after, char::is_whitespace);
        let separator;
        (separator, rest) = spaces(after);
        match () {
            () if prefix.is_empty() => report(EMPTY_PREFIX, format!("`{url}` has no prefix")),
            () if !is_ncname(prefix) => report(
                PREFIX_NOT_A_NAME,
                format!("the prefix `{prefix}` is not an XML name"),
            ),
            () if url.is_empty() => report(NO_URL, format!("the prefix `{prefix}` has no URL")),
            () if !has_colon || !before_colon.is_empty() => report(
                NO_COLON,
                format!("a colon must follow the prefix `{prefix}` directly"),
            ),
            () if gap.is_empty() => report(NO_SPACE, format!("a space must follow `{prefix}:`")),
            () if !is_uri(url) || url.contains(['"', '<', '>', '\\', '^', '`', '{', '|', '}']) => {
                report(INVALID_PREFIX_URL, format!("`{url}` is not a valid URL"));
            }
            () => mappings.push((prefix, url)),
        }
        if gap.contains(|c| c != ' ') {
            report(ODD_SPACE, format!("only spaces may follow `{prefix}:`"));
        }
        if separator.contains(|c| !matches!(c, ' ' | '\t' | '\r' | '\n')) {
            report(
                ODD_SEPARATOR,
                format!("unusual white space follows the mapping of `{prefix}`"),
            );
        }
    }
    mappings
}
