//! From the times of words to the clips of sentences, and the stretches that belong to none.

use std::ops::Range;

use super::Utterance;
use crate::narration::{Clip, Stretch};
use crate::sound::{Sound, seconds};
use crate::text::Text;

/// A sentence is read if this share of its letters is heard.
const LEAST_HEARD: f32 = 0.4;
/// A clip starts at most this long before its first word, in seconds.
const LEAD: f64 = 0.25;
/// A clip with no neighbour ends at most this long after its last word.
const TAIL: f64 = 0.5;
/// A longer pause is not played.
const LONGEST_PAUSE: f64 = 5.0;
/// Sound with no text that is shorter than this, in seconds, is a breath or a noise.
const SHORTEST_STRETCH: f64 = 0.6;
/// Inside a sentence, sound with no text is played, unless it is longer than this.
const LONGEST_ASIDE: f64 = 8.0;

/// How the words of one sentence fared.
#[derive(Clone, Default)]
struct Hearing {
    states: usize,
    heard_states: usize,
    frames: usize,
    evidence: f32,
    /// The words from the first that is heard to the last.
    words: Option<Range<usize>>,
    /// The states before and after those.
    missed_at_start: usize,
    missed_at_end: usize,
}

impl Hearing {
    fn heard_share(&self) -> f32 {
        self.heard_states as f32 / self.states.max(1) as f32
    }

    /// One half where the sound is no likelier under the words than under babble.
    fn confidence(&self) -> f32 {
        /// In nats. The aligner chose these words, so some evidence is to be expected by chance.
        const SCALE: f32 = 4.0;
        self.heard_share() / (1.0 + (-self.evidence / SCALE).exp())
    }
}

/// Sound in one recording that belongs to one sentence, or to none.
struct Span {
    sentence: Option<usize>,
    recording: usize,
    frames: Range<usize>,
}

/// The clips of each of the `sentences`, and the sound that is left over.
pub(crate) fn clips(
    sound: &Sound,
    text: &Text,
    sentences: usize,
    utterances: &[Utterance],
) -> (Vec<Vec<Clip>>, Vec<Stretch>) {
    let hearings = hearings(text, sentences, utterances);
    let spans = spans(text, &hearings, utterances);
    let mut clips = vec![Vec::new(); sentences];
    let mut unmatched = Vec::new();
    for spans in spans.chunk_by(|a, b| a.recording == b.recording) {
        let recording = spans[0].recording;
        for (index, span) in spans.iter().enumerate() {
            let before = index.checked_sub(1).map(|it| &spans[it]);
            let begin = begin_of(span, before);
            let last_word_end = seconds(span.frames.end);
            let end = match spans.get(index + 1) {
                Some(next) if seconds(next.frames.start) - last_word_end < LONGEST_PAUSE => {
                    begin_of(next, Some(span))
                }
                None if sound.tracks[recording].seconds - last_word_end < LONGEST_PAUSE => {
                    sound.tracks[recording].seconds
                }
                _ => last_word_end + TAIL,
            };
            match span.sentence {
                Some(sentence) => clips[sentence].push(Clip {
                    recording,
                    begin,
                    end,
                    confidence: hearings[sentence].confidence(),
                }),
                None => unmatched.push(Stretch {
                    recording,
                    begin,
                    end,
                }),
            }
        }
    }
    (clips, unmatched)
}

fn begin_of(span: &Span, before: Option<&Span>) -> f64 {
    let start = seconds(span.frames.start);
    let earliest = before.map_or(0.0, |it| seconds(it.frames.end).midpoint(start));
    ((start - LEAD).max(earliest) * 1000.0).round() / 1000.0
}

