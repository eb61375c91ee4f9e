//! What Hexapla's own crates share. It may change in any release.

pub mod container;
pub mod encryption;
pub mod media_type;
pub mod references;
pub mod text;
pub mod url;
pub mod xml;

use std::borrow::Cow;

pub use crate::map::document::{LinkReader, LinkTarget, MappingLink};
pub use crate::map::index::{Pair, Passage};
pub use crate::map::location::page_key;
pub use crate::overlay::parse_clock;
pub use crate::select::language::{canonical_language, language_distance, normalize_language};
pub use crate::select::media::MediaQuery;
pub use crate::select::reach::{Unreachable, unreachable_renditions};

/// Trims text, and makes each run of ASCII white space one space.
pub fn collapse(text: &str) -> String {
    let is_space = |byte: u8| byte <= b' ';
    let pairs = text.bytes().zip(text.bytes().skip(1));
    let is_untidy = pairs.fold(false, |any, (a, b)| {
        any | (a < b' ') | (is_space(a) & is_space(b))
    });
    if !is_untidy {
        return text.trim_ascii().to_owned();
    }
    let mut collapsed = String::with_capacity(text.len());
    for word in text.split_ascii_whitespace() {
        if !collapsed.is_empty() {
            collapsed.push(' ');
        }
        collapsed.push_str(word);
    }
    collapsed
}

/// Text from a book, safe for one line of a terminal or a log: control characters and
/// bidirectional overrides are shown as escapes.
pub fn printable(text: &str) -> Cow<'_, str> {
    escape_controls(text, |c| c.escape_default().to_string())
}

/// The same for a line of JSON, which lets some of those characters through.
pub fn printable_json(line: &str) -> Cow<'_, str> {
    escape_controls(line, |c| format!("\\u{:04x}", u32::from(c)))
}

fn escape_controls(text: &str, escape: fn(char) -> String) -> Cow<'_, str> {
    let acts =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    // Each of them starts with one of these bytes, which are quicker to look for.
    let may_act = |byte: u8| byte < 0x20 || matches!(byte, 0x7f | 0xc2 | 0xe2);
    if !text.bytes().fold(false, |any, byte| any | may_act(byte)) || !text.contains(acts) {
        return Cow::Borrowed(text);
    }
    let mut shown = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if acts(c) {
            shown += &escape(c);
        } else {
            shown.push(c);
        }
    }
    Cow::Owned(shown)
}
