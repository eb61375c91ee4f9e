//! The symbols whose sounds are learned: the classes, the commoner letters, and the commonest
//! letters before a given other.
//!
//! The last kind finds a language's habits, such as a silent final `e`, with no rules for it.

use std::collections::BTreeMap;

use super::phones::Phone;
use super::spelling::{Letter, SpeltWord};

/// How many symbols there are at most. The first few are the gaps between words.
pub(crate) const SYMBOLS: usize = 64;
/// A letter gets a symbol of its own if it is one in this many, or commoner.
const RAREST_LETTER: usize = 200;

/// A letter, with the mark of the next, which is a space at the end of a word.
type Pair = (Letter, char);

pub(super) struct Alphabet {
    /// The class of each symbol, or nothing for a gap.
    pub(super) phones: Vec<Option<Phone>>,
    symbols: BTreeMap<Pair, u8>,
}

fn pairs(word: &SpeltWord) -> impl Iterator<Item = Pair> {
    let next = word.letters.iter().skip(1).map(|it| it.mark).chain([' ']);
    word.letters.iter().copied().zip(next)
}

/// What a symbol stands for, from the broadest to the narrowest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Meaning {
    Class(Phone),
    Letter(Letter),
    Pair(Pair),
}

impl Alphabet {
    pub(super) fn new<'a>(words: impl Iterator<Item = &'a SpeltWord>, gaps: usize) -> Self {
        let mut counts: BTreeMap<Pair, usize> = BTreeMap::new();
        for pair in words.flat_map(pairs) {
            *counts.entry(pair).or_default() += 1;
        }
        let mut letters: BTreeMap<Letter, usize> = BTreeMap::new();
        for ((letter, _), count) in &counts {
            *letters.entry(*letter).or_default() += count;
        }
        let least = letters.values().sum::<usize>() / RAREST_LETTER;

        // A class's own symbol serves its commonest letter, and its rare ones.
        let mut meanings = Vec::new();
        for (letter, count) in commonest_first(&letters) {
            if !meanings.contains(&Meaning::Class(letter.phone)) {
                meanings.push(Meaning::Class(letter.phone));
            } else if count > least {
                meanings.push(Meaning::Letter(letter));
            }
        }
        meanings.sort_by_key(|it| !matches!(it, Meaning::Class(_)));
        let telling = commonest_first(&counts)
            .filter(|((letter, _), count)| *count > least && letter.phone != Phone::Unknown);
        meanings.extend(telling.map(|(pair, _)| Meaning::Pair(pair)));
        meanings.truncate(SYMBOLS - gaps);

        let symbol_of = |pair @ (letter, _): Pair| {
            let choices = [
                Meaning::Pair(pair),
                Meaning::Letter(letter),
                Meaning::Class(letter.phone),
            ];
            let index = choices
                .iter()
                .find_map(|choice| meanings.iter().position(|it| it == choice));
            (gaps + index.unwrap_or(0)) as u8
        };
        let phone_of = |meaning: &Meaning| match *meaning {
            Meaning::Class(phone) => Some(phone),
            Meaning::Letter(letter) | Meaning::Pair((letter, _)) => Some(letter.phone),
        };
        Self {
            symbols: counts.keys().map(|&pair| (pair, symbol_of(pair))).collect(),
            phones: std::iter::repeat_n(None, gaps)
                .chain(meanings.iter().map(phone_of))
                .collect(),
        }
    }

    pub(super) fn spell(&self, word: &SpeltWord) -> impl Iterator<Item = u8> {
        pairs(word).filter_map(|pair| self.symbols.get(&pair).copied())
    }
}

fn commonest_first<T: Copy>(counts: &BTreeMap<T, usize>) -> impl Iterator<Item = (T, usize)> {
    let mut counts: Vec<_> = counts.iter().map(|(key, count)| (*key, *count)).collect();
    counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    counts.into_iter()
}
