//! What zippers, old converters and hand edits leave behind.

use hexapla::Publication;

use crate::books::{Book, assert_warns, package, page, patch, text_at, zip};

/// A book whose one chapter is listed as `href` and stored as `name`.
fn listed(href: &str, name: &str) -> Book {
    let manifest = format!(r#"<item id="c" href="{href}" media-type="application/xhtml+xml"/>"#);
    let package = package("en", "", &manifest, r#"<itemref idref="c"/>"#);
    Book::default()
        .file("OPS/a.opf", package)
        .rootfile("OPS/a.opf", "")
        .file(name, page("<p>Found.</p>"))
}

#[track_caller]
fn assert_reads(bytes: Vec<u8>, warning: &str) {
    let book = Publication::from_bytes(bytes).unwrap();
    assert_eq!(text_at(&book, "epubcfi(/6/2!/4/2)").unwrap(), "Found.");
    assert_warns(&book, warning);
}

#[test]
fn a_file_is_found_under_another_spelling() {
    for (href, name) in [
        ("text/one.xhtml", "OPS/Text/ONE.xhtml"),
        ("caf%C3%A9.xhtml", "OPS/cafe\u{301}.xhtml"),
        ("a%20b.xhtml", "OPS/a%20b.xhtml"),
        ("a b.xhtml", "OPS/a%20b.xhtml"),
        ("a+b.xhtml", "OPS/a b.xhtml"),
        ("a.xhtml#top", "OPS/a.xhtml"),
        ("no#1.xhtml", "OPS/no#1.xhtml"),
        ("why?.xhtml", "OPS/why?.xhtml"),
        ("OPS/one.xhtml", "OPS/one.xhtml"),
        ("text\\one.xhtml", "OPS/text/one.xhtml"),
        ("/OPS/one.xhtml", "OPS/one.xhtml"),
    ] {
        assert_reads(listed(href, name).zip(), href);
    }
}

#[test]
fn names_in_legacy_code_pages_are_understood() {
    for (href, raw) in [
        ("été.xhtml", &b"\x82t\x82"[..]),
        ("été.xhtml", b"\xe9t\xe9"),
        ("本a.xhtml", b"\x96\x7ba"),
        ("Øre.xhtml", b"\x9dre"),
    ] {
        assert_reads(
            patch(listed(href, "OPS/QQQ.xhtml").zip(), "QQQ", raw),
            "not UTF-8",
        );
    }
}

#[test]
fn backslashes_and_wrapping_folders_are_undone() {
    let book = listed("one.xhtml", "OPS/one.xhtml");
    assert_reads(
        patch(book.zip(), "OPS/one", b"OPS\\one"),
        "plain relative path",
    );
    let mut files: Vec<_> = book
        .files()
        .into_iter()
        .map(|(name, bytes)| (format!("My Book/{name}"), bytes))
        .collect();
    files.push(("__MACOSX/My Book/META-INF/._container.xml".into(), vec![0]));
    assert_reads(zip(&files, true), "wrapped in the folder `My Book/`");
}

#[test]
fn a_lost_or_wrong_container_document_is_made_up_for() {
    let book = listed("one.xhtml", "OPS/one.xhtml");
    let mut files = book.files();
    files.retain(|(name, _)| !name.starts_with("META-INF"));
    assert_reads(zip(&files, false), "the only package document");
    for (container, warning) in [
        (
            "<container><rootfile full-path='OEBPS/content.opf'/></container>",
            "the only package document",
        ),
        (
            "\n<?xml version='1.0'?><container><rootfiles><rootfile full-path=ops/A.opf></rootfiles>",
            "not well-formed",
        ),
    ] {
        assert_reads(
            book.clone().file("META-INF/container.xml", container).zip(),
            warning,
        );
    }
}

#[test]
fn careless_packages_are_read() {
    let sound = package(
        "en",
        "",
        r#"<item id="c" href="one.xhtml" media-type="application/xhtml+xml"/>"#,
        r#"<itemref idref="c"/>"#,
    );
    for (old, new, warning) in [
        (r#" xmlns="http://www.idpf.org/2007/opf""#, "", "namespace"),
        (
            r#" xmlns:dc="http://purl.org/dc/elements/1.1/""#,
            "",
            "not well-formed",
        ),
        (">Title<", ">Salt & Pepper&nbsp;<", "not well-formed"),
        (r#" media-type="application/xhtml+xml""#, "", "media type"),
        (r#"idref="c""#, r#"idref="C""#, "no item `C`"),
        (
            r#"unique-identifier="uid""#,
            r#"unique-identifier="x""#,
            "the first one is used",
        ),
        (r#" version="3.0""#, "", "no version"),
        (
            "</spine>",
            r#"<itemref idref="lost"/></spine>"#,
            "no item `lost`",
        ),
        (
            "<manifest>",
            r#"<manifest><item id="x" href="x.png" media-type="image/png">"#,
            "`OPS/x.png` is not in the book",
        ),
    ] {
        let bytes = listed("one.xhtml", "OPS/one.xhtml")
            .file("OPS/a.opf", sound.replace(old, new))
            .zip();
        assert_eq!(
            Publication::from_bytes(bytes.clone()).unwrap().identifier(),
            Some("urn:example:all")
        );
        assert_reads(bytes, warning);
    }
}

#[test]
fn names_that_differ_in_case_alone_are_ambiguous() {
    let book = listed("one.xhtml", "OPS/ONE.xhtml")
        .file("OPS/One.xhtml", page(""))
        .open();
    assert_warns(&book, "ambiguous");
}

#[test]
fn a_broken_rendition_leaves_the_others_usable() {
    let book = Book::default()
        .rendition("en", "", &["<p>a</p>"])
        .rendition("fr", "r:language='fr'", &["<p>b</p>"])
        .file("en.opf", "")
        .open();
    assert_eq!(book.default_rendition().number(), 2);
    assert_warns(&book, "never selected");
}
