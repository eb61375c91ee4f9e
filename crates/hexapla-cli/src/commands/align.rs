use std::path::PathBuf;

use hexapla::Publication;

use crate::context::Context;
use crate::destination::Destination;
use crate::mapping::{self, MappingArgs};
use crate::output::Result;

/// Write or replace the mapping of a multiple-rendition book
///
/// The corresponding passages are found from the text and the structure, offline. The renditions
/// are not changed.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    mapping: MappingArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let book = Publication::open_with(&self.book, &context.limits())?;
        let draft = self
            .mapping
            .run(context, |options| hexapla_author::align(&book, &options))?;
        let lines = mapping::summary_lines(&draft);
        self.destination.write(draft, lines, context)
    }
}
