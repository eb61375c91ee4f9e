//! Standard output, standard error and the exit status.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use hexapla::container::printable;
use hexapla::container::printable_json;

/// The exit status for "could not do it".
pub(crate) const FAILED: u8 = 2;

/// Why a command stopped.
pub(crate) enum Failure {
    Error(hexapla::Error),
    /// Whoever read our output has stopped reading.
    ClosedPipe,
}

pub(crate) type Result<T = ExitCode, E = Failure> = std::result::Result<T, E>;

impl From<hexapla::Error> for Failure {
    fn from(error: hexapla::Error) -> Self {
        Self::Error(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Error(error.into()),
        }
    }
}

/// How a command reports.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Text for a person
    #[default]
    #[value(alias = "text")]
    Human,
    /// One line of JSON
    Json,
}

/// Writes to buffered standard output. Text from a book goes through [`printable`] first.
pub(crate) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result {
    let mut out = BufWriter::new(io::stdout().lock());
    write(&mut out)?;
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

/// Writes a value as one line.
pub(crate) fn json(out: &mut dyn Write, value: &impl serde::Serialize) -> io::Result<()> {
    writeln!(out, "{}", printable_json(&serde_json::to_string(value)?))
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn note(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub(crate) fn diagnose(
    severity: &str,
    message: impl Display,
    hint: Option<&str>,
    remedy: Option<&hexapla::Remedy>,
) {
    note(format_args!("{severity}: {message}"));
    if let Some(hint) = crate::hints::hint(hint, remedy) {
        note(format_args!("  = help: {}", printable(&hint)));
    }
}

pub(crate) fn fail(failure: Failure) -> ExitCode {
    match failure {
        Failure::ClosedPipe => ExitCode::SUCCESS,
        Failure::Error(error) => {
            diagnose("error", &error, error.hint(), error.remedy());
            ExitCode::from(FAILED)
        }
    }
}
