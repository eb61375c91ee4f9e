//! What the demuxer leaves out of an MP4 file: its edit list, its chapter marks, and the sound
//! of a file that is cut short.
//!
//! Boxes are those of ISO/IEC 14496-12. Chapters are a QuickTime text track, or Nero's `chpl`.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use symphonia::core::io::MediaSource;

/// The index of a day of sound takes about 20 MB.
const LARGEST_INDEX: u64 = 128 << 20;
const MOST_CHAPTERS: usize = 10_000;

#[derive(Debug, Default, PartialEq)]
pub(super) struct Timing {
    /// Seconds of the sound track that the edit list leaves out at the start.
    pub(super) lead_in: f64,
    pub(super) chapter_marks: Vec<f64>,
}

pub(super) fn timing(path: &Path) -> Option<Timing> {
    Some(timing_in(&movie_box(&mut File::open(path).ok()?)?))
}

fn timing_in(movie: &[u8]) -> Timing {
    let track_of = |kind: &[u8]| {
        let handler = |track| descend(track, &[b"mdia", b"hdlr"])?.get(8..12);
        children(movie, b"trak").find(|track| handler(track) == Some(kind))
    };
    let marks = track_of(b"text").and_then(sample_starts);
    Timing {
        lead_in: track_of(b"soun").and_then(lead_in).unwrap_or(0.0),
        chapter_marks: marks.or_else(|| nero_marks(movie)).unwrap_or_default(),
    }
}

/// The content of `moov`, which may follow the sound.
fn movie_box(file: &mut File) -> Option<Vec<u8>> {
    let mut start = 0u64;
    loop {
        let mut header = [0; 16];
        file.seek(SeekFrom::Start(start)).ok()?;
        file.read_exact(&mut header).ok()?;
        let (header_size, size) = match number(&header, 0, 4)? {
            1 => (16, number(&header, 8, 8)?),
            size => (8, size),
        };
        let content_size = size.checked_sub(header_size)?;
        if &header[4..8] == b"moov" {
            let mut content = Vec::new();
            file.seek(SeekFrom::Start(start + header_size)).ok()?;
            file.take(content_size.min(LARGEST_INDEX))
                .read_to_end(&mut content)
                .ok()?;
            return Some(content);
        }
        start = start.checked_add(size)?;
    }
}

/// A big-endian number of `size` bytes.
fn number(bytes: &[u8], at: usize, size: usize) -> Option<u64> {
    let digits = bytes.get(at..at + size)?;
    Some(
        digits
            .iter()
            .fold(0, |sum, &byte| sum << 8 | u64::from(byte)),
    )
}

fn children<'a>(mut rest: &'a [u8], name: &[u8; 4]) -> impl Iterator<Item = &'a [u8]> + use<'a> {
    let name = *name;
    let boxes = std::iter::from_fn(move || {
        let (whole, after) = rest.split_at_checked(number(rest, 0, 4)? as usize)?;
        rest = after;
        whole.split_at_checked(8)
    });
    boxes.filter_map(move |(header, content)| (header[4..] == name).then_some(content))
}

fn descend<'a>(content: &'a [u8], path: &[&[u8; 4]]) -> Option<&'a [u8]> {
    path.iter()
        .try_fold(content, |content, name| children(content, name).next())
}

/// The size of a time field, which version 1 of a box doubles.
fn time_size(content: &[u8]) -> usize {
    if content.first() == Some(&1) { 8 } else { 4 }
}

fn ticks_per_second(track: &[u8]) -> Option<f64> {
    let header = descend(track, &[b"mdia", b"mdhd"])?;
    let ticks = number(header, 4 + 2 * time_size(header), 4)?;
    (ticks > 0).then_some(ticks as f64)
}

fn lead_in(track: &[u8]) -> Option<f64> {
    let list = descend(track, &[b"edts", b"elst"])?;
    let size = time_size(list);
    let edits = list.get(8..)?.chunks_exact(2 * size + 4);
    let mut starts = edits.filter_map(|edit| number(edit, size, size));
    // An edit that starts at -1 is empty.
    let start = starts.find(|start| start >> (8 * size - 1) == 0)?;
    Some(start as f64 / ticks_per_second(track)?)
}

