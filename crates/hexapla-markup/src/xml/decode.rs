//! Bytes to text, for XML and for every other text file that we read.

use encoding_rs::{Encoding, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// A text file as UTF-8, without its byte order mark.
#[derive(Debug)]
#[non_exhaustive]
pub struct Decoded {
    /// The text.
    pub text: String,
    /// The encoding that it was read in, by its WHATWG name: `UTF-8`, `UTF-16LE`, `Shift_JIS`.
    /// `UTF-32` also occurs.
    pub encoding: &'static str,
    /// The label in its XML declaration, `meta` element or `@charset` rule, as written.
    pub declared: Option<String>,
    /// Whether it began with a byte order mark.
    pub had_bom: bool,
    /// Its bytes are not in the encoding that it declares or implies, so `encoding` is a guess.
    pub guessed: bool,
}

impl Decoded {
    /// What a reader should be told, unless the file was plain UTF-8.
    pub fn note(&self) -> Option<String> {
        let encoding = self.encoding;
        match (self.guessed, &self.declared) {
            (true, Some(label)) => Some(format!(
                "the file declares the encoding `{label}` but is not valid in it; it is read as {encoding}"
            )),
            (true, None) => Some(format!(
                "the file is not valid UTF-8 and declares no encoding; it is read as {encoding}"
            )),
            (false, _) if encoding != "UTF-8" => {
                Some(format!("the file is in {encoding}, not UTF-8"))
            }
            (false, Some(label)) if !label.eq_ignore_ascii_case("utf-8") => Some(format!(
                "the file declares the encoding `{label}`; it is read as UTF-8"
            )),
            (false, _) => None,
        }
    }
}

/// Decodes by the byte order mark, else the declared encoding, else as UTF-8, else by a guess.
pub fn decode(mut bytes: Vec<u8>) -> Decoded {
    let done = |text: String, encoding, had_bom, guessed| Decoded {
        declared: declared_label(text.as_bytes()),
        text,
        encoding,
        had_bom,
        guessed,
    };
    if let Some(text) = utf32(&bytes) {
        let bare = text.trim_start_matches('\u{feff}');
        return done(bare.to_owned(), "UTF-32", bare.len() < text.len(), false);
    }
    let bom = Encoding::for_bom(&bytes);
    bytes.drain(..bom.map_or(0, |(_, length)| length));
    let marked = bom.map(|(encoding, _)| encoding).or_else(|| utf16(&bytes));
    if let Some(encoding) = marked.filter(|&encoding| encoding != UTF_8) {
        let (text, faulty) = encoding.decode_without_bom_handling(&bytes);
        return done(text.into_owned(), encoding.name(), bom.is_some(), faulty);
    }
    let label = declared_label(&bytes).filter(|_| bom.is_none());
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    let legacy = declared.filter(|page| ![UTF_8, UTF_16LE, UTF_16BE, REPLACEMENT].contains(page));
    let bytes = match utf8(bytes) {
        // Legacy text beyond ASCII is next to never valid UTF-8, so such a declaration is stale.
        Ok(text) if legacy.is_none_or(|page| page.is_ascii_compatible() && !text.is_ascii()) => {
            let stale = declared.is_some_and(|encoding| encoding != UTF_8);
            return done(text, "UTF-8", bom.is_some(), stale);
        }
        Ok(text) => text.into_bytes(),
        Err(bytes) => bytes,
    };
    if let Some(page) = legacy
        && let Some(text) = page.decode_without_bom_handling_and_without_replacement(&bytes)
    {
        return done(text.into_owned(), page.name(), false, false);
    }
    let (text, encoding) = guess(&bytes);
    done(text, encoding.name(), bom.is_some(), true)
}

/// `String::from_utf8` is slow in other scripts than Latin. There `encoding_rs` is several times
/// faster, although it costs a copy.
fn utf8(bytes: Vec<u8>) -> Result<String, Vec<u8>> {
    let sample = bytes.iter().step_by(bytes.len() / 64 + 1);
    if sample.filter(|byte| !byte.is_ascii()).count() < 4 {
        return String::from_utf8(bytes).map_err(|error| error.into_bytes());
    }
    let text = UTF_8.decode_without_bom_handling_and_without_replacement(&bytes);
    text.map(|text| text.into_owned()).ok_or(bytes)
}

/// UTF-16 with no mark shows by the zero bytes of its ASCII characters.
fn utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = || bytes.chunks_exact(2).take(32);
    let zeros = |side: usize| {
        pairs()
            .filter(|pair| pair[side] == 0 && pair[1 - side] != 0)
            .count()
    };
    match (zeros(0), zeros(1), pairs().count() / 4) {
        (even, odd, least) if odd > least && even <= odd / 4 => Some(UTF_16LE),
        (even, odd, least) if even > least && odd <= even / 4 => Some(UTF_16BE),
        _ => None,
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let read = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [b'<', 0, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, b'<', ..] => u32::from_be_bytes,
        _ => return None,
    };
    let (units, _) = bytes.as_chunks::<4>();
    units
        .iter()
        .map(|unit| char::from_u32(read(*unit)))
        .collect()
}

