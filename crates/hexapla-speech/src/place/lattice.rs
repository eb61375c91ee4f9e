//! One phrase against some words, where the reader may skip text and say things that are not in it.
//!
//! Before each word lie two states: its gap, and an aside, in which anything may be heard at the
//! odds of babble. Odds are summed over paths, as babble's are, and each state remembers where most
//! of its odds came from.

use std::ops::Range;

use crate::model::Odds;
use crate::model::timing::Timing;
use crate::text::{Joint, Text, UNITS};

/// Odds below this share of the best are dropped. That is about 90 nats.
const BEAM: f64 = 1e-40;
/// For each word that is skipped, so that the nearer of two like sentences is chosen.
const SKIPPED_WORD: f64 = 0.99;
/// Of going from an aside into a word with no gap between.
const ASIDE_RUNS_ON: f64 = 0.02;
/// Of reading something that is seldom read.
const READS_OPTIONAL: f64 = 0.05;
/// The least chance of an aside or a skip where a file or a marked chapter starts.
const AT_CHAPTER: f64 = 0.05;

/// The chance that a skip starts at such a joint, and again that it ends at one.
fn skip_chance(joint: Joint) -> f64 {
    match joint {
        Joint::Space => 1e-3,
        Joint::Punctuation => 3e-3,
        Joint::Sentence => 0.03,
        Joint::Paragraph => 0.07,
        Joint::Division => 0.4,
    }
}

fn aside_chance(joint: Joint) -> f64 {
    match joint {
        Joint::Space => 5e-5,
        Joint::Punctuation => 3e-4,
        Joint::Sentence => 3e-3,
        Joint::Paragraph => 0.01,
        Joint::Division => 0.1,
    }
}

/// A state that has the same name in every lattice.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Spot {
    pub(super) word: u32,
    /// `ASIDE`, `GAP`, or a letter's state after them.
    pub(super) offset: u32,
}

pub(super) const ASIDE: u32 = 0;
pub(super) const GAP: u32 = 1;

/// The odds of a spot between two phrases.
pub(super) type Standing = Vec<(Spot, f64)>;

/// One step of the chosen path.
pub(super) struct Visit {
    pub(super) spot: Spot,
    /// What the step added to the log odds.
    pub(super) evidence: f32,
}

/// Paths that meet, and the cell from which the strongest of them came.
#[derive(Clone, Copy, Default)]
struct Flow {
    odds: f64,
    source: u32,
}

impl Flow {
    fn times(self, factor: f64) -> Self {
        Self {
            odds: self.odds * factor,
            ..self
        }
    }

    fn or(self, other: Self) -> Self {
        if other.odds > self.odds { other } else { self }
    }

    fn and(self, other: Self) -> Self {
        Self {
            odds: self.odds + other.odds,
            source: if other.odds > self.odds {
                other.source
            } else {
                self.source
            },
        }
    }
}

struct Slot {
    word: usize,
    /// The cell of its aside. Those of its gap and letters follow.
    first_cell: usize,
    /// Empty if the next word is not in the lattice.
    letters: Range<usize>,
}

pub(super) struct Lattice<'a> {
    text: &'a Text,
    timings: &'a [Timing; UNITS],
    slots: Vec<Slot>,
    cells: usize,
    opens_chapter: bool,
}

impl<'a> Lattice<'a> {
    /// `words` must rise.
    pub(super) fn new(
        text: &'a Text,
        timings: &'a [Timing; UNITS],
        words: &[usize],
        opens_chapter: bool,
    ) -> Self {
        let mut cells = 0;
        let slot_of = |(index, &word): (usize, &usize)| {
            let letters = if words.get(index + 1) == Some(&(word + 1)) {
                text.letters_of(word)
            } else {
                0..0
            };
            let first_cell = cells;
            cells += 2 + letters.len();
            Slot {
                word,
                first_cell,
                letters,
            }
        };
        let slots = words.iter().enumerate().map(slot_of).collect();
        Self {
            text,
            timings,
            slots,
            cells,
            opens_chapter,
        }
    }

    /// The standing before the first phrase: the recording may start anywhere.
    pub(super) fn opening(&self) -> Standing {
        let of_slot = |slot: &Slot| {
            (
                Spot {
                    word: slot.word as u32,
                    offset: GAP,
                },
                skip_chance(self.text.words[slot.word].joint),
            )
        };
        self.slots.iter().map(of_slot).collect()
    }

    /// The likeliest spot for the recording to end at.
    pub(super) fn closing(text: &Text, standing: &Standing) -> Option<Spot> {
        let odds = |(spot, odds): &(Spot, f64)| {
            odds * skip_chance(if spot.offset > GAP {
                Joint::Space
            } else {
                text.words[spot.word as usize].joint
            })
        };
        standing
            .iter()
            .max_by(|a, b| odds(a).total_cmp(&odds(b)))
            .map(|(spot, _)| *spot)
    }

    fn cell_of(&self, spot: Spot) -> Option<usize> {
        let slot = &self.slots[self
            .slots
            .binary_search_by_key(&(spot.word as usize), |it| it.word)
            .ok()?];
        ((spot.offset as usize) < 2 + slot.letters.len())
            .then_some(slot.first_cell + spot.offset as usize)
    }

    fn spot_of(&self, cell: usize) -> Spot {
        let slot = &self.slots[self.slots.partition_point(|it| it.first_cell <= cell) - 1];
        Spot {
            word: slot.word as u32,
            offset: (cell - slot.first_cell) as u32,
        }
    }

