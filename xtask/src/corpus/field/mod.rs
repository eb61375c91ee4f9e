//! Editions as they are found, and books of several renditions: each case of `cases/field` and
//! `cases/selection` gives the result that its README states.
//!
//! The cases of style need Chromium. `epubcheck-outputs` has EPUBCheck judge the same outputs.

mod case;
mod editions;
mod selection;
mod styles;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::project::Project;
use case::Case;

/// The cases in a folder, by name.
fn cases(project: &Project, folder: &str) -> Result<Vec<(String, PathBuf)>> {
    let mut cases = Vec::new();
    for entry in project.shared(folder)?.read_dir()? {
        let path = entry?.path();
        let name = path.file_stem().unwrap_or_default().display().to_string();
        cases.extend((name != "README").then_some((name, path)));
    }
    ensure!(!cases.is_empty(), "{folder} holds no case");
    cases.sort();
    Ok(cases)
}

pub(super) fn run(project: &Project) -> Result<()> {
    let scratch = tempfile::tempdir()?;
    let mut results = Vec::new();
    for (name, folder) in cases(project, "cases/field")? {
        let case = Case::merge(project, &folder, &scratch.path().join(&name));
        let result = case.and_then(|case| editions::check(&name, &case));
        results.push((name, result));
    }
    for (name, book) in cases(project, "cases/selection")? {
        let result = selection::check(project, &name, &book, scratch.path());
        results.push((name, result));
    }
    let mut passed = 0;
    for (name, result) in &results {
        match result {
            Ok(()) => passed += 1,
            Err(error) => println!("{name}: {error:#}"),
        }
    }
    println!("{passed} of {} cases give their result", results.len());
    ensure!(passed == results.len(), "some cases give another result");
    Ok(())
}

/// For each case of `cases/field`: its editions, and what merge, extract and weave make of them.
pub(super) fn outputs(
    project: &Project,
    scratch: &Path,
) -> Result<Vec<(Vec<PathBuf>, Vec<PathBuf>)>> {
    let mut jobs = Vec::new();
    if project.skips("cases/field") {
        return Ok(jobs);
    }
    for (name, folder) in cases(project, "cases/field")? {
        let case = Case::merge(project, &folder, &scratch.join(name))?;
        jobs.push((case.editions.to_vec(), case.outputs()?));
    }
    Ok(jobs)
}
