//! Seeds from words that sound alike once both are in Latin letters.

use any_ascii::any_ascii;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::seed::{Reason, Seed};
use crate::text::{Class, Side, Word};

/// Only words that begin with the same consonants are compared.
const KEY_CONSONANTS: usize = 3;
/// Bounds the comparisons for each word.
const MOST_PER_KEY: usize = 48;
/// The share of their letters that cognates have in common, in order.
const LEAST_LIKENESS: f32 = 0.7;
/// Shorter words sound alike by chance.
const SHORTEST_SOUND: usize = 4;
/// Further letters are not compared.
const LONGEST_SOUND: usize = 16;

pub(super) fn find([source, target]: &[Side; 2]) -> Vec<Seed> {
    let sounds_of = |side: &Side| -> Vec<_> {
        let words = side.words.par_iter();
        words
            .filter_map(|word| Some((sound(word)?, word.term)))
            .collect()
    };
    let mut by_key = FxHashMap::<_, Vec<_>>::default();
    for (sound, term) in sounds_of(target) {
        let list = by_key.entry(key(&sound)).or_default();
        if list.len() < MOST_PER_KEY {
            list.push((sound, term));
        }
    }
    let seeds = sounds_of(source)
        .into_par_iter()
        .flat_map_iter(|(sound, term)| {
            let candidates = by_key.get(&key(&sound)).into_iter().flatten();
            let places = places(&sound);
            candidates.filter_map(move |(other_sound, other_term)| {
                let letters = (sound.len() + other_sound.len()) as f32;
                // Even with all of the shorter one in common, it would not do.
                if 2.0 * (sound.len().min(other_sound.len()) as f32) < LEAST_LIKENESS * letters {
                    return None;
                }
                let likeness = 2.0 * common_letters(&places, other_sound) / letters;
                (likeness >= LEAST_LIKENESS).then(|| Seed {
                    terms: [term, *other_term],
                    reason: Reason::Cognate,
                    weight: likeness.powi(2),
                })
            })
        });
    seeds.collect()
}

fn key(sound: &[u8]) -> [u8; KEY_CONSONANTS] {
    let mut consonants = sound
        .iter()
        .filter(|c| !matches!(c, b'a' | b'e' | b'i' | b'o' | b'u'));
    std::array::from_fn(|_| consonants.next().copied().unwrap_or(0))
}

/// A word in Latin letters, with those that spellings swap made one.
fn sound(word: &Word) -> Option<Vec<u8>> {
    if !matches!(word.class, Class::Word | Class::Katakana) {
        return None;
    }
    let mut latin = any_ascii(&word.text);
    latin.make_ascii_lowercase();
    if latin.contains("ph") {
        latin = latin.replace("ph", "f");
    }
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
        .take(LONGEST_SOUND)
        .collect();
    sound.dedup();
    (sound.len() >= SHORTEST_SOUND).then_some(sound)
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
/// of one number (Crochemore, Iliopoulos, Pinzon and Reid, 2001).
fn common_letters(places: &[u32; 26], other: &[u8]) -> f32 {
    let row = other.iter().fold(u32::MAX, |row, letter| {
        let matched = row & places[usize::from(letter - b'a')];
        row.wrapping_add(matched) | (row - matched)
    });
    row.count_zeros() as f32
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
