//! Pairs of terms that may translate each other, before anything is aligned: equal spellings,
//! cognates, names in another script, and the user's dictionary.

use any_ascii::{any_ascii, any_ascii_char};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::side::{LONGEST_WORD, Side, Term, Word, stem};
use crate::tokens::{Class, is_han, is_unspaced, tokenize};
use crate::{Dictionary, Segment};

/// Only words that begin with the same consonants are compared.
const KEY_CONSONANTS: usize = 3;
/// The share of letters that cognates have in common.
const LEAST_LIKENESS: f32 = 0.7;
/// The weight of a dictionary's word that is found with an ending.
const INFLECTED: f32 = 0.7;
/// The weight of a Han character that is found inside a word.
const IN_COMPOUND: f32 = 0.45;
/// A word that is one in this many of a text carries half as much of a phrase's sense.
const COMMON: f32 = 500.0;
/// Lighter seeds are left out.
const LEAST_WEIGHT: f32 = 0.08;

/// Why two terms are thought to correspond. How far each reason holds is learned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    Number,
    Punctuation,
    Spelling,
    Cognate,
    Name,
    Dictionary,
}

pub(crate) const REASONS: usize = 6;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Seed {
    pub(crate) terms: [Term; 2],
    pub(crate) reason: Reason,
    /// Up to 1; less for a loose cognate or one word of a phrase.
    pub(crate) weight: f32,
}

