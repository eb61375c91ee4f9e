//! `hexapla info`: a publication and its renditions.

use std::io::{self, Write};
use std::path::PathBuf;

use hexapla::Publication;
use hexapla::container::printable;
use hexapla::report::PublicationReport;

use crate::context::Context;
use crate::output::{self, Format, Result};

/// Show a publication and its renditions
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        context.with_book(&self.book, |book| {
            output::print(|out| match self.format {
                Format::Human => human(out, book),
                Format::Json => output::json(out, &PublicationReport::from(book)),
            })
        })
    }
}

fn fields(out: &mut dyn Write, indent: &str, fields: &[(&str, Option<&str>)]) -> io::Result<()> {
    for (name, value) in fields {
        if let Some(value) = value.filter(|value| !value.is_empty()) {
            writeln!(out, "{indent}{name:<12} {}", printable(value))?;
        }
    }
    Ok(())
}

fn human(out: &mut dyn Write, book: &Publication) -> io::Result<()> {
    let mapping = book.mapping_path().map_or("none", |path| path.as_str());
    fields(
        out,
        "",
        &[
            ("identifier", book.identifier()),
            ("modified", book.modified()),
            ("mapping", Some(mapping)),
        ],
    )?;
    for rendition in book.renditions() {
        let default = if rendition == book.default_rendition() {
            " (default)"
        } else {
            ""
        };
        writeln!(out, "\nrendition {}{default}", rendition.number())?;
        let package = rendition.package();
        let described = [
            ("label", rendition.label()),
            ("title", rendition.title()),
            ("language", rendition.language()),
            ("layout", rendition.layout().map(|layout| layout.as_str())),
            ("access modes", rendition.attributes().access_mode()),
            ("media", rendition.attributes().media()),
            ("path", Some(rendition.path().as_str())),
            ("version", package.as_ref().ok().map(|it| it.version())),
            (
                "unreadable",
                package.as_ref().err().map(|error| error.message()),
            ),
        ];
        fields(out, "  ", &described)?;
    }
    Ok(())
}
