//! Joins the forms of a word into one term, in any language: its affixes come off, and of the rest
//! only the first letters count.

use rustc_hash::FxHashMap;

use super::affixes::Affixes;
use super::script::is_hangul;
use super::tokens::Class;
use super::words::Word;

const STEM_LETTERS: usize = 5;
/// A Hangul syllable is two or three letters.
const STEM_SYLLABLES: usize = 2;
/// A word keeps its affixes if it is this share of the text, and a few occurrences more. Such words
/// are learned well as they are, and "they" and "them" are no forms of "the".
const COMMON_SHARE: f32 = 0.001;
const FEW: f32 = 5.0;

/// The index of a stem in a side's vocabulary.
pub(crate) type Term = u32;

/// The first letters of a word, which its other forms are likely to share.
pub(crate) fn stem(word: &str, class: Class) -> &str {
    let letters = match class {
        Class::Word if word.starts_with(is_hangul) => STEM_SYLLABLES,
        Class::Word => STEM_LETTERS,
        _ => return word,
    };
    word.char_indices()
        .nth(letters)
        .map_or(word, |(end, _)| &word[..end])
}

/// Sets each word's term, and gives the number of terms.
pub(super) fn assign_terms(words: &mut [Word]) -> usize {
    let is_spelled = |word: &&Word| word.class == Class::Word && !word.text.starts_with(is_hangul);
    let affixes = Affixes::learn(
        words
            .iter()
            .filter(is_spelled)
            .map(|it| &*it.text)
            .collect(),
    );
    let common = COMMON_SHARE * words.iter().map(|word| word.count as f32).sum::<f32>() + FEW;

    let mut by_stem = FxHashMap::<&str, Term>::default();
    let mut terms = Vec::with_capacity(words.len());
    for word in words.iter() {
        let root = match is_spelled(&word) && (word.count as f32) < common {
            true => affixes.root(&word.text),
            false => &word.text,
        };
        let next = by_stem.len() as Term;
        terms.push(*by_stem.entry(stem(root, word.class)).or_insert(next));
    }
    let vocabulary = by_stem.len();
    for (word, term) in words.iter_mut().zip(terms) {
        word.term = term;
    }
    vocabulary
}
