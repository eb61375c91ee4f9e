//! Reports as text for people, and as JSON for programs.

mod sarif;
mod text;

use std::io::{self, Write};

use crate::report::CheckReport;
use crate::{Report, Wording};

/// The form in which reports are printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// For a person: excerpts, hints and sections, with repeats grouped.
    Human,
    /// One line for each finding, which editors can jump from.
    Short,
    /// The shape of EPUBCheck's JSON report, on one line for each book.
    Json,
    /// One SARIF 2.1.0 log for all books.
    Sarif,
}

/// Prints the reports of one or many books.
///
/// ```
/// use hexapla_check::{Format, Options, Printer, check_bytes};
///
/// let mut out = Vec::new();
/// let mut printer = Printer::new(Format::Short, &mut out);
/// printer.print(&check_bytes("one.svg", "<svg", &Options::new()))?;
/// printer.finish()?;
/// assert!(out.starts_with(b"one.svg:1:5: fatal[RSC-016]: "));
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Debug)]
pub struct Printer<W> {
    format: Format,
    out: W,
    wording: Wording,
    /// A SARIF log is one document, so it waits for the end.
    log: sarif::Log,
}

impl<W: Write> Printer<W> {
    /// A printer that writes to `out`.
    pub fn new(format: Format, out: W) -> Self {
        Self {
            format,
            out,
            wording: |_| None,
            log: sarif::Log::default(),
        }
    }

    /// Words the hints that have a remedy in the program's own terms.
    #[must_use]
    pub fn wording(mut self, wording: Wording) -> Self {
        self.wording = wording;
        self
    }

    /// Prints one report.
    pub fn print(&mut self, report: &Report) -> io::Result<()> {
        match self.format {
            Format::Human => text::human(&mut self.out, report, self.wording)?,
            Format::Short => text::short(&mut self.out, report)?,
            Format::Json => write_json(&mut self.out, &CheckReport::new(report, self.wording))?,
            Format::Sarif => self.log.add(report, self.wording),
        }
        self.out.flush()
    }

    /// Ends the output. Without this, nothing is printed as SARIF.
    pub fn finish(mut self) -> io::Result<()> {
        if self.format == Format::Sarif {
            write_json(&mut self.out, &self.log.finish(self.wording))?;
        }
        self.out.flush()
    }
}

fn write_json(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    writeln!(
        out,
        "{}",
        hexapla_container::printable_json(&serde_json::to_string(value)?)
    )
}
