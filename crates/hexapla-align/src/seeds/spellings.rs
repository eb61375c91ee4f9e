//! Seeds from words, numbers and signs that both texts spell alike.

use super::seed::{Reason, Seed};
use crate::text::{Class, Side, Word, stem};

/// Shorter words are equal by chance, as "on", "a" and "or" are in French and English.
const SHORTEST_TELLING: usize = 4;

pub(super) fn equal([source, target]: &[Side; 2]) -> Vec<Seed> {
    let seed = |word: &Word| {
        let &other = target.stems.get(stem(&word.text, word.class))?;
        let reason = match word.class {
            Class::Number => Reason::Number,
            Class::Punctuation => Reason::Punctuation,
            Class::Word if word.text.len() < SHORTEST_TELLING && !word.is_name => Reason::Cognate,
            _ => Reason::Spelling,
        };
        Some(Seed {
            terms: [word.term, other],
            reason,
            weight: 1.0,
        })
    };
    source.words.iter().filter_map(seed).collect()
}