fn hearings(text: &Text, sentences: usize, utterances: &[Utterance]) -> Vec<Hearing> {
    let mut hearings = vec![Hearing::default(); sentences + 1];
    for utterance in utterances {
        let Some(word) = utterance.word else { continue };
        let hearing = &mut hearings[text.words[word].sentence as usize];
        hearing.evidence += utterance.evidence;
        hearing.frames += utterance.frames.len();
        let words = hearing.words.get_or_insert(word..word);
        if words.end <= word {
            words.end = word + 1;
            hearing.heard_states += text.letters_of(word).len();
        }
    }
    for (index, word) in text.words.iter().enumerate() {
        let hearing = &mut hearings[word.sentence as usize];
        let states = text.letters_of(index).len();
        hearing.states += states;
        match &hearing.words {
            Some(heard) if index < heard.start => hearing.missed_at_start += states,
            Some(heard) if index >= heard.end => hearing.missed_at_end += states,
            _ => {}
        }
    }
    hearings
}

fn spans(text: &Text, hearings: &[Hearing], utterances: &[Utterance]) -> Vec<Span> {
    let span_of = |utterance: &Utterance| {
        let sentence = utterance
            .word
            .map(|word| text.words[word].sentence as usize);
        Span {
            sentence: sentence.filter(|&it| hearings[it].heard_share() >= LEAST_HEARD),
            recording: utterance.recording,
            frames: utterance.frames.clone(),
        }
    };
    let mut spans = joined(utterances.iter().map(span_of));
    for index in 0..spans.len() {
        if spans[index].sentence.is_none() {
            spans[index].sentence = owner_of_aside(&spans, index, hearings);
        }
    }
    spans.retain(|it| it.sentence.is_some() || seconds(it.frames.len()) >= SHORTEST_STRETCH);
    without_slivers(joined(spans.into_iter()))
}

/// A sentence that seems to start in the last instant of a file has taken the fading of the one
/// before it.
fn without_slivers(spans: Vec<Span>) -> Vec<Span> {
    const SLIVER_FRAMES: usize = 8;
    let mut kept: Vec<Span> = Vec::new();
    for span in spans {
        kept.pop_if(|last| last.sentence == span.sentence && last.frames.len() < SLIVER_FRAMES);
        kept.push(span);
    }
    kept
}

fn joined(spans: impl Iterator<Item = Span>) -> Vec<Span> {
    let mut joined: Vec<Span> = Vec::new();
    for span in spans {
        match joined.last_mut() {
            Some(last) if last.sentence == span.sentence && last.recording == span.recording => {
                last.frames.end = span.frames.end
            }
            _ => joined.push(span),
        }
    }
    joined
}

/// The sentence that a short aside is part of: one that surrounds it, or whose first or last words
/// were not heard and would take about as long, as when the reader has another edition.
fn owner_of_aside(spans: &[Span], index: usize, hearings: &[Hearing]) -> Option<usize> {
    /// In frames: an aside with less of a pause than this is said in the same breath.
    const SAME_BREATH: usize = 6;
    /// The slowest pace of reading, and what any rewording may add.
    const FRAMES_PER_STATE: usize = 4;
    const SLACK: usize = 30;
    let aside = &spans[index];
    let neighbour = |at: Option<usize>| {
        let span = spans
            .get(at?)
            .filter(|it| it.recording == aside.recording)?;
        Some((span.sentence?, &span.frames))
    };
    let before = neighbour(index.checked_sub(1));
    let after = neighbour(Some(index + 1));
    if let (Some((sentence, _)), Some((next, _))) = (before, after)
        && sentence == next
    {
        return (seconds(aside.frames.len()) <= LONGEST_ASIDE).then_some(sentence);
    }
    let fits = |missed: usize, pause: usize| {
        (missed > 0 || pause < SAME_BREATH)
            && aside.frames.len() <= missed * FRAMES_PER_STATE + SLACK
    };
    let opens = after.map(|(sentence, frames)| {
        (
            frames.start - aside.frames.end,
            hearings[sentence].missed_at_start,
            sentence,
        )
    });
    let closes = before.map(|(sentence, frames)| {
        (
            aside.frames.start - frames.end,
            hearings[sentence].missed_at_end,
            sentence,
        )
    });
    let nearest = opens
        .into_iter()
        .chain(closes)
        .filter(|&(pause, missed, _)| fits(missed, pause))
        .min();
    nearest.map(|(.., sentence)| sentence)
}
