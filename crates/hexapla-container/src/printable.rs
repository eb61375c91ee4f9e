//! Text from a book, made safe for a terminal or a log.

use std::borrow::Cow;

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
