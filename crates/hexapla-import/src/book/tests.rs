//! The writer, read back by the model.

use hexapla::Publication;

use super::*;
use crate::{Format, Imported};

fn written(options: &Options, text: &str) -> Imported {
    let source = Source::from_bytes("notes/Tides.txt", "", &Limits::new()).unwrap();
    let mut book = Book::new(&source, options).unwrap();
    book.metadata.language = Some("not a tag".to_owned());
    let body = format!("<body><p>{text}</p></body>");
    book.add_document(SpineItem::new("c1.xhtml"), "", "", &body)
        .unwrap();
    for (level, label) in [
        (2, "Ebb & flow"),
        (4, "Neap"),
        (3, "Spring"),
        (1, "End"),
        (1, " "),
    ] {
        let (label, href) = (label.to_owned(), "c1.xhtml".to_owned());
        book.contents.push(Heading { level, label, href });
    }
    book.finish(Format::Pdf).unwrap()
}

fn file(imported: Imported, path: &str) -> String {
    String::from_utf8(imported.into_container().read(path).unwrap()).unwrap()
}

#[test]
fn a_book_opens_without_warnings() {
    let imported = written(&Options::new().language("en_gb"), "Water");
    assert_eq!(imported.summary().title(), "Tides");
    assert_eq!(imported.summary().language(), "en-GB");
    let publication = Publication::from_container(imported.into_container()).unwrap();
    assert_eq!(publication.renditions().len(), 1);
    assert!(publication.warnings().is_empty());
}

#[test]
fn an_unknown_language_is_said_to_be_so() {
    let imported = written(&Options::new(), "Water");
    assert_eq!(imported.summary().language(), "und");
    assert_eq!(imported.summary().warnings().len(), 1);
}

#[test]
fn skipped_levels_nest_by_order() {
    let navigation = file(written(&Options::new(), "Water"), "EPUB/nav.xhtml");
    let bare = navigation
        .replace(r#"<a href="c1.xhtml">"#, "")
        .replace("</a>", "")
        .replace('\n', "");
    let list = "<ol><li>Ebb &amp; flow<ol><li>Neap</li><li>Spring</li></ol></li><li>End</li></ol>";
    assert!(bare.contains(list), "{bare}");
}

#[test]
fn the_identifier_follows_the_content() {
    let package = |text| file(written(&Options::new(), text), "EPUB/package.opf");
    assert_eq!(package("Water"), package("Water"));
    assert_ne!(package("Water"), package("Sand"));
}
