//! Where the project, its binary and the corpus are.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

/// A corpus run or a benchmark, with its name.
pub(crate) type Job = (&'static str, fn(&Project) -> Result<()>);

#[derive(clap::Args)]
pub(crate) struct Project {
    /// The folder that holds `corpus/` and `cases/`
    #[arg(
        long,
        global = true,
        value_name = "FOLDER",
        default_value = "../shared"
    )]
    shared: PathBuf,

    /// The `hexapla` to run; by default a release build is made
    #[arg(long, global = true, value_name = "FILE", env = "HEXAPLA")]
    binary: Option<PathBuf>,

    #[arg(skip)]
    built: OnceLock<PathBuf>,
}

impl Project {
    /// The checkout.
    pub(crate) fn root(&self) -> &'static Path {
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .parent()
            .unwrap_or(Path::new("."))
    }

    /// A file or folder under `--shared`, such as `corpus/books`.
    pub(crate) fn shared(&self, path: &str) -> Result<PathBuf> {
        let path = self.shared.join(path);
        ensure!(
            path.exists(),
            "{} is missing: give its folder with --shared",
            path.display()
        );
        Ok(path)
    }

    /// The `.epub` files in a folder under `--shared`, sorted.
    pub(crate) fn books(&self, folder: &str) -> Result<Vec<PathBuf>> {
        let files = self
            .shared(folder)?
            .read_dir()?
            .map(|entry| Ok(entry?.path()));
        let mut books = files.collect::<Result<Vec<_>>>()?;
        books.retain(|path| path.extension().is_some_and(|ending| ending == "epub"));
        books.sort();
        ensure!(!books.is_empty(), "{folder} holds no book");
        Ok(books)
    }

    /// The binary under test, built on first use.
    pub(crate) fn binary(&self) -> Result<&Path> {
        if let Some(binary) = self.binary.as_ref().or(self.built.get()) {
            return Ok(binary);
        }
        let output = Command::new(env!("CARGO"))
            .args([
                "build",
                "--release",
                "--package=hexapla-cli",
                "--message-format=json-render-diagnostics",
            ])
            .current_dir(self.root())
            .stderr(std::process::Stdio::inherit())
            .output()?;
        ensure!(output.status.success(), "the release build failed");
        let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
        let built = messages
            .flatten()
            .find_map(|it| it["executable"].as_str().map(PathBuf::from));
        let built = built.context("cargo named no executable")?;
        Ok(self.built.get_or_init(|| built))
    }

    /// A command that starts the binary under test.
    pub(crate) fn hexapla(&self) -> Result<Command> {
        Ok(Command::new(self.binary()?))
    }

    /// Runs the named jobs, or all of `usual`, and fails at the end if any did.
    pub(crate) fn run_named(
        &self,
        names: &[String],
        usual: &[Job],
        on_request: &[Job],
    ) -> Result<()> {
        let known = || usual.iter().chain(on_request);
        let mut jobs = if names.is_empty() {
            usual.to_vec()
        } else {
            Vec::new()
        };
        for name in names {
            let Some(job) = known().find(|job| job.0 == name) else {
                bail!(
                    "`{name}` is none of {}",
                    known().map(|job| job.0).collect::<Vec<_>>().join(", ")
                );
            };
            jobs.push(*job);
        }
        let mut failed = Vec::new();
        for (name, job) in jobs {
            println!("\n## {name}\n");
            if let Err(error) = job(self) {
                println!("FAILED: {error:#}");
                failed.push(name);
            }
        }
        ensure!(failed.is_empty(), "failed: {}", failed.join(", "));
        Ok(())
    }
}

/// Runs a command that must succeed, and returns its standard output.
pub(crate) fn stdout_of(command: &mut Command) -> Result<String> {
    let output = command
        .output()
        .with_context(|| format!("cannot start {command:?}"))?;
    ensure!(
        output.status.success(),
        "{command:?} failed: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs a `hexapla` command that must succeed, with `--format json`.
pub(crate) fn json_of(command: &mut Command) -> Result<Value> {
    Ok(serde_json::from_str(&stdout_of(
        command.args(["--format", "json"]),
    )?)?)
}
