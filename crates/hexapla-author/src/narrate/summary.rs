//! How a narration turned out: what is read, what is doubtful, and what is not.

use hexapla::text::Point;
use hexapla::{Rendition, Result};
use hexapla_speech::{Narration, Recording};

use super::script::Line;
use crate::report::{NarrationSummary, SoundStretch, TextStretch};

/// A stretch is shown by this many characters of its start.
const EXCERPT: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Read,
    Doubtful,
    Unread,
}

/// The share of the letters that have audio.
pub(super) fn share(lines: &[Line], narration: &Narration) -> f64 {
    let read = lines
        .iter()
        .enumerate()
        .filter(|&(index, _)| !narration.clips(index).is_empty());
    let read: usize = read.map(|(_, line)| line.letters()).sum();
    read as f64 / lines.iter().map(Line::letters).sum::<usize>().max(1) as f64
}

/// `rendition` is the narrated one, so that the CFIs hold in the book that is written.
pub(super) fn of(
    rendition: &Rendition,
    lines: &[Line],
    narration: &Narration,
    recordings: &[Recording],
) -> Result<NarrationSummary> {
    let fate = |index| match narration.clips(index) {
        [] => Fate::Unread,
        clips if clips.iter().any(|it| it.is_doubtful()) => Fate::Doubtful,
        _ => Fate::Read,
    };
    let judged: Vec<_> = lines
        .iter()
        .enumerate()
        .map(|(index, line)| (line, fate(index)))
        .collect();

    let text = rendition.text()?;
    let stretches = |wanted| {
        let runs = judged
            .chunk_by(|(_, a), (_, b)| a == b)
            .filter(move |run| run[0].1 == wanted);
        runs.map(|run| {
            let (first, _) = run[0];
            TextStretch {
                cfi: text.point_cfi(Point::new(first.spine, first.span.start)),
                text: first.words.chars().take(EXCERPT).collect(),
                sentences: run.len(),
            }
        })
    };
    let unmatched = narration.unmatched().iter().map(|it| SoundStretch {
        file: recordings[it.recording()].path().display().to_string(),
        begin: it.begin(),
        end: it.end(),
    });
    Ok(NarrationSummary {
        rendition: rendition.number(),
        method: narration.method().to_string(),
        sentences: lines.len(),
        narrated: judged
            .iter()
            .filter(|(_, fate)| *fate != Fate::Unread)
            .count(),
        share: share(lines, narration),
        seconds: narration.durations().iter().sum(),
        doubtful: stretches(Fate::Doubtful).collect(),
        unread: stretches(Fate::Unread).collect(),
        unmatched: unmatched.collect(),
    })
}
