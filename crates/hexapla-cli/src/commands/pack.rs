use std::path::PathBuf;

use hexapla::Publication;

use crate::context::Context;
use crate::destination::Destination;
use crate::output::Result;

/// Write an unpacked book as a conforming ZIP archive
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An unpacked folder, or an .epub file that was zipped wrongly
    folder: PathBuf,

    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let book = Publication::open_with(&self.folder, &context.limits())?;
        self.destination
            .write(hexapla_author::pack(&book)?, Vec::new(), context)
    }
}
