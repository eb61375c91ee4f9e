//! Obfuscation, DRM and signatures.

use hexapla::{ErrorKind, Publication};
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

/// The header and table directory of a TrueType font, and filler for its tables.
fn true_type() -> Vec<u8> {
    let mut bytes = b"\0\x01\0\0\0\x02\0\x20\0\x01\0\0".to_vec();
    for (tag, offset) in [(b"glyf", 44u32), (b"head", 1044)] {
        bytes.extend([*tag, [7; 4], offset.to_be_bytes(), 1000u32.to_be_bytes()].concat());
    }
    bytes.extend(&font()[..2000]);
    bytes
}

fn keyed(key: Option<Key>) -> Vec<u8> {
    let mut bytes = true_type();
    key.inspect(|key| key.apply(&mut bytes, 0));
    bytes
}

/// `encryption.xml` for files in `OPS`, each with its algorithm.
fn listing(book: Book, files: &[(&str, &str)]) -> Book {
    let data = files.iter().map(|(file, algorithm)| {
        format!(r#"<EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#"><EncryptionMethod Algorithm="{algorithm}"/><CipherData><CipherReference URI="OPS/{file}"/></CipherData></EncryptedData>"#)
    });
    let data: String = data.collect();
    book.file(
        "../META-INF/encryption.xml",
        format!("<encryption>{data}</encryption>"),
    )
}

/// A font as an app that follows `encryption.xml` to the letter gets it.
fn as_listed(book: &Publication, name: &str) -> Vec<u8> {
    let entry = book.container().get(named(book, name)).unwrap();
    let mut bytes = entry.read().unwrap();
    if let Some(algorithm) = book.encryption().algorithm(entry.path()) {
        let package = book.default_rendition().package().unwrap();
        hexapla::encryption::key_of(algorithm, package)
            .unwrap()
            .apply(&mut bytes, 0);
    }
    bytes
}

#[test]
fn each_font_is_opened_by_the_key_that_yields_a_font() {
    // It gives a font's signature too.
    let alike = "urn:uuid:0f3c5a1e-7b2d-4c68-9e10-a4b5c6d7e8f0";
    let zeros = "urn:uuid:00000000-0000-4000-8000-000000000001";
    let in_ncx = "urn:uuid:99999999-7b2d-4c68-9e10-a4b5c6d7e8f0";
    let fonts = [
        ("right.ttf", IDPF_ALGORITHM, Some(Key::idpf(UUID))),
        ("plain.ttf", IDPF_ALGORITHM, None),
        ("bare.ttf", ADOBE_ALGORITHM, None),
        ("alike.ttf", ADOBE_ALGORITHM, Key::adobe(alike)),
        ("zeros.ttf", ADOBE_ALGORITHM, Key::adobe(zeros)),
        ("ncx.ttf", ADOBE_ALGORITHM, Key::adobe(in_ncx)),
        ("isbn.ttf", IDPF_ALGORITHM, Some(Key::idpf("9780000000002"))),
        ("swapped.ttf", IDPF_ALGORITHM, Key::adobe(UUID)),
    ];
    let faces = fonts
        .iter()
        .map(|(name, ..)| format!("@font-face {{ font-family: F; src: url({name}) }}"));
    let chapter = page(
        &format!("<style>{}</style>", faces.collect::<String>()),
        "<p>Text</p>",
    );
    let mut book = Book::new(UUID, "fr")
        .epub2()
        .resource("c.xhtml", chapter)
        .in_spine("")
        .resource(
            "toc.ncx",
            format!(r#"<ncx><head><meta name="dtb:uid" content="{in_ncx}"/></head></ncx>"#),
        );
    for identifier in [alike, zeros, "9780000000002"] {
        book = book.metadata(&format!("<dc:identifier>{identifier}</dc:identifier>"));
    }
    for (name, _, key) in &fonts {
        book = book.resource(name, keyed(key.clone()));
    }
    let book = listing(
        book,
        &fonts
            .each_ref()
            .map(|(name, algorithm, _)| (*name, *algorithm)),
    );
    let drafts = by_each_operation(&book);
    assert_has(
        &warnings(&drafts[0]),
        &[
            "plain.ttf: it is listed as obfuscated, but is plain",
            "alike.ttf: it is not",
        ],
    );
    assert!(!warnings(&drafts[0]).contains("right.ttf"));
    let input = book.open();
    for output in drafts.iter().map(written) {
        for (name, ..) in &fonts {
            assert!(as_listed(&output, name) == true_type(), "{name}");
            assert!(
                input.read(format!("OPS/{name}")).unwrap() == true_type(),
                "{name}"
            );
        }
    }
}

#[test]
fn a_font_that_gets_the_standard_algorithm_gets_a_core_media_type() {
    let second = "urn:uuid:aaaaaaaa-7b2d-4c68-9e10-a4b5c6d7e8f0";
    let mut book = Book::new(UUID, "fr")
        .metadata(&format!("<dc:identifier>{second}</dc:identifier>"))
        .chapter("c.xhtml", "<p>Text</p>")
        .file("1.dat", keyed(Key::adobe(second)));
    book.manifest += r#"<item id="f" href="1.dat" media-type="application/x-font-truetype"/>"#;
    let book = listing(book, &[("1.dat", ADOBE_ALGORITHM)]);
    for book in [book.clone(), book.epub2()] {
        for output in by_each_operation(&book)[..3].iter().map(written) {
            assert_has(
                &source(&output, "META-INF/encryption.xml"),
                &[IDPF_ALGORITHM],
            );
            assert_has(&source(&output, named(&output, ".opf")), &["font/ttf"]);
        }
    }
}

const AES: &str = "http://www.w3.org/2001/04/xmlenc#aes128-cbc";

#[test]
fn plain_files_that_are_listed_as_encrypted_are_no_drm() {
    let utf16 = format!("\u{feff}{}", page("", "<p>Two</p>"));
    let book = Book::new("a", "fr")
        .chapter("c.xhtml", "<p>One</p>")
        .resource(
            "d.xhtml",
            utf16
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect::<Vec<_>>(),
        )
        .in_spine("")
        .resource("s.css", "/* none */")
        .resource("p.png", b"\x89PNG\r\n\x1a\n")
        .resource("f.ttf", true_type());
    let listed = [
        "c.xhtml",
        "d.xhtml",
        "s.css",
        "p.png",
        "f.ttf",
        "absent.xhtml",
    ]
    .map(|it| (it, AES));
    let stale = listing(book.clone(), &listed);
    assert_eq!(texts(stale.open().default_rendition()), ["One", "Two"]);
    let drafts = by_each_operation(&stale);
    assert_eq!(
        warnings(&drafts[0])
            .matches("lists as encrypted are plain")
            .count(),
        1
    );
    for output in drafts.iter().map(written) {
        assert!(!names(&output).contains(&"META-INF/encryption.xml"));
    }

    // One file that is really encrypted is enough, even if it starts as markup does.
    let cipher: Vec<_> = b"<".iter().copied().chain(font()).collect();
    let locked = listing(
        book.resource("e.xhtml", cipher),
        &[("c.xhtml", AES), ("e.xhtml", AES)],
    );
    let error = draft(&[locked], &[]).unwrap_err();
    assert_eq!(
        (error.kind(), error.file().unwrap().as_str()),
        (ErrorKind::Encrypted, "OPS/e.xhtml")
    );
}
