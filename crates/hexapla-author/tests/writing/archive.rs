//! The ZIP archive, and the file that it is saved to.

use std::fs;
use std::io::Read;

use hexapla::{ErrorKind, Publication};
use hexapla_author::{MergeOptions, merge, pack};

use crate::book::*;

fn raw(book: &Publication, path: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    book.container()
        .get(path)
        .unwrap()
        .raw()
        .unwrap()
        .read_to_end(&mut bytes)
        .unwrap();
    bytes
}

fn small() -> Book {
    Book::new("a", "en").chapter("é.xhtml", &"<p>Again and again.</p>".repeat(50))
}

#[test]
fn mimetype_is_first_stored_and_bare() {
    let zip = bytes(&pack(&small().open()).unwrap());
    assert_eq!(zip[6..10], [0; 4], "no flags, and no compression");
    assert_eq!(&zip[26..58], b"\x08\0\0\0mimetypeapplication/epub+zip");
}

#[test]
fn unchanged_entries_are_copied_still_compressed() {
    let input = written(&pack(&small().open()).unwrap());
    let output = written(&merge(&[&input], &MergeOptions::new()).unwrap());
    assert_eq!(raw(&output, "EPUB/en/é.xhtml"), raw(&input, "OPS/é.xhtml"));
    let record = output
        .container()
        .get("EPUB/en/é.xhtml")
        .unwrap()
        .zip()
        .unwrap();
    assert_eq!((record.method, record.flags), (8, 1 << 11));
}

#[test]
fn large_entries_are_streamed() {
    let large: Vec<u8> = (0..5_000_000u32).map(|at| (at % 251) as u8).collect();
    let book = written(
        &pack(
            &small()
                .file("a.txt", large.clone())
                .file("a.mp3", large.clone())
                .open(),
        )
        .unwrap(),
    );
    for (path, method) in [("OPS/a.txt", 8), ("OPS/a.mp3", 0)] {
        assert_eq!(
            book.container().get(path).unwrap().zip().unwrap().method,
            method
        );
        assert!(book.read(path).unwrap() == large);
    }
}

#[test]
fn many_entries_need_zip64() {
    let book = (0..66_000).fold(small(), |book, number| {
        book.file(&format!("{number}.png"), "")
    });
    assert_eq!(names(&written(&pack(&book.open()).unwrap())).len(), 66_004);
}

#[test]
fn a_damaged_entry_is_named_and_leaves_the_old_output() {
    let mut zip = bytes(&pack(&small().resource("a.png", "pixels").open()).unwrap());
    let at = zip
        .windows(6)
        .position(|window| window == b"pixels")
        .unwrap();
    zip[at] = b'P';
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.epub");
    fs::write(&output, "old").unwrap();
    let draft = merge(
        &[Publication::from_bytes(zip).unwrap()],
        &MergeOptions::new(),
    )
    .unwrap();
    let error = draft.save(&output).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Corrupt);
    assert_has(&error.to_string(), &["book/OPS/a.png", "checksum"]);
    assert_eq!(fs::read(&output).unwrap(), b"old");
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn an_input_is_never_overwritten_or_written_into() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in.epub");
    pack(&small().open()).unwrap().save(&input).unwrap();
    let draft = pack(&Publication::open(&input).unwrap()).unwrap();
    fs::create_dir(folder.path().join("sub")).unwrap();
    fs::hard_link(&input, folder.path().join("same.epub")).unwrap();
    for name in ["in.epub", "sub/../in.epub"]
        .into_iter()
        .chain(cfg!(unix).then_some("same.epub"))
    {
        assert_has(
            draft.save(folder.path().join(name)).unwrap_err().message(),
            &["overwrite the input"],
        );
    }
    let unpacked = pack(&Publication::open("tests/books/en").unwrap()).unwrap();
    assert_has(
        unpacked
            .save("tests/books/en/EPUB/out.epub")
            .unwrap_err()
            .message(),
        &["written into"],
    );
    assert_has(
        draft.save(folder.path()).unwrap_err().message(),
        &["is a folder"],
    );
}

#[test]
fn pack_leaves_out_system_files() {
    let book = written(&pack(&small().file(".DS_Store", "x").open()).unwrap());
    assert_eq!(
        names(&book),
        [
            "mimetype",
            "META-INF/container.xml",
            "OPS/book.opf",
            "OPS/é.xhtml"
        ]
    );
}
