//! Any bytes as a ZIP archive.
#![no_main]

use hexapla::container::Container;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = std::sync::Arc::<[u8]>::from(bytes);
    if let Ok(container) = Container::from_source("fuzzed", source, &hexapla_fuzz::limits()) {
        for entry in container.entries() {
            let _ = (
                entry.verify(),
                entry.stream_from(3).map(drop),
                container.find("É"),
            );
        }
        hexapla_fuzz::exercise(container);
    }
});
