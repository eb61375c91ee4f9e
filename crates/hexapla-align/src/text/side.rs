//! One text as numbers: its vocabulary, and each segment's terms.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_segmentation::UnicodeSegmentation;

use super::script::{is_han, is_hangul};
use super::tokens::{Class, tokenize};
use crate::segment::Segment;

/// Words that begin with the same five letters count as one term: stemming for any language.
const STEM_LETTERS: usize = 5;
/// A Hangul syllable is two or three letters.
const STEM_SYLLABLES: usize = 2;
/// A term that occurs more often than this for each segment is everywhere,
const EVERYWHERE: usize = 2;
/// where at least this many segments are counted.
const FEWEST_SEGMENTS: usize = 20;
/// The middle of a longer segment is left out, since comparing two costs the product of sizes.
const MOST_TERMS: usize = 400;
/// The longest word of an unspaced script that is looked up, in characters.
pub(crate) const LONGEST_WORD: usize = 6;

/// The index of a stem in a side's vocabulary.
pub(crate) type Term = u32;

/// A word as the text spells it.
pub(crate) struct Word {
    pub(crate) text: Box<str>,
    pub(crate) class: Class,
    pub(crate) term: Term,
    /// It never occurs without a capital.
    pub(crate) is_name: bool,
}

#[derive(Default)]
pub(crate) struct Side {
    pub(crate) words: Vec<Word>,
    pub(crate) stems: FxHashMap<Box<str>, Term>,
    /// How often each term occurs.
    counts: Vec<u32>,
    /// The terms of all segments, end to end.
    terms: Vec<Term>,
    /// Where each segment starts in `terms`, and where the last ends.
    starts: Vec<usize>,
}

impl Side {
    /// `known` are the words by which unspaced scripts are cut.
    pub(crate) fn new(segments: &[Segment<'_>], known: &FxHashSet<String>) -> Self {
        let mut side = Self {
            starts: vec![0],
            ..Self::default()
        };
        let mut indexes = FxHashMap::<Box<str>, usize>::default();
        for segment in segments {
            let start = side.terms.len();
            let mut add = |text: &str, class, capital: bool| {
                let index = indexes.get(text).copied().unwrap_or_else(|| {
                    indexes.insert(text.into(), side.words.len());
                    side.add_word(text, class)
                });
                side.words[index].is_name &= capital;
                side.terms.push(side.words[index].term);
            };
            tokenize(segment.text(), |token, class, capital| match class {
                Class::Unspaced => cut(token, known, |word| add(word, class, false)),
                _ => add(token, class, capital),
            });
            let end = side.terms.len();
            if end - start > MOST_TERMS {
                side.terms
                    .drain(start + MOST_TERMS / 2..end - MOST_TERMS / 2);
            }
            side.starts.push(side.terms.len());
        }
        side.counts = vec![0; side.stems.len()];
        for &term in &side.terms {
            side.counts[term as usize] += 1;
        }
        side
    }

    fn add_word(&mut self, text: &str, class: Class) -> usize {
        let next = self.stems.len() as Term;
        let term = *self.stems.entry(stem(text, class).into()).or_insert(next);
        self.words.push(Word {
            text: text.into(),
            class,
            term,
            is_name: true,
        });
        self.words.len() - 1
    }

    /// The number of segments.
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of distinct terms.
    pub(crate) fn vocabulary(&self) -> usize {
        self.counts.len()
    }

    /// How often a term occurs.
    pub(crate) fn count(&self, term: Term) -> u32 {
        self.counts[term as usize]
    }

    pub(crate) fn terms(&self, segments: Range<usize>) -> &[Term] {
        &self.terms[self.starts[segments.start]..self.starts[segments.end]]
    }

    /// How many terms come before a segment.
    pub(crate) fn start(&self, segment: usize) -> usize {
        self.starts[segment]
    }

    /// The share of the text that is this term.
    pub(crate) fn share(&self, term: Term) -> f32 {
        self.counts[term as usize].max(1) as f32 / self.terms.len().max(1) as f32
    }

    /// Whether segments have this term several times over. It then says next to nothing, and
    /// would cost the most to compare.
    pub(crate) fn is_everywhere(&self, term: Term) -> bool {
        self.counts[term as usize] as usize > EVERYWHERE * self.len().max(FEWEST_SEGMENTS)
    }

    /// For each term, the segments that hold it, in order.
    pub(crate) fn postings(&self) -> Vec<Vec<u32>> {
        postings(
            self.counts.len(),
            (0..self.len()).map(|i| self.terms(i..i + 1)),
        )
    }
}

/// For each term of a vocabulary, the indexes of the `texts` that hold it.
pub(crate) fn postings<'a>(size: usize, texts: impl Iterator<Item = &'a [Term]>) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); size];
    for (terms, index) in texts.zip(0..) {
        for &term in terms {
            let list: &mut Vec<u32> = &mut lists[term as usize];
            if list.last() != Some(&index) {
                list.push(index);
            }
        }
    }
    lists
}

/// The part of a word that its other forms are likely to share.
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

/// Cuts a run into the longest known words. What remains goes by single Han characters and kana,
/// which mean something alone, or by overlapping pairs of letters.
fn cut(run: &str, known: &FxHashSet<String>, mut emit: impl FnMut(&str)) {
    let mut bounds: Vec<_> = run.grapheme_indices(true).map(|(at, _)| at).collect();
    let count = bounds.len();
    bounds.push(run.len());
    let mut at = 0;
    while at < count {
        let piece = |size: usize| &run[bounds[at]..bounds[count.min(at + size)]];
        let longest = if known.is_empty() {
            0
        } else {
            LONGEST_WORD.min(count - at)
        };
        let size = (2..=longest)
            .rev()
            .find(|&size| known.contains(piece(size)));
        let stands_alone = piece(1).starts_with(|c| is_han(c) || c >= '\u{3040}');
        emit(piece(size.unwrap_or(if stands_alone { 1 } else { 2 })));
        at += size.unwrap_or(1);
    }
}
