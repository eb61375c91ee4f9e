//! What stops an alignment, and what only spoils one file.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use serde::Serialize;

/// Why there is no alignment.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file or folder cannot be read.
    #[error("cannot read {}: {source}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        source: io::Error,
    },
    /// A file is not audio of a known kind, or is damaged from its start.
    #[error("{}: {cause}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// None of the paths holds audio.
    #[error("found no recording: MP3, M4A, M4B, Ogg Vorbis, Opus, FLAC and WAV are read")]
    NoRecordings,
    /// The sentences hold no letter or digit.
    #[error("the text has no words to look for in the recording")]
    NoText,
    /// The recordings are empty or silent.
    #[error("the recording holds no speech")]
    NoSpeech,
    /// The sound fits the text no better than it fits any other.
    #[error(
        "the recording does not follow this text: it is of another book or translation, \
         or too short or unclear to tell"
    )]
    Mismatch,
}

/// A file of which some or all could not be decoded.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
pub struct Damage {
    path: PathBuf,
    cause: String,
}

impl Damage {
    pub(crate) fn new(path: &Path, cause: String) -> Self {
        Self {
            path: path.to_owned(),
            cause,
        }
    }

    /// The file.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What is wrong with it, and where.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.cause)
    }
}

impl From<Damage> for Error {
    fn from(Damage { path, cause }: Damage) -> Self {
        Self::Unreadable { path, cause }
    }
}
