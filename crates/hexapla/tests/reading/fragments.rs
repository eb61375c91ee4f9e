//! The schemes by which a link names a passage.

use hexapla::{ErrorKind, Publication};

use crate::books::{Book, assert_warns, land, text_at};

const CHAPTER: &str = "<h1>A well-worn path</h1><div id='d'><p>Rain, then <i>more</i>\n rain.</p>\
    <p id='b'>The brain of the café keeper rested.</p></div><p>Then rain fell. 雨が降った。</p>";

fn editions() -> Book {
    Book::default().rendition("en", "", &[CHAPTER]).rendition(
        "fr",
        "",
        &["<p>Un</p><p>Deux</p><p>Trois</p>"],
    )
}

/// All that a fragment covers.
fn covered(book: &Publication, fragment: &str) -> hexapla::Result<String> {
    let rendition = book.default_rendition();
    let place = book.locate(&format!("en/1.xhtml#{fragment}").parse()?, rendition)?;
    Ok(rendition
        .text()?
        .plain(place.extent().start, place.extent().end))
}

#[test]
fn a_text_directive_covers_the_words_that_it_quotes() {
    let book = editions().open();
    for (directive, words) in [
        ("text=THEN%20more%20rain", "then more rain"),
        ("text=Rain%2C%20then", "Rain, then"),
        ("text=well%2Dworn", "well-worn"),
        ("text=brain,cafe", "brain of the café"),
        ("text=path,more", "path Rain, then more"),
        ("text=then,-rain", "Then"),
        ("text=of-,the,keeper,-rested", "the café keeper"),
        ("text=%E9%99%8D", "降"),
        ("other&text=absent&text=keeper", "keeper"),
    ] {
        assert_eq!(
            covered(&book, &format!(":~:{directive}")).unwrap(),
            words,
            "{directive}"
        );
    }
    let after = |prefix| {
        book.locate(
            &format!("en/1.xhtml#:~:text={prefix}-,rain")
                .parse()
                .unwrap(),
            book.default_rendition(),
        )
        .unwrap()
        .start()
    };
    assert!(after("more") < after("Then"));

    for absent in [
        "text=snow",
        "text=kee",
        "text=keeper,brain",
        "text=",
        "text=a,b,c",
        "",
    ] {
        let error = covered(&book, &format!(":~:{absent}")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::NotFound, "{absent}");
    }
    assert!(
        covered(&book, "b:~:text=snow")
            .unwrap()
            .starts_with("The brain")
    );
}

#[test]
fn a_pointer_names_an_element() {
    let book = editions().open();
    for pointer in [
        "element(b)",
        "element(d/2)",
        "element(/1/2/2/2)",
        "element(absent)%20element(b)",
        "xmlns(x=urn:x)x:other(a(b)%5E))element(d/2)",
        "xpointer(id('b'))",
    ] {
        assert_eq!(
            covered(&book, pointer).unwrap(),
            "The brain of the café keeper rested.",
            "{pointer}"
        );
    }
    for (pointer, kind) in [
        ("element(/1/2/9)", ErrorKind::NotFound),
        ("element(/2)", ErrorKind::NotFound),
        ("element(d/0)", ErrorKind::NotFound),
        ("element(", ErrorKind::NotFound),
        ("xpointer(//p)", ErrorKind::Unsupported),
        ("char=10,20", ErrorKind::Unsupported),
    ] {
        assert_eq!(
            covered(&book, pointer).unwrap_err().kind(),
            kind,
            "{pointer}"
        );
    }
}

#[test]
fn a_mapping_may_use_either() {
    let book = editions()
        .mapping(&[
            "en:en/1.xhtml#:~:text=Rain%2C%20then,rain. fr:fr/1.xhtml#element(/1/2/1)",
            "en:en/1.xhtml#element(d/2) fr:fr/1.xhtml#:~:text=deux",
        ])
        .open();
    assert_eq!(
        land(&book, "en/1.xhtml#b", "en", "fr").place().text(),
        "Deux"
    );
    assert_eq!(
        land(&book, "epubcfi(/6/2!/4/2)", "fr", "en").place().text(),
        "Rain, then more rain."
    );
    assert_eq!(book.warnings(), []);
}

#[test]
fn a_cfi_may_follow_the_name_of_the_book() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my book.epub");
    std::fs::write(&path, editions().zip()).unwrap();
    let book = Publication::open(&path).unwrap();

    for name in [
        "my book.epub",
        "../shelf/My%20Book.EPUB",
        "https://example.org/my%20book.epub?v=2",
    ] {
        let location = format!("{name}#epubcfi(/6/2!/4/2)");
        assert_eq!(text_at(&book, &location).unwrap(), "A well-worn path");
        assert_eq!(
            book.rendition_of(&location.parse().unwrap())
                .unwrap()
                .number(),
            1
        );
    }
    assert_eq!(book.warnings(), []);
    assert!(text_at(&book, "other.epub#epubcfi(/6/2!/4/2)").is_ok());
    assert_warns(&book, "names the book `other.epub`");
    assert!(text_at(&book, "absent.opf#epubcfi(/6/2!/4/2)").is_err());
}
