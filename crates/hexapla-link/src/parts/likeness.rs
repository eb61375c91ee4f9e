//! How much likelier each two parts are to be counterparts than strangers, as log odds.
//!
//! The first side is the shorter edition, each of whose parts looks for its counterpart.

use std::f32::consts::TAU;

use super::{names, rhythm};
use crate::edition::{Outline, Part, Source};

/// The standard deviation of the log ratio of two counterparts' lengths, in a faithful translation
/// and in an abridgement; and the share of the former.
const FAITHFUL_SPREAD: f32 = 0.06;
const ABRIDGED_SPREAD: f32 = 0.45;
const FAITHFUL: f32 = 0.75;
/// A short part strays further: this, divided by its letters, is added to the variance.
const SHORT_VARIANCE: f32 = 4.0;
/// The least standard deviation that the log lengths of strangers are taken to have, and their
/// least density, which bounds what an odd length is worth.
const LEAST_SPREAD: f32 = 0.08;
const LEAST_DENSITY: f32 = 0.15;
const SAME_NUMBER: f32 = 1.2;
/// Mild, since one edition may count on where the other starts each volume anew.
const OTHER_NUMBER: f32 = -1.0;
/// For an introduction against a chapter.
const OTHER_ROLE: f32 = -1.5;
/// For two parts that the user's anchor joins.
const PINNED: f32 = 12.0;

pub(super) struct Likeness<'a> {
    pub(super) outlines: [&'a Outline; 2],
    /// The evidence that does not depend on the ratio of the languages' lengths.
    of_content: Vec<Vec<f32>>,
    /// For each part of the first side.
    lengths: Vec<Length>,
    /// For each part of the second.
    log_letters: Vec<f32>,
}

/// The log odds for the length of a counterpart: the higher of two parabolas.
struct Length {
    log_letters: f32,
    /// For each parabola, its peak and its variance.
    curves: [(f32, f32); 2],
}

impl<'a> Likeness<'a> {
    /// Each pin is the indexes of two leaves.
    pub(super) fn new(
        sources: [&Source<'_>; 2],
        outlines: [&'a Outline; 2],
        pins: &[[usize; 2]],
    ) -> Self {
        let [ours, theirs] = outlines.map(|outline| &outline.parts);
        let rhythms = [0, 1].map(|s| rhythm::of_parts(sources[s], outlines[s]));
        let is_apparatus =
            |s: usize, part: &Part| outlines[s].leaves[part.leaves.start].is_apparatus;
        let mut of_content = names::evidence(sources, outlines);
        for (i, row) in of_content.iter_mut().enumerate() {
            let pin = pins.iter().find(|pin| ours[i].leaves.contains(&pin[0]));
            for (j, evidence) in row.iter_mut().enumerate() {
                *evidence += rhythms[0][i].evidence(&rhythms[1][j]);
                if is_apparatus(0, &ours[i]) != is_apparatus(1, &theirs[j]) {
                    *evidence += OTHER_ROLE;
                }
                match pin.map(|pin| theirs[j].leaves.contains(&pin[1])) {
                    Some(true) => *evidence += PINNED,
                    Some(false) => *evidence = f32::NEG_INFINITY,
                    None => {}
                }
            }
        }
        let strangers = Strangers::of(outlines[0]);
        Self {
            outlines,
            of_content,
            lengths: ours
                .iter()
                .map(|part| Length::of(part, &strangers))
                .collect(),
            log_letters: theirs.iter().map(|it| (it.letters as f32).ln()).collect(),
        }
    }

    /// `log_ratio` is that of the second language's length to the first's.
    pub(super) fn of(&self, [i, j]: [usize; 2], log_ratio: f32) -> f32 {
        let Length {
            log_letters,
            curves,
        } = &self.lengths[i];
        let misfit = self.log_letters[j] - log_letters - log_ratio;
        let [a, b] = curves.map(|(peak, variance)| peak - misfit * misfit / (2.0 * variance));
        self.of_content[i][j] + a.max(b)
    }

    /// What their numbers add. Any two books have a third chapter, so this says which parts
    /// correspond, but never that any do.
    pub(super) fn of_numbers(&self, parts: [usize; 2]) -> f32 {
        let number = |s: usize| self.outlines[s].parts[parts[s]].number;
        match number(0).zip(number(1)) {
            Some((ours, theirs)) if ours == theirs => SAME_NUMBER,
            Some(_) => OTHER_NUMBER,
            None => 0.0,
        }
    }
}

/// A normal distribution of the log lengths of a book's leaves. Where all chapters are of one
/// length, as in a serial, a likeness in length says little.
struct Strangers {
    mean: f32,
    variance: f32,
}

impl Strangers {
    fn of(outline: &Outline) -> Self {
        let work = outline.leaves.iter().filter(|leaf| !leaf.is_apparatus);
        let logs: Vec<_> = work.map(|leaf| (leaf.letters as f32).ln_1p()).collect();
        let count = logs.len().max(1) as f32;
        let mean = logs.iter().sum::<f32>() / count;
        let variance = logs.iter().map(|it| (it - mean).powi(2)).sum::<f32>() / count;
        Self {
            mean,
            // A leaf or two say nothing of the spread; it is then taken to be wide.
            variance: (variance + 1.0 / count.powi(2)).max(LEAST_SPREAD.powi(2)),
        }
    }

    fn density(&self, log_letters: f32) -> f32 {
        let exponent = -(log_letters - self.mean).powi(2) / (2.0 * self.variance);
        (exponent.exp() / (TAU * self.variance).sqrt()).max(LEAST_DENSITY)
    }
}

impl Length {
    fn of(part: &Part, strangers: &Strangers) -> Self {
        let log_letters = (part.letters as f32).ln();
        let curve = |share: f32, spread: f32| {
            let variance = spread * spread + SHORT_VARIANCE / part.letters as f32;
            let density = share / (TAU * variance).sqrt();
            ((density / strangers.density(log_letters)).ln(), variance)
        };
        Self {
            log_letters,
            curves: [
                curve(FAITHFUL, FAITHFUL_SPREAD),
                curve(1.0 - FAITHFUL, ABRIDGED_SPREAD),
            ],
        }
    }
}