fn sample_starts(track: &[u8]) -> Option<Vec<f64>> {
    let table = descend(track, &[b"mdia", b"minf", b"stbl", b"stts"])?;
    let ticks = ticks_per_second(track)?;
    let runs = table.get(8..)?.chunks_exact(8).filter_map(|run| {
        Some(std::iter::repeat_n(
            number(run, 4, 4)?,
            number(run, 0, 4)? as usize,
        ))
    });
    let starts = runs.flatten().take(MOST_CHAPTERS).scan(0, |next, length| {
        let start = *next;
        *next += length;
        Some(start as f64 / ticks)
    });
    Some(starts.collect())
}

fn nero_marks(movie: &[u8]) -> Option<Vec<f64>> {
    const TICKS_PER_SECOND: f64 = 1e7;
    let list = descend(movie, &[b"udta", b"chpl"])?;
    let mut at = time_size(list) + 1;
    let mut marks = Vec::new();
    while let (Some(start), Some(title_size)) = (number(list, at, 8), number(list, at + 8, 1)) {
        marks.push(start as f64 / TICKS_PER_SECOND);
        at += 9 + title_size as usize;
    }
    Some(marks)
}

/// A file that claims to go on. The demuxer ignores a box that runs past the end of its file, and
/// so would find no sound at all in one that is cut short.
pub(super) struct Endless(pub(super) File);

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for Endless {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        const CLAIMED_LENGTH: u64 = 1 << 40;
        self.0.seek(if to == SeekFrom::End(0) {
            SeekFrom::Start(CLAIMED_LENGTH)
        } else {
            to
        })
    }
}

impl MediaSource for Endless {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn boxed(path: &[&str], content: &[u8]) -> Vec<u8> {
        path.iter().rev().fold(content.to_vec(), |inner, name| {
            [
                &(inner.len() as u32 + 8).to_be_bytes(),
                name.as_bytes(),
                &inner,
            ]
            .concat()
        })
    }

    fn words(words: &[u32]) -> Vec<u8> {
        words.iter().flat_map(|word| word.to_be_bytes()).collect()
    }

    fn track(kind: &str, in_media: &[u8], in_track: &[u8]) -> Vec<u8> {
        let handler = boxed(&["hdlr"], &[&[0; 8], kind.as_bytes()].concat());
        let header = boxed(&["mdhd"], &words(&[0, 0, 0, 1000]));
        let media = boxed(&["mdia"], &[&handler, &header, in_media].concat());
        boxed(&["trak"], &[&media, in_track].concat())
    }

    #[test]
    fn the_edit_list_and_the_chapter_track_are_read() {
        let edits = boxed(
            &["edts", "elst"],
            &words(&[0, 2, 5, u32::MAX, 0, 900, 48, 0]),
        );
        let lengths = boxed(&["minf", "stbl", "stts"], &words(&[0, 2, 2, 1500, 1, 700]));
        let movie = [track("soun", &[], &edits), track("text", &lengths, &[])].concat();
        let expected = Timing {
            lead_in: 0.048,
            chapter_marks: vec![0.0, 1.5, 3.0],
        };
        assert_eq!(timing_in(&movie), expected);
        for length in 0..movie.len() {
            assert!(timing_in(&movie[..length]).chapter_marks.is_empty());
        }
    }

    #[test]
    fn nero_chapters_are_read() {
        let head = [1, 0, 0, 0, 0, 0, 0, 0, 2];
        let list = [
            &head,
            &words(&[0, 0])[..],
            b"\x01A",
            &words(&[0, 25_000_000]),
            b"\x00",
        ];
        let movie = boxed(&["udta", "chpl"], &list.concat());
        assert_eq!(timing_in(&movie).chapter_marks, [0.0, 2.5]);
    }
}
