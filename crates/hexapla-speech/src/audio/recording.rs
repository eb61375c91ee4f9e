//! One audio file: its format, told by content, its tags and its chapter marks.

use std::fmt;
use std::fs::File;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use serde::Serialize;
use symphonia::core::codecs::audio::{AudioCodecParameters, well_known as codecs};
use symphonia::core::errors::Error as Fault;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::{FormatReader, Track, TrackType, well_known as containers};
use symphonia::core::io::{MediaSource, MediaSourceStream};
use symphonia::core::meta::{ChapterGroup, ChapterGroupItem, StandardTag};

use super::mp4;
use crate::error::{Damage, Error};

/// A codec in a container.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// MPEG audio, layer III.
    Mp3,
    /// AAC in MP4, as in most M4A and M4B files.
    Mp4Aac,
    /// Opus in Ogg.
    OggOpus,
    /// Vorbis in Ogg.
    OggVorbis,
    /// FLAC in its own container.
    Flac,
    /// WAV.
    Wav,
    /// Another pair that can be decoded, such as ALAC in MP4 or bare AAC.
    Other,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Mp3 => "MP3",
            Self::Mp4Aac => "AAC in MP4",
            Self::OggOpus => "Opus",
            Self::OggVorbis => "Ogg Vorbis",
            Self::Flac => "FLAC",
            Self::Wav => "WAV",
            Self::Other => "audio of another kind",
        })
    }
}

/// An audio file whose header has been read. Its sound is decoded only when it is aligned.
#[derive(Debug, Clone, PartialEq)]
pub struct Recording {
    path: PathBuf,
    format: Format,
    title: Option<String>,
    track: Option<u64>,
    disc: Option<u64>,
    chapter_marks: Vec<f64>,
    /// Seconds at the start that a player drops and the decoder does not.
    pub(super) lead_in: f64,
}

impl Recording {
    /// Reads the header of the file, whatever its name.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or is not audio of a known kind.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|source| Error::Io {
            path: path.to_owned(),
            source,
        })?;
        contained(|| Self::read(path, file)).map_err(|cause| Damage::new(path, cause).into())
    }

    fn read(path: &Path, file: File) -> Result<Self, String> {
        let mut reader = demux(file)?;
        let (track, parameters) = sound_track(&*reader)?;
        let container = reader.format_info().format;
        let format = match (container, parameters.codec) {
            (containers::FORMAT_ID_MP3, codecs::CODEC_ID_MP3) => Format::Mp3,
            (containers::FORMAT_ID_ISOMP4, codecs::CODEC_ID_AAC) => Format::Mp4Aac,
            (containers::FORMAT_ID_OGG, codecs::CODEC_ID_OPUS) => Format::OggOpus,
            (containers::FORMAT_ID_OGG, codecs::CODEC_ID_VORBIS) => Format::OggVorbis,
            (containers::FORMAT_ID_FLAC, _) => Format::Flac,
            (containers::FORMAT_ID_WAVE, _) => Format::Wav,
            _ => Format::Other,
        };
        let mut recording = Self {
            path: path.to_owned(),
            format,
            title: None,
            track: None,
            disc: None,
            chapter_marks: reader.chapters().map(starts_of).unwrap_or_default(),
            lead_in: 0.0,
        };
        if format == Format::OggOpus {
            // RFC 7845, 4.2: the pre-skip is counted at 48 kHz.
            recording.lead_in = f64::from(track.delay.unwrap_or(0)) / 48_000.0;
        } else if container == containers::FORMAT_ID_ISOMP4 {
            let timing = mp4::timing(path).unwrap_or_default();
            recording.lead_in = timing.lead_in;
            recording.chapter_marks = timing.chapter_marks;
        }
        recording.chapter_marks.sort_by(f64::total_cmp);
        recording.take_tags(&mut *reader);
        Ok(recording)
    }

    fn take_tags(&mut self, reader: &mut dyn FormatReader) {
        let mut log = reader.metadata();
        while let Some(revision) = log.current() {
            let of_tracks = revision.per_track.iter().flat_map(|it| &it.metadata.tags);
            for tag in revision.media.tags.iter().chain(of_tracks) {
                match &tag.std {
                    // ID3v1 repeats the title, cut to 30 bytes.
                    Some(StandardTag::TrackTitle(title))
                        if title.len() > self.title.as_ref().map_or(0, String::len) =>
                    {
                        self.title = Some(title.to_string());
                    }
                    Some(StandardTag::TrackNumber(number)) => self.track = Some(*number),
                    Some(StandardTag::DiscNumber(number)) => self.disc = Some(*number),
                    _ => {}
                }
            }
            if log.pop().is_none() {
                break;
            }
        }
    }

    /// The path that it was opened by.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Its codec and container.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The title in its tags.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// The track number in its tags.
    pub fn track(&self) -> Option<u64> {
        self.track
    }

    /// The disc number in its tags.
    pub fn disc(&self) -> Option<u64> {
        self.disc
    }

    /// The second at which each of its chapters starts, if it marks them.
    pub fn chapter_marks(&self) -> &[f64] {
        &self.chapter_marks
    }
}

fn starts_of(group: &ChapterGroup) -> Vec<f64> {
    let starts = group.items.iter().flat_map(|item| match item {
        ChapterGroupItem::Group(inner) => starts_of(inner),
        ChapterGroupItem::Chapter(chapter) => vec![chapter.start_time.as_secs_f64()],
    });
    starts.collect()
}

/// Runs a decoder, and turns its panic on a malformed file into a cause.
pub(super) fn contained<T>(work: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err("its data broke the decoder".into()))
}

pub(super) fn demux(file: impl MediaSource + 'static) -> Result<Box<dyn FormatReader>, String> {
    if file.byte_len() == Some(0) {
        return Err("it is empty".into());
    }
    let stream = MediaSourceStream::new(Box::new(file), Default::default());
    symphonia::default::get_probe()
        .probe(&Hint::new(), stream, Default::default(), Default::default())
        .map_err(|fault| match fault {
            Fault::Unsupported(why) if why.contains("moov") => {
                "its index is missing, as when an MP4 file is cut short".into()
            }
            Fault::Unsupported(_) => "it is not MP3, MP4, Ogg, FLAC or WAV audio".into(),
            Fault::IoError(_) => "it ends before its sound starts".into(),
            other => format!("its header is damaged ({other})"),
        })
}

pub(super) fn sound_track(
    reader: &dyn FormatReader,
) -> Result<(&Track, &AudioCodecParameters), String> {
    let track = reader.first_track_known_codec(TrackType::Audio);
    track
        .and_then(|track| Some((track, track.codec_params.as_ref()?.audio()?)))
        .ok_or_else(|| "it has no sound that can be decoded; it may be encrypted".into())
}
