//! Timing a command, and finding its peak memory.

use std::path::Path;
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

/// Runs a command once under GNU `time`, for its memory and to warm the caches, then `runs` times
/// for its time. Exit status 1 counts as success, since checkers end so when they find errors.
pub(super) fn measure(command: &mut Command, runs: usize) -> Result<Measure> {
    let report = tempfile::NamedTempFile::new()?;
    let mut timed = Command::new("time");
    timed.args(["-q", "-f", "%M", "-o"]).arg(report.path());
    timed.arg(command.get_program()).args(command.get_args());
    timed.envs(
        command
            .get_envs()
            .filter_map(|(name, value)| Some((name, value?))),
    );
    let first = run(&mut timed)?;
    let kilobytes: f64 = std::fs::read_to_string(report.path())?.trim().parse()?;
    let mut times = (0..runs)
        .map(|_| run(command))
        .collect::<Result<Vec<_>>>()?;
    times.sort_by(f64::total_cmp);
    let seconds = times.get(runs / 2).copied().unwrap_or(first);
    Ok(Measure {
        seconds,
        megabytes: kilobytes * 1024.0 / 1e6,
    })
}

fn run(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    let seconds = start.elapsed().as_secs_f64();
    let status = status.with_context(|| format!("cannot start {command:?}"))?;
    ensure!(
        matches!(status.code(), Some(0 | 1)),
        "{command:?} ended with {status}"
    );
    Ok(seconds)
}

/// The floor: inflating a book and testing its checksums.
pub(super) fn unzip(book: &Path, runs: usize) -> Result<Measure> {
    measure(Command::new("unzip").arg("-tq").arg(book), runs)
}
