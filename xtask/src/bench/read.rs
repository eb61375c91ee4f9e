//! Opening a book and reading all its text, beside `rbook` and `ebooklib`.

use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::{measure, unzip};
use crate::project::{Project, stdout_of};

pub(super) fn run(project: &Project) -> Result<()> {
    let readers = project.root().join("xtask").join("readers");
    let target = readers.join("target");
    stdout_of(
        Command::new(env!("CARGO"))
            .args(["build", "--release", "--target-dir"])
            .arg(&target)
            .current_dir(&readers),
    )?;
    println!(
        "| book | Hexapla | memory | `rbook` | memory | to `rbook` | to `ebooklib` | to `unzip -tq` |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for name in ["wasteland", "moby-dick", "linear-algebra", "mahabharata"] {
        let book = project.shared(&format!("corpus/books/{name}.epub"))?;
        let mut commands = ["with-hexapla", "with-rbook"]
            .map(|program| Command::new(target.join("release").join(program)));
        let [ours, rbook] = commands.each_mut().map(|command| command.arg(&book));
        ensure!(
            stdout_of(ours)? == stdout_of(rbook)?,
            "the two read different amounts of {name}"
        );
        let mut ebooklib = Command::new("python3");
        stdout_of(ebooklib.arg(readers.join("with-ebooklib.py")).arg(&book))?;
        // They are close, so they take turns, and a slow spell of the machine falls on both.
        let mut turns = (0..25)
            .map(|_| Ok((measure(ours, 3)?, measure(rbook, 3)?)))
            .collect::<Result<Vec<_>>>()?;
        turns.sort_by(|a, b| (a.0.seconds / a.1.seconds).total_cmp(&(b.0.seconds / b.1.seconds)));
        let (ours, rbook) = turns[turns.len() / 2];
        let [to_rbook, to_ebooklib, to_unzip] =
            [rbook, measure(&mut ebooklib, 3)?, unzip(&book, 11)?]
                .map(|peer| ours.seconds / peer.seconds);
        println!(
            "| {name} | {ours} | {rbook} | {to_rbook:.2} | {to_ebooklib:.3} | {to_unzip:.2} |"
        );
    }
    Ok(())
}
