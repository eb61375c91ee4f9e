//! How long each unit lasts, and how often it is not heard at all.

use super::tally::Usage;
use crate::text::phones::Phone;
use crate::text::{GAPS, Text, UNITS};

/// The chances that move a reader along the chain of states.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Timing {
    /// Of staying in the state for another step.
    pub(crate) stay: f32,
    /// Of passing it unheard.
    pub(crate) pass: f32,
}

/// A space is seldom heard, a comma often, and the end of a sentence nearly always.
const OF_GAPS: [Timing; GAPS] = [
    Timing {
        stay: 0.75,
        pass: 0.92,
    },
    Timing {
        stay: 0.82,
        pass: 0.4,
    },
    Timing {
        stay: 0.85,
        pass: 0.04,
    },
];
/// The first guess weighs as much as this many occurrences.
const GUESS_WEIGHT: f32 = 15.0;

/// Ordinary reading has about 14 letters a second, or 3.5 frames for the two halves of a letter.
fn guess(phone: Phone) -> Timing {
    match phone {
        Phone::Unknown => Timing {
            stay: 0.78,
            pass: 0.35,
        },
        Phone::Unwritten => Timing {
            stay: 0.5,
            pass: 0.55,
        },
        _ if phone.is_vowel() => Timing {
            stay: 0.56,
            pass: 0.27,
        },
        _ => Timing {
            stay: 0.5,
            pass: 0.2,
        },
    }
}

pub(super) fn estimate(text: &Text, usage: &[Usage]) -> [Timing; UNITS] {
    std::array::from_fn(|unit| {
        let Some(Some(phone)) = text.phones.get(unit / 2) else {
            return OF_GAPS[(unit / 2).min(GAPS - 1)];
        };
        let guess = guess(*phone);
        if *phone == Phone::Unknown {
            return guess;
        }
        let written = usage[unit].written + GUESS_WEIGHT;
        let guessed_entries = GUESS_WEIGHT * (1.0 - guess.pass);
        let entered = usage[unit].entered + guessed_entries;
        let steps = usage[unit].steps + guessed_entries / (1.0 - guess.stay);
        Timing {
            stay: (1.0 - entered / steps).clamp(0.15, 0.85),
            pass: (1.0 - entered / written).clamp(0.05, 0.8),
        }
    })
}
