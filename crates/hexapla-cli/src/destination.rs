//! The flags and the report of every command that writes a book.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hexapla::container::printable;
use hexapla_author::report::WriteReport;
use hexapla_author::{Draft, Timestamp};
use serde::Serialize;

use crate::context::Context;
use crate::hints;
use crate::output::{self, Failure, Format, Result};

#[derive(clap::Args)]
pub(crate) struct Destination {
    /// The book to write, whole or not at all; `-` is standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Joined<S> {
    #[serde(flatten)]
    summary: S,
    #[serde(flatten)]
    report: WriteReport,
}

impl Destination {
    /// Prints the draft's warnings, writes it, and reports. A person also gets `lines`, which are
    /// made printable here.
    pub(crate) fn write(&self, draft: Draft, lines: Vec<String>, context: &Context) -> Result {
        self.write_with(draft, &(), lines, context)
    }

    /// As [`write`](Self::write). The keys of `summary` join those of the draft's report.
    pub(crate) fn write_with(
        &self,
        draft: Draft,
        summary: &impl Serialize,
        lines: Vec<String>,
        context: &Context,
    ) -> Result {
        let draft = draft.dated(Timestamp::from_environment()?);
        context.warn(draft.warnings());
        if self.output == Path::new("-") {
            let mut out = Pipe { is_closed: false };
            let written = draft.write_to(&mut out);
            return if out.is_closed {
                Err(Failure::ClosedPipe)
            } else {
                Ok(written.map(|()| ExitCode::SUCCESS)?)
            };
        }
        draft.save(&self.output)?;
        let name = self.output.display().to_string();
        match self.format {
            Format::Json => {
                let mut report = draft.report(name);
                for warning in &mut report.warnings {
                    warning.hint = hints::hint(warning.hint.as_deref(), warning.remedy.as_ref());
                }
                output::print(|out| output::json(out, &Joined { report, summary }))
            }
            Format::Human => {
                // Standard output may be the very book, by the name of its device.
                if !context.quiet {
                    let lines = std::iter::once(format!("wrote {name}")).chain(lines);
                    lines.for_each(|line| output::note(printable(&line)));
                }
                Ok(ExitCode::SUCCESS)
            }
        }
    }
}

/// Standard output, which remembers that its reader went away.
struct Pipe {
    is_closed: bool,
}

impl Pipe {
    fn noting<T>(&mut self, result: io::Result<T>) -> io::Result<T> {
        result.inspect_err(|error| self.is_closed |= error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.noting(io::stdout().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.noting(io::stdout().flush())
    }
}
