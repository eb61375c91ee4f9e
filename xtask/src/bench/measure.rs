//! Timing a command, finding its peak memory, and showing that each run did its work.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

#[derive(Clone, Copy)]
pub(super) struct Measure {
    /// The median wall time.
    pub(super) seconds: f64,
    /// The peak resident memory.
    pub(super) megabytes: f64,
}

/// As two cells of a Markdown table.
impl std::fmt::Display for Measure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:.1} ms | {:.0} MB", self.seconds * 1e3, self.megabytes)
    }
}

/// A test of a file: that which the command writes, or else all that it prints.
type Proof<'a> = Box<dyn Fn(&Path) -> Result<()> + 'a>;

/// A command to time. A run counts only if it ends with status 0 and passes the proof.
pub(super) struct Trial<'a> {
    command: Command,
    input: Option<PathBuf>,
    written: Option<PathBuf>,
    proof: Proof<'a>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(command: Command, proof: impl Fn(&Path) -> Result<()> + 'a) -> Self {
        Self {
            command,
            input: None,
            written: None,
            proof: Box::new(proof),
        }
    }

    /// A command whose output must hold these words.
    pub(super) fn printing(command: Command, words: impl Into<String>) -> Self {
        let words = words.into();
        Self::new(command, move |printed| {
            let printed = fs::read_to_string(printed)?;
            ensure!(printed.contains(&words), "{words:?} is not in {printed:?}");
            Ok(())
        })
    }

    /// Gives it a file as standard input.
    pub(super) fn reading(mut self, input: &Path) -> Self {
        self.input = Some(input.to_owned());
        self
    }

    /// Turns the proof on a file, which is removed before each run so that none passes on an old one.
    pub(super) fn writing(mut self, file: &Path) -> Self {
        self.written = Some(file.to_owned());
        self
    }

    /// Runs once under GNU `time`, for the memory and to warm the caches, then `runs` times for the time.
    pub(super) fn measure(&self, runs: usize) -> Result<Measure> {
        let report = tempfile::NamedTempFile::new()?;
        let mut timed = Command::new("time");
        timed.args(["-q", "-f", "%M", "-o"]).arg(report.path());
        timed.arg(self.command.get_program());
        let first = self.run_through(timed)?;
        let kilobytes: f64 = fs::read_to_string(report.path())?.trim().parse()?;
        let times = (0..runs).map(|_| self.run()).collect::<Result<Vec<_>>>()?;
        Ok(Measure {
            seconds: if times.is_empty() {
                first
            } else {
                median(times)
            },
            megabytes: kilobytes * 1024.0 / 1e6,
        })
    }

    /// The seconds of one run. The proof is not timed.
    pub(super) fn run(&self) -> Result<f64> {
        self.run_through(Command::new(self.command.get_program()))
    }

    fn run_through(&self, mut runner: Command) -> Result<f64> {
        let command = &self.command;
        if let Some(old) = self.written.as_ref().filter(|it| it.exists()) {
            fs::remove_file(old)?;
        }
        let printed = tempfile::NamedTempFile::new()?;
        let errors = tempfile::NamedTempFile::new()?;
        runner
            .args(command.get_args())
            .stdout(printed.reopen()?)
            .stderr(errors.reopen()?);
        runner.stdin(match &self.input {
            Some(input) => File::open(input)?.into(),
            None => Stdio::null(),
        });

        let start = Instant::now();
        let status = runner.status();
        let seconds = start.elapsed().as_secs_f64();

        let status = status.with_context(|| format!("cannot start {runner:?}"))?;
        ensure!(
            status.success(),
            "{command:?} ended with {status}: {}",
            String::from_utf8_lossy(&fs::read(errors.path())?)
        );
        let evidence = self.written.as_deref().unwrap_or(printed.path());
        (self.proof)(evidence).with_context(|| format!("{command:?} did not do its work"))?;
        Ok(seconds)
    }
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

/// The floor: inflating a book and testing its checksums.
pub(super) fn unzip(book: &Path, runs: usize) -> Result<Measure> {
    let mut command = Command::new("unzip");
    command.arg("-tq").arg(book);
    Trial::printing(command, "No errors detected").measure(runs)
}

#[cfg(all(test, unix))]
#[test]
fn a_run_counts_only_with_its_status_and_its_output() {
    let shell = |script: &str| {
        let mut command = Command::new("sh");
        command.args(["-c", script]);
        Trial::printing(command, "done")
    };
    assert!(shell("echo done").run().is_ok());
    assert!(shell("echo done; exit 1").run().is_err());
    assert!(shell("echo nothing").run().is_err());

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("output");
    let writes = shell(&format!("echo done > '{}'", file.display()));
    assert!(writes.writing(&file).run().is_ok());
    assert!(shell("echo done").writing(&file).run().is_err());
}
