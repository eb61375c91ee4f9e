//! Any bytes beside page images: as hOCR, ALTO, PAGE, METS or `ComicInfo.xml`, whichever they look like.
#![no_main]

use hexapla::container::{Container, Entry};
use hexapla_import::Source;

/// A GIF of 500 by 800 pixels, as far as its header goes.
const PAGE: &[u8] = b"GIF89a\xf4\x01\x20\x03\0\0\0;";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Running heads and paragraphs across pages need the same text more than once.
    let files = [
        ("1.gif", PAGE),
        ("2.gif", PAGE),
        ("1.xml", bytes),
        ("2.xml", bytes),
    ];
    let entries =
        files.map(|(path, bytes)| Entry::from_bytes(path.parse().expect("a path"), bytes));
    let folder = Container::from_entries("fuzzed", entries.to_vec(), &hexapla_fuzz::limits());
    hexapla_fuzz::import_all(&Source::from_container(folder));
});
