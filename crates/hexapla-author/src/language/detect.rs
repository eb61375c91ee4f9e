//! The language that a text is plainly in.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::samples::{Samples, spread};
use super::tags::{is_kind_of, primary};

/// At most this many passages vote.
const SAMPLES: usize = 48;
/// So many vote in a first, quick round.
const GLANCE: usize = 6;
/// Fewer votes than this contradict no declaration.
const FEWEST_VOTES: usize = 2;
/// A declared language stands if it has one vote in this many.
const ONE_VOTE_IN: usize = 5;

/// Frequent Chinese characters whose traditional and simplified forms differ.
const TRADITIONAL: &str = "這個們來為說時會對於與後過還沒";
const SIMPLIFIED: &str = "这个们来为说时会对于与后过还没";

/// Languages that the detector takes for one another.
const ALIKE: [&str; 7] = [
    "da nb nn no",
    "bs hr sh sr sl",
    "id ms jv",
    "cs sk",
    "es gl",
    "hi mr ne",
    "cmn lzh yue zh",
];

/// The languages that passages from all over an edition were taken for.
pub(crate) struct Votes {
    counts: BTreeMap<String, usize>,
    /// More characters are traditional than simplified.
    is_traditional: bool,
}

impl Votes {
    pub(crate) fn of(documents: &[&Samples]) -> Self {
        Self::count(&Samples::passages(documents), SAMPLES)
    }

    /// As [`of`](Self::of), but a few passages are enough if they all bear out `declared`.
    pub(crate) fn on(declared: Option<&str>, documents: &[&Samples]) -> Self {
        let passages = Samples::passages(documents);
        let glance = Self::count(&passages, GLANCE);
        let agrees = |tag: &String| declared.is_some_and(|it| are_alike(&primary(it), tag));
        if glance.counts.values().sum::<usize>() * 2 > GLANCE && glance.counts.keys().all(agrees) {
            return glance;
        }
        Self::count(&passages, SAMPLES)
    }

    fn count(passages: &[&str], most: usize) -> Self {
        let samples: Vec<_> = spread(passages, most).collect();
        let guesses: Vec<_> = samples
            .par_iter()
            .filter_map(|sample| whatlang::detect(&without_borrowings(sample)))
            .collect();
        let mut counts = BTreeMap::new();
        for guess in guesses.iter().filter(|guess| guess.is_reliable()) {
            *counts.entry(tag_of(guess.lang())).or_default() += 1;
        }
        let count = |characters: &str| {
            samples
                .iter()
                .flat_map(|sample| sample.chars())
                .filter(|c| characters.contains(*c))
                .count()
        };
        Self {
            counts,
            is_traditional: count(TRADITIONAL) > count(SIMPLIFIED),
        }
    }

    /// The language of most passages.
    pub(super) fn winner(&self) -> Option<&str> {
        let total: usize = self.counts.values().sum();
        let (tag, _) = self.counts.iter().find(|(_, count)| **count * 2 > total)?;
        Some(match &**tag {
            "zh" if self.is_traditional => "zh-Hant",
            "zh" => "zh-Hans",
            other => other,
        })
    }

    /// The language of the text, when that is plainly not `declared`.
    ///
    /// A translation that is partly done, or a language that the detector lacks, is not plain.
    /// But English is what converters declare unasked, and what is left in such a translation.
    pub(crate) fn contradict(&self, declared: &str) -> Option<&str> {
        let declared = primary(declared);
        let winner = self.winner()?;
        let mut known = whatlang::Lang::all().iter().map(|it| tag_of(*it));
        let total: usize = self.counts.values().sum();
        if total < FEWEST_VOTES || !known.any(|tag| are_alike(&declared, &tag)) {
            return None;
        }
        let agreeing = self
            .counts
            .iter()
            .filter(|(tag, _)| are_alike(&declared, tag));
        let agreeing: usize = agreeing.map(|(_, count)| count).sum();
        let is_outvoted = agreeing * ONE_VOTE_IN < total;
        let is_unasked_english = declared == "en" && winner != "en";
        (is_outvoted || is_unasked_english).then_some(winner)
    }
}

fn are_alike(declared: &str, detected: &str) -> bool {
    let has = |group: &str, tag: &str| group.split(' ').any(|member| member == tag);
    is_kind_of(declared, detected)
        || ALIKE
            .iter()
            .any(|group| has(group, detected) && has(group, declared))
}

/// A passage in another script without its Latin names and commands, which may have more letters.
fn without_borrowings(passage: &str) -> String {
    // Latin has the code points below Greek, and the block Latin Extended Additional.
    let is_other_letter =
        |c: &char| c.is_alphabetic() && *c > '\u{36f}' && !('\u{1e00}'..'\u{1f00}').contains(c);
    // Bytes, since a character of three bytes says about as much as three Latin letters.
    let other_bytes: usize = passage
        .chars()
        .filter(is_other_letter)
        .map(char::len_utf8)
        .sum();
    let latin_bytes = passage.bytes().filter(u8::is_ascii_alphabetic).count();
    if other_bytes * 2 > latin_bytes {
        passage.replace(|c: char| c.is_ascii_alphabetic(), "")
    } else {
        passage.to_owned()
    }
}

/// The detector names languages by ISO 639-3, and BCP 47 by their shortest code.
fn tag_of(language: whatlang::Lang) -> String {
    hexapla::language::canonical_language(language.code())
}
