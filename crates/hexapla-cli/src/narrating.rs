//! The flags and the summary of the commands that put recordings and text in step.

use std::path::Path;

use hexapla::{Error, Publication};
use hexapla_author::report::{Outcome, TextStretch};
use hexapla_author::{Draft, NarrateOptions};

use crate::context::Context;
use crate::progress::Bar;

/// A person is shown this many stretches of each kind; JSON has them all.
const STRETCHES_SHOWN: usize = 6;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Narration")]
pub(crate) struct NarrationArgs {
    /// The reader's name, for the metadata
    #[arg(long, value_name = "NAME")]
    narrator: Option<String>,

    /// Never run espeak-ng, which helps with short recordings and scripts that do not spell sounds
    #[arg(long)]
    no_espeak: bool,
}

impl NarrationArgs {
    /// Narrates a book, under a progress bar if a person is watching.
    pub(crate) fn run(
        &self,
        book: &Publication,
        audio: &[impl AsRef<Path>],
        options: NarrateOptions,
        context: &Context,
    ) -> hexapla::Result<Draft> {
        let mut options = self
            .narrator
            .iter()
            .fold(options, NarrateOptions::narrator)
            .espeak(!self.no_espeak);
        let bar = Bar::new("listening", context);
        if let Some(bar) = &bar {
            options = options.progress(bar.drawer());
        }
        hexapla_author::narrate(book, audio, &options)
    }

    /// Puts the narrated book in place of each that has audio, and gives their drafts.
    pub(crate) fn run_on_each(
        &self,
        books: &mut [Publication],
        editions: &[Edition<'_>],
        context: &Context,
    ) -> hexapla::Result<Vec<Draft>> {
        let mut drafts = Vec::new();
        // Scans alone are two books, of which the second, the text, is the one to narrate.
        let extra = books.len().saturating_sub(editions.len());
        for (book, edition) in books[extra..]
            .iter_mut()
            .zip(editions)
            .filter(|(_, it)| !it.audio.is_empty())
        {
            let draft = self.run(book, &edition.audio, NarrateOptions::new(), context)?;
            *book = draft.open()?;
            drafts.push(draft);
        }
        Ok(drafts)
    }
}

/// A book among a command's arguments, with the recordings that follow it.
pub(crate) struct Edition<'a> {
    pub(crate) book: &'a Path,
    audio: Vec<&'a Path>,
}

pub(crate) fn editions<'a>(
    paths: &'a [impl AsRef<Path>],
    context: &Context,
) -> hexapla::Result<Vec<Edition<'a>>> {
    // Text in UTF-16 begins as an MP3 does, and a folder of recordings with its cover passes for scans.
    let is_audio = |path: &Path| {
        hexapla_author::is_audio(path)
            && (path.is_dir() || !hexapla_import::is_source(path, &context.limits()))
    };
    let mut editions: Vec<Edition<'_>> = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        match (is_audio(path), editions.last_mut()) {
            (false, _) => editions.push(Edition {
                book: path,
                audio: Vec::new(),
            }),
            (true, Some(edition)) => edition.audio.push(path),
            (true, None) => {
                return Err(Error::invalid(
                    "this is audio, which must follow the book that it narrates",
                )
                .in_book(path.display()));
            }
        }
    }
    Ok(editions)
}

/// The summary of a draft's narration, for a person.
pub(crate) fn summary_lines(draft: &Draft) -> Vec<String> {
    let Outcome::Narrated { narration, .. } = draft.report("").outcome else {
        return Vec::new();
    };
    let mut lines = vec![
        format!(
            "narration: {} of {} sentences, {:.1}% of the text, in {} of sound",
            narration.narrated,
            narration.sentences,
            narration.share * 100.0,
            clock(narration.seconds)
        ),
        format!("  method: {}", narration.method),
    ];
    let of_text = |it: &TextStretch| {
        let noun = if it.sentences == 1 {
            "sentence"
        } else {
            "sentences"
        };
        format!("{} {noun} from {} “{}”", it.sentences, it.cfi, it.text)
    };
    let of_sound = narration
        .unmatched
        .iter()
        .map(|it| format!("{} from {} to {}", it.file, clock(it.begin), clock(it.end)));
    list(
        &mut lines,
        "doubtful",
        narration.doubtful.iter().map(of_text),
    );
    list(&mut lines, "not read", narration.unread.iter().map(of_text));
    list(&mut lines, "no text", of_sound);
    lines
}

fn list(lines: &mut Vec<String>, kind: &str, stretches: impl ExactSizeIterator<Item = String>) {
    let more = stretches.len().saturating_sub(STRETCHES_SHOWN);
    lines.extend(
        stretches
            .take(STRETCHES_SHOWN)
            .map(|it| format!("  {kind}: {it}")),
    );
    if more > 0 {
        lines.push(format!("  {kind}: {more} more; `--format json` lists all"));
    }
}

fn clock(seconds: f64) -> String {
    let seconds = seconds.round() as u64;
    format!(
        "{}:{:02}:{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60
    )
}
