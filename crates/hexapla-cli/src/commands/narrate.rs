use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use hexapla_author::{Granularity, NarrateOptions};

use crate::context::Context;
use crate::destination::Destination;
use crate::narrating::{self, NarrationArgs};
use crate::output::Result;

/// Put an audiobook and its text in step, as media overlays
///
/// Each sentence is found in the sound, in any language and with nothing to download. Text that is not
/// read gets no audio, and announcements get no text. No character of the book changes.
#[derive(clap::Args)]
pub(crate) struct Args {
    /// An .epub file or an unpacked folder
    book: PathBuf,

    /// The recordings, or folders of them: MP3, M4A, M4B, Opus; with ffmpeg also Ogg Vorbis, FLAC and WAV
    #[arg(required = true)]
    audio: Vec<PathBuf>,

    #[command(flatten)]
    destination: Destination,

    /// The rendition that is read: its number, label, language or package path; by default the first
    #[arg(short, long, value_name = "R")]
    rendition: Option<String>,

    /// How much text is marked at a time
    #[arg(
        long,
        default_value = "sentence",
        ignore_case = true,
        value_parser = PossibleValuesParser::new(["sentence", "paragraph"]).try_map(|name| name.parse::<Granularity>()),
    )]
    granularity: Granularity,

    #[command(flatten)]
    narration: NarrationArgs,
}

impl Args {
    pub(crate) fn run(self, context: &Context) -> Result {
        let options = NarrateOptions::new().granularity(self.granularity);
        let options = self
            .rendition
            .into_iter()
            .fold(options, NarrateOptions::rendition);
        let draft =
            self.narration
                .run(&context.open(&self.book)?, &self.audio, options, context)?;
        let lines = narrating::summary_lines(&draft);
        self.destination.write(draft, lines, context)
    }
}
