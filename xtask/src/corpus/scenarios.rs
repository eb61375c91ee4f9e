//! `check` on EPUBCheck's own test scenarios.
//!
//! One agrees when the kinds of fatal, error and warning are the expected ones, `MR-` ids aside,
//! and each expected note is there.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use super::gherkin::{Scenario, scenarios};
use super::verdicts::{findings, is_compared};
use crate::project::{Project, stdout_of};

/// The suite's folders for what `check` covers. The others test profiles and EPUBCheck's own tools.
const IN_SCOPE: [&str; 4] = [
    "epub2",
    "epub3",
    "epub-accessibility",
    "epub-multiple-renditions",
];

/// The scenarios of the corpus. No more may disagree than docs/checking.md lists.
pub(super) fn run(project: &Project) -> Result<()> {
    let (_, disagreeing) = tally(project, &project.shared("corpus/epubcheck-suite.tar.gz")?)?;
    ensure!(disagreeing <= 1, "{disagreeing} scenarios disagree");
    Ok(())
}

/// The scenarios of an EPUBCheck checkout, or of an archive or folder of its test resources.
pub(crate) fn run_on(project: &Project, suite: &Path) -> Result<()> {
    let (agreeing, disagreeing) = tally(project, suite)?;
    ensure!(agreeing >= 49 * disagreeing, "fewer than 98% agree");
    Ok(())
}

fn tally(project: &Project, suite: &Path) -> Result<(usize, usize)> {
    let unpacked = tempfile::tempdir()?;
    let mut top = suite;
    if suite.is_file() {
        stdout_of(
            Command::new("tar")
                .arg("-xf")
                .arg(suite)
                .arg("-C")
                .arg(unpacked.path()),
        )?;
        top = unpacked.path();
    }
    let (mut agreeing, mut disagreeing, mut of_classes) = (0, 0, 0);
    for feature in feature_files(top)? {
        let area = feature
            .ancestors()
            .find(|folder| IN_SCOPE.iter().any(|name| folder.ends_with(name)));
        let Some(root) = area.and_then(Path::parent) else {
            continue;
        };
        for scenario in scenarios(&std::fs::read_to_string(&feature)?) {
            let Some(file) = scenario
                .file
                .as_ref()
                .map(|file| root.join(&scenario.folder).join(file))
            else {
                of_classes += 1;
                continue;
            };
            if !file.exists() {
                println!("left out, since its file is missing: {}", scenario.name);
            } else if agrees(project, &scenario, &file)? {
                agreeing += 1;
            } else {
                disagreeing += 1;
            }
        }
    }
    let all = agreeing + disagreeing;
    ensure!(all > 0, "{} holds no scenario", suite.display());
    println!("left out, since they test EPUBCheck's classes and name no file: {of_classes}");
    println!(
        "{agreeing} of {all} scenarios agree ({:.2}%)",
        100.0 * agreeing as f64 / all as f64
    );
    Ok((agreeing, disagreeing))
}

fn agrees(project: &Project, scenario: &Scenario, file: &Path) -> Result<bool> {
    let mut flags = vec![
        "--usage",
        "--epub-version",
        scenario.version.unwrap_or("3.0"),
    ];
    flags.extend(scenario.mode.into_iter().flat_map(|mode| ["--mode", mode]));
    let mut found = findings(project, file, &flags)?;
    found.retain(|kind| is_compared(kind) || scenario.expected.contains(kind));
    if found != scenario.expected {
        println!(
            "{}\n  {}: expected {:?}, found {found:?}",
            scenario.name,
            file.file_name().unwrap_or_default().display(),
            scenario.expected
        );
    }
    Ok(found == scenario.expected)
}

fn feature_files(top: &Path) -> Result<Vec<PathBuf>> {
    let (mut pending, mut features) = (vec![top.to_owned()], Vec::new());
    while let Some(folder) = pending.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            // A checkout that has been built has a copy of each under `target`.
            if entry.file_type()?.is_dir() && entry.file_name() != "target" {
                pending.push(entry.path());
            } else if entry
                .path()
                .extension()
                .is_some_and(|ending| ending == "feature")
            {
                features.push(entry.path());
            }
        }
    }
    features.sort();
    Ok(features)
}
