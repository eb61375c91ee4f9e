//! What the fuzz targets share: a sound book in which one file is replaced.

use std::sync::LazyLock;

use hexapla::internal::container::{Container, Entry};
use hexapla::{Device, Limit, Limits, Location, Preferences, Publication};

/// Small enough that the fuzzer's memory limit is never the one that stops an input.
pub fn limits() -> Limits {
    Limits::new()
        .with(Limit::DocumentSize, 1 << 20)
        .with(Limit::Inflation, 16 << 20)
        .with(Limit::EntityExpansion, 1 << 16)
}

static FILES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let path = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/../crates/hexapla/tests/books/lamp"
    );
    let book = Container::open(path.as_ref(), &limits()).expect("the test book opens");
    let in_memory =
        |entry: &Entry| Entry::from_bytes(entry.path().clone(), entry.read().expect("it reads"));
    book.entries().iter().map(in_memory).collect()
});

/// The test book with these files added or replaced.
pub fn book_with(files: &[(&str, &[u8])]) -> Container {
    let kept = FILES
        .iter()
        .filter(|entry| files.iter().all(|(path, _)| *path != entry.path().as_str()));
    let new = files
        .iter()
        .map(|(path, bytes)| Entry::from_bytes(path.parse().expect("a path"), *bytes));
    Container::from_entries("fuzzed", kept.cloned().chain(new).collect(), &limits())
}

/// Maps a location between the first renditions, and asks each landing for all its names.
pub fn follow(book: &Publication, location: &Location) {
    for from in book.renditions().iter().take(2) {
        for to in book.renditions().iter().take(2) {
            let Ok(landing) = book.map(location, from, to) else {
                continue;
            };
            for place in [landing.place()]
                .into_iter()
                .chain(landing.source_passage())
                .chain(landing.target_passage())
            {
                let _ = (place.href().to_string(), place.text(), place.progress());
                for cfi in [place.cfi()].into_iter().chain(place.range()) {
                    if let Err(error) = book.locate(&cfi.clone().into(), place.rendition()) {
                        panic!("the generated {cfi} does not resolve: {error}");
                    }
                }
            }
        }
    }
}

/// Does all that a reading app does with a book.
pub fn exercise(container: Container) {
    let Ok(book) = Publication::from_container(container) else {
        return;
    };
    let _ = book.select(
        &Preferences::new()
            .language("fr")
            .expect("a tag")
            .device(Device::Phone),
    );
    for rendition in book.renditions().iter().take(4) {
        let _ = rendition.navigation();
        for item in rendition
            .package()
            .iter()
            .flat_map(|package| package.manifest())
        {
            let _ = (
                rendition.overlay(item),
                item.path().map(|path| book.read(path)),
            );
        }
    }
    for location in [
        "0%",
        "37%",
        "100%",
        "page:1",
        "epubcfi(/6/2!/4,/2,/6/1:3)",
        "EPUB/en/c1.xhtml#xywh=1,2,3,4&t=5",
    ] {
        follow(&book, &location.parse().expect("a location"));
    }
}
