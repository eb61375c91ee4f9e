use std::path::PathBuf;

use hexapla_import::{Options, Source};

use crate::context::Context;
use crate::destination::Destination;
use crate::importing::ImportArgs;
use crate::output::Result;

/// Make an ordinary EPUB of a PDF, scans, a comic, a braille file or plain text
///
/// The format is told by the content. Every command that reads or merges a book takes these too.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// A PDF; a folder or ZIP of page images, with hOCR, ALTO or PAGE files or without; a CBZ; a BRF, PEF
    /// or eBraille file; or plain text
    source: PathBuf,

    #[command(flatten)]
    destination: Destination,

    /// The book's language, such as `fr`; by default what the source states, or its text suggests
    #[arg(long, value_name = "TAG")]
    language: Option<String>,

    /// The book's title; by default what the source states, or its name
    #[arg(long)]
    title: Option<String>,

    #[command(flatten)]
    importing: ImportArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let mut options = self.importing.options()?;
        options = self.language.into_iter().fold(options, Options::language);
        options = self.title.into_iter().fold(options, Options::title);
        let imported =
            hexapla_import::import(&Source::open(&self.source, &context.limits())?, &options)?;
        let summary = imported.summary().clone();
        let line = format!(
            "  {}: {} ({}), {} documents, {} in the contents, {} in the page list",
            summary.format(),
            summary.title(),
            summary.language(),
            summary.documents(),
            summary.contents(),
            summary.pages(),
        );
        let draft = hexapla_author::pack(&imported.open(&self.source)?)?;
        self.destination
            .write_with(draft, &summary, vec![line], context)
    }
}
