//! Any bytes as a dictionary, and as a file of anchors.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = hexapla_author::Dictionary::from_bytes("fuzzed", bytes);
    let _ = hexapla_author::Anchors::from_bytes("fuzzed", bytes);
});
