//! Merging the two texts of "1984" with a mapping, beside the PyPI package `galechurch`.

use std::fs;
use std::process::Command;

use anyhow::Result;

use super::measure::{Measure, Trial};
use super::proof::Expected;
use super::session::Session;
use crate::plain_book;

/// It prints how many lines of the first text its groups hold.
const GALE_CHURCH: &str = "import sys, galechurch
aligned = galechurch.align(*(open(path, encoding='utf-8').read().splitlines() for path in sys.argv[1:]))
print(sum(bead.source_end - bead.source_start for bead in aligned.beads), 'lines')";

pub(super) fn run(session: &Session) -> Result<()> {
    let folder = session.project.shared("corpus/alignment/1984-ro-en")?;
    let files = ["book.src", "book.tgt"].map(|name| folder.join(name));
    let lines = fs::read_to_string(&files[0])?.lines().count();
    let scratch = tempfile::tempdir()?;
    let output = scratch.path().join("both.epub");
    let merge = |copies: usize, runs: usize| -> Result<Measure> {
        let mut books = Vec::new();
        for (file, name) in files.iter().zip(["ro", "en"]) {
            let text = fs::read_to_string(file)?.repeat(copies);
            books.push(plain_book::write(scratch.path().join(name), &text)?);
        }
        // Nearly every line has one counterpart.
        let expected = Expected {
            entries: lines * copies * 9 / 10,
            ..Expected::from_books(&books)?
        };
        session.ours(&format!("`merge` 1984 × {copies}"), runs, |binary| {
            let mut command = Command::new(binary);
            command.arg("merge").args(&books).arg("-o").arg(&output);
            Trial::new(command, move |file| expected.test(file)).writing(&output)
        })
    };
    let once = merge(1, 5)?;
    let mut rows = vec![
        ("`merge`", once),
        ("`merge`, the text ten times over", merge(10, 1)?),
    ];
    if !session.options.quick {
        let mut peer = Command::new("python3");
        peer.args(["-c", GALE_CHURCH]).args(&files);
        rows.push((
            "`galechurch`",
            Trial::printing(peer, format!("{lines} lines")).measure(0)?,
        ));
    }
    println!("| 1984, Romanian and English | time | memory | to `merge` |\n|---|---|---|---|");
    for (name, it) in rows {
        println!("| {name} | {it} | {:.1} |", it.seconds / once.seconds);
    }
    Ok(())
}
