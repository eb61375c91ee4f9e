//! Any bytes as a chapter and as a navigation document, which are mended if need be.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let files = [
        ("EPUB/en/c1.xhtml", bytes),
        ("EPUB/en/nav.xhtml", bytes),
        ("mapping.xhtml", b""),
    ];
    hexapla_fuzz::exercise(hexapla_fuzz::book_with(&files[..2 + bytes.len() % 2]));
});
