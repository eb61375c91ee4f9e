//! From files and folders to recordings in playing order.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::recording::Recording;
use crate::error::{Damage, Error};

/// In a folder, only these are taken for audio: bytes that pass for MP3 occur in any large file.
const EXTENSIONS: [&str; 15] = [
    "aac", "aax", "aif", "aiff", "flac", "m4a", "m4b", "mp3", "mp4", "oga", "ogg", "opus", "wav",
    "wave", "wma",
];
/// What lies beside an audiobook, and comes along when a shell expands `*`.
const COMPANIONS: [&str; 22] = [
    "cue", "db", "epub", "gif", "htm", "html", "ini", "jpeg", "jpg", "json", "log", "m3u", "m3u8",
    "md", "nfo", "opf", "pdf", "pls", "png", "txt", "webp", "xml",
];

/// The audio among some files and folders.
#[derive(Debug, Clone, Default)]
pub struct Found {
    recordings: Vec<Recording>,
    unreadable: Vec<Damage>,
}

impl Found {
    /// The recordings in playing order. There is at least one.
    pub fn recordings(&self) -> &[Recording] {
        &self.recordings
    }

    /// The files that ought to be audio, and do not open.
    pub fn unreadable(&self) -> &[Damage] {
        &self.unreadable
    }
}

/// Opens the audio among `paths`, and in the folders among them at any depth.
///
/// A folder's files are ordered by their disc and track tags where these tell all of them apart,
/// and else by name, with 2 before 10. So are paths that come in alphabetical order, as from a
/// shell's `*`; any other order is kept. Covers, playlists and hidden files are passed over.
///
/// # Errors
///
/// If a path cannot be read, or no file opens as audio.
pub fn find_recordings(paths: &[impl AsRef<Path>]) -> Result<Found, Error> {
    let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
    let mut found = Found::default();
    let mut seen = HashSet::new();
    for path in &paths {
        let first = found.recordings.len();
        if path.is_dir() || !has_extension(path, &COMPANIONS) {
            gather(path, &mut seen, &mut found)?;
        }
        put_in_order(&mut found.recordings[first..]);
    }
    if paths.is_sorted() || paths.is_sorted_by_key(|path| collated(path)) {
        put_in_order(&mut found.recordings);
    }
    if found.recordings.is_empty() {
        let first = found.unreadable.into_iter().next();
        return Err(first.map_or(Error::NoRecordings, Error::from));
    }
    Ok(found)
}

fn gather(path: &Path, seen: &mut HashSet<PathBuf>, found: &mut Found) -> Result<(), Error> {
    let failed = |source| Error::Io {
        path: path.to_owned(),
        source,
    };
    // This also ends a circle of links.
    if !seen.insert(path.canonicalize().map_err(failed)?) {
        return Ok(());
    }
    if !path.is_dir() {
        match Recording::open(path) {
            Ok(recording) => found.recordings.push(recording),
            Err(Error::Unreadable { cause, .. }) => found.unreadable.push(Damage::new(path, cause)),
            Err(other) => return Err(other),
        }
        return Ok(());
    }
    let entries = fs::read_dir(path)
        .map_err(failed)?
        .map(|entry| Ok(entry?.path()));
    let mut entries = entries.collect::<Result<Vec<_>, _>>().map_err(failed)?;
    entries.sort();
    for entry in entries.iter().filter(|entry| !is_litter(entry)) {
        if entry.is_dir() || (entry.is_file() && has_extension(entry, &EXTENSIONS)) {
            gather(entry, seen, found)?;
        }
    }
    Ok(())
}

fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || name == "__MACOSX" || name == "@eaDir"
}

fn has_extension(path: &Path, among: &[&str]) -> bool {
    let extension = path.extension().unwrap_or_default();
    among.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// Roughly what a shell sorts by in most locales: letters and digits, without case.
fn collated(path: &Path) -> String {
    path.to_string_lossy()
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

fn put_in_order(recordings: &mut [Recording]) {
    recordings.sort_by_cached_key(|it| natural_key(&it.path().with_extension("")));
    // Track numbers often start again in each folder, with no disc number to say so.
    for folder in recordings.chunk_by_mut(|a, b| a.path().parent() == b.path().parent()) {
        let place = |it: &Recording| Some((it.disc().unwrap_or(1), it.track()?));
        let places: HashSet<_> = folder.iter().filter_map(place).collect();
        if places.len() == folder.len() {
            folder.sort_by_key(place);
        }
    }
}

/// The path in lower case, with each number padded so that numbers sort by value.
fn natural_key(path: &Path) -> String {
    let letters: Vec<char> = path.to_string_lossy().to_lowercase().chars().collect();
    let runs = letters.chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        let text = String::from_iter(run);
        if run[0].is_ascii_digit() {
            format!("{text:0>20}")
        } else {
            text
        }
    })
    .collect()
}
