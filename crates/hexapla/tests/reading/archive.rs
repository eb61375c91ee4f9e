//! Damaged, hostile and oversized containers.

use hexapla::{Error, ErrorKind, Limit, Limits, Publication};

use crate::books::{Book, assert_warns, patch, text_at, zip};

fn book() -> Book {
    Book::default().rendition("en", "", &["<p>First words.</p>", "<p>Last words.</p>"])
}

fn refusal(bytes: Vec<u8>) -> Error {
    Publication::from_bytes(bytes).unwrap_err()
}

/// Overwrites a 32-bit field of a file's record in the central directory.
fn set_field(mut bytes: Vec<u8>, name: &str, field: usize, value: u32) -> Vec<u8> {
    let at = memchr::memmem::rfind(&bytes, name.as_bytes()).unwrap() - 46 + field;
    bytes[at..at + 4].copy_from_slice(&value.to_le_bytes());
    bytes
}

const SIZE: usize = 24;
const HEADER_OFFSET: usize = 42;

#[test]
fn what_is_no_whole_archive_is_refused_with_its_cause() {
    let whole = book().zip();
    for (bytes, cause) in [
        (Vec::new(), "empty"),
        (b"%PDF-1.7".to_vec(), "not a ZIP"),
        (whole[..whole.len() - 40].to_vec(), "truncated"),
    ] {
        let error = refusal(bytes);
        assert_eq!(error.kind(), ErrorKind::Corrupt);
        assert!(error.message().contains(cause), "{error}");
    }
    let error = refusal(zip(&[("notes.txt".into(), Vec::new())], false));
    assert!(
        error.message().contains("META-INF/container.xml"),
        "{error}"
    );
}

#[test]
fn opening_inflates_no_content_and_damage_spares_the_other_chapters() {
    let book = Publication::from_bytes(patch(book().zip(), "First", b"Worst")).unwrap();
    assert!(book.warnings().is_empty());
    let error = book.read("en/1.xhtml").unwrap_err();
    assert_eq!(
        error.to_string(),
        "book/en/1.xhtml: the entry is damaged: its CRC checksum does not match"
    );
    assert_eq!(text_at(&book, "en/2.xhtml").unwrap(), "Last words.");
    assert_warns(&book, "checksum");
}

#[test]
fn a_false_size_is_found_in_either_direction() {
    for (size, found) in [(10, "more"), (100_000, "fewer")] {
        let book = Publication::from_bytes(set_field(
            zip(&book().files(), true),
            "en/1.xhtml",
            SIZE,
            size,
        ))
        .unwrap();
        let error = book.read("en/1.xhtml").unwrap_err();
        assert!(
            error
                .message()
                .contains(&format!("size is false: it holds {found}")),
            "{error}"
        );
    }
}

#[test]
fn overlapping_entries_are_refused() {
    let error = refusal(set_field(book().zip(), "en/2.xhtml", HEADER_OFFSET, 0));
    assert!(error.message().contains("overlaps"), "{error}");
}

#[test]
fn names_that_climb_out_are_left_out() {
    for name in ["../up/x.txt", "..\\up\\x.txt", "C:/up/x.txt"] {
        let book = Publication::from_bytes(patch(
            book().file("placeholder", "x").zip(),
            "placeholder",
            name.as_bytes(),
        ))
        .unwrap();
        assert_warns(&book, "climbs out");
        assert!(book.read(name).is_err());
    }
}

#[test]
fn of_duplicate_entries_the_last_is_used() {
    let mut files = book().files();
    files.push(("en/1.xhtml".into(), b"newer".into()));
    let book = Publication::from_bytes(zip(&files, false)).unwrap();
    assert_warns(&book, "`en/1.xhtml` is a duplicate");
    assert_eq!(book.read("en/1.xhtml").unwrap(), b"newer");
}

#[test]
fn zip64_holds_more_than_65535_entries() {
    let mut files = book().files();
    files.extend((0..66_000).map(|n| (format!("x/{n}"), vec![b'x'])));
    assert_eq!(
        Publication::from_bytes(zip(&files, false))
            .unwrap()
            .read("x/65999")
            .unwrap(),
        b"x"
    );
}

#[cfg(unix)]
#[test]
fn symbolic_links_in_a_folder_are_not_followed() {
    let outer = tempfile::tempdir().unwrap();
    let root = outer.path().join("book");
    for (name, content) in book().files() {
        std::fs::create_dir_all(root.join(&name).parent().unwrap()).unwrap();
        std::fs::write(root.join(name), content).unwrap();
    }
    std::fs::write(outer.path().join("private"), "x").unwrap();
    std::os::unix::fs::symlink(outer.path().join("private"), root.join("file")).unwrap();
    std::os::unix::fs::symlink(outer.path(), root.join("folder")).unwrap();
    let book = Publication::open(&root).unwrap();
    assert_warns(&book, "`file` is a symbolic link");
    assert!(book.read("file").is_err() && book.read("folder/private").is_err());
}

#[test]
fn each_limit_refuses_by_name_and_can_be_raised() {
    let long = format!(
        "<div><div><p a='' b='' c='' d='' e=''>{}</p></div></div>",
        "word <br/>".repeat(500)
    );
    let book = Book::default()
        .rendition("en", "r:media='(min-width: 100px)'", &[&long, &long])
        .rendition("fr", "", &["<p>x</p>"])
        .mapping(&["en/6/2!/4/2/2/2 fr/6/2"]);
    let bytes = zip(&book.files(), true);
    let work = |limits: &Limits| {
        let book = Publication::from_bytes_with(bytes.clone(), limits)?;
        book.map(&"1%".parse()?, book.rendition("1")?, book.rendition("2")?)
            .map(drop)
    };
    work(&Limits::new()).unwrap();
    for (limit, value, file) in [
        (Limit::DocumentSize, 2000, Some("en/1.xhtml")),
        (Limit::MarkupSize, 8000, Some("en/2.xhtml")),
        (Limit::Inflation, 8000, Some("en/2.xhtml")),
        (Limit::Entries, 5, None),
        (Limit::XmlDepth, 2, Some("META-INF/container.xml")),
        (Limit::XmlNodes, 500, None),
        (Limit::XmlAttributes, 4, None),
        (Limit::CfiLength, 16, Some("map.xhtml")),
        (Limit::MediaQueryLength, 10, Some("META-INF/container.xml")),
    ] {
        let error = work(&Limits::new().with(limit, value)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
        assert!(error.message().contains(limit.as_str()), "{error}");
        assert!(
            file.is_none() || error.file().map(|it| it.as_str()) == file,
            "{error}"
        );
    }
}
