//! The learned lexicon.

use std::ops::Range;

use super::entry::Entry;
use super::folded::Folded;
use crate::text::{Side, Term};

pub(crate) struct Lexicon {
    /// Sorted by their terms.
    pub(crate) entries: Vec<Entry>,
    /// Each entry's target term again, close together for the sake of look-ups.
    pub(super) targets: Vec<Term>,
    /// Where each source term's entries start.
    starts: Vec<usize>,
    /// For each side and term, the probability that no entry accounts for an occurrence.
    pub(crate) unexplained: [Vec<Folded>; 2],
    /// For each entry and side, `chance / (share · unexplained)`: how much the other term raises
    /// this one's likelihood.
    pub(crate) lifts: Vec<[Folded; 2]>,
    /// For each side, each segment's fold.
    pub(crate) folds: [Vec<u8>; 2],
}

impl Lexicon {
    /// An untrained lexicon. `entries` are sorted by their terms.
    pub(super) fn new(entries: Vec<Entry>, folds: [Vec<u8>; 2], source: &Side) -> Self {
        let mut lexicon = Self {
            entries,
            targets: Vec::new(),
            starts: vec![0; source.vocabulary() + 1],
            unexplained: Default::default(),
            lifts: Vec::new(),
            folds,
        };
        lexicon.index();
        lexicon
    }

    pub(super) fn retain(&mut self, is_kept: impl Fn(&Entry) -> bool) {
        self.entries.retain(is_kept);
        self.index();
    }

    /// Works out the lifts from the chances.
    pub(super) fn set_lifts(&mut self, sides: &[Side; 2]) {
        let lift = |entry: &Entry, s: usize| {
            let unexplained = self.unexplained[s][entry.terms[s] as usize];
            entry.chance[s] / (unexplained * sides[1 - s].share(entry.terms[1 - s]))
        };
        self.lifts = (self.entries.iter().map(|it| [lift(it, 0), lift(it, 1)])).collect();
    }

    fn index(&mut self) {
        self.targets = self.entries.iter().map(|entry| entry.terms[1]).collect();
        let mut sources = self.entries.iter().map(|entry| entry.terms[0]).peekable();
        let mut passed = 0;
        for (start, term) in self.starts.iter_mut().zip(0..) {
            while sources.next_if(|&source| source < term).is_some() {
                passed += 1;
            }
            *start = passed;
        }
    }

    /// The indexes of a source term's entries.
    #[inline]
    pub(super) fn entries_of(&self, term: Term) -> Range<usize> {
        self.starts[term as usize]..self.starts[term as usize + 1]
    }
}
