//! Merging and extracting: real books, and one with gigabytes of media.
//!
//! `merge` writes no mapping here: alignment has its own benchmark.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::{Measure, Trial, unzip};
use super::proof::Expected;
use super::session::Session;
use super::shape::Shape;

const HEADER: &str = "| | time | memory | to `unzip -tq` |\n|---|---|---|---|";

/// A command that writes a book, and what that must be.
struct Writing<'a> {
    name: &'a str,
    arguments: [&'a str; 2],
    inputs: &'a [PathBuf],
    expected: Expected,
    /// The smallest size that the book may have.
    bytes: u64,
}

const MERGE: [&str; 2] = ["merge", "--granularity=none"];

impl Writing<'_> {
    fn measure(&self, session: &Session, runs: usize, output: &Path) -> Result<Measure> {
        session.ours(self.name, runs, |binary| {
            let mut command = Command::new(binary);
            command
                .args(self.arguments)
                .args(self.inputs)
                .arg("-o")
                .arg(output);
            let trial = Trial::new(command, |file| {
                ensure!(file.metadata()?.len() >= self.bytes, "the media are lost");
                self.expected.test(file)
            });
            trial.writing(output)
        })
    }

    fn print(&self, measured: Measure, floor: f64) {
        println!(
            "| {} | {measured} | {:.2} |",
            self.name,
            measured.seconds / floor
        );
    }
}

/// Nearly all of the books' size, since compressed entries are copied as they are.
fn most_bytes_of(books: &[PathBuf]) -> Result<u64> {
    let sizes = books.iter().map(|book| Ok(book.metadata()?.len()));
    Ok(sizes.sum::<Result<u64>>()? * 9 / 10)
}

pub(super) fn run(session: &Session) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let merged = [folder.path().join("merged.epub")];
    let output = folder.path().join("output.epub");
    let mahabharata = [session.project.shared("corpus/books/mahabharata.epub")?];
    let jlreq = [
        session
            .project
            .shared("corpus/translations/jlreq.en.epub")?,
        session
            .project
            .shared("corpus/translations/jlreq.ja.epub")?,
    ];
    println!("{HEADER}");

    let extract = Writing {
        name: "`extract` mahabharata",
        arguments: ["extract", "--rendition=1"],
        inputs: &mahabharata,
        expected: Expected::from_books(&mahabharata)?,
        bytes: most_bytes_of(&mahabharata)?,
    };
    extract.print(
        extract.measure(session, 11, &output)?,
        unzip(&mahabharata[0], 11)?.seconds,
    );

    let merge = Writing {
        name: "`merge` jlreq.en and jlreq.ja",
        arguments: MERGE,
        inputs: &jlreq,
        expected: Expected::from_books(&jlreq)?,
        // The two share pictures, which are written once.
        bytes: most_bytes_of(&jlreq[1..])?,
    };
    let floor = unzip(&jlreq[0], 5)?.seconds + unzip(&jlreq[1], 5)?.seconds;
    merge.print(merge.measure(session, 5, &merged[0])?, floor);

    let again = Writing {
        name: "`extract` the second again",
        arguments: ["extract", "--rendition=2"],
        inputs: &merged,
        expected: Expected::from_books(&jlreq[1..])?,
        bytes: most_bytes_of(&jlreq[1..])?,
    };
    again.print(
        again.measure(session, 5, &output)?,
        unzip(&output, 5)?.seconds,
    );
    Ok(())
}

/// It needs 15 GiB of temporary space.
pub(super) fn large_book(session: &Session) -> Result<()> {
    const FILM: u64 = 5 << 30;
    let folder = tempfile::tempdir()?;
    let books = [folder.path().join("large.epub")];
    let merged = [folder.path().join("merged.epub")];
    let output = folder.path().join("output.epub");
    Shape::USUAL.write_with_film(session.project, folder.path(), FILM, &books[0])?;
    let merge = Writing {
        name: "`merge` a 5 GiB book",
        arguments: MERGE,
        inputs: &books,
        expected: Shape::USUAL.unmapped(2),
        bytes: FILM,
    };
    let extract = Writing {
        name: "`extract` it again",
        arguments: ["extract", "--rendition=2"],
        inputs: &merged,
        expected: Shape::USUAL.unmapped(1),
        bytes: FILM,
    };
    let merging = merge.measure(session, 0, &merged[0])?;
    let extracting = extract.measure(session, 0, &output)?;
    // This is also the test that another reader takes our ZIP64.
    let floor = unzip(&output, 0)?.seconds;
    println!("{HEADER}");
    merge.print(merging, floor);
    extract.print(extracting, floor);
    ensure!(
        merging.megabytes.max(extracting.megabytes) < 100.0,
        "100 MB of memory is passed"
    );
    Ok(())
}
