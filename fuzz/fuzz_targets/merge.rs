//! `merge` and `weave` on a book in which one file, chosen by its content, is any bytes.
#![no_main]

use hexapla::Publication;
use hexapla_author::{MergeOptions, WeaveOptions, merge, weave};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(book) = Publication::from_container(hexapla_fuzz::book_around(bytes)) else {
        return;
    };
    if let Ok(draft) = merge(&[book], &MergeOptions::new()) {
        let merged = draft.open().expect("a merged book opens");
        let _ = weave(&merged, &WeaveOptions::new());
    }
});
