//! One text as numbers: its vocabulary, and each segment's terms.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compounds;
use super::stems::{self, Term};
use super::words::{self, Word};
use crate::segment::Segment;

/// A term that occurs more often than this for each segment is everywhere,
const EVERYWHERE: usize = 2;
/// where at least this many segments are counted.
const FEWEST_SEGMENTS: usize = 20;

pub(crate) struct Side {
    pub(crate) words: Vec<Word>,
    /// The term of the words that begin with each [`stem`](stems::stem).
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
        let mut text = words::read(segments, known);
        let mut compounds = compounds::find(&text);
        if !compounds.is_empty() {
            compounds.extend(known.iter().cloned());
            text = words::read(segments, &compounds);
        }
        let mut counts = vec![0; stems::assign_terms(&mut text.words)];
        let mut stems = FxHashMap::default();
        for word in &text.words {
            counts[word.term as usize] += word.count;
            let stem = stems::stem(&word.text, word.class);
            if !stems.contains_key(stem) {
                stems.insert(stem.into(), word.term);
            }
        }
        let term = |&word: &u32| text.words[word as usize].term;
        Self {
            terms: text.sequence.iter().map(term).collect(),
            words: text.words,
            stems,
            counts,
            starts: text.starts,
        }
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
    #[inline]
    pub(crate) fn count(&self, term: Term) -> u32 {
        self.counts[term as usize]
    }

    #[inline]
    pub(crate) fn terms(&self, segments: Range<usize>) -> &[Term] {
        &self.terms[self.starts[segments.start]..self.starts[segments.end]]
    }

    /// How many terms come before a segment.
    #[inline]
    pub(crate) fn start(&self, segment: usize) -> usize {
        self.starts[segment]
    }

    /// The share of the text that is this term.
    #[inline]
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
