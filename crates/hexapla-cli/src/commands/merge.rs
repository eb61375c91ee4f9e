use std::path::PathBuf;

use hexapla::Rendition;
use hexapla_author::{Draft, MergeOptions, Setting};

use crate::context::Context;
use crate::destination::Destination;
use crate::importing::ImportArgs;
use crate::mapping::{self, MappingArgs};
use crate::narrating::{self, NarrationArgs};
use crate::output::Result;

/// Make one multiple-rendition book of several editions
///
/// Each rendition of each book becomes a rendition, in order; the first is the default, which
/// every app opens. EPUB 2 is upgraded. Language, layout, access mode and label are inferred.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// .epub files, unpacked folders, or anything that `import` reads; audio after a book narrates it
    #[arg(required = true, value_name = "BOOK")]
    books: Vec<PathBuf>,

    #[command(flatten)]
    destination: Destination,

    /// Override an attribute of the Nth rendition, such as `2.label=Français`; repeatable
    ///
    /// The names are label, language, layout, access-mode and media. An empty value leaves the
    /// attribute out.
    #[arg(long = "set", value_name = "N.NAME=VALUE")]
    settings: Vec<Setting>,

    /// The publication's unique identifier; by default one is derived from the renditions'
    #[arg(long, value_name = "ID")]
    identifier: Option<String>,

    #[command(flatten)]
    mapping: MappingArgs,

    #[command(flatten)]
    importing: ImportArgs,

    #[command(flatten)]
    narration: NarrationArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let options = self
            .settings
            .into_iter()
            .fold(MergeOptions::new(), MergeOptions::set);
        let options = self
            .identifier
            .into_iter()
            .fold(options, MergeOptions::identifier);
        let editions = narrating::editions(&self.books, context)?;
        let paths: Vec<_> = editions.iter().map(|it| it.book).collect();
        let mut books =
            hexapla_import::open_editions(&paths, &context.limits(), &self.importing.options()?)?;
        let narrations = self.narration.run_on_each(&mut books, &editions, context)?;
        let draft = self.mapping.run(context, |mapping| {
            hexapla_author::merge(&books, &options.mapping(mapping))
        })?;
        let mut lines: Vec<_> = draft.open()?.renditions().iter().map(line).collect();
        lines.extend(mapping::summary_lines(&draft));
        lines.extend(narrations.iter().flat_map(narrating::summary_lines));
        let draft = narrations.into_iter().fold(draft, Draft::after);
        self.destination.write(draft, lines, context)
    }
}

fn line(rendition: &Rendition) -> String {
    let it = rendition.attributes();
    let conditions: Vec<_> = [it.language(), it.layout(), it.access_mode(), it.media()]
        .into_iter()
        .flatten()
        .collect();
    format!(
        "  {} {}: {}",
        rendition.number(),
        it.label().unwrap_or(rendition.path().as_str()),
        conditions.join(", ")
    )
}
