//! Each command on a book of the usual size, and on books ten times as large.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::measure::{Trial, unzip};
use super::proof::Expected;
use super::session::Session;
use super::shape::Shape;

/// The book goes after the first word. Writing commands write to standard output.
const COMMANDS: [&str; 6] = [
    "select --language=en",
    "map 50% --from=1 --to=2",
    "check",
    "extract --rendition=2 -o -",
    "merge --granularity=none -o -",
    "align -o -",
];

/// One of the commands, with what it must print or write for a book of this shape.
fn trial(binary: &Path, line: &str, book: &Path, shape: Shape) -> Trial<'static> {
    let mut words = line.split(' ');
    let name = words.next().unwrap_or(line);
    let mut command = Command::new(binary);
    command.arg(name).arg(book).args(words);
    let all = shape.unmapped(shape.renditions);
    let expected = match name {
        "select" => return Trial::printing(command, " selected: "),
        // The link leads into the second rendition's folder.
        "map" => return Trial::printing(command, ")\t1/"),
        "check" => return Trial::printing(command, ": no errors"),
        "extract" => shape.unmapped(1),
        "merge" => all,
        _ => Expected {
            entries: shape.chapters * shape.paragraphs,
            ..all
        },
    };
    Trial::new(command, move |written| expected.test(written))
}

pub(super) fn run(session: &Session) -> Result<()> {
    let mut columns = Vec::new();
    let mut header = "| |".to_owned();
    for (name, shape) in Shape::ALL {
        let folder = tempfile::tempdir()?;
        let book = shape.write(session.project, folder.path())?;
        let mut column = vec![unzip(&book, 3)?];
        for line in COMMANDS {
            let label = format!("`{line}`, {name}");
            column.push(session.ours(&label, 3, |binary| trial(binary, line, &book, shape))?);
        }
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
