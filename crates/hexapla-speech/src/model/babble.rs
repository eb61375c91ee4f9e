//! The rival of the text: any letters at all, as long as they follow each other as in the text.
//!
//! It has the same sounds and timings as the text has. So where the text explains the sound better
//! than babble does, that is owed to its wording alone.

use super::tally::add_scaled;
use super::timing::Timing;
use crate::text::phones::Phone;
use crate::text::{GAPS, SYMBOLS, Text, UNITS};

type Row = [f32; SYMBOLS];

pub(super) struct Babble {
    /// For each symbol, the chance of each other being the next that is heard.
    next: Vec<Row>,
    timings: [Timing; UNITS],
}

/// The chance of each unit, given the steps so far.
pub(super) type Belief = [f32; UNITS];

impl Babble {
    pub(super) fn new(text: &Text, timings: &[Timing; UNITS]) -> Self {
        let mut timings = *timings;
        for gap in 0..GAPS {
            timings[2 * gap + 1].pass = 1.0;
        }
        let unheard = |symbol: usize| timings[2 * symbol].pass * timings[2 * symbol + 1].pass;
        let written = successions(text);
        let heard_after = |symbol: usize| {
            let mut reached = written[symbol];
            let mut heard = reached;
            // Up to three symbols in a row may pass unheard.
            for _ in 0..3 {
                let mut further = [0.0; SYMBOLS];
                for (passed, chance) in reached.iter().enumerate() {
                    add_scaled(&mut further, &written[passed], chance * unheard(passed));
                }
                add_scaled(&mut heard, &further, 1.0);
                reached = further;
            }
            heard
        };
        Self {
            next: (0..SYMBOLS).map(heard_after).collect(),
            timings,
        }
    }

    /// The belief one step later, before that step is heard.
    pub(super) fn advance(&self, belief: &Belief) -> Belief {
        const NEGLIGIBLE: f32 = 2e-4;
        let leaving = |unit: usize| belief[unit] * (1.0 - self.timings[unit].stay);
        let mut arriving = [0.0; SYMBOLS];
        for (symbol, next) in self.next.iter().enumerate() {
            let ended =
                leaving(2 * symbol) * self.timings[2 * symbol + 1].pass + leaving(2 * symbol + 1);
            if ended > NEGLIGIBLE {
                add_scaled(&mut arriving, next, ended);
            }
        }
        let mut advanced = [0.0; UNITS];
        for (symbol, arriving) in arriving.into_iter().enumerate() {
            let [first, second] = [2 * symbol, 2 * symbol + 1];
            let halfway = leaving(first) + arriving * self.timings[first].pass;
            advanced[first] = belief[first] * self.timings[first].stay
                + arriving * (1.0 - self.timings[first].pass);
            advanced[second] = belief[second] * self.timings[second].stay
                + halfway * (1.0 - self.timings[second].pass);
        }
        advanced
    }
}

/// For each symbol, the chance of each other being written next.
fn successions(text: &Text) -> Vec<Row> {
    /// The share of successions that ignore the symbol before. Without it, the babble of a short
    /// text would be that text.
    const FREEDOM: f32 = 0.15;
    let symbols = text
        .units
        .iter()
        .filter(|&unit| unit % 2 == 0)
        .map(|unit| usize::from(unit / 2));
    let mut counts = vec![[0.0; SYMBOLS]; SYMBOLS];
    let mut overall = [0.0; SYMBOLS];
    let mut last = 0;
    for symbol in symbols.filter(|&it| text.phones[it] != Some(Phone::Unknown)) {
        counts[last][symbol] += 1.0;
        overall[symbol] += 1.0;
        last = symbol;
    }
    let total: f32 = overall.iter().sum();
    for row in &mut counts {
        let seen: f32 = row.iter().sum();
        let free = 5.0 + FREEDOM * seen;
        add_scaled(row, &overall, free / total);
        row.iter_mut().for_each(|it| *it /= seen + free);
    }
    counts
}
