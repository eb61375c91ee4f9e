//! Percent escapes in URLs.

use std::borrow::Cow;
use std::fmt::Write;

use percent_encoding::percent_decode_str;

/// What starts the directive of a fragment (URL Fragment Text Directives §3.3). After it, `,` and `%2C`
/// differ in meaning, so escapes stay as they are.
const DIRECTIVE: &str = ":~:";

/// Percent-decodes. Escapes that are not UTF-8 are read as Windows-1252, as old tools wrote them.
pub fn decode(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return Cow::Borrowed(text);
    }
    percent_decode_str(text).decode_utf8().unwrap_or_else(|_| {
        let bytes: Vec<u8> = percent_decode_str(text).collect();
        let (text, _) = encoding_rs::WINDOWS_1252.decode_without_bom_handling(&bytes);
        Cow::Owned(text.into_owned())
    })
}

/// Percent-decodes a fragment, up to any directive (`:~:`).
pub fn decode_fragment(fragment: &str) -> Cow<'_, str> {
    match fragment.split_once(DIRECTIVE) {
        Some((name, directive)) => format!("{}{DIRECTIVE}{directive}", decode(name)).into(),
        None => decode(fragment),
    }
}

/// Percent-encodes all but letters of any script, digits and the ASCII characters in `keep`.
fn encode<'a>(text: &'a str, keep: &str) -> Cow<'a, str> {
    let plain = |c: char| c.is_alphanumeric() || keep.contains(c);
    if text.chars().all(plain) {
        return Cow::Borrowed(text);
    }
    let mut encoded = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        if plain(c) {
            encoded.push(c);
        } else {
            for byte in c.encode_utf8(&mut [0; 4]).bytes() {
                // Writing to a string cannot fail.
                let _ = write!(encoded, "%{byte:02X}");
            }
        }
    }
    Cow::Owned(encoded)
}

/// A path as a URL path, which is also safe unquoted in CSS and in `srcset`.
pub fn encode_path(path: &str) -> Cow<'_, str> {
    encode(path, "/-._~!$+=@")
}

/// A fragment as it stands in a URL. The brackets and circumflexes of a CFI are encoded.
pub fn encode_fragment(fragment: &str) -> Cow<'_, str> {
    const PLAIN: &str = "/-._~!$&'()*+,;=:@?";
    match fragment.split_once(DIRECTIVE) {
        Some((name, directive)) => {
            let directive = encode(directive, &format!("{PLAIN}%"));
            format!("{}{DIRECTIVE}{directive}", encode(name, PLAIN)).into()
        }
        None => encode(fragment, PLAIN),
    }
}
