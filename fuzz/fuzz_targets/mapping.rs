//! Any bytes as a mapping document.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hexapla_fuzz::exercise(hexapla_fuzz::book_with(&[("mapping.xhtml", bytes)]));
});