fn guess(bytes: &[u8]) -> (String, &'static Encoding) {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    // UTF-8 into which somebody pasted a few legacy characters.
    if sound >= stray {
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
        return (text, UTF_8);
    }
    // The detector is slow, and a megabyte from the first telling byte on is plenty.
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let sample = &bytes[first.saturating_sub(16)..bytes.len().min(first + (1 << 20))];
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(sample, false);
    let encoding = detector.guess(None, false);
    (
        encoding.decode_without_bom_handling(bytes).0.into_owned(),
        encoding,
    )
}

fn declared_label(bytes: &[u8]) -> Option<String> {
    let head = bytes[..bytes.len().min(1024)].trim_ascii_start();
    let after = |text: &'_ [u8], word: &[u8]| {
        let start = text
            .windows(word.len())
            .position(|at| at.eq_ignore_ascii_case(word))?;
        let rest = text[start + word.len()..]
            .iter()
            .map(|&byte| char::from(byte));
        let label = rest.skip_while(|c| " \t\r\n=\"'".contains(*c));
        let label: String = label
            .take_while(|c| c.is_ascii_alphanumeric() || "-_.:".contains(*c))
            .collect();
        (!label.is_empty()).then_some(label)
    };
    if head.starts_with(b"<?xml") {
        after(head.split(|&byte| byte == b'>').next()?, b"encoding")
    } else if head.starts_with(b"@charset") {
        after(head, b"@charset")
    } else if head.starts_with(b"<") {
        let tags = head.split(|&byte| byte == b'<');
        let mut metas = tags.filter(|tag| {
            tag.get(..4)
                .is_some_and(|name| name.eq_ignore_ascii_case(b"meta"))
        });
        metas.find_map(|tag| after(tag, b"charset"))
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_text_however_it_was_saved() {
        let text = "<p>Il était déjà là, près de la fenêtre.</p>";
        let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        let wide: Vec<u8> = text
            .chars()
            .flat_map(|c| u32::from(c).to_be_bytes())
            .collect();
        for (bytes, encoding, guessed) in [
            ([b"\xef\xbb\xbf", text.as_bytes()].concat(), "UTF-8", false),
            ([b"\xff\xfe", &little[..]].concat(), "UTF-16LE", false),
            (big, "UTF-16BE", false),
            (wide, "UTF-32", false),
            (
                WINDOWS_1252.encode(text).0.into_owned(),
                "windows-1252",
                true,
            ),
        ] {
            let decoded = decode(bytes);
            assert_eq!(
                (&*decoded.text, decoded.encoding, decoded.guessed),
                (text, encoding, guessed)
            );
        }
    }

    #[test]
    fn the_bytes_outrank_a_stale_declaration() {
        let text = "<?xml version='1.0' encoding='ISO-8859-1'?><p>é</p>";
        let stale = decode(text.into());
        assert_eq!((&*stale.text, stale.guessed), (text, true));
        let truthful = decode(WINDOWS_1252.encode(text).0.into_owned());
        assert_eq!((&*truthful.text, truthful.guessed), (text, false));
    }

    #[test]
    fn a_pasted_byte_does_not_spoil_utf8() {
        assert_eq!(
            decode(b"d\xc3\xa9j\xc3\xa0 l\x92eau".to_vec()).text,
            "déjà l’eau"
        );
    }
}
