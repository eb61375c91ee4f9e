//! What the fuzz targets share: a sound book in which one file is replaced.

use std::sync::LazyLock;

use hexapla::container::media_type;
use hexapla::container::{Container, Entry};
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

/// The test book with these bytes as the file that they look like, or else as a style sheet.
pub fn book_around(bytes: &[u8]) -> Container {
    let has = |word: &str| bytes.windows(word.len()).any(|at| at == word.as_bytes());
    let places = [
        ("<rootfile", "META-INF/container.xml"),
        ("<encryption", "META-INF/encryption.xml"),
        ("2013/metadata", "META-INF/metadata.xml"),
        ("resource-map", "mapping.xhtml"),
        ("<package", "EPUB/en.opf"),
        ("\"toc\"", "EPUB/en/nav.xhtml"),
        ("<ncx", "EPUB/en/x.ncx"),
        ("<smil", "EPUB/en/x.smil"),
        ("<html", "EPUB/en/c1.xhtml"),
        ("<svg", "EPUB/en/x.svg"),
    ];
    let place = places.iter().find(|(word, _)| has(word));
    let path = place.map_or("EPUB/en/x.css", |(_, path)| path);
    let package = FILES
        .iter()
        .find(|entry| entry.path().as_str() == "EPUB/en.opf");
    let package = package.and_then(|entry| String::from_utf8(entry.read().ok()?).ok());
    let mut package = package.expect("the test book has it");
    if let Some(extension) = path.strip_prefix("EPUB/en/x.") {
        let kind = media_type::from_extension(extension).expect("a known type");
        let item =
            format!(r#"<item id="x" href="en/x.{extension}" media-type="{kind}"/></manifest>"#);
        package = package.replace("</manifest>", &item);
    }
    if has("<smil") {
        package = package.replace(r#"id="c1""#, r#"id="c1" media-overlay="x""#);
    }
    if has("<ncx") || has("DTD XHTML") {
        package = package.replace(r#"version="3.0""#, r#"version="2.0""#);
    }
    let files = [(path, bytes), ("EPUB/en.opf", package.as_bytes())];
    book_with(&files[..if path == "EPUB/en.opf" { 1 } else { 2 }])
}

/// A container as an archive with no compression.
pub fn zip(container: &Container) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    let mut entries: Vec<_> = container.entries().iter().collect();
    entries.sort_by_key(|entry| entry.path().as_str() != "mimetype");
    for entry in entries {
        let (mut file, config) = archive
            .new_file(entry.path().as_str())
            .start()
            .expect("in memory");
        let mut writer = config.wrap(&mut file);
        std::io::copy(&mut entry.stream().expect("in memory"), &mut writer).expect("in memory");
        let (_, descriptor) = writer.finish().expect("in memory");
        file.finish(descriptor).expect("in memory");
    }
    archive.finish().expect("in memory")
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

/// Imports a source. Whatever comes of it must be books whose markup is well-formed.
pub fn import_all(source: &hexapla_import::Source) {
    let editions = hexapla_import::import_editions(source, &hexapla_import::Options::new());
    for imported in editions.unwrap_or_default() {
        // The documents of eBraille are the source's own.
        if imported.summary().format() == hexapla_import::Format::Ebraille {
            continue;
        }
        for entry in imported.into_container().entries() {
            if matches!(entry.path().extension(), Some("xhtml" | "opf")) {
                let text = String::from_utf8(entry.read().expect("it reads")).expect("it is UTF-8");
                hexapla::markup::xml::parse_strict(&text, &Limits::new())
                    .expect("it is well-formed");
            }
        }
    }
}
