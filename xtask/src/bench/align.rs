//! Merging the two texts of "1984" with a mapping, beside the PyPI package `galechurch`.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::measure::{Measure, measure};
use crate::plain_book;
use crate::project::Project;

const GALE_CHURCH: &str = "import sys, galechurch
galechurch.align(*(open(path, encoding='utf-8').read().splitlines() for path in sys.argv[1:]))";

pub(super) fn run(project: &Project) -> Result<()> {
    let folder = project.shared("corpus/alignment/1984-ro-en")?;
    let files = ["book.src", "book.tgt"].map(|name| folder.join(name));
    let scratch = tempfile::tempdir()?;
    let merge = |copies: usize, runs: usize| -> Result<Measure> {
        let mut command = project.hexapla()?;
        command.arg("merge");
        for (file, name) in files.iter().zip(["ro", "en"]) {
            let lines = fs::read_to_string(file)?.repeat(copies);
            command.arg(plain_book::write(scratch.path().join(name), &lines)?);
        }
        measure(
            command.arg("-o").arg(scratch.path().join("both.epub")),
            runs,
        )
    };
    let (once, tenfold) = (merge(1, 5)?, merge(10, 1)?);
    let peer = measure(
        Command::new("python3")
            .args(["-c", GALE_CHURCH])
            .args(&files),
        0,
    )?;
    println!("| 1984, Romanian and English | time | memory | to `merge` |\n|---|---|---|---|");
    for (name, it) in [
        ("`merge`", once),
        ("`merge`, the text ten times over", tenfold),
        ("`galechurch`", peer),
    ] {
        println!("| {name} | {it} | {:.1} |", it.seconds / once.seconds);
    }
    Ok(())
}
