//! EPUBCheck on what `merge`, `extract` and `weave` write: no error that the inputs did not have.
//!
//! It needs Java 11 or later, and `EPUBCHECK_JAR` set to the path of `epubcheck.jar`.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::round_trip::{books, merge_and_extract};
use super::weaving::{merge_and_weave, works};
use crate::project::{Project, stdout_of};

/// Each book's errors, as an id and a message without what differs between layouts and versions.
type Findings = HashMap<PathBuf, BTreeSet<String>>;

fn epubcheck<'a>(project: &Project, books: impl Iterator<Item = &'a PathBuf>) -> Result<Findings> {
    let jar = std::env::var_os("EPUBCHECK_JAR")
        .context("set EPUBCHECK_JAR to the path of epubcheck.jar")?;
    let mut java = Command::new("java");
    java.args([
        "-Xss8m",
        "-XX:+UseSerialGC",
        "-XX:TieredStopAtLevel=1",
        "-Dfile.encoding=UTF-8",
        "-cp",
    ])
    .arg(jar);
    java.arg(project.root().join("xtask/src/corpus/Findings.java"))
        .args(books);
    let mut findings = Findings::new();
    for line in stdout_of(&mut java)?.lines() {
        if let [book, _, id, _, message] = line.split('\t').collect::<Vec<_>>()[..] {
            findings
                .entry(book.into())
                .or_default()
                .insert(format!("{id} {}", gist(message)));
        }
    }
    Ok(findings)
}

/// A message up to its list of what was expected, with each quoted path as its file name.
fn gist(message: &str) -> String {
    let parts = message
        .split("; expected")
        .next()
        .unwrap_or_default()
        .split('"');
    parts
        .map(|part| part.rsplit('/').next().unwrap_or(part))
        .collect::<Vec<_>>()
        .join("\"")
}

pub(super) fn run(project: &Project) -> Result<()> {
    let (folder, inputs) = (tempfile::tempdir()?, books(project)?);
    let mut jobs = Vec::new();
    for book in &inputs {
        jobs.push((
            vec![book.clone()],
            merge_and_extract(project, book, folder.path())?,
        ));
    }
    for names in works(project) {
        jobs.push(merge_and_weave(project, names, folder.path())?);
    }
    jobs.extend(super::field::outputs(project, folder.path())?);
    jobs.push((Vec::new(), super::sources::outputs(project, folder.path())?));
    let outputs = || jobs.iter().flat_map(|(_, outputs)| outputs);
    let editions = jobs.iter().flat_map(|(editions, _)| editions);
    let all_inputs: BTreeSet<_> = inputs.iter().chain(editions).collect();
    let findings = epubcheck(project, all_inputs.into_iter().chain(outputs()))?;
    let errors = |book| findings.get(book).into_iter().flatten();
    ensure!(
        inputs.iter().any(|book| errors(book).next().is_some()),
        "EPUBCheck reported nothing on the faulty inputs"
    );
    let mut introduced = 0;
    for (inputs, outputs) in &jobs {
        let old: BTreeSet<_> = inputs.iter().flat_map(errors).collect();
        for output in outputs {
            for error in errors(output).filter(|error| !old.contains(error)) {
                println!(
                    "{}: {error}",
                    output.file_name().unwrap_or_default().display()
                );
                introduced += 1;
            }
        }
    }
    let clean = |books: &mut dyn Iterator<Item = &PathBuf>| {
        books.filter(|book| !findings.contains_key(*book)).count()
    };
    println!(
        "{} of {} inputs and {} of {} outputs have no error",
        clean(&mut inputs.iter()),
        inputs.len(),
        clean(&mut outputs()),
        outputs().count()
    );
    ensure!(introduced == 0, "{introduced} errors are new");
    println!("no output has an error that its inputs did not have");
    Ok(())
}
