//! How much the start of a file looks like something that can be used as it stands.
//!
//! Ciphertext, and a font under a wrong key, are as good as random bytes. Those pass each test here
//! less than once in a million times.

use hexapla_container::{ContainerPath, Entry, media_type};

/// How many bytes are looked at. Both kinds of obfuscation reach this far.
pub(super) const JUDGED_BYTES: u64 = 1024;

/// The score of a font whose header passes every test.
pub(super) const SOUND_FONT: usize = 4;

/// The first bytes of TrueType and OpenType.
const SFNT_VERSIONS: [&[u8]; 4] = [b"\0\x01\0\0", b"OTTO", b"true", b"typ1"];

/// The signatures of other fonts, images, audio, video and PDF, each with its offset.
const SIGNATURES: [(usize, &[u8]); 15] = [
    (0, b"ttcf"),
    (0, b"%!PS"),
    (6, b"%!PS"),
    (0, b"\x89PNG"),
    (0, b"\xff\xd8\xff"),
    (0, b"GIF8"),
    (0, b"RIFF"),
    (0, b"II*\0"),
    (0, b"MM\0*"),
    (0, b"ID3"),
    (0, b"OggS"),
    (4, b"ftyp"),
    (0, b"\x1a\x45\xdf\xa3"),
    (0, b"%PDF"),
    (0, b"PK\x03\x04"),
];

/// 0 when `start` is nothing that we know; more for each sign that it is sound, up to [`SOUND_FONT`].
pub(super) fn score(entry: &Entry, start: &[u8]) -> usize {
    // Adobe's key is a bare UUID, so two that start alike both give a font's signature. The tests
    // of the header tell them apart: between them they cover each byte of the key.
    let tests = match start.get(..4) {
        Some(version) if SFNT_VERSIONS.contains(&version) => sfnt_tests(start, entry.size()),
        Some(b"wOFF" | b"wOF2") => woff_tests(start, entry.size()),
        _ => {
            return usize::from(
                entry.size() == 0 || is_media(start) || is_document(entry.path(), start),
            );
        }
    };
    1 + tests.into_iter().filter(|passed| *passed).count()
}

pub(super) fn is_named_like_font(path: &ContainerPath) -> bool {
    implied_media_type(path).starts_with("font/")
}

fn implied_media_type(path: &ContainerPath) -> &'static str {
    path.extension()
        .and_then(media_type::from_extension)
        .unwrap_or_default()
}

/// The big-endian number in a range of `bytes`; 0 past their end.
fn number(bytes: &[u8], range: std::ops::Range<usize>) -> u64 {
    let digits = bytes.get(range).unwrap_or_default();
    digits
        .iter()
        .fold(0, |number, &byte| number << 8 | u64::from(byte))
}

/// Tests of the table directory (OpenType, "Organization of an OpenType Font").
fn sfnt_tests(start: &[u8], size: u64) -> [bool; 3] {
    const HEADER: usize = 12;
    const RECORD: usize = 16;
    let count = number(start, 4..6);
    let records = || {
        let directory = start.get(HEADER..).unwrap_or_default();
        directory.chunks_exact(RECORD).take(count as usize)
    };
    // `searchRange` and `rangeShift` add up to the length of the directory.
    let adds_up = number(start, 6..8) + number(start, 10..12) == count * RECORD as u64
        && count.checked_ilog2().map(u64::from) == Some(number(start, 8..10));
    let has_head = records().any(|record| record.starts_with(b"head"));
    let fits = records().all(|record| number(record, 8..12) + number(record, 12..16) <= size);
    [adds_up, has_head, fits]
}

/// Tests of the header that WOFF and WOFF 2 share.
fn woff_tests(start: &[u8], size: u64) -> [bool; 3] {
    let has_flavor = start
        .get(4..8)
        .is_some_and(|it| SFNT_VERSIONS.contains(&it));
    let has_length = number(start, 8..12) == size;
    // The high byte of the number of tables, and a reserved field.
    let has_zeros = number(start, 12..13) == 0 && number(start, 14..16) == 0;
    [has_flavor, has_length, has_zeros]
}

fn is_media(start: &[u8]) -> bool {
    let has = |(offset, signature): (usize, &[u8])| {
        start
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(signature))
    };
    // An MP3 with no tag has only eleven set bits to show, but its first frame has padding too.
    let is_bare_mp3 = matches!(start, [0xff, 0xe0..=0xff, ..])
        && start
            .windows(4)
            .any(|run| run.iter().all(|byte| *byte == run[0]));
    SIGNATURES.into_iter().any(has) || is_bare_mp3
}

/// Whether it is markup, or text in a file that is meant to hold other text.
fn is_document(path: &ContainerPath, start: &[u8]) -> bool {
    let is_utf16 = start.starts_with(b"\xff\xfe") || start.starts_with(b"\xfe\xff");
    let narrowed: Vec<u8>;
    let text = if is_utf16 {
        // What starts a document is ASCII, whose other byte is zero.
        narrowed = start[2..]
            .iter()
            .copied()
            .take(16)
            .filter(|byte| *byte != 0)
            .collect();
        &narrowed
    } else {
        start.strip_prefix(b"\xef\xbb\xbf").unwrap_or(start)
    };
    let is_other_text = matches!(
        implied_media_type(path),
        media_type::CSS | "application/javascript" | "application/json" | "text/plain" | "text/vtt"
    );
    is_text(text)
        && (is_other_text || text.trim_ascii_start().starts_with(b"<") || text.contains(&b'{'))
}

fn is_text(bytes: &[u8]) -> bool {
    // One random byte in nine is a control character, so this many with none are no accident.
    const LONG_ENOUGH: usize = 128;
    let is_control = |byte: &u8| *byte < b' ' && !byte.is_ascii_whitespace();
    !bytes.is_empty()
        && !bytes.iter().any(is_control)
        && (bytes.len() >= LONG_ENOUGH || str::from_utf8(bytes).is_ok())
}
