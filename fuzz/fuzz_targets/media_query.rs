//! Any text as a media query, and as the value of a media feature.
#![no_main]

use hexapla::markup::xml::escape;
use hexapla::{Device, Preferences, Publication};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let preferences = Preferences::new().device(Device::Tablet);
    let preferences = preferences.clone().media_text(text).unwrap_or(preferences);
    let rootfile = format!(
        r#"<rootfile xmlns:r="http://www.idpf.org/2013/rendition" full-path="EPUB/en.opf" r:media="{}"/>"#,
        escape(text)
    );
    if let Ok(book) = Publication::from_container(hexapla_fuzz::book_with(&[(
        "META-INF/container.xml",
        rootfile.as_bytes(),
    )])) {
        let _ = book.select(&preferences);
    }
});
