//! A book and its recording put in step, as media overlays.
//!
//! `script` cuts the text into sentences, and `hexapla-speech` finds each in the sound. `timing` makes
//! passages of them, `overlay` marks those in each document, and `write` puts all into the book.

mod options;
mod overlay;
mod pieces;
mod script;
mod structure;
mod summary;
#[cfg(test)]
mod tests;
mod timing;
mod tracks;
mod write;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use hexapla::{Error, ErrorKind, Publication, Remedy, Rendition, Result, Warning};
use hexapla_link::Granularity;
use hexapla_speech::{Aligner, Narration, Recording, Sentence, find_recordings};

use crate::report::Outcome;
use crate::{Draft, extract};
pub use options::NarrateOptions;
use script::Line;
use timing::Clip;
use tracks::Converter;
use write::Narrated;

/// Finds each sentence of a rendition in its recordings, and writes the book with media overlays. `audio`
/// names files or folders. No character of the text changes, and a mapping still holds.
///
/// Text that is not read gets no audio. The recording of another book is refused.
///
/// ```no_run
/// use hexapla_author::{NarrateOptions, narrate};
///
/// let book = hexapla::Publication::open("book.epub")?;
/// narrate(&book, &["audio"], &NarrateOptions::new())?.save("talking.epub")?;
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn narrate(
    book: &Publication,
    audio: &[impl AsRef<Path>],
    options: &NarrateOptions,
) -> Result<Draft> {
    let audio: Vec<PathBuf> = audio.iter().map(|it| it.as_ref().to_owned()).collect();
    let rendition = match &options.rendition {
        Some(name) => book.rendition(name)?,
        None => book.default_rendition(),
    };
    let mut draft = Draft::new([book]);
    if !rendition.package()?.is_epub2() {
        return run(book, rendition, &audio, options, draft);
    }
    if book.renditions().len() > 1 {
        let cause = format!(
            "media overlays belong to EPUB 3, and rendition {} is EPUB 2",
            rendition.number()
        );
        return Err(Error::invalid(cause)
            .in_book(book.name())
            .with_hint("merging upgrades the book, and maps it")
            .with_remedy(Remedy::new("merge").about("upgrade")));
    }
    let upgraded = extract::as_epub3(book, rendition)?;
    draft.warn(upgraded.warnings().iter().cloned());
    let upgraded = upgraded.preview_as(book.name())?;
    run(
        &upgraded,
        upgraded.default_rendition(),
        &audio,
        options,
        draft,
    )
}

/// Whether a path is a recording, or a folder of them that is no book.
pub fn is_audio(path: impl AsRef<Path>) -> bool {
    let path = path.as_ref();
    match path.is_dir() {
        true => Publication::open(path).is_err() && find_recordings(&[path.to_owned()]).is_ok(),
        // A decoder would find the sound that a book holds.
        false => !is_archive(path) && Recording::open(path).is_ok(),
    }
}

fn is_archive(path: &Path) -> bool {
    let mut start = [0; 2];
    File::open(path)
        .and_then(|mut file| file.read_exact(&mut start))
        .is_ok()
        && start == *b"PK"
}

fn run(
    book: &Publication,
    rendition: &Rendition,
    audio: &[PathBuf],
    options: &NarrateOptions,
    mut draft: Draft,
) -> Result<Draft> {
    let by_paragraph = match options.granularity {
        Granularity::Sentence => false,
        Granularity::Paragraph => true,
        _ => {
            return Err(Error::invalid(
                "a narration goes by the sentence or by the paragraph",
            ));
        }
    };
    let fail = |error| failure(error, book, rendition);
    let found = find_recordings(audio).map_err(fail)?;
    let recordings = found.recordings();
    let converter = Converter::for_those_of(recordings, &options.converter)?;
    let lines = script::read(rendition)?;
    let narration = listen(&lines, recordings, rendition.language(), options).map_err(fail)?;

    let clips: Vec<_> = (0..lines.len())
        .map(|line| clips_of(&narration, line))
        .collect();

    let mut is_used = vec![false; recordings.len()];
    clips
        .iter()
        .flatten()
        .for_each(|clip| is_used[clip.recording] = true);
    let narrated = Narrated {
        book,
        rendition,
        passages: timing::passages(&lines, &clips, by_paragraph),
        tracks: converter.tracks(recordings, &is_used, &mut draft)?,
        share: summary::share(&lines, &narration),
        narrator: options.narrator.as_deref(),
    };
    narrated.write(&mut draft)?;

    let damaged = found.unreadable().iter().chain(narration.damaged());
    draft.warn(damaged.map(|it| {
        Warning::new(format!("{}; the rest is aligned", it.cause())).in_book(it.path().display())
    }));
    let unused = recordings
        .iter()
        .zip(&is_used)
        .filter(|(_, is_used)| !**is_used);
    draft.warn(unused.map(|(it, _)| {
        Warning::new("none of the text is found in this recording; it is left out")
            .in_book(it.path().display())
    }));
    draft.warn(book.warnings());
    // Only the files: the book may well be written into the folder of its recordings.
    draft.protect(recordings.iter().map(|it| it.path().to_owned()));
    let written = draft.preview()?;
    let rendition = &written.renditions()[rendition.number() - 1];
    draft.outcome = Outcome::Narrated {
        narration: summary::of(rendition, &lines, &narration, recordings)?,
    };
    Ok(draft.finish())
}

fn listen(
    lines: &[Line],
    recordings: &[Recording],
    language: Option<&str>,
    options: &NarrateOptions,
) -> Result<Narration, hexapla_speech::Error> {
    let sentence = |(index, line): (usize, &Line)| {
        let before = index.checked_sub(1).map(|it| &lines[it]);
        let starts_document = before.is_none_or(|it| it.spine != line.spine);
        Sentence::new(&line.words)
            .starts_paragraph(starts_document || before.is_some_and(|it| it.block != line.block))
            .starts_chapter(
                starts_document || line.is_heading && before.is_some_and(|it| !it.is_heading),
            )
            .heading(line.is_heading)
            .optional(line.is_optional)
    };
    let sentences: Vec<_> = lines.iter().enumerate().map(sentence).collect();
    Aligner::new()
        .language(language.unwrap_or("und"))
        .espeak(options.uses_espeak)
        .progress(|progress| {
            options
                .progress
                .iter()
                .for_each(|tell| (tell.0)(progress.share() as f32))
        })
        .align(&sentences, recordings)
}

fn clips_of(narration: &Narration, line: usize) -> Vec<Clip> {
    let millis = |seconds: f64| (seconds * 1000.0).round() as u64;
    let clips = narration.clips(line).iter().map(|it| Clip {
        recording: it.recording(),
        millis: millis(it.begin())..millis(it.end()),
    });
    clips.filter(|it| it.length() > 0).collect()
}

fn failure(error: hexapla_speech::Error, book: &Publication, rendition: &Rendition) -> Error {
    use hexapla_speech::Error as Speech;
    let message = error.to_string();
    let ours = match &error {
        Speech::Io { .. } => Error::new(ErrorKind::Io, message),
        Speech::Unreadable { .. } => Error::new(ErrorKind::Corrupt, message),
        Speech::Mismatch if book.renditions().len() > 1 => Error::invalid(message)
            .in_book(book.name())
            .with_hint(format!(
                "it was held against rendition {}; name the one that is read",
                rendition.number()
            ))
            .with_remedy(Remedy::new("rendition").about(rendition.number())),
        Speech::Mismatch | Speech::NoText => Error::invalid(message).in_book(book.name()),
        _ => Error::invalid(message),
    };
    ours.with_source(error)
}
