//! Gives each word its time, by one path through all the phrases, in a band about their anchors.
//!
//! The way forward keeps only the standing between phrases. The way back works each phrase out
//! again to trace it, so memory does not grow with the band times the length.

pub(crate) mod clips;
mod lattice;

use std::ops::Range;

use rayon::prelude::*;

use crate::model::{Odds, fold_of};
use crate::search::Located;
use crate::sound::{Heard, Sound, Step};
use crate::text::Text;
use lattice::{ASIDE, GAP, Lattice, Spot, Standing, Visit};

/// Words on each side of where a phrase is expected.
const MARGIN: usize = 6;
/// For each phrase between a lost one and an anchor, this many words are tried.
const WORDS_PER_PHRASE: usize = 45;
/// A phrase farther than this from any anchor is taken to be no part of the text.
const FARTHEST: usize = 8;
/// The path is cut between two firm anchors about this often, in phrases, for threads to share.
const SECTION: usize = 24;

/// An unbroken stretch of the path: a word, or sound that is not in the text.
#[derive(Debug, Clone)]
pub(crate) struct Utterance {
    pub(crate) word: Option<usize>,
    pub(crate) recording: usize,
    pub(crate) frames: Range<usize>,
    /// The log odds of the word and the gap before it against babble.
    pub(crate) evidence: f32,
}

/// All that is heard, in the order of the text. `report` is told of each phrase that is done.
pub(crate) fn utterances(
    sound: &Sound,
    text: &Text,
    located: &Located,
    report: &(dyn Fn() + Sync),
) -> Vec<Utterance> {
    let placer = Placer::new(sound, text, located);
    let sections = placer.sections();
    sections
        .into_par_iter()
        .with_max_len(1)
        .flat_map_iter(|section| placer.place(section, report))
        .collect()
}

struct Placer<'a> {
    sound: &'a Sound,
    text: &'a Text,
    located: &'a Located,
    /// Each anchored phrase's place in the order, with its words.
    anchored: Vec<(usize, Range<usize>)>,
}

impl<'a> Placer<'a> {
    fn new(sound: &'a Sound, text: &'a Text, located: &'a Located) -> Self {
        let anchored = located
            .chain
            .anchors
            .iter()
            .enumerate()
            .filter_map(|(place, anchor)| {
                let states = &anchor.as_ref()?.found.states;
                Some((place, text.word_at(states.start)..text.word_at(states.end)))
            });
        Self {
            sound,
            text,
            located,
            anchored: anchored.collect(),
        }
    }

    /// The gap that lies between a phrase and the one before it, if that is beyond doubt.
    fn sure_gap_before(&self, place: usize) -> Option<Spot> {
        /// In nats, for each of the two phrases.
        const SURE: f32 = 25.0;
        let sure = |place: usize| {
            let anchor = self.located.chain.anchors.get(place)?.as_ref()?;
            (anchor.found.evidence > SURE).then_some(&anchor.found.states)
        };
        let gap = sure(place)?.start;
        (sure(place.checked_sub(1)?)?.end == gap).then(|| Spot {
            word: self.text.word_at(gap) as u32,
            offset: GAP,
        })
    }

    fn sections(&self) -> Vec<Range<usize>> {
        let mut sections = Vec::new();
        let mut start = 0;
        for place in 1..=self.located.order.len() {
            if place == self.located.order.len()
                || (place >= start + SECTION && self.sure_gap_before(place).is_some())
            {
                sections.push(start..place);
                start = place;
            }
        }
        sections
    }

