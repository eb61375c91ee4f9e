//! Every dependency must be usable under a licence that fits ours.

use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use spdx::{Expression, ParseMode};

use crate::project::{Project, stdout_of};

/// Permissive licences, and the MPL, whose terms stay within the dependency's own files.
const ALLOWED: [&str; 10] = [
    "0BSD",
    "Apache-2.0",
    "BSD-2-Clause",
    "BSD-3-Clause",
    "CC0-1.0",
    "ISC",
    "MIT",
    "MPL-2.0",
    "Unicode-3.0",
    "Zlib",
];

fn is_allowed(licence: &str) -> bool {
    let allows = |term: &spdx::LicenseReq| {
        term.license
            .id()
            .is_some_and(|id| ALLOWED.contains(&id.name))
    };
    Expression::parse_mode(licence, ParseMode::LAX).is_ok_and(|terms| terms.evaluate(allows))
}

pub(crate) fn run(project: &Project) -> Result<()> {
    let arguments = [
        "metadata",
        "--format-version=1",
        "--locked",
        "--all-features",
    ];
    let metadata: Value = serde_json::from_str(&stdout_of(
        Command::new(env!("CARGO"))
            .args(arguments)
            .current_dir(project.root()),
    )?)?;
    let packages = metadata["packages"]
        .as_array()
        .context("cargo lists no packages")?;
    let refused = packages
        .iter()
        .filter(|it| !it["license"].as_str().is_some_and(is_allowed));
    let refused: Vec<_> = refused
        .map(|it| format!("{} ({})", it["name"], it["license"]))
        .collect();
    ensure!(
        refused.is_empty(),
        "these licences do not fit: {}",
        refused.join(", ")
    );
    println!("all {} packages have a fitting licence", packages.len());
    Ok(())
}

#[test]
fn a_choice_needs_one_fitting_licence_and_a_conjunction_all() {
    let terms = [
        "MIT/Apache-2.0",
        "Apache-2.0 OR GPL-2.0-only",
        "MIT AND GPL-3.0-only",
        "AGPL-3.0-only",
        "see the file",
    ];
    assert_eq!(terms.map(is_allowed), [true, true, false, false, false]);
}
