//! Opening a book and selecting a rendition.

use std::process::Command;

use anyhow::Result;

use super::measure::{Trial, unzip};
use super::session::Session;

pub(super) fn run(session: &Session) -> Result<()> {
    let book = session.project.shared("corpus/books/mahabharata.epub")?;
    let floor = unzip(&book, 11)?;
    let select = session.ours("`select` mahabharata", 31, |binary| {
        let mut command = Command::new(binary);
        command.arg("select").arg(&book).args(["--language", "en"]);
        Trial::printing(command, "1 EPUB/mahabharata.opf")
    })?;
    println!("| mahabharata | time | memory | to `unzip -tq` |\n|---|---|---|---|");
    println!("| `unzip -tq` | {floor} | 1 |");
    println!(
        "| `select` | {select} | {:.3} |",
        select.seconds / floor.seconds
    );
    Ok(())
}
