//! What a finding holds, and what the options do.

use hexapla_check::{Format, Mode, Options, Printer, Rule, Version, check, check_bytes};

use crate::book::{Book, CHAPTER, CONTAINER, PACKAGE, ids, page, zip};

#[test]
fn a_finding_has_place_excerpt_hint_and_section() {
    let mut book = Book::epub_3();
    book.append(
        CHAPTER,
        "body",
        "\n<p>é<a href=\"NAV.xhtml\" colour=\"red\">a</a></p>",
    );
    let report = book.check(&Options::new());
    let [missing, invalid] = report.findings() else {
        panic!("{report:?}")
    };
    let position = missing.position().unwrap();
    assert_eq!(
        (
            missing.file().unwrap().as_str(),
            position.line(),
            position.column()
        ),
        (CHAPTER, 5, 14)
    );
    assert_eq!(missing.excerpt(), Some("NAV.xhtml"));
    assert!(missing.hint().contains("EPUB/nav.xhtml"));
    assert_eq!(
        (invalid.excerpt(), invalid.section()),
        (Some("colour=\"red\">"), "EPUB 3.3 §6.1")
    );
}

#[test]
fn a_shared_file_is_reported_once_but_judged_by_each_rendition() {
    let mut book = Book::epub_3();
    book.append(CHAPTER, "body", "<p><div/></p>");
    book.put("EPUB/fixed.opf", book.0[PACKAGE].clone());
    book.append(
        "EPUB/fixed.opf",
        "metadata",
        r#"<meta property="rendition:layout">pre-paginated</meta>"#,
    );
    book.append(
        CONTAINER,
        "rootfiles",
        r#"<rootfile full-path="EPUB/fixed.opf" media-type="application/oebps-package+xml"/>"#,
    );
    let report = book.check(&Options::new());
    let in_chapter = report
        .findings()
        .iter()
        .filter(|finding| finding.file().is_some_and(|file| file.as_str() == CHAPTER));
    assert_eq!(
        in_chapter
            .map(|finding| finding.rule().id())
            .collect::<Vec<_>>(),
        ["HTM-046", "RSC-005"]
    );
}

#[test]
fn notes_are_given_on_request_and_rules_can_be_silenced() {
    let mut book = Book::epub_3();
    book.append(
        CHAPTER,
        "body",
        r##"<a href="">a</a><a href="#none">b</a>"##,
    );
    assert_eq!(ids(&book.check(&Options::new())), "RSC-012");
    let report = book.check(
        &Options::new()
            .usage(true)
            .ignore(Rule::find("rsc_012").unwrap()),
    );
    assert_eq!(
        (ids(&report).as_str(), report.has_errors()),
        ("HTM-045", false)
    );
}

#[test]
fn a_lone_document_is_checked_without_its_neighbours() {
    let text = page(r#"<section><a href="../none.xhtml#a">a</a></section>"#);
    let lone = |options: Options| ids(&check_bytes("one.xhtml", text.as_str(), &options));
    assert_eq!(lone(Options::new()), "");
    assert_eq!(lone(Options::new().version(Version::Epub2)), "RSC-005");
    assert_eq!(lone(Options::new().mode(Mode::Navigation)), "RSC-005");
    assert_eq!(
        lone(
            Options::new()
                .mode(Mode::Navigation)
                .version(Version::Epub2)
        ),
        "NAV-001 RSC-005"
    );
    let report = check_bytes(
        "package.opf",
        Book::epub_2().0[PACKAGE].clone(),
        &Options::new(),
    );
    assert_eq!(
        (report.findings().len(), report.version()),
        (0, Some(Version::Epub2))
    );
}

#[test]
fn stray_bytes_do_not_hide_other_faults() {
    let text = page("<p>caf@<div/></p>")
        .bytes()
        .map(|byte| if byte == b'@' { 0xe9 } else { byte })
        .collect::<Vec<_>>();
    assert_eq!(
        ids(&check_bytes("one.xhtml", text, &Options::new())),
        "MR-104 RSC-005"
    );
}

#[test]
fn names_match_in_either_unicode_form() {
    let mut book = Book::epub_3();
    book.put("EPUB/mare\u{301}e.txt", "");
    book.append(
        PACKAGE,
        "manifest",
        r#"<item id="m" href="mar%C3%A9e.txt" media-type="text/plain"/>"#,
    );
    assert_eq!(ids(&book.check(&Options::new())), "");
}

#[test]
fn books_and_folders_on_disk() {
    let folder = tempfile::tempdir().unwrap();
    let on_disk =
        |name: &str| ids(&check(folder.path().join(name), &Options::new().usage(true)).unwrap());
    for (name, book, expected) in [
        ("a.EPUB", Book::epub_3(), "PKG-016"),
        ("a.zip", Book::epub_3(), "PKG-024"),
        ("b.zip", Book::epub_2(), "PKG-017"),
    ] {
        std::fs::write(folder.path().join(name), zip(&book.entries())).unwrap();
        assert_eq!(on_disk(name), expected);
    }
    for (path, content) in Book::epub_3().0 {
        let path = folder.path().join("unpacked").join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }
    assert_eq!(on_disk("unpacked"), "");
    assert!(check(folder.path().join("none.epub"), &Options::new()).is_err());
}

#[test]
fn text_from_a_book_is_no_placeholder_or_link_in_sarif() {
    let chapter = page(r#"<p dir="{0}[a](1)">a</p>"#);
    let mut out = Vec::new();
    let mut printer = Printer::new(Format::Sarif, &mut out);
    printer
        .print(&check_bytes("a.xhtml", chapter, &Options::new()))
        .unwrap();
    printer.finish().unwrap();
    let log: serde_json::Value = serde_json::from_slice(&out).unwrap();
    let result = &log["runs"][0]["results"][0];
    let message = result["message"]["text"].as_str().unwrap();
    assert!(message.ends_with(r"`{{0}}\[a\](1)`"), "{message}");
    let snippet = &result["locations"][0]["physicalLocation"]["region"]["snippet"]["text"];
    assert_eq!(snippet, r#"dir="{0}[a](1)">"#);
}
