//! Opening a book and selecting a rendition.

use anyhow::Result;

use super::measure::{measure, unzip};
use crate::project::Project;

pub(super) fn run(project: &Project) -> Result<()> {
    let book = project.shared("corpus/books/mahabharata.epub")?;
    let floor = unzip(&book, 11)?;
    let select = measure(
        project
            .hexapla()?
            .arg("select")
            .arg(&book)
            .args(["--language", "en"]),
        31,
    )?;
    println!("| mahabharata | time | memory | to `unzip -tq` |\n|---|---|---|---|");
    println!("| `unzip -tq` | {floor} | 1 |");
    println!(
        "| `select` | {select} | {:.3} |",
        select.seconds / floor.seconds
    );
    Ok(())
}
