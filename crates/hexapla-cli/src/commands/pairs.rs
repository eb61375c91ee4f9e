//! `hexapla pairs`.

use hexapla::{Error, Publication, Rendition};

use crate::context::Context;
use crate::inputs::Inputs;
use crate::output::{self, Result};

/// Print the passages that the mapping links between two renditions
#[derive(clap::Args)]
pub(crate) struct Args {
    /// The first rendition: its number, label, language or package path; by default the first
    #[arg(long, value_name = "R")]
    from: Option<String>,

    /// The second rendition; by default the first of the others
    #[arg(long, value_name = "R")]
    to: Option<String>,

    /// How to print them
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// The order of the pairs
    #[arg(long, value_enum, default_value_t)]
    sort: Order,

    /// Add each pair's confidence to TSV, as a third cell; the other formats always have it
    #[arg(long)]
    confidence: bool,

    #[command(flatten)]
    inputs: Inputs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Order {
    /// That of the first rendition
    #[default]
    Text,
    /// The least confident first
    Confidence,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    /// A line for each pair: the two texts, with a tab between them
    #[default]
    Tsv,
    /// A TMX 1.4 translation memory
    Tmx,
    /// One line of JSON, with locations, and with the passages that have no counterpart
    Json,
    /// One self-contained page for review
    Html,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let combined = self.inputs.combine(context)?;
        let printed = self.print(combined.book());
        context.warn(&combined.warnings());
        printed
    }

    fn print(&self, book: &Publication) -> Result {
        let named =
            |name: &Option<String>| name.as_ref().map(|name| book.rendition(name)).transpose();
        let from = named(&self.from)?;
        let to = named(&self.to)?;
        let from = from.map_or_else(|| first_but(book, to), Ok)?;
        let to = to.map_or_else(|| first_but(book, Some(from)), Ok)?;
        let mut pairs = hexapla_author::pairs(book, from, to)?;
        if self.sort == Order::Confidence {
            pairs.sort_by_confidence();
        }
        output::print(|out| match self.format {
            Format::Tsv if self.confidence => pairs.write_tsv_with_confidence(out),
            Format::Tsv => pairs.write_tsv(out),
            Format::Tmx => pairs.write_tmx(out),
            Format::Html => pairs.write_html(out),
            Format::Json => output::json(out, &pairs),
        })
    }
}

fn first_but<'a>(
    book: &'a Publication,
    other: Option<&Rendition>,
) -> hexapla::Result<&'a Rendition> {
    let mut renditions = book.renditions().iter().filter(|it| it.package().is_ok());
    let alone = || Error::invalid("the book has only one rendition").in_book(book.name());
    renditions.find(|it| Some(*it) != other).ok_or_else(alone)
}
