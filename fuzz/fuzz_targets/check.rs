//! `check` on a book in which one file, chosen by its content, is any bytes.
#![no_main]

use hexapla_check::{Format, Options, Printer, check_bytes};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let book = match bytes.starts_with(b"PK") {
        true => bytes.to_vec(),
        false => hexapla_fuzz::zip(&hexapla_fuzz::book_around(bytes)),
    };
    let options = Options::new().usage(true).limits(hexapla_fuzz::limits());
    let report = check_bytes("fuzzed.epub", book, &options);
    let format = [Format::Human, Format::Short, Format::Json, Format::Sarif][bytes.len() % 4];
    Printer::new(format, std::io::sink())
        .print(&report)
        .expect("it prints");
});
