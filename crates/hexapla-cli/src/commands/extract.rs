use std::path::PathBuf;

use crate::context::Context;
use crate::destination::Destination;
use crate::output::Result;
use crate::preferences::PreferenceArgs;

/// Write one rendition as an ordinary EPUB
///
/// Name the rendition, or give preferences that select it. With neither, it is the default one.
/// If none matches the preferences, the nearest is written, with a warning.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    /// The rendition: its number from 1, label, language or package path
    #[arg(short, long, value_name = "R", conflicts_with = "preferences")]
    rendition: Option<String>,

    /// Write nothing, and exit with 2, if no rendition matches the preferences
    #[arg(long)]
    strict: bool,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    preferences: PreferenceArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let preferences = self.preferences.build()?;
        let book = context.open(&self.book)?;
        let rendition = match &self.rendition {
            Some(name) => book.rendition(name)?,
            None if self.strict => book.select(&preferences).matching()?,
            None => book.select(&preferences).or_nearest(),
        };
        let name = rendition.label().or(rendition.title());
        let name = name.unwrap_or(rendition.path().as_str());
        let line = format!("  rendition {}: {name}", rendition.number());
        let draft = hexapla_author::extract(&book, rendition)?;
        self.destination.write(draft, vec![line], context)
    }
}
