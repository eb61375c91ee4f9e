//! Telling text from other bytes, and reading it in whatever encoding and with whatever line ends.

use hexapla::{Error, Limit, Limits, Result, Warning};
use hexapla_container::Entry;
use hexapla_markup::xml;

use crate::prose::share;

/// DOS ends a text file with this.
const END_OF_FILE: char = '\u{1a}';
/// The share of a text that may be control characters, or bytes that stand for no character.
const MOST_STRAY: f64 = 0.005;

/// A text whose lines end in `\n` alone.
pub(crate) struct Text {
    pub(crate) text: String,
    /// Says that the encoding is a guess.
    pub(crate) doubt: Option<Warning>,
}

/// The start of a file as text, unless it is binary.
pub(crate) fn from_head(head: &[u8]) -> Option<String> {
    // Cut short, the last character of a sound file would look like a wrong encoding.
    let head = match str::from_utf8(head) {
        Err(error) if error.error_len().is_none() && !head.contains(&0) => {
            &head[..error.valid_up_to()]
        }
        _ => head,
    };
    let Text { text, doubt } = decode(head.to_vec());
    // Some encoding has a character for any byte, so a guess must also look like words.
    let is_between_words = |c: char| c.is_whitespace() || "。、，".contains(c);
    let has_words = || {
        share(text.chars().map(is_between_words)) > 0.02
            && share(
                text.chars()
                    .map(|c| c.is_alphanumeric() || c.is_whitespace()),
            ) > 0.7
    };
    (!is_binary(&text) && (doubt.is_none() || has_words())).then_some(text)
}

/// Reads a whole file.
pub(crate) fn read(entry: &Entry, limits: &Limits) -> Result<Text> {
    limits.check(Limit::DocumentSize, entry.size())?;
    let mut read = decode(entry.read()?);
    if is_binary(&read.text) {
        return Err(Error::malformed(
            "the file starts as text, but goes on as binary data",
        ));
    }
    read.text.retain(|c| !is_control(c) && c != '\u{feff}');
    Ok(read)
}

fn is_control(c: char) -> bool {
    c.is_control() && !matches!(c, '\t' | '\n' | '\x0c')
}

fn is_binary(text: &str) -> bool {
    let is_stray = |c| is_control(c) || matches!(c, '\u{fffd}' | '\u{e000}'..='\u{f8ff}');
    // The last character may have been cut in two.
    share(text.trim_end_matches('\u{fffd}').chars().map(is_stray)) > MOST_STRAY
}

fn decode(bytes: Vec<u8>) -> Text {
    // Japanese mail is ASCII to look at, with escapes that switch its character set.
    let (text, doubt) = if bytes.is_ascii() && bytes.windows(3).any(|it| it == b"\x1b$B") {
        (encoding_rs::ISO_2022_JP.decode(&bytes).0.into_owned(), None)
    } else {
        let decoded = xml::decode(bytes);
        let doubt = decoded.note().filter(|_| decoded.guessed);
        (
            decoded.text,
            doubt.map(|note| {
                Warning::new(note).with_hint("if letters look wrong, save it as UTF-8")
            }),
        )
    };
    // A transfer in text mode doubles the carriage returns of a file that had them already.
    let text = text
        .trim_end_matches(END_OF_FILE)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\u{2029}', "\n\n")
        .replace(['\r', '\x0b', '\u{85}', '\u{2028}'], "\n");
    Text { text, doubt }
}

/// The local name, in lower case, of the element with which a file starts.
pub(crate) fn root_element(head: &[u8]) -> Option<String> {
    // Names are ASCII, so dropping the zeros and marks reads every Unicode encoding well enough.
    let is_plain = |byte: &&u8| (1..0x80).contains(*byte);
    let start = head
        .iter()
        .find(|byte| is_plain(byte) && !byte.is_ascii_whitespace());
    if start != Some(&b'<')
        || head
            .iter()
            .take_while(|byte| **byte != b'<')
            .filter(|byte| **byte >= 0x80)
            .count()
            > 3
    {
        return None;
    }
    let text: String = head
        .iter()
        .filter(is_plain)
        .map(|&it| char::from(it.to_ascii_lowercase()))
        .collect();
    let mut rest = text.trim_start();
    while rest.starts_with("<?") || rest.starts_with("<!") {
        if rest.starts_with("<!doctype html") {
            return Some("html".to_owned());
        }
        let end = if rest.starts_with("<!--") { "-->" } else { ">" };
        rest = rest.split_once(end)?.1.trim_start_matches(|c| c != '<');
    }
    let name = rest.strip_prefix('<')?;
    let name = name
        .split(|c: char| c.is_whitespace() || c == '>' || c == '/')
        .next()?;
    let local = name.rsplit(':').next()?;
    local
        .starts_with(char::is_alphabetic)
        .then(|| local.to_owned())
}

/// Parses an XML file tolerantly, but refuses one whose end is missing: mending would hide the loss.
pub(crate) fn read_xml(entry: &Entry, limits: &Limits) -> Result<xml::Xml> {
    limits.check(Limit::DocumentSize, entry.size())?;
    let bytes = entry.read()?;
    let tail = &bytes[bytes.len().saturating_sub(1 << 10)..];
    let tail: String = tail
        .iter()
        .filter(|&&it| it != 0)
        .map(|&it| char::from(it.to_ascii_lowercase()))
        .collect();
    let parsed = xml::Xml::parse(bytes, xml::Flavor::Xml, limits)?;
    let root = parsed.root().tag_name().name().to_ascii_lowercase();
    let is_closed = ["/", ":"]
        .iter()
        .any(|before| tail.contains(&format!("{before}{root}>")));
    if parsed.is_mended() && !is_closed {
        return Err(Error::malformed(format!(
            "the file is cut off: its `{root}` element does not end"
        )));
    }
    Ok(parsed)
}