/// Reads both texts, and finds the seeds between them, sorted by their terms.
pub(crate) fn prepare(
    texts: [&[Segment<'_>]; 2],
    dictionary: &Dictionary,
) -> ([Side; 2], Vec<Seed>) {
    let mut known = FxHashSet::default();
    let needs_cutting = !dictionary.is_empty()
        && texts
            .iter()
            .copied()
            .flatten()
            .any(|it| it.text().contains(is_unspaced));
    for phrase in dictionary.iter().flat_map(|(a, b)| [a, b]) {
        if needs_cutting && phrase.starts_with(is_unspaced) {
            known.insert(phrase.to_owned());
        }
    }
    let read = |known: &FxHashSet<String>| {
        <[Side; 2]>::from(rayon::join(
            || Side::new(texts[0], known),
            || Side::new(texts[1], known),
        ))
    };
    let mut sides = read(&known);
    let names = [0, 1].map(|s| han_names(texts[s], &sides[s], &sides[1 - s]));
    if names.iter().any(|names| !names.is_empty()) {
        known.extend(names.iter().flatten().map(|(han, _)| han.clone()));
        sides = read(&known);
    }

    let mut seeds = Vec::new();
    equal_spellings(&sides, &mut seeds);
    cognates(&sides, &mut seeds);
    if !known.is_empty() || !dictionary.is_empty() {
        let finders = rayon::join(|| Finder::new(&sides[0]), || Finder::new(&sides[1])).into();
        let names = names
            .iter()
            .flatten()
            .map(|(han, name)| (han.as_str(), name.as_str()));
        translations(&finders, names, Reason::Name, &mut seeds);
        translations(&finders, dictionary.iter(), Reason::Dictionary, &mut seeds);
    }
    seeds.par_sort_by(|a, b| {
        (a.terms, a.reason)
            .cmp(&(b.terms, b.reason))
            .then(b.weight.total_cmp(&a.weight))
    });
    seeds.dedup_by_key(|seed| seed.terms);
    (sides, seeds)
}

fn equal_spellings([source, target]: &[Side; 2], seeds: &mut Vec<Seed>) {
    for word in &source.words {
        if let Some(&other) = target.stems.get(stem(&word.text, word.class)) {
            let reason = match word.class {
                Class::Number => Reason::Number,
                Class::Punctuation => Reason::Punctuation,
                // Short words are equal by chance: French and English "on", "a", "or".
                Class::Word if word.text.len() < 4 && !word.is_name => Reason::Cognate,
                _ => Reason::Spelling,
            };
            seeds.push(Seed {
                terms: [word.term, other],
                reason,
                weight: 1.0,
            });
        }
    }
}

/// Words that sound alike once both are in Latin letters.
fn cognates([source, target]: &[Side; 2], seeds: &mut Vec<Seed>) {
    /// Bounds the comparisons for each word.
    const MOST_PER_KEY: usize = 48;
    let key = |sound: &[u8]| -> Vec<u8> {
        sound
            .iter()
            .copied()
            .filter(|c| !b"aeiou".contains(c))
            .take(KEY_CONSONANTS)
            .collect()
    };
    let mut by_key = FxHashMap::<_, Vec<_>>::default();
    for word in &target.words {
        if let Some(sound) = sound(word) {
            let list = by_key.entry(key(&sound)).or_default();
            if list.len() < MOST_PER_KEY {
                list.push((sound, word.term));
            }
        }
    }
    let sounds = source
        .words
        .par_iter()
        .filter_map(|word| Some((sound(word)?, word.term)));
    seeds.par_extend(sounds.flat_map_iter(|(sound, own)| {
        let (others, places) = (by_key.get(&key(&sound)), places(&sound));
        others
            .into_iter()
            .flatten()
            .filter_map(move |(other, term)| {
                let likeness =
                    2.0 * common_letters(&places, other) / (sound.len() + other.len()) as f32;
                (likeness >= LEAST_LIKENESS).then(|| Seed {
                    terms: [own, *term],
                    reason: Reason::Cognate,
                    weight: likeness.powi(2),
                })
            })
    }));
}

/// A word in Latin letters, with those that spellings swap made one.
fn sound(word: &Word) -> Option<Vec<u8>> {
    if !matches!(word.class, Class::Word | Class::Katakana) {
        return None;
    }
    let latin = any_ascii(&word.text)
        .to_ascii_lowercase()
        .replace("ph", "f");
    let letters = latin
        .bytes()
        .filter(|&c| c.is_ascii_lowercase() && c != b'h');
    let mut sound: Vec<u8> = letters
        .map(|c| match c {
            b'c' | b'q' | b'z' | b's' => b'k',
            b'y' | b'j' => b'i',
            b'w' => b'v',
            b'l' => b'r',
            _ => c,
        })
        .take(16)
        .collect();
    sound.dedup();
    (sound.len() >= 4).then_some(sound)
}

/// For each letter, a bit for each place where a sound has it.
fn places(sound: &[u8]) -> [u32; 26] {
    let mut places = [0; 26];
    for (place, letter) in sound.iter().enumerate() {
        places[usize::from(letter - b'a')] |= 1 << place;
    }
    places
}

/// The length of the longest common subsequence of two sounds, with a row of the table as the bits
/// of one number.
fn common_letters(places: &[u32; 26], other: &[u8]) -> f32 {
    let row = other.iter().fold(u32::MAX, |row, letter| {
        let matched = row & places[usize::from(letter - b'a')];
        row.wrapping_add(matched) | (row - matched)
    });
    row.count_zeros() as f32
}

/// Runs of one to three Han characters whose reading is a name in the other text.
fn han_names(text: &[Segment<'_>], side: &Side, other: &Side) -> Vec<(String, String)> {
    if !side.words.iter().any(|word| word.text.starts_with(is_han)) {
        return Vec::new();
    }
    let names = other
        .words
        .iter()
        .filter(|word| word.is_name && word.text.len() > 1);
    let names: FxHashSet<&str> = names.map(|word| &*word.text).collect();
    let mut found = std::collections::BTreeMap::new();
    for segment in text {
        let characters: Vec<char> = segment.text().chars().collect();
        for start in 0..characters.len() {
            let mut reading = String::new();
            let run = characters[start..]
                .iter()
                .take(3)
                .take_while(|&&c| is_han(c));
            for (end, &c) in (start..).zip(run) {
                reading.push_str(any_ascii_char(c));
                reading.make_ascii_lowercase();
                if names.contains(reading.as_str()) {
                    found.insert(characters[start..=end].iter().collect(), reading.clone());
                }
            }
        }
    }
    found.into_iter().collect()
}

/// Finds the terms of a text that are forms of a dictionary's word.
struct Finder<'a> {
    side: &'a Side,
    forms: FxHashMap<&'a str, Vec<(Term, f32)>>,
}

impl<'a> Finder<'a> {
    fn new(side: &'a Side) -> Self {
        let mut forms = FxHashMap::<_, Vec<(Term, f32)>>::default();
        for word in &side.words {
            let mut add = |form, weight| {
                let list = forms.entry(form).or_default();
                if list.len() < 16 && !list.contains(&(word.term, weight)) {
                    list.push((word.term, weight));
                }
            };
            add(&*word.text, 1.0);
            let bounds = word.text.char_indices().map(|(at, _)| at);
            match word.class {
                // Without an ending of up to three letters.
                Class::Word => {
                    let ends: Vec<_> = bounds.skip(3).collect();
                    for &end in ends.iter().rev().take(3) {
                        add(&word.text[..end], INFLECTED);
                    }
                }
                // A compound often keeps the sense of its characters.
                Class::Unspaced if word.text.chars().count() <= LONGEST_WORD => {
                    for (at, c) in word.text.char_indices().filter(|&(_, c)| is_han(c)) {
                        add(&word.text[at..at + c.len_utf8()], IN_COMPOUND);
                    }
                }
                _ => {}
            }
        }
        Self { side, forms }
    }

    /// The terms for a phrase. Its rarer words carry its sense, so they get most of the weight.
    fn find(&self, phrase: &str, found: &mut Vec<(Term, f32)>) {
        found.clear();
        if phrase.starts_with(is_unspaced) {
            found.extend(self.forms.get(phrase).into_iter().flatten());
            return;
        }
        let mut total = 0.0;
        tokenize(phrase, |token, class, _| {
            if class == Class::Punctuation {
                return;
            }
            let own = self.side.stems.get(stem(token, class));
            let rarity = own.map_or(1.0, |&term| 1.0 / (1.0 + COMMON * self.side.share(term)));
            total += rarity;
            // "carry" and "make" lose their last letter in "carried" and "making".
            let shorter = token.strip_suffix(['e', 'y']).filter(|rest| rest.len() > 2);
            for (form, fit) in [(Some(token), 1.0), (shorter, 0.5)] {
                let terms = form
                    .and_then(|form| self.forms.get(form))
                    .into_iter()
                    .flatten();
                found.extend(terms.map(|&(term, weight)| (term, weight * fit * rarity)));
            }
            found.extend(own.map(|&term| (term, 0.7 * rarity)));
        });
        for (_, weight) in found {
            *weight /= total;
        }
    }
}

fn translations<'a>(
    finders: &[Finder<'_>; 2],
    pairs: impl Iterator<Item = (&'a str, &'a str)>,
    reason: Reason,
    seeds: &mut Vec<Seed>,
) {
    let (mut heads, mut glosses) = (Vec::new(), Vec::new());
    for (phrase, translation) in pairs {
        for s in 0..2 {
            finders[s].find(phrase, &mut heads);
            if heads.is_empty() {
                continue;
            }
            finders[1 - s].find(translation, &mut glosses);
            let least = if reason == Reason::Name {
                1.0
            } else {
                LEAST_WEIGHT
            };
            for &(head, a) in heads.iter().take(64) {
                for &(gloss, b) in glosses.iter().take(64).filter(|gloss| a * gloss.1 >= least) {
                    let terms = if s == 0 { [head, gloss] } else { [gloss, head] };
                    seeds.push(Seed {
                        terms,
                        reason,
                        weight: a * b,
                    });
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_letters_that_two_sounds_have_in_order() {
        let common = |a: &str, b: &str| common_letters(&places(a.as_bytes()), b.as_bytes());
        assert_eq!(common("terefon", "terefono"), 7.0);
        assert_eq!(common("nakion", "natiune"), 4.0);
        assert_eq!(common("abab", "baba"), 3.0);
        assert_eq!(common("tide", "fruk"), 0.0);
    }
}
