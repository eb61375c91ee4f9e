//! A record: each probe on a line, and under it, indented, the facts that a release showed.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::facts;
use super::probe::Prober;
use crate::project::Project;

const HEAD: &str =
    "# `cargo xtask record` wrote this. Later releases show all of it, so never change it.\n";

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// Asks the binary each probe, beside a folder of books.
pub(super) fn make(project: &Project, probes: &str, books: &Path) -> Result<String> {
    let mut prober = Prober::new(project, books)?;
    let mut record = HEAD.to_owned();
    for probe in lines(probes) {
        record += &format!("{probe}\n");
        for fact in prober.ask(probe).with_context(|| probe.to_owned())? {
            record += &format!("\t{fact}\n");
        }
    }
    Ok(record)
}

/// Asks a record's probes again, and fails unless the binary shows every fact.
pub(super) fn hold(project: &Project, file: &Path, books: &Path) -> Result<()> {
    let record = fs::read_to_string(file).with_context(|| file.display().to_string())?;
    let mut prober = Prober::new(project, books)?;
    let name = file.strip_prefix(project.root()).unwrap_or(file).display();
    let (mut probe, mut shown) = ("", Vec::new());
    let (mut total, mut lost) = (0, 0);
    for line in lines(&record) {
        let Some(fact) = line.strip_prefix('\t') else {
            probe = line;
            shown = prober
                .ask(probe)
                .with_context(|| format!("{name}: {probe}"))?;
            continue;
        };
        total += 1;
        if !facts::keeps(&shown, fact) {
            lost += 1;
            println!("`{probe}` no longer shows `{fact}`");
        }
    }
    ensure!(total > 0, "{name} is empty");
    ensure!(lost == 0, "{name}: {lost} of {total} facts are lost");
    println!("{name}: all {total} facts hold");
    Ok(())
}
