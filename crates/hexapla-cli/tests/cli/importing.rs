//! Sources in other formats, at the commands that take a book.

use std::fs;

use crate::run::{json, run};

const STORY: &str = "CHAPTER I\r\n\r\nThe ferry left at dawn, and nobody on the quay waved to it.\r\n\r\n\
    CHAPTER II\r\n\r\nA goat stood on the jetty, and would not let anybody land.\r\n";

#[test]
fn a_source_is_imported_or_read_as_it_is_and_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    let (source, out) = (path("ferry.txt"), path("ferry.epub"));
    // As Notepad saves "Unicode", which begins as an MP3 does.
    let utf16: Vec<u8> = format!("\u{feff}{STORY}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    fs::write(&source, &utf16).unwrap();

    let report = json(&[
        "import",
        &source,
        "-o",
        &out,
        "--language",
        "en",
        "--title",
        "The Ferry",
    ]);
    assert_eq!(
        (&report["format"], &report["contents"]),
        (&"text".into(), &2.into())
    );
    assert_eq!(run(&["check", &out]).status, Some(0));
    assert_eq!(json(&["info", &out])["renditions"][0]["title"], "The Ferry");
    assert_eq!(
        json(&["info", &source])["renditions"][0]["layout"],
        "reflowable"
    );
    let merged = json(&["merge", &out, &source, "-o", &path("both.epub")]);
    assert_eq!(merged["renditions"].as_array().unwrap().len(), 2);

    for command in [&["import", &source][..], &["merge", &out, &source]] {
        let ran = run(&[command, &["-o", &source]].concat());
        assert_eq!(ran.status, Some(2), "{ran:?}");
    }
    assert_eq!(fs::read(&source).unwrap(), utf16);
}

#[test]
fn reading_a_book_needs_no_time_of_writing() {
    let mut info = crate::run::command(&["info", crate::run::LAMP]);
    let ended = info.env("SOURCE_DATE_EPOCH", "never").output().unwrap();
    assert_eq!(ended.status.code(), Some(0));
}
