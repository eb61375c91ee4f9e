//! Any bytes as a PDF. Whatever is imported must be a book without errors in its markup.
#![no_main]

use hexapla::markup::xml::Document;
use hexapla::{Limit, Publication};
use hexapla_import::{Options, Source, import};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let limits = hexapla_fuzz::limits()
        .with(Limit::Pages, 20)
        .with(Limit::Pixels, 1 << 22)
        .with(Limit::PageSteps, 50_000);
    // The parser finds objects without a table, so the fuzzer need not keep offsets right.
    let file = [b"%PDF-1.7\n", bytes, b"\ntrailer<</Root 1 0 R>>\n%%EOF"].concat();
    let source = Source::from_bytes("fuzzed", file, &limits).expect("bytes open");
    let Ok(imported) = import(&source, &Options::new()) else {
        return;
    };
    let container = imported.into_container();
    for entry in container.entries() {
        if matches!(entry.path().extension(), Some("xhtml" | "svg" | "opf")) {
            let text = String::from_utf8(entry.read().expect("it reads")).expect("it is UTF-8");
            Document::parse(&text.replacen("<!DOCTYPE html>", "", 1)).expect("it is well-formed");
        }
    }
    if let Err(error) = Publication::from_container(container) {
        assert_eq!(error.kind(), hexapla::ErrorKind::Limit, "{error}");
    }
});
