//! Merging and extracting: at the usual size, at ten times it, and with gigabytes of media.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::{Measure, measure, unzip};
use crate::project::{Project, stdout_of};

const HEADER: &str = "| | time | memory | to `unzip -tq` |\n|---|---|---|---|";

fn merge(project: &Project, books: &[PathBuf], output: &Path) -> Result<Command> {
    let mut command = project.hexapla()?;
    command.arg("merge").args(books).arg("-o").arg(output);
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

/// Packs a book of chapters with 40 paragraphs each, which differ by `seed`, and perhaps a film.
fn generated(
    project: &Project,
    folder: &Path,
    seed: usize,
    chapters: usize,
    film_bytes: u64,
) -> Result<PathBuf> {
    let root = folder.join(format!("{seed}-{chapters}"));
    fs::create_dir_all(root.join("META-INF"))?;
    fs::create_dir_all(root.join("EPUB"))?;
    for name in ["mimetype", "META-INF/container.xml"] {
        fs::copy(
            project.root().join("examples/en").join(name),
            root.join(name),
        )?;
    }
    let (mut manifest, mut spine) = (String::new(), String::new());
    for chapter in 0..chapters {
        let paragraph = |number| {
            format!(
                "<p>On day {chapter}, keeper {seed} counted {number} posts along the road, and wrote down the hour at which the water reached each of them.</p>"
            )
        };
        let body: String = (0..40).map(paragraph).collect();
        let html = format!(
            r#"<html xmlns="http://www.w3.org/1999/xhtml"><head><title>{chapter}</title></head><body>{body}</body></html>"#
        );
        fs::write(root.join(format!("EPUB/{chapter}.xhtml")), html)?;
        manifest += &format!(
            r#"<item id="c{chapter}" href="{chapter}.xhtml" media-type="application/xhtml+xml"/>"#
        );
        spine += &format!(r#"<itemref idref="c{chapter}"/>"#);
    }
    if film_bytes > 0 {
        File::create(root.join("EPUB/film.mp4"))?.set_len(film_bytes)?;
        manifest.insert_str(
            0,
            r#"<item id="film" href="film.mp4" media-type="video/mp4"/>"#,
        );
    }
    let package = format!(
        r#"<package xmlns="http://www.idpf.org/2007/opf" version="2.0" unique-identifier="id"><metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">{seed}</dc:identifier><dc:title>Log</dc:title><dc:language>en</dc:language></metadata><manifest>{manifest}</manifest><spine>{spine}</spine></package>"#
    );
    fs::write(root.join("EPUB/package.opf"), package)?;
    let book = root.with_extension("epub");
    stdout_of(
        project
            .hexapla()?
            .arg("pack")
            .arg(&root)
            .arg("-o")
            .arg(&book),
    )?;
    Ok(book)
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
    let mut sets = vec![("jlreq.en and jlreq.ja".to_owned(), jlreq.to_vec())];
    for (renditions, chapters) in [(2, 200), (2, 2000), (20, 200)] {
        let books =
            (0..renditions).map(|seed| generated(project, folder.path(), seed, chapters, 0));
        sets.push((
            format!("{renditions} EPUB 2 books of {chapters} chapters"),
            books.collect::<Result<_>>()?,
        ));
    }
    for (name, books) in sets {
        let floor = books
            .iter()
            .map(|book| Ok(unzip(book, 5)?.seconds))
            .sum::<Result<f64>>()?;
        row(
            &format!("`merge` {name}"),
            measure(&mut merge(project, &books, &merged)?, 5)?,
            floor,
        );
        row(
            "`extract` the second again",
            measure(&mut extract(project, &merged, 2, &output)?, 5)?,
            unzip(&output, 5)?.seconds,
        );
    }
    Ok(())
}

/// It needs 15 GiB of temporary space.
pub(super) fn large_book(project: &Project) -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (merged, output) = (
        folder.path().join("merged.epub"),
        folder.path().join("output.epub"),
    );
    let books = [
        generated(project, folder.path(), 0, 20, 0)?,
        generated(project, folder.path(), 1, 20, 5 << 30)?,
    ];
    let merging = measure(&mut merge(project, &books, &merged)?, 0)?;
    let extracting = measure(&mut extract(project, &merged, 2, &output)?, 0)?;
    // This is also the test that another reader takes our ZIP64.
    stdout_of(Command::new("unzip").arg("-tq").arg(&output))?;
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