    /// Hands `keep` the cells after each step, and the factor by which they were scaled down.
    fn run(
        &self,
        before: &Standing,
        odds: &[Odds],
        mut keep: impl FnMut(&[Flow], f64),
    ) -> Vec<Flow> {
        let mut cells = vec![Flow::default(); self.cells];
        let mut best = f64::MIN_POSITIVE;
        for &(spot, odds) in before {
            if let Some(cell) = self.cell_of(spot) {
                cells[cell].odds = odds;
                best = best.max(odds);
            }
        }
        keep(&cells, 1.0);
        for (step, odds) in odds.iter().enumerate() {
            let least_chance = if step < 2 && self.opens_chapter {
                AT_CHAPTER
            } else {
                0.0
            };
            let divisor = best;
            best = self.advance(&mut cells, odds, 1.0 / divisor, least_chance);
            keep(&cells, divisor);
        }
        cells
    }

    /// Moves all cells one step on, and returns the best odds among them.
    fn advance(&self, cells: &mut [Flow], odds: &Odds, factor: f64, least_chance: f64) -> f64 {
        let mut best = f64::MIN_POSITIVE;
        let mut settle = |cell: &mut Flow, flow: Flow| {
            *cell = if flow.odds > BEAM {
                flow
            } else {
                Flow::default()
            };
            best = if flow.odds > best { flow.odds } else { best };
        };
        let held = |cell: &Flow, index: usize| Flow {
            odds: cell.odds * factor,
            source: index as u32,
        };
        let chances = |state: usize| {
            let unit = usize::from(self.text.units[state]) % UNITS;
            [
                self.timings[unit].stay,
                self.timings[unit].pass,
                odds.of_unit[unit],
            ]
            .map(f64::from)
        };
        // The paths that have just finished the word before, and those in the middle of a skip.
        let mut reading = Flow::default();
        let mut skipping = Flow::default();
        for slot in &self.slots {
            let word = &self.text.words[slot.word];
            let skip = skip_chance(word.joint).max(least_chance);
            let [stay, pass, gap_odds] = chances(word.gap as usize);
            let [aside_cell, gap_cell] = [slot.first_cell, slot.first_cell + 1];
            let aside = held(&cells[aside_cell], aside_cell);
            let gap = held(&cells[gap_cell], gap_cell);
            let left_gap = gap.times(1.0 - stay);
            let arriving = reading.and(skipping.times(skip));

            skipping = skipping.times(SKIPPED_WORD).and(
                reading
                    .and(left_gap)
                    .and(aside.times(ASIDE_RUNS_ON))
                    .times(skip),
            );
            let digressing = arriving
                .times(pass)
                .and(left_gap)
                .times(aside_chance(word.joint).max(least_chance));
            // Not a sum: an aside loses nothing by lasting, so what trickles in could come to make
            // up all of it and never be the larger part of one step, and the trace would miss it.
            settle(&mut cells[aside_cell], aside.or(digressing));
            settle(
                &mut cells[gap_cell],
                gap.times(stay)
                    .and(arriving.times(1.0 - pass))
                    .and(aside.times(1.0 - stay))
                    .times(gap_odds),
            );

            reading = arriving
                .times(pass)
                .and(left_gap)
                .and(aside.times(ASIDE_RUNS_ON * ASIDE_RUNS_ON));
            if slot.letters.is_empty() {
                reading = Flow::default();
            } else if word.opens_optional {
                reading = reading.times(READS_OPTIONAL);
            }
            for (index, state) in (gap_cell + 1..).zip(slot.letters.clone()) {
                let [stay, pass, letter_odds] = chances(state);
                let here = held(&cells[index], index);
                settle(
                    &mut cells[index],
                    here.times(stay)
                        .and(reading.times(1.0 - pass))
                        .times(letter_odds),
                );
                reading = reading.times(pass).and(here.times(1.0 - stay));
            }
            if reading.odds < BEAM {
                reading = Flow::default();
            }
        }
        best
    }

    /// The standing after the phrase.
    pub(super) fn forward(&self, before: &Standing, odds: &[Odds]) -> Standing {
        let cells = self.run(before, odds, |_, _| {});
        let alive = cells
            .iter()
            .enumerate()
            .filter(|(_, flow)| flow.odds > BEAM * 1e10);
        alive
            .map(|(cell, flow)| (self.spot_of(cell), flow.odds))
            .collect()
    }

    /// The path that ends at `end`: the spot that it starts from, and a visit for each step.
    pub(super) fn trace(&self, before: &Standing, odds: &[Odds], end: Spot) -> (Spot, Vec<Visit>) {
        let mut rows = Vec::with_capacity(self.cells * (odds.len() + 1));
        let mut divisors = Vec::new();
        self.run(before, odds, |cells, divisor| {
            rows.extend_from_slice(cells);
            divisors.push(divisor);
        });
        let mut cell = self.cell_of(end).unwrap_or(0);
        let mut visits = Vec::with_capacity(odds.len());
        for row in (1..=odds.len()).rev() {
            let flow = rows[row * self.cells + cell];
            let source = rows[(row - 1) * self.cells + flow.source as usize];
            let evidence =
                (flow.odds.max(BEAM) * divisors[row] / source.odds.max(BEAM)).ln() as f32;
            visits.push(Visit {
                spot: self.spot_of(cell),
                evidence,
            });
            cell = flow.source as usize;
        }
        visits.reverse();
        (self.spot_of(cell), visits)
    }
}
