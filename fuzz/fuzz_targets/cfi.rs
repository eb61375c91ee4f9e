//! Any text as a CFI and as a location.
#![no_main]

use std::sync::LazyLock;

use hexapla::{Cfi, Publication};

static BOOK: LazyLock<Publication> =
    LazyLock::new(|| Publication::from_container(hexapla_fuzz::book_with(&[])).expect("it opens"));

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(cfi) = text.parse::<Cfi>() {
        let printed = cfi.to_string();
        let again: Cfi = printed.parse().expect("a printed CFI parses");
        assert_eq!((&again, again.to_string()), (&cfi, printed));
        let _ = Cfi::range(&cfi.start(), &cfi.end()).map(|range| range.to_string());
    }
    if let Ok(location) = text.parse() {
        hexapla_fuzz::follow(&BOOK, &location);
    }
});
