//! A rendition as text, and a book as files.

use hexapla::text::Point;
use hexapla::{ErrorKind, Publication};

use crate::books::Book;

fn book() -> Publication {
    let first = "<h1>Caf&#233;</h1><p id='a'>One <i>two</i> 𝄞 three<p>unclosed";
    Book::default()
        .rendition("en", "", &[first, "<p>THE CAFE</p>"])
        .open()
}

#[test]
fn a_document_comes_mended_and_as_blocks() {
    let book = book();
    let markup = book.document("en/1.xhtml").unwrap();
    assert!(markup.text().contains("three</p><p>unclosed</p>"));

    let chapter = book.default_rendition().document_text(0).unwrap();
    let blocks: Vec<_> = chapter
        .blocks()
        .iter()
        .map(|it| &chapter.text()[it.span()])
        .collect();
    assert_eq!(blocks, ["Café", "One two 𝄞 three", "unclosed"]);
}

#[test]
fn every_letter_goes_to_a_cfi_and_back() {
    let book = book();
    let rendition = book.default_rendition();
    let letters = rendition.document_text(0).unwrap().text().char_indices();
    for (offset, _) in letters.filter(|(_, c)| !c.is_whitespace()) {
        let point = Point::new(0, offset);
        let cfi = rendition.cfi_at(point).unwrap();
        assert_eq!(book.locate(&cfi.into(), rendition).unwrap().start(), point);
    }
    let past = rendition.cfi_at(Point::new(2, 0)).unwrap_err();
    assert_eq!(past.kind(), ErrorKind::NotFound);
}

#[test]
fn search_goes_through_all_documents_and_across_markup() {
    let book = book();
    let text = book.default_rendition().text().unwrap();
    let found = |phrase| -> Vec<_> {
        text.search(phrase)
            .map(|it| text.plain(it.start(), it.end()))
            .collect()
    };
    assert_eq!(found("cafe"), ["Café", "CAFE"]);
    assert_eq!(found("one  two"), ["One two"]);
    assert!(found(" ").is_empty());
}

#[test]
fn a_range_is_cut_at_the_end_of_its_file() {
    let book = book();
    assert_eq!(book.read_range("mimetype", 0..11).unwrap(), b"application");
    assert_eq!(book.read_range("mimetype", 17..u64::MAX).unwrap(), b"zip");
    assert!(book.read_range("mimetype", 50..60).unwrap().is_empty());
}
