//! Recording what a release promises, and holding later builds to it. See tests/promises/README.md.

mod api;
mod books;
mod facts;
mod probe;
mod record;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::project::{Project, stdout_of};

const INTERFACE: &str = "interface.txt";
const ANSWERS: &str = "answers.txt";

fn folder(project: &Project) -> PathBuf {
    project.root().join("tests").join("promises")
}

/// Holds the binary to the record of every release.
pub(crate) fn hold(project: &Project) -> Result<()> {
    let compiled = fs::read_to_string(project.root().join("xtask/tests/promises.rs"))?;
    let mut releases = 0;
    for entry in folder(project).read_dir()? {
        let release = entry?.path();
        let name = release.file_name().unwrap_or_default().to_string_lossy();
        if !name.starts_with(|it: char| it.is_ascii_digit()) {
            continue;
        }
        ensure!(
            compiled.contains(&format!("/{name}/api.rs")),
            "xtask/tests/promises.rs does not name {name}/api.rs"
        );
        for file in [INTERFACE, ANSWERS] {
            record::hold(project, &release.join(file), &release.join("books"))?;
        }
        releases += 1;
    }
    ensure!(releases > 0, "no release is recorded");
    Ok(())
}

/// The corpus has its own books of 0.1.0, from the same recipes, so the same answers hold.
pub(crate) fn hold_on_corpus(project: &Project) -> Result<()> {
    let answers = folder(project).join("0.1.0").join(ANSWERS);
    record::hold(project, &answers, &project.shared("cases/released")?)
}

/// Records the binary, and the libraries of the checkout that it was built from.
pub(crate) fn record(project: &Project, checkout: &Path) -> Result<()> {
    let banner = stdout_of(project.hexapla()?.arg("--version"))?;
    let version = banner.split_whitespace().last().context("no version")?;
    let release = folder(project).join(version);
    ensure!(
        !release.exists(),
        "{version} is recorded already, and a record never changes"
    );

    let draft = tempfile::tempdir_in(folder(project))?;
    let written = draft.path().join(version);
    let books = written.join("books");
    books::write(project, &books)?;
    let probes = |name: &str| fs::read_to_string(folder(project).join("probes").join(name));
    let help = stdout_of(project.hexapla()?.arg("--help"))?;
    let commands = facts::commands(&help)
        .into_iter()
        .filter(|name| *name != "help");
    let pages: String = commands.map(|name| format!("help {name}\n")).collect();
    let interface = format!("help\n{pages}rules\n{}", probes(INTERFACE)?);
    fs::write(
        written.join(INTERFACE),
        record::make(project, &interface, &books)?,
    )?;
    fs::write(
        written.join(ANSWERS),
        record::make(project, &probes(ANSWERS)?, &books)?,
    )?;
    fs::write(written.join("api.rs"), api::program(checkout)?)?;
    fs::rename(written, &release)?;
    println!(
        "wrote {}; now name its api.rs in xtask/tests/promises.rs",
        release.display()
    );
    Ok(())
}
