//! Identical resources, stored once: a later edition uses the copy of an earlier one.

use std::collections::{HashMap, HashSet};
use std::io::{BufRead, BufReader};

use hexapla::{ContainerPath, Result};
use hexapla_container::Stream;
use hexapla_container::media_type;

use crate::edition::{Edition, File, Places};
use crate::{fonts, output};

/// Files that may be identical. The checksum is left out until two of them meet.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Likeness<'a> {
    size: u64,
    media_type: &'a str,
    is_obfuscated: bool,
}

/// The files that earlier editions have stored.
#[derive(Default)]
pub(crate) struct Store<'a> {
    unsummed: HashMap<Likeness<'a>, Vec<Stored<'a>>>,
    summed: HashMap<(Likeness<'a>, u32), Vec<Stored<'a>>>,
}

#[derive(Clone)]
struct Stored<'a> {
    edition: &'a Edition<'a>,
    file: &'a File,
    path: ContainerPath,
    /// Where its links lead in the new book.
    targets: Vec<Option<ContainerPath>>,
}

/// None for a file that is unlisted or lost, which is never shared.
fn likeness<'a>(edition: &Edition, file: &'a File) -> Option<Likeness<'a>> {
    let is_obfuscated = fonts::is_scrambled(edition.book, &file.path);
    file.item.as_ref()?;
    Some(Likeness {
        size: file.entry.as_ref()?.size(),
        media_type: file.media_type(),
        is_obfuscated,
    })
}

/// The files that cannot move: those with a link that cannot be rewritten, and all that they link to.
fn pinned<'a>(edition: &'a Edition) -> HashSet<&'a ContainerPath> {
    let mut pinned = HashSet::new();
    for file in &edition.files {
        let links = &file.scan.links;
        if links.iter().any(|link| !link.can_change()) {
            pinned.insert(&file.path);
            pinned.extend(links.iter().map(|link| &link.target));
        }
    }
    pinned
}

impl<'a> Store<'a> {
    /// The places of those files of `edition` that are stored already.
    pub(crate) fn find(&mut self, edition: &'a Edition<'a>) -> Result<Places> {
        let mut places = Places::default();
        // A script may build any path from its own, so nothing near one can move.
        if !edition.files.iter().any(|file| file.scan.is_opaque) {
            for (path, twin) in settled(edition, self.twins(edition)?) {
                places.paths.insert(path.clone(), twin.path);
                places.shared.insert(path.clone());
            }
        }
        Ok(places)
    }

    /// Notes the files that `edition` stores itself.
    pub(crate) fn keep(&mut self, edition: &'a Edition<'a>, places: &Places) {
        for file in edition
            .files
            .iter()
            .filter(|file| !places.shared.contains(&file.path))
        {
            if let Some(likeness) = likeness(edition, file) {
                let targets = file
                    .scan
                    .links
                    .iter()
                    .map(|link| places.paths.get(&link.target).cloned())
                    .collect();
                let path = places.of(&file.path).clone();
                self.unsummed.entry(likeness).or_default().push(Stored {
                    edition,
                    file,
                    path,
                    targets,
                });
            }
        }
    }

    /// The stored file with the same bytes, for each file that has one and could move.
    fn twins(
        &mut self,
        edition: &'a Edition<'a>,
    ) -> Result<HashMap<&'a ContainerPath, Stored<'a>>> {
        let pinned = pinned(edition);
        let mut twins = HashMap::new();
        let mut used = HashMap::new();
        for file in edition
            .files
            .iter()
            .filter(|file| !pinned.contains(&file.path))
        {
            let Some(likeness) = likeness(edition, file) else {
                continue;
            };
            let Some(waiting) = self.unsummed.get_mut(&likeness) else {
                continue;
            };
            for stored in waiting.drain(..) {
                let key = (likeness, checksum(stored.edition, stored.file)?);
                self.summed.entry(key).or_default().push(stored);
            }
            let key = (likeness, checksum(edition, file)?);
            // A manifest lists a file once, so two equal files of one edition need two twins.
            let rank: &mut usize = used.entry(key).or_default();
            let Some(twin) = self.summed.get(&key).and_then(|twins| twins.get(*rank)) else {
                continue;
            };
            // A chapter's path tells its rendition, unless the two had it in common already.
            let is_chapter = media_type::is_html(file.media_type())
                || (file.in_spine && file.media_type() == media_type::SVG);
            let was_common =
                std::ptr::eq(edition.book, twin.edition.book) && file.path == twin.file.path;
            if (!is_chapter || was_common)
                && are_equal(plain(edition, file)?, plain(twin.edition, twin.file)?)
            {
                *rank += 1;
                twins.insert(&file.path, twin.clone());
            }
        }
        Ok(twins)
    }
}

/// Keeps the twins whose links all lead where those of the file itself will.
fn settled<'a>(
    edition: &'a Edition,
    mut twins: HashMap<&'a ContainerPath, Stored<'a>>,
) -> HashMap<&'a ContainerPath, Stored<'a>> {
    let mut referrers: HashMap<&ContainerPath, Vec<&ContainerPath>> = HashMap::new();
    let mut dropped = Vec::new();
    for (&path, twin) in &twins {
        let links = edition.file(path).map_or(&[][..], |file| &file.scan.links);
        for (link, theirs) in links.iter().zip(&twin.targets) {
            referrers.entry(&link.target).or_default().push(path);
            let is_lost = theirs.is_none() && edition.file(&link.target).is_none();
            if !is_lost
                && twins
                    .get(&link.target)
                    .is_none_or(|ours| Some(&ours.path) != theirs.as_ref())
            {
                dropped.push(path);
            }
        }
    }
    // A file that stays makes those that link to it stay too.
    while let Some(path) = dropped.pop() {
        if twins.remove(path).is_some() {
            dropped.extend(referrers.remove(path).unwrap_or_default());
        }
    }
    twins
}

/// The content, with any obfuscation undone.
fn plain(edition: &Edition, file: &File) -> Result<Stream> {
    let Some(entry) = &file.entry else {
        return Ok(Box::new(std::io::empty()));
    };
    let stream = entry
        .stream()
        .map_err(|error| error.in_book(edition.book.name()))?;
    Ok(match edition.book.key(&file.path)? {
        Some(key) => key.clone().stream(stream, 0),
        None => stream,
    })
}

fn checksum(edition: &Edition, file: &File) -> Result<u32> {
    let sum = match file.entry.as_ref().and_then(|entry| entry.zip()) {
        Some(record) if edition.book.key(&file.path)?.is_none() => Ok(record.crc32),
        _ => output::checksum(plain(edition, file)?),
    };
    sum.map_err(|error| error.in_book(edition.book.name()))
}

/// A file that cannot be read equals none. It is then copied, and the error names its book.
fn are_equal(a: Stream, b: Stream) -> bool {
    let mut a = BufReader::with_capacity(1 << 16, a);
    let mut b = BufReader::with_capacity(1 << 16, b);
    loop {
        let (Ok(left), Ok(right)) = (a.fill_buf(), b.fill_buf()) else {
            return false;
        };
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return left.is_empty() && right.is_empty();
        }
        a.consume(length);
        b.consume(length);
    }
}
