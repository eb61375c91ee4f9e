use std::io::{self, Write};
use std::path::PathBuf;

use hexapla::container::printable;
use hexapla::report::SelectionReport;
use hexapla::{Rendition, Selection};

use crate::context::Context;
use crate::output::{self, Format, Result};
use crate::preferences::PreferenceArgs;

/// Choose the rendition for a reader and a device, and say why each other one lost
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    preferences: PreferenceArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let preferences = self.preferences.build()?;
        context.with_book(&self.book, |book| {
            let selection = book.select(&preferences);
            output::print(|out| match self.format {
                Format::Human => human(out, &selection),
                Format::Json => output::json(out, &SelectionReport::from(&selection)),
            })
        })
    }
}

fn name(rendition: &Rendition) -> String {
    let label = rendition
        .label()
        .map(|label| format!(" ({label})"))
        .unwrap_or_default();
    printable(&format!(
        "{} {}{label}",
        rendition.number(),
        rendition.path()
    ))
    .into_owned()
}

fn human(out: &mut dyn Write, selection: &Selection<'_>) -> io::Result<()> {
    writeln!(out, "{}\n", name(selection.rendition()))?;
    for verdict in selection.trace() {
        let (number, reason) = (verdict.rendition().number(), printable(verdict.reason()));
        writeln!(out, "  {number} {}: {reason}", verdict.outcome())?;
    }
    Ok(())
}
