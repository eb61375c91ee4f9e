//! Recordings as files of a book: unchanged where EPUB has their type, and else converted.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use hexapla::{ContainerPath, Error, ErrorKind, Result, Warning};
use hexapla_container::Entry;
use hexapla_speech::{Format, Recording};
use rayon::prelude::*;

use super::write::Track;
use crate::Draft;

/// A way to make audio of a core media type. Both keep the times, since each file says how long its
/// encoder's delay is.
struct Encoding {
    extension: &'static str,
    media_type: &'static str,
    codec: &'static str,
}

/// MP3 plays everywhere, but an `ffmpeg` may be built without it.
const ENCODINGS: [Encoding; 2] = [
    Encoding {
        extension: "mp3",
        media_type: "audio/mpeg",
        codec: "libmp3lame",
    },
    Encoding {
        extension: "m4a",
        media_type: "audio/mp4",
        codec: "aac",
    },
];
/// Ample for speech. Players seek exactly only in an MP3 of constant rate.
const BIT_RATE: &str = "96k";

/// EPUB 3.3 §3.2.
fn core_media_type(recording: &Recording) -> Option<&'static str> {
    match recording.format() {
        Format::Mp3 => Some("audio/mpeg"),
        Format::Mp4Aac => Some("audio/mp4"),
        Format::OggOpus => Some("audio/ogg; codecs=opus"),
        _ => None,
    }
}

pub(super) struct Converter<'a> {
    program: &'a Path,
}

impl<'a> Converter<'a> {
    /// Fails, before any time is spent on listening, if a recording needs the program and that does not run.
    pub(super) fn for_those_of(recordings: &[Recording], program: &'a Path) -> Result<Self> {
        let converter = Self { program };
        let runs = || {
            converter
                .command()
                .arg("-version")
                .output()
                .is_ok_and(|it| it.status.success())
        };
        match recordings.iter().find(|it| core_media_type(it).is_none()) {
            Some(recording) if !runs() => {
                let cause = format!(
                    "an EPUB may not hold {} audio, and `{}` is not there to convert it",
                    recording.format(),
                    program.display()
                );
                let quoted = |path: &Path| {
                    format!("'{}'", path.display().to_string().replace('\'', r"'\''"))
                };
                let (from, to) = (
                    quoted(recording.path()),
                    quoted(&recording.path().with_extension("mp3")),
                );
                Err(Error::new(ErrorKind::Unsupported, cause)
                    .in_book(recording.path().display())
                    .with_hint(format!("install ffmpeg, or convert each such file where you have it: ffmpeg -i {from} -vn -b:a {BIT_RATE} {to}")))
            }
            _ => Ok(converter),
        }
    }

    /// A track for each recording that is used. Converted files last as long as the draft.
    pub(super) fn tracks(
        &self,
        recordings: &[Recording],
        is_used: &[bool],
        draft: &mut Draft,
    ) -> Result<Vec<Option<Track>>> {
        let needs_converting =
            |(it, is_used): (&Recording, &bool)| *is_used && core_media_type(it).is_none();
        let count = recordings
            .iter()
            .zip(is_used)
            .filter(|it| needs_converting(*it))
            .count();
        let mut folder = PathBuf::new();
        if count > 0 {
            folder = draft.scratch_folder()?;
            draft.warn([Warning::new(format!(
                "recordings of a type that an EPUB may not hold are converted: {count}"
            ))]);
        }
        let track = |(index, recording): (usize, &Recording)| {
            let name = recording.path().file_name().unwrap_or_default();
            let made = match core_media_type(recording) {
                _ if !is_used[index] => return Ok(None),
                Some(media_type) => track(recording.path(), Path::new(name), media_type),
                None => self.convert(
                    recording.path(),
                    Path::new(name),
                    &folder.join(index.to_string()),
                ),
            };
            made.map(Some)
                .map_err(|error| error.in_book(recording.path().display()))
        };
        recordings.par_iter().enumerate().map(track).collect()
    }

    fn command(&self) -> Command {
        let mut command = Command::new(self.program);
        command.stdin(Stdio::null());
        command
    }

    fn convert(&self, input: &Path, name: &Path, output: &Path) -> Result<Track> {
        let mut complaint = String::new();
        for encoding in &ENCODINGS {
            let output = output.with_extension(encoding.extension);
            let mut command = self.command();
            // An absolute path cannot be taken for a flag or a URL.
            command
                .args(["-v", "error", "-protocol_whitelist", "file", "-i"])
                .arg(input.canonicalize()?);
            command
                .args([
                    "-map",
                    "0:a:0",
                    "-c:a",
                    encoding.codec,
                    "-b:a",
                    BIT_RATE,
                    "-bitexact",
                ])
                .arg(&output);
            let ended = command.output()?;
            if ended.status.success() {
                return track(
                    &output,
                    &name.with_extension(encoding.extension),
                    encoding.media_type,
                );
            }
            complaint = String::from_utf8_lossy(&ended.stderr)
                .lines()
                .next_back()
                .unwrap_or_default()
                .to_owned();
        }
        Err(Error::new(
            ErrorKind::Io,
            format!(
                "`{}` could not convert it: {complaint}",
                self.program.display()
            ),
        ))
    }
}

fn track(file: &Path, name: &Path, media_type: &'static str) -> Result<Track> {
    // An entry follows no link, but a folder of recordings may well have some.
    let file = file.canonicalize()?;
    let size = file.metadata()?.len();
    let entry = Entry::from_file(
        ContainerPath::normalized(&name.to_string_lossy()),
        file,
        size,
    );
    Ok(Track { entry, media_type })
}
