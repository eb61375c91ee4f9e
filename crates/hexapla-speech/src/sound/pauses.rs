//! Pauses, found by loudness, and the phrases into which the longest of them cut a recording.

use std::ops::Range;

use super::cepstra::Frame;

/// In frames. The closure of a stop consonant is shorter.
const SHORTEST_PAUSE: usize = 10;
/// A click of this many frames does not end a pause.
const LONGEST_CLICK: usize = 2;
/// Quiet frames at each end of a pause that stay with the speech, whose fading they may hold.
const FRINGE: usize = 2;
/// A phrase is long enough to be told from others, and short enough to be seldom part
/// announcement and part text. In frames.
const LONGEST_PHRASE: usize = 450;
/// A pause of this many frames always ends a phrase.
const BREAK: usize = 120;
/// Sound that is never louder than this, in decibels, is the last bits of silence.
const INAUDIBLE: f32 = -35.0;

/// The level, in decibels, under which these frames count as quiet.
pub(super) fn quiet_level(frames: &[Frame]) -> f32 {
    let mut levels: Vec<f32> = frames.iter().map(Frame::level).collect();
    levels.sort_unstable_by(f32::total_cmp);
    // Digital silence, as between tracks, says nothing of the noise in the room.
    let audible = &levels[levels.partition_point(|&it| it < INAUDIBLE - 25.0)..];
    let percentile = |percent: usize| {
        audible
            .get(audible.len() * percent / 100)
            .copied()
            .unwrap_or(INAUDIBLE)
    };
    let speech = percentile(90);
    let above_noise = (percentile(4) + 7.0).min(speech - 12.0);
    above_noise.max(speech - 34.0).max(INAUDIBLE)
}

/// The pauses among frames of which `quiet` says whether each is quiet.
pub(super) fn pauses(quiet: &[bool]) -> Vec<Range<usize>> {
    let mut runs: Vec<Range<usize>> = Vec::new();
    let mut start = 0;
    for run in quiet.chunk_by(|a, b| a == b) {
        let end = start + run.len();
        match runs.last_mut() {
            _ if !run[0] => {}
            Some(last)
                if start - last.end <= LONGEST_CLICK && last.len().min(run.len()) > 2 * FRINGE =>
            {
                last.end = end
            }
            _ => runs.push(start..end),
        }
        start = end;
    }
    let without_fringes = |run: Range<usize>| {
        let start = if run.start == 0 {
            0
        } else {
            run.start + FRINGE
        };
        start..if run.end == quiet.len() {
            run.end
        } else {
            run.end - FRINGE
        }
    };
    runs.into_iter()
        .filter(|run| run.len() >= SHORTEST_PAUSE)
        .map(without_fringes)
        .collect()
}

/// The pauses that lie wholly within `span`.
pub(super) fn within<'a>(pauses: &'a [Range<usize>], span: &Range<usize>) -> &'a [Range<usize>] {
    let rest = &pauses[pauses.partition_point(|it| it.start < span.start)..];
    &rest[..rest.partition_point(|it| it.end <= span.end)]
}

/// The frames of each phrase. None starts or ends with a pause.
pub(super) fn phrases(frames: &[Frame], pauses: &[Range<usize>]) -> Vec<Range<usize>> {
    let mut phrases = Vec::new();
    let mut start = 0;
    let ends_speech =
        |it: &&Range<usize>| it.len() >= BREAK || it.start == 0 || it.end == frames.len();
    for pause in pauses
        .iter()
        .filter(ends_speech)
        .chain([&(frames.len()..frames.len())])
    {
        split(start..pause.start, frames, pauses, &mut phrases);
        start = pause.end;
    }
    phrases
}

fn split(
    span: Range<usize>,
    frames: &[Frame],
    pauses: &[Range<usize>],
    phrases: &mut Vec<Range<usize>>,
) {
    /// Cuts are looked for this far ahead only, which keeps the time linear.
    const LOOKAHEAD: usize = 8 * LONGEST_PHRASE;
    let mut waiting = vec![span];
    while let Some(span) = waiting.pop() {
        if span.len() <= LONGEST_PHRASE {
            phrases.extend((!span.is_empty()).then_some(span));
            continue;
        }
        let ahead = span.start..span.end.min(span.start + LOOKAHEAD);
        // A long pause is the better cut, unless it would leave a scrap.
        let merit = |pause: &&Range<usize>| {
            let shorter_side = (pause.start - span.start).min(span.end - pause.end);
            pause.len() * shorter_side.min(LONGEST_PHRASE / 4)
        };
        let cut = within(pauses, &ahead)
            .iter()
            .max_by_key(merit)
            .cloned()
            .unwrap_or_else(|| {
                let middle = ahead.start + ahead.len() / 3..ahead.end - ahead.len() / 3;
                let loudness = |at: &usize| {
                    frames[at - 2..at + 2].iter().map(Frame::level).sum::<f32>() as i32
                };
                let quietest = middle.min_by_key(loudness).unwrap_or(ahead.end);
                quietest..quietest
            });
        waiting.push(cut.end..span.end);
        waiting.push(span.start..cut.start);
    }
}

#[test]
fn a_click_does_not_end_a_pause_and_a_closure_is_none() {
    let quiet: Vec<bool> = "####....####......#......####"
        .chars()
        .map(|it| it == '.')
        .collect();
    assert_eq!(pauses(&quiet), vec![14..23; 1]);
}
