//! Passages with their times.

use std::ops::Range;

use super::script::Line;

/// A gap up to this long, in milliseconds, is a pause within a paragraph. A longer one holds other sound.
const LONGEST_PAUSE: u64 = 2000;

/// A stretch of one recording.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Clip {
    /// Its index among the recordings.
    pub(super) recording: usize,
    pub(super) millis: Range<u64>,
}

impl Clip {
    pub(super) fn length(&self) -> u64 {
        self.millis.end.saturating_sub(self.millis.start)
    }
}

/// What is marked at one time: a sentence, or those of a paragraph that are read.
pub(super) struct Passage {
    pub(super) spine: usize,
    pub(super) span: Range<usize>,
    pub(super) clips: Vec<Clip>,
}

/// The passages of the sentences that have clips.
pub(super) fn passages(lines: &[Line], clips: &[Vec<Clip>], by_paragraph: bool) -> Vec<Passage> {
    let mut passages: Vec<Passage> = Vec::new();
    let mut open_block = None;
    for (line, clips) in lines.iter().zip(clips) {
        let block = (!clips.is_empty()).then_some((line.spine, line.block));
        match passages.last_mut() {
            _ if block.is_none() => {}
            Some(last) if by_paragraph && block == open_block => {
                last.span.end = line.span.end;
                clips.iter().for_each(|clip| append(&mut last.clips, clip));
            }
            _ => passages.push(Passage {
                spine: line.spine,
                span: line.span.clone(),
                clips: clips.clone(),
            }),
        }
        open_block = block;
    }
    passages
}

fn append(clips: &mut Vec<Clip>, clip: &Clip) {
    match clips.last_mut() {
        Some(last)
            if last.recording == clip.recording
                && last.millis.end.abs_diff(clip.millis.start) <= LONGEST_PAUSE =>
        {
            last.millis.end = clip.millis.end;
        }
        _ => clips.push(clip.clone()),
    }
}

/// The part of some clips that falls to some of their `total` letters, at an even pace.
pub(super) fn share(clips: &[Clip], letters: Range<usize>, total: usize) -> Vec<Clip> {
    let length: u64 = clips.iter().map(Clip::length).sum();
    let [from, to] =
        [letters.start, letters.end].map(|count| length * count as u64 / total.max(1) as u64);
    let mut passed = 0;
    let mut parts = Vec::new();
    for clip in clips {
        let within =
            |millis: u64| clip.millis.start + millis.saturating_sub(passed).min(clip.length());
        parts.push(Clip {
            recording: clip.recording,
            millis: within(from)..within(to),
        });
        passed += clip.length();
    }
    parts.retain(|part| part.length() > 0);
    parts
}

/// A SMIL clock value.
pub(super) fn clock(millis: u64) -> String {
    let seconds = millis / 1000;
    format!(
        "{}:{:02}:{:02}.{:03}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        millis % 1000
    )
}
