//! Whether a GIF, JPEG or PNG file is what it claims to be.

use std::io::{self, BufRead, BufReader, Read};

use hexapla_container::Entry;
use hexapla_container::media_type;

use crate::rules::resources::{
    DAMAGED_IMAGE, IMAGE_TOO_SHORT, WRONG_IMAGE_EXTENSION, WRONG_IMAGE_TYPE,
};
use crate::sink::Sink;

const GIF: &str = "image/gif";
const JPEG: &str = "image/jpeg";
const PNG: &str = "image/png";
const START: usize = 24;

pub(crate) fn is_checked(media_type: &str) -> bool {
    matches!(media_type, GIF | JPEG | PNG)
}

/// Looks at the header while the entry streams past, which also verifies its checksum.
pub(crate) fn check(entry: &Entry, declared: &str, sink: &mut Sink<'_>) -> hexapla::Result<()> {
    // Small files inflate faster in one piece.
    let mut stream: Box<dyn BufRead> = match entry.size() {
        ..262_144 => Box::new(io::Cursor::new(entry.read()?)),
        _ => Box::new(BufReader::with_capacity(1 << 17, entry.stream()?)),
    };
    let mut start = Vec::with_capacity(START);
    stream.by_ref().take(START as u64).read_to_end(&mut start)?;
    let (actual, has_size) = match start[..] {
        [0xff, 0xd8, ref rest @ ..] => (Some(JPEG), has_frame(&mut rest.chain(&mut stream))?),
        [0x89, b'P', b'N', b'G', ..] => {
            (Some(PNG), start.len() == START && &start[12..16] == b"IHDR")
        }
        [b'G', b'I', b'F', b'8', ..] => (Some(GIF), start.len() > 13),
        [b'R', b'I', b'F', b'F', ..] => (Some("image/webp"), true),
        _ => (None, false),
    };
    while let length @ 1.. = stream.fill_buf()?.len() {
        stream.consume(length);
    }
    if start.len() < 4 {
        sink.whole(
            IMAGE_TOO_SHORT,
            format_args!("the image has only {} bytes", start.len()),
        );
    } else if actual != Some(declared) {
        sink.whole(
            WRONG_IMAGE_TYPE,
            format_args!(
                "the manifest says {declared}, but the file is {}",
                actual.unwrap_or("of no known image format")
            ),
        );
    }
    let extension = entry.path().extension().unwrap_or("");
    let named = media_type::from_extension(extension).filter(|named| named.starts_with("image/"));
    match actual.filter(|_| has_size) {
        None => {
            sink.whole(DAMAGED_IMAGE, "the image's header cannot be read");
        }
        Some(actual) if named.is_some_and(|named| named != actual) => {
            sink.whole(
                WRONG_IMAGE_EXTENSION,
                format_args!("the image is {actual}, but its name ends in `.{extension}`"),
            );
        }
        Some(_) => {}
    }
    Ok(())
}

/// Whether a JPEG's segments lead to a frame header, which holds its size.
fn has_frame(stream: &mut impl BufRead) -> io::Result<bool> {
    loop {
        stream.skip_until(0xff)?;
        let mut bytes = stream.by_ref().bytes();
        let marker = bytes.find(|byte| !matches!(byte, Ok(0xff))).transpose()?;
        match marker {
            None | Some(0xd9 | 0xda) => return Ok(false),
            Some(0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf) => return Ok(true),
            Some(0 | 1 | 0xd0..=0xd8) => {}
            Some(_) => {
                let mut next = || {
                    bytes
                        .next()
                        .transpose()
                        .map(|byte| u64::from(byte.unwrap_or(0)))
                };
                let length = next()? << 8 | next()?;
                io::copy(
                    &mut stream.by_ref().take(length.saturating_sub(2)),
                    &mut io::sink(),
                )?;
            }
        }
    }
}
