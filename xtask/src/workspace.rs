//! The crates of a checkout, as `cargo metadata` lists them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use serde::Deserialize;

use crate::project::stdout_of;

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Member>,
}

/// A crate of the workspace.
#[derive(Deserialize)]
pub(crate) struct Member {
    pub(crate) name: String,
    dependencies: Vec<Dependency>,
    targets: Vec<Target>,
}

#[derive(Deserialize)]
struct Dependency {
    name: String,
    /// `dev` or `build`; none for an ordinary dependency.
    kind: Option<String>,
    path: Option<PathBuf>,
}

#[derive(Deserialize)]
struct Target {
    kind: Vec<String>,
    src_path: PathBuf,
}

pub(crate) fn members(checkout: &Path) -> Result<Vec<Member>> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--no-deps"]);
    let metadata: Metadata = serde_json::from_str(&stdout_of(cargo.current_dir(checkout))?)?;
    Ok(metadata.packages)
}

impl Member {
    /// The project's own crates that this one uses outside its tests.
    pub(crate) fn project_dependencies(&self) -> Vec<&str> {
        self.dependencies
            .iter()
            .filter(|it| it.path.is_some() && it.kind.as_deref() != Some("dev"))
            .map(|it| it.name.as_str())
            .collect()
    }

    /// The first file of the library and of each binary.
    pub(crate) fn roots(&self) -> impl Iterator<Item = &Path> {
        let is_product = |kind: &String| kind == "bin" || kind.ends_with("lib");
        self.targets
            .iter()
            .filter(move |target| target.kind.iter().any(is_product))
            .map(|target| target.src_path.as_path())
    }
}
