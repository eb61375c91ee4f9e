//! Reads a text as a sequence of words, of which each is stored once.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_segmentation::UnicodeSegmentation;

use super::script::is_han;
use super::tokens::{Class, tokenize};
use crate::segment::Segment;

/// The middle of a longer segment is left out, since comparing two costs the product of sizes.
const MOST_WORDS: usize = 3000;
/// The longest word of an unspaced script that is looked up, in characters.
pub(crate) const LONGEST_WORD: usize = 6;

/// A word as the text spells it.
pub(crate) struct Word {
    pub(crate) text: Box<str>,
    pub(crate) class: Class,
    /// What it has in common with its other forms; 0 until those are known.
    pub(crate) term: u32,
    pub(super) count: u32,
    /// It never occurs without a capital.
    pub(crate) is_name: bool,
}

#[derive(Default)]
pub(super) struct Text {
    pub(super) words: Vec<Word>,
    /// Indexes into `words`, for all segments end to end.
    pub(super) sequence: Vec<u32>,
    /// Where each segment starts in `sequence`, and where the last ends.
    pub(super) starts: Vec<usize>,
}

pub(super) fn read(segments: &[Segment<'_>], known: &FxHashSet<String>) -> Text {
    let mut text = Text::default();
    let mut vocabulary = Vocabulary::default();
    text.starts.push(0);
    for segment in segments {
        let start = text.sequence.len();
        for chunk in segment.text().split_ascii_whitespace() {
            text.sequence
                .extend_from_slice(vocabulary.words_of(chunk, known));
        }
        let end = text.sequence.len();
        let most = MOST_WORDS;
        if end - start > most {
            text.sequence.drain(start + most / 2..end - most / 2);
        }
        text.starts.push(text.sequence.len());
    }
    text.words = vocabulary.words;
    for &word in &text.sequence {
        text.words[word as usize].count += 1;
    }
    text
}

#[derive(Default)]
struct Vocabulary<'a> {
    words: Vec<Word>,
    indexes: FxHashMap<Box<str>, u32>,
    /// What stands between two spaces is mostly seen again, so it is folded and cut only once.
    chunks: FxHashMap<&'a str, Range<usize>>,
    chunk_words: Vec<u32>,
}

impl<'a> Vocabulary<'a> {
    fn words_of(&mut self, chunk: &'a str, known: &FxHashSet<String>) -> &[u32] {
        if let Some(words) = self.chunks.get(chunk) {
            return &self.chunk_words[words.clone()];
        }
        let first = self.chunk_words.len();
        tokenize(chunk, |token, class, has_capital| match class {
            Class::Unspaced => cut(token, known, |word| self.add(word, class, false)),
            _ => self.add(token, class, has_capital),
        });
        self.chunks.insert(chunk, first..self.chunk_words.len());
        &self.chunk_words[first..]
    }

    fn add(&mut self, text: &str, class: Class, has_capital: bool) {
        let index = self.indexes.get(text).copied().unwrap_or_else(|| {
            let index = self.words.len() as u32;
            self.indexes.insert(text.into(), index);
            self.words.push(Word {
                text: text.into(),
                class,
                term: 0,
                count: 0,
                is_name: true,
            });
            index
        });
        self.words[index as usize].is_name &= has_capital;
        self.chunk_words.push(index);
    }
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
