//! Obfuscation, DRM and signatures.

use hexapla::ErrorKind;
use hexapla_container::obfuscation::{ADOBE_ALGORITHM, IDPF_ALGORITHM, Key};

use crate::book::*;

const UUID: &str = "urn:uuid:0f3c5a1e-7b2d-4c68-9e10-a4b5c6d7e8f9";

fn font() -> Vec<u8> {
    (0..3000u32).map(|at| (at * 7) as u8).collect()
}

fn with_font(identifier: &str, language: &str, algorithm: &str, key: Option<Key>) -> Book {
    let mut stored = font();
    key.inspect(|key| key.apply(&mut stored, 0));
    let encryption = format!(
        r#"<encryption xmlns="urn:oasis:names:tc:opendocument:xmlns:container"><EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><EncryptionMethod Algorithm="{algorithm}"/><CipherData><CipherReference URI="OPS/a%20b.otf"/></CipherData></EncryptedData></encryption>"#
    );
    Book::new(identifier, language)
        .chapter("c.xhtml", "<p>Text</p>")
        .resource("a b.otf", stored)
        .file("../META-INF/encryption.xml", encryption)
}

#[test]
fn fonts_follow_the_default_renditions_identifier() {
    for (algorithm, key) in [
        (IDPF_ALGORITHM, Some(Key::idpf(UUID))),
        (ADOBE_ALGORITHM, Key::adobe(UUID)),
    ] {
        let book = merged(&[
            Book::new("first", "en").chapter("c.xhtml", "<p>Text</p>"),
            with_font(UUID, "fr", algorithm, key),
        ]);
        for (book, identifier) in [(&book, "first"), (&extracted(&book, 1), UUID)] {
            let mut stored = book
                .container()
                .get("EPUB/fr/a b.otf")
                .unwrap()
                .read()
                .unwrap();
            Key::idpf(identifier).apply(&mut stored, 0);
            assert!(stored == font());
            assert_has(
                &source(book, "META-INF/encryption.xml"),
                &[IDPF_ALGORITHM, "EPUB/fr/a%20b.otf"],
            );
        }
        assert!(!names(&extracted(&book, 0)).contains(&"META-INF/encryption.xml"));
    }
}

#[test]
fn one_font_under_two_keys_is_stored_once() {
    let book = merged(
        &[("a", "en"), ("b", "fr")]
            .map(|(id, language)| with_font(id, language, IDPF_ALGORITHM, Some(Key::idpf(id)))),
    );
    assert_eq!(
        names(&book)
            .iter()
            .filter(|name| name.ends_with(".otf"))
            .count(),
        1
    );
    assert!(extracted(&book, 1).read("EPUB/en/a b.otf").unwrap() == font());
}

#[test]
fn drm_is_refused_by_name() {
    let book = with_font(
        "a",
        "en",
        "http://www.w3.org/2001/04/xmlenc#aes256-cbc",
        None,
    )
    .file("../META-INF/license.lcpl", "{}");
    let error = draft(std::slice::from_ref(&book), &[]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Encrypted);
    assert_has(&error.to_string(), &["test.epub", "DRM", "Readium LCP"]);
    let book = book.open();
    assert_eq!(
        hexapla_author::extract(&book, book.default_rendition())
            .unwrap_err()
            .kind(),
        ErrorKind::Encrypted
    );
}

#[test]
fn signatures_are_dropped_with_a_warning() {
    let book = Book::new("a", "en")
        .chapter("c.xhtml", "<p>Text</p>")
        .file("../META-INF/signatures.xml", "<signatures/>");
    let draft = draft(&[book], &[]).unwrap();
    assert_has(&warnings(&draft), &["signatures are dropped"]);
    assert!(!names(&written(&draft)).contains(&"META-INF/signatures.xml"));
}
