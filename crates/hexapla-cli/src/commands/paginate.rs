use std::path::PathBuf;

use hexapla_author::PaginateOptions;
use hexapla_author::report::Outcome;

use crate::context::Context;
use crate::destination::Destination;
use crate::output::Result;

/// Write the page numbers of a print into a reflowable text
///
/// Each page gets a marker at its first word and an entry in the page list; no character of the text
/// changes. With one book, the print and the text are two of its renditions, and its mapping still
/// holds. With two, the result is an ordinary EPUB of the text.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The book with the text
    book: PathBuf,

    /// The print, unless it is a rendition of BOOK: a PDF, scans with OCR, or an EPUB with pages
    print: Option<PathBuf>,

    /// The rendition that has the pages; by default the only one with a fixed layout
    #[arg(long, value_name = "R")]
    from: Option<String>,

    /// The rendition that gets them; by default the first reflowable one in the print's language
    #[arg(long, value_name = "R")]
    to: Option<String>,

    /// What names the print edition in the metadata, such as `urn:isbn:9780000000002`
    #[arg(long, value_name = "ID")]
    source: Option<String>,

    #[command(flatten)]
    destination: Destination,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let mut options = PaginateOptions::new();
        options = self.from.into_iter().fold(options, PaginateOptions::from);
        options = self.to.into_iter().fold(options, PaginateOptions::to);
        options = self
            .source
            .into_iter()
            .fold(options, PaginateOptions::source);
        let book = context.open(&self.book)?;
        let draft = match &self.print {
            Some(print) => hexapla_author::paginate_from(&book, &context.open(print)?, &options)?,
            None => hexapla_author::paginate(&book, &options)?,
        };
        let lines = match draft.report("").outcome {
            Outcome::Paginated { pagination, .. } => vec![format!(
                "  {} of {} pages marked, from: {}",
                pagination.marked, pagination.pages, pagination.source
            )],
            _ => Vec::new(),
        };
        self.destination.write(draft, lines, context)
    }
}
