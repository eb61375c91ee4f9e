//! A long book is read only as far as an answer needs, from any source.

use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use hexapla::{ErrorKind, Limits, Publication};

use crate::books::{Book, land};

const CHAPTERS: usize = 40;
const PARAGRAPHS: usize = 4;

/// Odd chapters are mapped by points, which reach into the even ones; those have no entry.
fn long_book() -> Book {
    let filler = "and so on ".repeat(400);
    let edition = |book: Book, name: &str| {
        let chapter = |c| {
            let paragraph = |p| format!("<p>{name} {c}.{p}</p><p>{filler}</p>");
            (1..=PARAGRAPHS).map(paragraph).collect::<String>()
        };
        let bodies: Vec<_> = (1..=CHAPTERS).map(chapter).collect();
        book.rendition(
            name,
            "",
            &bodies.iter().map(String::as_str).collect::<Vec<_>>(),
        )
    };
    let mut lists = Vec::new();
    for chapter in (1..=CHAPTERS).step_by(2) {
        for paragraph in 1..=PARAGRAPHS {
            let path = format!("/6/{}!/4/{}/1:0", 2 * chapter, 4 * paragraph - 2);
            lists.push(format!("en{path} fr{path}"));
        }
    }
    edition(edition(Book::default(), "en"), "fr")
        .mapping(&lists.iter().map(String::as_str).collect::<Vec<_>>())
}

#[derive(Default)]
struct Meter {
    bytes: AtomicUsize,
    is_cut: AtomicBool,
}

struct Metered(Cursor<Vec<u8>>, Arc<Meter>);

impl Read for Metered {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.1.is_cut.load(Relaxed) {
            return Err(io::Error::other("the line is down"));
        }
        let count = self.0.read(buffer)?;
        self.1.bytes.fetch_add(count, Relaxed);
        Ok(count)
    }
}

impl Seek for Metered {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

fn open_metered(bytes: Vec<u8>) -> (Publication, Arc<Meter>) {
    let meter = Arc::<Meter>::default();
    let reader = Metered(Cursor::new(bytes), meter.clone());
    (
        Publication::from_reader(reader, &Limits::new()).unwrap(),
        meter,
    )
}

#[test]
fn one_look_up_fetches_a_small_part_of_the_book() {
    let bytes = long_book().zip();
    let size = bytes.len();
    let (book, meter) = open_metered(bytes);
    let landing = land(&book, "epubcfi(/6/42!/4/6)", "en", "fr");
    assert_eq!(landing.place().text(), "fr 21.2");
    let fetched = meter.bytes.load(Relaxed);
    assert!(fetched < size / 3, "{fetched} of {size}");
}

#[test]
fn an_answer_does_not_depend_on_what_was_read_before() {
    let bytes: Arc<[u8]> = long_book().zip().into();
    let whole = Publication::from_bytes(bytes.clone()).unwrap();
    for rendition in whole.renditions() {
        whole.preload(rendition).unwrap();
    }
    for chapter in [1, 2, 20, 21, CHAPTERS] {
        for step in [2, 16] {
            let cfi = format!("epubcfi(/6/{}!/4/{step})", 2 * chapter);
            let answer = |book| {
                let landing = land(book, &cfi, "en", "fr");
                (landing.place().cfi(), landing.method())
            };
            let fresh = Publication::from_bytes(bytes.clone()).unwrap();
            assert_eq!(answer(&fresh), answer(&whole), "{cfi}");
        }
    }
}

#[test]
fn a_source_that_fails_gives_its_error_and_no_wrong_place() {
    let (book, meter) = open_metered(long_book().zip());
    land(&book, "epubcfi(/6/2!/4/2)", "en", "fr");
    meter.is_cut.store(true, Relaxed);

    let [english, french] = book.renditions() else {
        panic!("two renditions");
    };
    let far = "epubcfi(/6/62!/4/2)".parse().unwrap();
    let error = book.map(&far, english, french).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Io);
    let source = std::error::Error::source(&error).unwrap();
    assert_eq!(source.to_string(), "the line is down");
}
