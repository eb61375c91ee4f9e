//! What it costs to find twelve stories in an omnibus, beside merging those stories alone.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use super::measure::median;
use super::proof::Expected;
use super::session::Session;
use crate::project::stdout_of;

const RUNS: usize = 5;
const MOST_RATIO: f64 = 8.0;
/// The stories have about 800 paragraphs.
const FEWEST_ENTRIES: usize = 750;

pub(super) fn run(session: &Session) -> Result<()> {
    let folder = session.project.shared("corpus/editions")?;
    let scratch = tempfile::tempdir()?;
    let [output, report] = ["both.epub", "time"].map(|name| scratch.path().join(name));
    let cpu_seconds = |english: &str| -> Result<f64> {
        let books = [english, "chekhov.b.epub"].map(|name| folder.join(name));
        let mut command = Command::new("time");
        command.args(["-f", "%U %S", "-o"]).arg(&report);
        command.arg(session.project.binary()?).arg("merge");
        stdout_of(command.args(&books).arg("-o").arg(&output))?;
        let expected = Expected {
            entries: FEWEST_ENTRIES,
            ..Expected::from_books(&books)?
        };
        expected.test(&output)?;
        fs::remove_file(&output)?;
        let times = fs::read_to_string(&report)?;
        times
            .split_whitespace()
            .map(|it| Ok(it.parse::<f64>()?))
            .sum()
    };
    let mut alone = Vec::new();
    let mut omnibus = Vec::new();
    for _ in 0..RUNS {
        alone.push(cpu_seconds("chekhov-in-order.a.epub")?);
        omnibus.push(cpu_seconds("chekhov.a.epub")?);
    }
    let [alone, omnibus] = [alone, omnibus].map(median);
    let ratio = omnibus / alone;
    println!(
        "| twelve Russian stories by Chekhov, merged with | CPU time | ratio |\n|---|---|---|"
    );
    println!("| the same twelve in English | {alone:.2} s | 1.0 |");
    println!("| an omnibus, in another order | {omnibus:.2} s | {ratio:.1} |");
    ensure!(
        ratio <= MOST_RATIO,
        "the omnibus costs over {MOST_RATIO} times as much"
    );
    Ok(())
}
