//! Checking books, beside `unzip -tq`, epubveri and EPUBCheck.
//!
//! `EPUBVERI` names that program, unless it is on the path. EPUBCheck runs if `EPUBCHECK_JAR` is set.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::measure::{Measure, measure, unzip};
use crate::project::{Project, stdout_of};

const BOOKS: [&str; 5] = [
    "books/wasteland",
    "books/moby-dick",
    "books/linear-algebra",
    "books/mahabharata",
    "translations/jlreq.ja",
];

fn check(project: &Project, book: &Path, runs: usize) -> Result<Measure> {
    measure(project.hexapla()?.arg("check").arg(book), runs)
}

pub(super) fn run(project: &Project) -> Result<()> {
    let epubveri = std::env::var_os("EPUBVERI").unwrap_or("epubveri".into());
    println!(
        "| book | `unzip -tq` | `check` | memory | epubveri | memory | its time to ours | our memory to its | EPUBCheck | memory |"
    );
    println!("{}|", "|---".repeat(10));
    let (mut floor_total, mut our_total, mut peer_total) = (0.0, 0.0, 0.0);
    for name in BOOKS {
        let book = project.shared(&format!("corpus/{name}.epub"))?;
        let (floor, ours) = (unzip(&book, 21)?.seconds, check(project, &book, 21)?);
        let peer = measure(Command::new(&epubveri).arg("-i").arg(&book), 7)?;
        let java = match std::env::var_os("EPUBCHECK_JAR") {
            Some(jar) => {
                measure(Command::new("java").arg("-jar").arg(jar).arg(&book), 0)?.to_string()
            }
            None => "not run | ".to_owned(),
        };
        let (name, speed, memory) = (
            name.rsplit('/').next().unwrap_or(name),
            peer.seconds / ours.seconds,
            ours.megabytes / peer.megabytes,
        );
        println!(
            "| {name} | {:.1} ms | {ours} | {peer} | {speed:.1} | {memory:.2} | {java} |",
            floor * 1e3
        );
        floor_total += floor;
        our_total += ours.seconds;
        peer_total += peer.seconds;
    }
    println!(
        "\nIn total `check` takes {:.2} times as long as `unzip -tq`, and epubveri {:.1} times.",
        our_total / floor_total,
        peer_total / floor_total
    );
    Ok(())
}

/// Ten times the chapters, and one chapter of ten times the size.
pub(super) fn growth(project: &Project) -> Result<()> {
    println!("| chapters | paragraphs in each | time | memory |\n|---|---|---|---|");
    for (chapters, paragraphs) in [(1000, 20), (10_000, 20), (1, 20_000), (1, 200_000)] {
        let folder = tempfile::tempdir()?;
        let (unpacked, book) = (folder.path().join("book"), folder.path().join("book.epub"));
        write_book(&unpacked, chapters, paragraphs)?;
        stdout_of(
            project
                .hexapla()?
                .arg("pack")
                .arg(&unpacked)
                .arg("-o")
                .arg(&book),
        )?;
        // It must pass, or the time would be that of an early end.
        stdout_of(project.hexapla()?.arg("check").arg(&book))?;
        println!(
            "| {chapters} | {paragraphs} | {} |",
            check(project, &book, 5)?
        );
    }
    Ok(())
}

/// A book in which every paragraph has an id, and links into the next chapter.
fn write_book(folder: &Path, chapters: usize, paragraphs: usize) -> Result<()> {
    let page = |body: &str| {
        format!(
            r#"<html xmlns="http://www.w3.org/1999/xhtml" xmlns:epub="http://www.idpf.org/2007/ops"><head><title>Page</title></head><body>{body}</body></html>"#
        )
    };
    std::fs::create_dir_all(folder.join("META-INF"))?;
    let (mut items, mut spine, mut contents) = (String::new(), String::new(), String::new());
    for chapter in 0..chapters {
        let (mut body, next) = (String::new(), (chapter + 1) % chapters);
        for number in 0..paragraphs {
            writeln!(
                body,
                r#"<p id="p{number}">The lamp was lit at dusk, as on <a href="{next}.xhtml#p{number}">the next day</a>.</p>"#
            )?;
        }
        std::fs::write(folder.join(format!("{chapter}.xhtml")), page(&body))?;
        write!(
            items,
            r#"<item id="c{chapter}" href="{chapter}.xhtml" media-type="application/xhtml+xml"/>"#
        )?;
        write!(spine, r#"<itemref idref="c{chapter}"/>"#)?;
        write!(
            contents,
            r#"<li><a href="{chapter}.xhtml">Chapter {chapter}</a></li>"#
        )?;
    }
    let package = format!(
        r#"<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="id">
        <metadata xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:identifier id="id">growth</dc:identifier>
        <dc:title>Growth</dc:title><dc:language>en</dc:language>
        <meta property="dcterms:modified">2026-01-01T00:00:00Z</meta></metadata><manifest>{items}
        <item id="nav" href="nav.xhtml" media-type="application/xhtml+xml" properties="nav"/>
        </manifest><spine>{spine}</spine></package>"#
    );
    let container = r#"<container xmlns="urn:oasis:names:tc:opendocument:xmlns:container" version="1.0"><rootfiles>
        <rootfile full-path="package.opf" media-type="application/oebps-package+xml"/></rootfiles></container>"#;
    std::fs::write(
        folder.join("nav.xhtml"),
        page(&format!(
            r#"<nav epub:type="toc"><ol>{contents}</ol></nav>"#
        )),
    )?;
    std::fs::write(folder.join("package.opf"), package)?;
    std::fs::write(folder.join("META-INF/container.xml"), container)?;
    Ok(std::fs::write(
        folder.join("mimetype"),
        "application/epub+zip",
    )?)
}
