use std::io::{self, BufWriter};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use hexapla_check::{Mode, Options, Printer, Rule, Severity, Version};

use super::explain::parse_rule;
use crate::context::Context;
use crate::output::{self, Result};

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

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let mut options = Options::new().usage(self.usage).limits(context.limits());
        options = self.ignore.into_iter().fold(options, Options::ignore);
        options = self.mode.into_iter().fold(options, Options::mode);
        options = self
            .epub_version
            .into_iter()
            .fold(options, Options::version);
        let format = match self.format {
            Format::Human => hexapla_check::Format::Human,
            Format::Short => hexapla_check::Format::Short,
            Format::Json => hexapla_check::Format::Json,
            Format::Sarif => hexapla_check::Format::Sarif,
        };
        let mut printer = Printer::new(format, BufWriter::new(io::stdout().lock()));
        let mut status = 0;
        let printed = self
            .paths
            .iter()
            .flat_map(|path| books(path))
            .try_for_each(|path| match hexapla_check::check(path, &options) {
                Ok(report) => {
                    let fails = report.has_errors()
                        || (self.fail_on_warnings && report.count(Severity::Warning) > 0);
                    status = status.max(u8::from(fails));
                    printer.print(&report)
                }
                Err(error) => {
                    output::diagnose("error", &error, error.hint(), error.remedy());
                    status = output::FAILED;
                    Ok(())
                }
            });
        match printed.and_then(|()| printer.finish()) {
            // A closed pipe does not make a faulty book pass.
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(ExitCode::from(status)),
        }
    }
}

/// The `.epub` files in a folder that is no unpacked book; else the path itself.
fn books(path: &Path) -> Vec<PathBuf> {
    let is_unpacked = ["META-INF", "mimetype"]
        .iter()
        .any(|name| path.join(name).exists());
    let files = path
        .read_dir()
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path());
    let mut books: Vec<_> = files
        .filter(|file| {
            !is_unpacked
                && file
                    .extension()
                    .is_some_and(|it| it.eq_ignore_ascii_case("epub"))
        })
        .collect();
    books.sort();
    if books.is_empty() {
        vec![path.to_owned()]
    } else {
        books
    }
}
