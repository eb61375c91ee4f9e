//! Where the project, its binary and the corpus are.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;

/// Data that `--public` allows to be missing. The job that needs it is skipped.
#[derive(Debug)]
pub(crate) struct NotPublic(String);

impl std::fmt::Display for NotPublic {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "skipped: this needs {}, which the public layout lacks",
            self.0
        )
    }
}

impl std::error::Error for NotPublic {}

#[derive(clap::Args)]
pub(crate) struct Project {
    /// The folder that holds `corpus/` and `cases/`
    #[arg(
        long,
        global = true,
        value_name = "FOLDER",
        default_value = "../shared"
    )]
    pub(crate) shared: PathBuf,

    /// That folder is from `cargo xtask fetch`: skip what needs other data, rather than fail
    #[arg(long, global = true)]
    public: bool,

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
        if self.lacks(path) {
            bail!(NotPublic(path.to_owned()));
        }
        let path = self.shared.join(path);
        ensure!(
            path.exists(),
            "{} is missing: give its folder with --shared",
            path.display()
        );
        Ok(path)
    }

    fn lacks(&self, path: &str) -> bool {
        // A folder with no corpus at all is a mistake, and must not pass with everything skipped.
        self.public && self.shared.join("corpus").exists() && !self.shared.join(path).exists()
    }

    /// Whether to leave out the part of a run that needs this path. If so, it says that.
    pub(crate) fn skips(&self, path: &str) -> bool {
        let lacks = self.lacks(path);
        if lacks {
            println!("{}", NotPublic(path.to_owned()));
        }
        lacks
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

/// The files in a folder and below it, as sorted paths from there with `/` between their parts.
pub(crate) fn files_below(top: &Path) -> Result<Vec<String>> {
    let mut waiting = vec![String::new()];
    let mut files = Vec::new();
    while let Some(folder) = waiting.pop() {
        for entry in top.join(&folder).read_dir()? {
            let entry = entry?;
            let path = format!("{folder}{}", entry.file_name().display());
            if entry.file_type()?.is_dir() {
                waiting.push(path + "/");
            } else {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

#[test]
fn missing_data_is_skipped_only_in_a_public_layout() {
    let folder = tempfile::tempdir().unwrap();
    let is_skipped = |public: bool| {
        let project = Project {
            shared: folder.path().to_owned(),
            public,
            binary: None,
            built: OnceLock::new(),
        };
        project
            .shared("cases/untidy")
            .unwrap_err()
            .is::<NotPublic>()
    };
    assert!(!is_skipped(true));
    std::fs::create_dir(folder.path().join("corpus")).unwrap();
    assert!(is_skipped(true));
    assert!(!is_skipped(false));
}
