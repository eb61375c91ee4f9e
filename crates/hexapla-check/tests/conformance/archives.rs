//! Damaged and hostile archives, and the limits.

use hexapla::{Limit, Limits};
use hexapla_check::{Options, Report, check_bytes};

use crate::book::{Book, CHAPTER, ids, zip};

fn check(bytes: Vec<u8>) -> Report {
    check_bytes("tide.epub", bytes, &Options::new())
}

#[track_caller]
fn assert_says(report: &Report, expected: &str, words: &str) {
    assert_eq!(ids(report), expected);
    let mut messages = report.findings().iter().map(|finding| finding.message());
    assert!(
        messages.any(|message| message.contains(words)),
        "{report:?}"
    );
}

fn with_entry(name: &[u8]) -> Report {
    let book = Book::epub_3();
    check(zip(
        &[book.entries(), vec![(name, &book.0[CHAPTER][..])]].concat()
    ))
}

/// The archive with bytes changed at an offset in the chapter's directory record.
fn with_record(offset: usize, bytes: &[u8]) -> Report {
    let mut archive = zip(&Book::epub_3().entries());
    let name = archive
        .windows(CHAPTER.len())
        .rposition(|window| window == CHAPTER.as_bytes())
        .unwrap();
    archive[name - 46 + offset..][..bytes.len()].copy_from_slice(bytes);
    check(archive)
}

#[test]
fn hostile_names() {
    assert_says(&with_entry(b"../outside"), "PKG-009", "climbs out");
    assert_says(&with_entry(b"/absolute"), "PKG-009", "plain relative path");
    assert_says(&with_entry(&[b'a'; 256]), "PKG-009", "255 bytes");
    assert_says(&with_entry(b"a b"), "PKG-010", "white space");
    assert_says(&with_entry(b"caf\xe9"), "PKG-027", "not UTF-8");
    assert_says(&with_entry(CHAPTER.as_bytes()), "OPF-060", "duplicate");
}

#[test]
fn false_records() {
    assert_says(&with_record(10, &[12]), "PKG-008", "compression method 12");
    assert_says(&with_record(16, &[0; 4]), "PKG-008", "checksum");
    assert_says(&with_record(20, &[0, 4]), "PKG-008", "overlaps");
    assert_says(&with_record(24, &[9, 0]), "PKG-008", "size is false");
}

#[test]
fn files_that_are_no_archive() {
    let mut archive = zip(&Book::epub_3().entries());
    archive.truncate(archive.len() / 2);
    assert_says(&check(archive), "PKG-008", "truncated");
    assert_says(&check(Vec::new()), "PKG-003 PKG-008", "empty");
    assert_says(&check(vec![b'x'; 99]), "PKG-004 PKG-008", "not a ZIP");
}

#[test]
fn the_mimetype_entry() {
    let book = Book::epub_3();
    let mut entries = book.entries();
    entries.rotate_left(1);
    assert_says(&check(zip(&entries)), "PKG-006", "not the first");

    // The last four bytes of the name become an extra field, in the local header.
    let mut archive = zip(&book.entries());
    (archive[26], archive[28]) = (4, 4);
    assert_says(&check(archive), "PKG-005", "extra field");

    // A deflate stream of one stored block, under the size and checksum of its content.
    let sound = zip(&book.entries());
    let mut entries = book.entries();
    entries[0].1 = b"\x01\x14\x00\xeb\xffapplication/epub+zip";
    let mut archive = zip(&entries);
    let record = archive
        .windows(4)
        .position(|window| window == b"PK\x01\x02")
        .unwrap();
    (archive[record + 10], archive[record + 24]) = (8, 20);
    archive[record + 16..][..4].copy_from_slice(&sound[14..18]);
    assert_says(&check(archive), "MR-103", "compressed");
}

#[test]
fn a_passed_limit_is_fatal_and_named() {
    let limits = [
        (Limit::DocumentSize, 300),
        (Limit::MarkupSize, 300),
        (Limit::Entries, 2),
        (Limit::XmlDepth, 4),
        (Limit::XmlNodes, 20),
    ];
    for (limit, value) in limits {
        let report = Book::epub_3().check(&Options::new().limits(Limits::new().with(limit, value)));
        assert_says(&report, "PKG-015", limit.as_str());
    }
}

#[test]
fn deep_or_long_input_ends() {
    let mut book = Book::epub_3();
    book.append(
        CHAPTER,
        "head",
        &format!("<style>{}</style>", "a{:not(".repeat(50_000)),
    );
    assert_eq!(ids(&book.check(&Options::new())), "CSS-008");
}
