//! Any bytes as a package document, a file of `META-INF`, an NCX or an overlay.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    hexapla_fuzz::exercise(hexapla_fuzz::book_around(bytes));
});
