//! The project's structure: no module circles, no hidden API, and crates that depend downwards.
//!
//! `sources` parses a crate into modules, `mentions` lists the paths in each, `resolve` follows
//! them to the file that defines them, and `graph` finds the circles. `layers` holds the order of
//! the crates.

mod graph;
mod layers;
mod mentions;
mod resolve;
mod sources;
#[cfg(test)]
mod tests;

use std::path::Path;

use anyhow::{Result, ensure};

use crate::project::Project;
use crate::workspace;

/// Checks the named crates, or all of them.
pub(crate) fn run(project: &Project, names: &[String]) -> Result<()> {
    let mut members = workspace::members(project.root())?;
    for name in names {
        let is_known = members.iter().any(|member| member.name == *name);
        ensure!(is_known, "the workspace has no crate `{name}`");
    }
    members.retain(|member| names.is_empty() || names.contains(&member.name));

    let mut faults = Vec::new();
    for member in &members {
        faults.extend(layers::faults(&member.name, &member.project_dependencies()));
        for root in member.roots() {
            faults.extend(faults_in_sources(root, project.root())?);
        }
    }
    for fault in &faults {
        println!("{fault}\n");
    }
    ensure!(faults.is_empty(), "faults of structure: {}", faults.len());
    println!(
        "no circle and no hidden item; crates checked: {}",
        members.len()
    );
    Ok(())
}

/// The circles and hidden items of the crate that starts at `root`, with paths relative to `base`.
fn faults_in_sources(root: &Path, base: &Path) -> Result<Vec<String>> {
    let modules = sources::read(root, base)?;
    let mut faults = graph::circles(&modules, &resolve::uses(&modules));
    for module in &modules {
        for line in &module.mentions.hidden {
            faults.push(format!(
                "{}:{line}: #[doc(hidden)] makes a hidden API",
                module.file
            ));
        }
    }
    Ok(faults)
}
