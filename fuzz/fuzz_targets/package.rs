//! Any bytes as a package document, and as each file of `META-INF`.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let has = |word: &[u8]| bytes.windows(word.len()).any(|at| at == word);
    let path = match () {
        () if has(b"<rootfile") => "META-INF/container.xml",
        () if has(b"<encryption") => "META-INF/encryption.xml",
        () if has(b"2013/metadata") => "META-INF/metadata.xml",
        () => "EPUB/en.opf",
    };
    hexapla_fuzz::exercise(hexapla_fuzz::book_with(&[(path, bytes)]));
});
