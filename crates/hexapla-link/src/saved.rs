//! Text files as people save them: in any encoding, perhaps gzipped, with any line ends.

use std::io::Read;

use flate2::read::MultiGzDecoder;
use hexapla::{Error, ErrorKind, Result, Warning};
use hexapla_markup::xml;

/// The most bytes of one file, gzipped or inflated. The largest free dictionaries have a fifth.
const LARGEST: u64 = 256 << 20;

#[cfg(feature = "fs")]
pub(crate) fn read(path: &std::path::Path) -> Result<Vec<u8>> {
    let file = std::fs::File::open(path).map_err(Error::from);
    file.and_then(bounded)
        .map_err(|error| error.in_book(path.display()))
}

fn bounded(stream: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(LARGEST + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > LARGEST {
        return Err(Error::new(
            ErrorKind::Limit,
            format!("the file has more than {} MiB", LARGEST >> 20),
        ));
    }
    Ok(bytes)
}

pub(crate) fn decode(
    name: &str,
    mut bytes: Vec<u8>,
    warnings: &mut Vec<Warning>,
) -> Result<String> {
    if bytes.starts_with(b"\x1f\x8b") {
        let explain = |error: Error| match error.kind() {
            ErrorKind::Limit => error,
            _ => Error::new(
                ErrorKind::Corrupt,
                format!("the gzip data is damaged: {}", error.message()),
            ),
        };
        bytes = bounded(MultiGzDecoder::new(&bytes[..]))
            .map_err(|error| explain(error).in_book(name))?;
    }
    if bytes.starts_with(b"PK\x03\x04")
        || bytes.starts_with(b"\xfd7zXZ")
        || bytes.get(257..262) == Some(b"ustar")
    {
        let error = Error::invalid("this is an archive or a spreadsheet, not a text file");
        return Err(error
            .in_book(name)
            .with_hint("unpack it, or save it as tab-separated text"));
    }
    let decoded = xml::decode(bytes);
    if decoded.guessed {
        let warning = Warning::new(format!(
            "the file is not valid UTF-8; it is read as {}",
            decoded.encoding
        ));
        warnings.push(
            warning
                .in_book(name)
                .with_hint("if that is wrong, save it as UTF-8"),
        );
    }
    Ok(decoded.text)
}

/// The lines, whether they end in LF, CR LF or CR.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines()
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
        .map(|line| line.trim_matches(['\u{feff}', '\u{1a}']))
}

/// The trimmed fields of a line. A separator does not count in a quoted field, nor, unless it is a
/// tab, in brackets.
pub(crate) fn fields(line: &str, separator: char) -> Vec<String> {
    let (mut fields, mut field) = (Vec::new(), String::new());
    let (mut is_quoted, mut is_blank, mut depth) = (false, true, 0usize);
    let mut characters = line.chars().peekable();
    while let Some(c) = characters.next() {
        match c {
            '"' if is_quoted && characters.next_if_eq(&'"').is_some() => field.push('"'),
            '"' if is_quoted || is_blank => is_quoted = !is_quoted,
            _ if c == separator && (c == '\t' || (!is_quoted && depth == 0)) => {
                fields.push(std::mem::take(&mut field).trim().to_owned());
                (is_quoted, is_blank, depth) = (false, true, 0);
                continue;
            }
            _ => {
                depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
                field.push(c);
            }
        }
        is_blank &= c.is_whitespace();
    }
    fields.push(field.trim().to_owned());
    fields
}
