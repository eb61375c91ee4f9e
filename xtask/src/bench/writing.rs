//! Merging and extracting: real books, and one with gigabytes of media.
//!
//! `merge` writes no mapping here: alignment has its own benchmark.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::{Measure, measure, unzip};
use super::shape::Shape;
use crate::project::{Project, stdout_of};

const HEADER: &str = "| | time | memory | to `unzip -tq` |\n|---|---|---|---|";

fn merge(project: &Project, books: &[PathBuf], output: &Path) -> Result<Command> {
    let mut command = project.hexapla()?;
    command
        .args(["merge", "--granularity=none"])
        .args(books)
        .arg("-o")
        .arg(output);
    Ok(command)
}

fn extract(project: &Project, book: &Path, rendition: usize, output: &Path) -> Result<Command> {
    let mut command = project.hexapla()?;
    command
        .arg("extract")
        .arg(book)
        .arg(format!("--rendition={rendition}"))
        .arg("-o")
        .arg(output);
    Ok(command)
}

fn row(name: &str, measured: Measure, floor: f64) {
    println!("| {name} | {measured} | {:.2} |", measured.seconds / floor);
}

pub(super) fn run(project: &Project) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (merged, output) = (
        folder.path().join("merged.epub"),
        folder.path().join("output.epub"),
    );
    let mahabharata = project.shared("corpus/books/mahabharata.epub")?;
    println!("{HEADER}");
    row(
        "`extract` mahabharata",
        measure(&mut extract(project, &mahabharata, 1, &output)?, 11)?,
        unzip(&mahabharata, 11)?.seconds,
    );
    let jlreq = [
        project.shared("corpus/translations/jlreq.en.epub")?,
        project.shared("corpus/translations/jlreq.ja.epub")?,
    ];
    let floor = unzip(&jlreq[0], 5)?.seconds + unzip(&jlreq[1], 5)?.seconds;
    row(
        "`merge` jlreq.en and jlreq.ja",
        measure(&mut merge(project, &jlreq, &merged)?, 5)?,
        floor,
    );
    row(
        "`extract` the second again",
        measure(&mut extract(project, &merged, 2, &output)?, 5)?,
        unzip(&output, 5)?.seconds,
    );
    Ok(())
}

/// It needs 15 GiB of temporary space.
pub(super) fn large_book(project: &Project) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (merged, output) = (
        folder.path().join("merged.epub"),
        folder.path().join("output.epub"),
    );
    let books = [Shape::USUAL.write(project, folder.path())?];
    let unpacked = folder.path().join("book");
    File::create(unpacked.join("1/film.mp4"))?.set_len(5 << 30)?;
    stdout_of(
        project
            .hexapla()?
            .arg("pack")
            .arg(&unpacked)
            .arg("-o")
            .arg(&books[0]),
    )?;
    let merging = measure(&mut merge(project, &books, &merged)?, 0)?;
    let extracting = measure(&mut extract(project, &merged, 2, &output)?, 0)?;
    // This is also the test that another reader takes our ZIP64.
    stdout_of(Command::new("unzip").arg("-tq").arg(&output))?;
    ensure!(output.metadata()?.len() > 5 << 30, "the film is lost");
    let floor = unzip(&output, 0)?.seconds;
    println!("{HEADER}");
    row("`merge` a 5 GiB book", merging, floor);
    row("`extract` it again", extracting, floor);
    ensure!(
        merging.megabytes.max(extracting.megabytes) < 100.0,
        "100 MB of memory is passed"
    );
    Ok(())
}
