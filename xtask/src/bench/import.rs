//! Importing PDFs, beside `pdftoppm -r 150 -png`; and how time and memory grow with the pages.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::measure::{Measure, Trial};
use super::proof::Expected;
use super::session::Session;
use crate::project::stdout_of;

/// The last is the longest, and is repeated to make a book of a thousand pages.
const PDFS: [&str; 5] = [
    "google-docs",
    "two-columns",
    "project-history.en",
    "project-history.ja",
    "debmake-doc.en",
];
const THOUSAND: usize = 1000;

const MOST_OF_PEER: f64 = 0.25;
const MOST_MEGABYTES: f64 = 300.0;
/// The time for a page in the long book, as a multiple of that in the short one.
const MOST_GROWTH: f64 = 1.5;

fn page_count(pdf: &Path) -> Result<usize> {
    let info = stdout_of(Command::new("pdfinfo").arg(pdf))?;
    let count = info.lines().find_map(|line| line.strip_prefix("Pages:"));
    Ok(count.context("pdfinfo counts no pages")?.trim().parse()?)
}

fn import(session: &Session, name: &str, pdf: &Path, folder: &Path) -> Result<Measure> {
    let output = folder.join("imported.epub");
    let expected = Expected {
        renditions: 1,
        documents: page_count(pdf)?,
        entries: 0,
    };
    session.ours(&format!("`import` {name}"), 5, |binary| {
        let mut command = Command::new(binary);
        command.arg("import").arg(pdf).arg("-o").arg(&output);
        Trial::new(command, move |written| expected.test(written)).writing(&output)
    })
}

fn pdftoppm(pdf: &Path, folder: &Path) -> Result<f64> {
    let mut command = Command::new("pdftoppm");
    command
        .args(["-r", "150", "-png"])
        .arg(pdf)
        .arg(folder.join("page"));
    let last = folder.join(format!("page-{}.png", page_count(pdf)?));
    let is_drawn = |file: &Path| {
        ensure!(file.metadata()?.len() > 0, "the last page is empty");
        Ok(())
    };
    Trial::new(command, is_drawn).writing(&last).run()
}

pub(super) fn run(session: &Session) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path();
    println!(
        "| PDF | pages | `import` | memory | `pdftoppm` | our time to its |\n{}|",
        "|---".repeat(6)
    );
    let mut worst: f64 = 0.0;
    let mut last = None;
    for name in PDFS {
        let pdf = session
            .project
            .shared(&format!("corpus/sources/pdf/{name}.pdf"))?;
        let (pages, ours) = (page_count(&pdf)?, import(session, name, &pdf, folder)?);
        if session.options.quick {
            println!("| {name} | {pages} | {ours} | not run | |");
        } else {
            let peer = pdftoppm(&pdf, folder)?;
            worst = worst.max(ours.seconds / peer);
            println!(
                "| {name} | {pages} | {ours} | {:.0} ms | {:.3} |",
                peer * 1e3,
                ours.seconds / peer
            );
        }
        last = Some((pdf, pages, ours));
    }

    let (pdf, pages, short) = last.context("there is no PDF")?;
    let (joined, copies) = (folder.join("long.pdf"), THOUSAND.div_ceil(pages));
    stdout_of(
        Command::new("pdfunite")
            .args(vec![pdf; copies])
            .arg(&joined),
    )?;
    let long = import(session, "a thousand pages", &joined, folder)?;
    let growth = long.seconds / copies as f64 / short.seconds;
    println!(
        "| the same, {copies} times | {} | {long} | | |",
        pages * copies
    );
    println!("\nA page of the long book takes {growth:.2} times as long.");
    ensure!(
        worst <= MOST_OF_PEER,
        "it takes over {MOST_OF_PEER} of pdftoppm's time"
    );
    ensure!(
        long.megabytes < MOST_MEGABYTES,
        "it takes over {MOST_MEGABYTES} MB"
    );
    ensure!(
        growth <= MOST_GROWTH,
        "its time grows faster than the pages"
    );
    Ok(())
}
