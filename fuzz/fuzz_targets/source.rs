//! Any bytes as one file to import: plain text, BRF, PEF, or an image.
#![no_main]

use hexapla_import::Source;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Under the second name, nearly any text is taken for braille.
    for name in ["fuzzed.txt", "fuzzed.brf"] {
        if let Ok(source) = Source::from_bytes(name, bytes, &hexapla_fuzz::limits()) {
            hexapla_fuzz::import_all(&source);
        }
    }
});
