//! Importing folders of scans: how time and memory grow with the pages.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::{Measure, Trial};
use super::proof::Expected;
use super::session::Session;

/// A page that is copied as it is, and one that is converted: each with its image and its OCR.
const PAGES: [(&str, [&str; 2]); 2] = [
    (
        "PNG, hOCR",
        ["hocr-mixed/alice_1.png", "hocr-mixed/alice_1.hocr"],
    ),
    (
        "TIFF, PAGE",
        [
            "page-bebel/bebel_frau_1879_0146.tif",
            "page-bebel/bebel_frau_1879_0146.xml",
        ],
    ),
];
const FEW: usize = 100;
const MANY: usize = 1000;

const MOST_MEGABYTES: f64 = 300.0;
/// The time for a page in the long book, as a multiple of that in the short one.
const MOST_GROWTH: f64 = 1.5;

fn import(session: &Session, name: &str, files: [&str; 2], pages: usize) -> Result<Measure> {
    let scratch = tempfile::tempdir()?;
    let (folder, output) = (
        scratch.path().join("scans"),
        scratch.path().join("scans.epub"),
    );
    fs::create_dir(&folder)?;
    for file in files {
        let extension = Path::new(file).extension().unwrap_or_default();
        let page = |number: usize| folder.join(number.to_string()).with_extension(extension);
        fs::copy(
            session
                .project
                .shared(&format!("corpus/sources/scans/{file}"))?,
            page(1),
        )?;
        (2..=pages).try_for_each(|number| fs::hard_link(page(1), page(number)))?;
    }
    let expected = Expected {
        renditions: 1,
        documents: pages,
        entries: 0,
    };
    session.ours(&format!("`import` {pages} scans, {name}"), 0, |binary| {
        let mut command = Command::new(binary);
        command.arg("import").arg(&folder).arg("-o").arg(&output);
        Trial::new(command, move |written| expected.test(written)).writing(&output)
    })
}

pub(super) fn run(session: &Session) -> Result<()> {
    println!(
        "| scans | {FEW} pages | memory | {MANY} pages | memory | time for a page, long to short |\n{}|",
        "|---".repeat(6)
    );
    for (name, files) in PAGES {
        let (few, many) = (
            import(session, name, files, FEW)?,
            import(session, name, files, MANY)?,
        );
        let growth = (many.seconds / MANY as f64) / (few.seconds / FEW as f64);
        println!("| {name} | {few} | {many} | {growth:.2} |");
        ensure!(
            many.megabytes < MOST_MEGABYTES,
            "it takes over {MOST_MEGABYTES} MB"
        );
        ensure!(
            growth <= MOST_GROWTH,
            "its time grows faster than the pages"
        );
    }
    Ok(())
}
