//! Telling a content document by its root element, where its stated type is in doubt.

use std::io::Read;

use hexapla_container::{Entry, media_type};
use hexapla_markup::xml;

use crate::{Error, ErrorKind, Result};

/// Room for a prolog with a licence in a comment.
const SNIFFED_BYTES: u64 = 8 << 10;

/// The media type of XHTML or SVG, if that is what a file holds.
pub(super) fn content_type(entry: &Entry) -> Result<Option<&'static str>> {
    let mut start = Vec::new();
    let read = entry.stream().and_then(|stream| {
        stream
            .take(SNIFFED_BYTES)
            .read_to_end(&mut start)
            .map_err(Error::from)
    });
    match read {
        Err(error) if error.kind() == ErrorKind::Io => return Err(error),
        // Whoever reads the file is told of its damage.
        Err(_) => return Ok(None),
        Ok(_) => {}
    }
    // Guessing the encoding of a picture would only cost time. The longest mark has four bytes.
    if !start
        .trim_ascii_start()
        .iter()
        .take(8)
        .any(|byte| *byte == b'<' || byte.is_ascii_whitespace())
    {
        return Ok(None);
    }
    let text = xml::decode(start).text;
    Ok(
        match root_name(&text).map(str::to_ascii_lowercase).as_deref() {
            Some("html") => Some(media_type::XHTML),
            Some("svg") => Some(media_type::SVG),
            _ => None,
        },
    )
}

/// The local name of the root, as the DOCTYPE or else the first tag gives it.
fn root_name(mut text: &str) -> Option<&str> {
    loop {
        text = text.trim_start().strip_prefix('<')?;
        let end = match text {
            _ if text.starts_with('?') => ">",
            _ if text.starts_with("!--") => "-->",
            _ => break,
        };
        text = text.split_once(end)?.1;
    }
    let mut words = text
        .split(|c: char| c.is_whitespace() || "/>[".contains(c))
        .filter(|it| !it.is_empty());
    let name = words.find(|word| !word.eq_ignore_ascii_case("!DOCTYPE"))?;
    name.rsplit(':').next()
}
