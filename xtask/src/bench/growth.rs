//! Each command on a book of the usual size, and on books ten times as large.

use anyhow::Result;

use super::measure::{measure, unzip};
use super::shape::Shape;
use crate::project::{Project, stdout_of};

/// The book goes after the first word. Writing commands write to standard output.
const COMMANDS: [&str; 6] = [
    "select --language=en",
    "map 50% --from=1 --to=2",
    "check",
    "extract --rendition=2 -o -",
    "merge --granularity=none -o -",
    "align -o -",
];

pub(super) fn run(project: &Project) -> Result<()> {
    let mut columns = Vec::new();
    let mut header = "| |".to_owned();
    for (name, shape) in Shape::ALL {
        let folder = tempfile::tempdir()?;
        let book = shape.write(project, folder.path())?;
        let mut column = vec![unzip(&book, 3)?];
        for line in COMMANDS {
            let mut words = line.split(' ');
            let mut command = project.hexapla()?;
            command.args(words.next()).arg(&book).args(words);
            column.push(measure(&mut command, 3)?);
        }
        // It must pass, or the time would be that of an early end.
        stdout_of(project.hexapla()?.arg("check").arg(&book))?;
        columns.push(column);
        header += &format!(" {name} |");
    }
    println!("{header}\n{}|", "|---".repeat(columns.len() + 1));
    for (row, line) in ["unzip"].iter().chain(&COMMANDS).enumerate() {
        let usual = columns[0][row];
        print!(
            "| `{}` | {:.1} ms, {:.0} MB |",
            line.split(' ').next().unwrap_or(line),
            usual.seconds * 1e3,
            usual.megabytes
        );
        for large in columns[1..].iter().map(|column| column[row]) {
            let growth = large.seconds / usual.seconds;
            print!(" {growth:.1} ×, {:.0} MB |", large.megabytes);
        }
        println!();
    }
    Ok(())
}
