//! Programs that a user of 0.1.0 might have. They hold what signatures alone do not show.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};

use hexapla::{Cfi, ErrorKind, Limit, Limits, Location, Preferences, Publication};
use hexapla_align::{Aligner, Segment};
use hexapla_author::{MergeOptions, WeaveOptions, extract, merge, pairs, weave};
use hexapla_check::{Options, Severity, check_bytes};
use hexapla_serve::Server;

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn book(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../tests/promises/0.1.0/books")
        .join(name)
}

#[test]
fn an_app_selects_switches_and_reads() -> Outcome {
    let book = Publication::open(book("paragraph.epub"))?;
    let french = book
        .select(&Preferences::new().language("fr-CA")?)
        .rendition();
    assert_eq!((french.number(), french.language()), (2, Some("fr")));

    let here: Location = "epubcfi(/6/4!/4/2/8)".parse()?;
    let english = book.default_rendition();
    let there = book.map(&here, english, french)?;
    let saved = there.place().cfi().to_string();
    assert_eq!(saved.parse::<Cfi>()?.to_string(), saved);
    let back = book.map(&saved.parse()?, french, english)?;
    assert_eq!(back.place().cfi(), book.locate(&here, english)?.cfi());
    assert_ne!(back.place().text(), there.place().text());

    let href = there.place().href();
    let mut streamed = String::new();
    book.stream(href.path())?.read_to_string(&mut streamed)?;
    assert_eq!(streamed, book.read_to_string(href.path())?);
    assert!(streamed.contains("lang=\"fr\""));
    assert!(book.warnings().is_empty());
    Ok(())
}

#[test]
fn an_app_tells_errors_apart() -> Outcome {
    let limits = Limits::new().with(Limit::Entries, 1);
    let kind = |opened: hexapla::Result<Publication>| opened.err().map(|error| error.kind());
    let too_many = kind(Publication::open_with(book("paragraph.epub"), &limits));
    assert_eq!(too_many, Some(ErrorKind::Limit));
    let book = Publication::open(book("paragraph.epub"))?;
    assert_eq!(
        book.read("absent").err().map(|it| it.kind()),
        Some(ErrorKind::NotFound)
    );
    Ok(())
}

/// An `impl Trait` result also passes on the auto traits, which no signature names.
#[test]
fn iterators_and_streams_cross_threads() -> Outcome {
    fn shared<T: Send + Sync + Unpin>(value: T) -> T {
        value
    }
    let book = Publication::open(book("extracted.epub"))?;
    let package = book.default_rendition().package()?;
    let metadata = package.metadata();
    assert_eq!(shared(metadata.values("dc:language")).next(), Some("fr"));
    assert_eq!(shared(metadata.find("dc:language")).count(), 1);
    assert_eq!(shared(metadata.refinements("absent")).count(), 0);
    assert_eq!(
        shared(package.fallback_chain(&package.manifest()[0])).count(),
        1
    );
    let contents = book.default_rendition().navigation()?.contents();
    assert!(shared(contents[0].flatten()).next().is_some());
    assert_eq!(shared(hexapla_align::Dictionary::new().iter()).count(), 0);
    Ok(())
}

#[test]
fn a_publisher_extracts_merges_weaves_and_checks() -> Outcome {
    let old = Publication::open(book("sentence.epub"))?;
    let editions = [
        extract(&old, old.rendition("en")?)?.open()?,
        extract(&old, old.rendition("fr")?)?.open()?,
    ];
    let draft = merge(
        &editions,
        &MergeOptions::new().identifier("urn:example:both"),
    )?;
    assert!(
        draft
            .mapping()
            .is_some_and(|summary| summary.entries() > 20)
    );
    let mut bytes = Vec::new();
    draft.write_to(&mut bytes)?;
    assert!(!check_bytes("both", bytes.clone(), &Options::new()).has_errors());
    assert!(check_bytes("half", bytes[..bytes.len() / 2].to_vec(), &Options::new()).has_errors());
    assert!(Severity::Error > Severity::Warning);

    let both = Publication::from_bytes(bytes)?;
    assert_eq!(both.identifier(), Some("urn:example:both"));
    let mut table = Vec::new();
    pairs(&both, both.rendition("en")?, both.rendition("fr")?)?.write_tsv(&mut table)?;
    assert!(
        String::from_utf8(table)?
            .lines()
            .any(|row| row.matches("1961").count() == 2)
    );
    assert_eq!(
        weave(&both, &WeaveOptions::new())?
            .open()?
            .renditions()
            .len(),
        1
    );
    Ok(())
}

#[test]
fn a_linguist_aligns_sentences() {
    let english = [
        "Mara left in 1902.",
        "The ferry was late.",
        "Nobody minded.",
        "Why not?",
    ];
    let french = [
        "Mara partit en 1902.",
        "Le bac tardait, sans gêner personne.",
        "Pourquoi ?",
    ];
    let alignment = Aligner::new().align(&english.map(Segment::new), &french.map(Segment::new));
    let groups = alignment
        .groups()
        .iter()
        .map(|it| (it.source(), it.target()));
    assert_eq!(
        Vec::from_iter(groups),
        [(0..1, 0..1), (1..3, 1..2), (3..4, 2..3)]
    );
}

#[test]
fn a_shop_embeds_the_server() -> Outcome {
    let server = Server::library(book(""), hexapla_serve::Options::new().port(0))?;
    let url = server.url();
    let stopper = server.stopper();
    let running = std::thread::spawn(move || server.run());
    let address = url.split('/').nth(2).ok_or("no address")?;
    let mut stream = TcpStream::connect(address)?;
    write!(
        stream,
        "GET /books/sentence/select?language=fr HTTP/1.0\r\nHost: {address}\r\n\r\n"
    )?;
    let mut answer = String::new();
    stream.read_to_string(&mut answer)?;
    stopper.stop();
    assert!(running.join().is_ok());
    assert!(
        answer.contains("\r\n\r\n{") && answer.contains("\"index\":2"),
        "{answer}"
    );
    Ok(())
}
