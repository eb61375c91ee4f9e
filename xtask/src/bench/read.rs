//! Opening a book and reading all its text, beside `rbook` and `ebooklib`.

use std::path::Path;
use std::process::Command;

use anyhow::Result;

use super::measure::{Trial, unzip};
use super::session::Session;
use crate::project::stdout_of;

pub(super) fn run(session: &Session) -> Result<()> {
    let readers = session.project.root().join("xtask").join("readers");
    let target = readers.join("target");
    stdout_of(
        Command::new(env!("CARGO"))
            .args(["build", "--release", "--target-dir"])
            .arg(&target)
            .current_dir(&readers),
    )?;
    let [with_hexapla, with_rbook] =
        ["with-hexapla", "with-rbook"].map(|name| target.join("release").join(name));
    if session.baseline().is_some() && session.options.baseline_reader.is_none() {
        println!("Not compared with the baseline: that needs --baseline-reader.\n");
    }
    println!(
        "| book | Hexapla | memory | `rbook` | memory | to `rbook` | to `ebooklib` | to `unzip -tq` |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    for name in ["wasteland", "moby-dick", "linear-algebra", "mahabharata"] {
        let book = session
            .project
            .shared(&format!("corpus/books/{name}.epub"))?;
        // Every run of every reader must count the same bytes.
        let count = stdout_of(Command::new(&with_rbook).arg(&book))?;
        let counting = |mut command: Command| {
            command.arg(&book);
            Trial::printing(command, &count)
        };
        let reader = |program: &Path| counting(Command::new(program));
        if let Some(baseline) = &session.options.baseline_reader {
            let name = format!("reading {name}");
            session.take_turns(&name, &with_hexapla, baseline, |program| {
                reader(program).run()
            })?;
        }
        // They are close, so they take turns, and a slow spell of the machine falls on both.
        let mut turns = (0..25)
            .map(|_| {
                Ok((
                    reader(&with_hexapla).measure(3)?,
                    reader(&with_rbook).measure(3)?,
                ))
            })
            .collect::<Result<Vec<_>>>()?;
        turns.sort_by(|a, b| (a.0.seconds / a.1.seconds).total_cmp(&(b.0.seconds / b.1.seconds)));
        let (ours, rbook) = turns[turns.len() / 2];
        let to_ebooklib = if session.options.quick {
            "not run".to_owned()
        } else {
            let mut python = Command::new("python3");
            python.arg(readers.join("with-ebooklib.py"));
            format!("{:.3}", ours.seconds / counting(python).measure(3)?.seconds)
        };
        let to_rbook = ours.seconds / rbook.seconds;
        let to_unzip = ours.seconds / unzip(&book, 11)?.seconds;
        println!("| {name} | {ours} | {rbook} | {to_rbook:.2} | {to_ebooklib} | {to_unzip:.2} |");
    }
    Ok(())
}
