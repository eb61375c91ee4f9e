//! `hexapla check`: which files to check, and the exit status.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hexapla_check::{Mode, Options, Printer, Rule, Severity, Version};

use super::explain::parse_rule;
use crate::context::Context;
use crate::output::{self, Result};
use crate::rule_hints::wording;

/// Check books against EPUB 3.3 and the rules for multiple renditions
///
/// Every rendition is checked, and every link of the mapping is followed. The exit status is 1 when
/// there are errors.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// .epub files, unpacked books, folders of .epub files, or lone documents
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value = "human")]
    format: Format,

    /// Also report advice that is neither a requirement nor a recommendation
    #[arg(short, long)]
    usage: bool,

    /// Exit with 1 for warnings too
    #[arg(long)]
    fail_on_warnings: bool,

    /// Silence a rule, such as `RSC-017`; repeatable
    #[arg(long, value_name = "ID", value_delimiter = ',', value_parser = parse_rule)]
    ignore: Vec<&'static Rule>,

    /// Take each file as a lone document of this kind: `opf`, `xhtml`, `svg`, `nav` or `mo`
    #[arg(long)]
    mode: Option<Mode>,

    /// The rules for a lone document: `2.0` or `3.0`
    #[arg(long, value_name = "VERSION")]
    epub_version: Option<Version>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Excerpts, hints and sections, with repeats grouped
    Human,
    /// One line for each finding
    Short,
    /// EPUBCheck's JSON report, one line for each book
    Json,
    /// One SARIF 2.1.0 log
    Sarif,
}

impl From<Format> for hexapla_check::Format {
    fn from(format: Format) -> Self {
        match format {
            Format::Human => Self::Human,
            Format::Short => Self::Short,
            Format::Json => Self::Json,
            Format::Sarif => Self::Sarif,
        }
    }
}

/// The exit status for a book that does not pass.
const FAULTY: u8 = 1;

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let out = BufWriter::new(io::stdout().lock());
        let printer = Printer::new(self.format.into(), out).wording(wording);
        let mut status = 0;
        match self.check_all(&self.options(context), printer, &mut status) {
            // A closed pipe does not make a faulty book pass.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(ExitCode::from(status)),
        }
    }

    fn options(&self, context: &Context) -> Options {
        let mut options = Options::new().usage(self.usage).limits(context.limits());
        for rule in &self.ignore {
            options = options.ignore(rule);
        }
        if let Some(mode) = self.mode {
            options = options.mode(mode);
        }
        if let Some(version) = self.epub_version {
            options = options.version(version);
        }
        options
    }

    /// Prints each book's report, and raises `status` to that of the worst.
    fn check_all(
        &self,
        options: &Options,
        mut printer: Printer<impl Write>,
        status: &mut u8,
    ) -> io::Result<()> {
        for path in self.paths.iter().flat_map(|path| books(path)) {
            match hexapla_check::check(path, options) {
                Ok(report) => {
                    let has_warnings = report.count(Severity::Warning) > 0;
                    if report.has_errors() || (self.fail_on_warnings && has_warnings) {
                        *status = FAULTY.max(*status);
                    }
                    printer.print(&report)?;
                }
                Err(error) => {
                    output::diagnose("error", &error, error.hint(), error.remedy());
                    *status = output::FAILED;
                }
            }
        }
        printer.finish()
    }
}

/// The `.epub` files in a folder that is no unpacked book; else the path itself.
fn books(path: &Path) -> Vec<PathBuf> {
    let is_unpacked = path.join("META-INF").exists() || path.join("mimetype").exists();
    let is_epub = |file: &PathBuf| {
        file.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("epub"))
    };
    let entries = path.read_dir().into_iter().flatten().flatten();
    let mut books: Vec<_> = entries.map(|entry| entry.path()).filter(is_epub).collect();
    if is_unpacked || books.is_empty() {
        return vec![path.to_owned()];
    }
    books.sort();
    books
}