    /// The words that a phrase is tried against, given the word that the path has likely reached.
    fn band(&self, place: usize, reached: Option<usize>) -> Vec<usize> {
        let earlier = self.anchored.partition_point(|(other, _)| *other < place);
        let before = earlier.checked_sub(1).map(|it| &self.anchored[it]);
        let own = self
            .anchored
            .get(earlier)
            .filter(|(other, _)| *other == place);
        let after = self.anchored.get(earlier + usize::from(own.is_some()));
        let is_firm = self.located.chain.anchors[place]
            .as_ref()
            .is_some_and(|it| it.is_firm);
        let reach = |other: usize| match other.abs_diff(place) {
            distance if distance > FARTHEST || is_firm => 0,
            distance => (distance + 1) * WORDS_PER_PHRASE,
        };
        let mut spans = Vec::from_iter(own.map(|(_, words)| words.clone()));
        spans.extend(reached.map(|word| word..word));
        spans.extend(before.map(|(other, words)| words.end..words.end + reach(*other)));
        spans.extend(
            after.map(|(other, words)| words.start.saturating_sub(reach(*other))..words.start),
        );
        let last = self.text.words.len() - 1;
        let mut words: Vec<usize> = spans
            .into_iter()
            .flat_map(|it| it.start.saturating_sub(MARGIN)..=last.min(it.end + MARGIN))
            .collect();
        words.sort_unstable();
        words.dedup();
        words
    }

    fn hear(&self, place: usize) -> (Vec<Step>, Vec<Odds>) {
        let phrase = self.located.order[place];
        let steps = self.sound.steps(&self.sound.phrases[phrase]);
        let odds = self.located.model.odds(fold_of(self.sound, phrase), &steps);
        (steps, odds)
    }

    fn place(&self, section: Range<usize>, report: &(dyn Fn() + Sync)) -> Vec<Utterance> {
        let phrase_at = |place: usize| &self.sound.phrases[self.located.order[place]];
        let mut standing: Standing =
            Vec::from_iter(self.sure_gap_before(section.start).map(|spot| (spot, 1.0)));
        let mut passed = Vec::new();
        for place in section.clone() {
            let reached = standing
                .iter()
                .max_by(|a, b| a.1.total_cmp(&b.1))
                .map(|(spot, _)| spot.word as usize);
            let lattice = Lattice::new(
                self.text,
                &self.located.model.timings,
                &self.band(place, reached),
                phrase_at(place).opens_chapter,
            );
            if standing.is_empty() {
                standing = lattice.opening();
            }
            let after = lattice.forward(&standing, &self.hear(place).1);
            passed.push((place, lattice, std::mem::replace(&mut standing, after)));
            report();
        }
        let sure_end = self
            .sure_gap_before(section.end)
            .filter(|end| standing.iter().any(|(spot, _)| spot == end));
        let Some(mut end) = sure_end.or_else(|| Lattice::closing(self.text, &standing)) else {
            return Vec::new();
        };
        let mut phrases = Vec::new();
        for (place, lattice, before) in passed.into_iter().rev() {
            let (steps, odds) = self.hear(place);
            let (start, visits) = lattice.trace(&before, &odds, end);
            phrases.push(utterances_of(phrase_at(place).recording, &steps, &visits));
            end = start;
        }
        phrases.into_iter().rev().flatten().collect()
    }
}

fn utterances_of(recording: usize, steps: &[Step], visits: &[Visit]) -> Vec<Utterance> {
    let mut utterances: Vec<Utterance> = Vec::new();
    let mut evidence = 0.0;
    for (step, visit) in steps.iter().zip(visits) {
        evidence += visit.evidence;
        if visit.spot.offset == GAP || !matches!(step.heard, Heard::Sound(_)) {
            continue;
        }
        let word = (visit.spot.offset != ASIDE).then_some(visit.spot.word as usize);
        let evidence = std::mem::take(&mut evidence);
        match utterances.last_mut() {
            Some(last) if last.word == word && last.frames.end == step.frames.start => {
                last.frames.end = step.frames.end;
                last.evidence += evidence;
            }
            _ => utterances.push(Utterance {
                word,
                recording,
                frames: step.frames.clone(),
                evidence,
            }),
        }
    }
    utterances
}
