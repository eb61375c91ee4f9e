//! The learned lexicon, and how two runs of terms are looked up in it.

use super::entry::Entry;
use super::folds::Folded;
use crate::text::{Side, Term};

/// The share of links that pay no heed to word order.
const OUT_OF_ORDER: f32 = 0.45;
/// How far the others stray, as a share of their group.
const REACH: f32 = 0.4;
/// Bounds the work on text that repeats one term, such as a row of dots.
const MOST_MEETINGS_PER_TERM: usize = 24;

pub(crate) struct Lexicon {
    /// Sorted by their terms.
    pub(crate) entries: Vec<Entry>,
    /// Where each source term's entries start.
    starts: Vec<usize>,
    /// For each side and term, the probability that no entry accounts for an occurrence.
    pub(crate) unexplained: [Vec<Folded>; 2],
    /// For each side, each segment's fold.
    pub(crate) folds: [Vec<u8>; 2],
}

/// A target term by which a term in a run of the source may be rendered.
pub(crate) struct Offer {
    target: Term,
    /// Of the source term, in its run.
    place: u16,
    entry: u32,
}

/// An entry whose two terms occur in a run of the source and in one of the target.
pub(crate) struct Meeting {
    /// Of each term, in its run.
    pub(crate) places: [u16; 2],
    pub(crate) entry: u32,
}

/// How much likelier than chance a link is between terms this far apart, as shares of their group.
///
/// It is a floor with a triangle on it. Between two random places the triangle's mean height is
/// `REACH * (1 - REACH / 3)`, so the whole has a mean of 1.
pub(crate) fn nearness(distance: f32) -> f32 {
    const PEAK: f32 = (1.0 - OUT_OF_ORDER) / (REACH * (1.0 - REACH / 3.0));
    OUT_OF_ORDER + PEAK * (1.0 - distance.abs() * (1.0 / REACH)).max(0.0)
}

impl Lexicon {
    /// `entries` are sorted by their terms.
    pub(super) fn new(entries: Vec<Entry>, folds: [Vec<u8>; 2], source: &Side) -> Self {
        let mut lexicon = Self {
            entries,
            starts: vec![0; source.vocabulary() + 1],
            unexplained: Default::default(),
            folds,
        };
        lexicon.index();
        lexicon
    }

    pub(super) fn retain(&mut self, is_kept: impl Fn(&Entry) -> bool) {
        self.entries.retain(is_kept);
        self.index();
    }

    fn index(&mut self) {
        for (start, term) in self.starts.iter_mut().zip(0..) {
            *start = self.entries.partition_point(|entry| entry.terms[0] < term);
        }
    }

    /// What a run of source terms may be rendered by, sorted by target term.
    pub(crate) fn offers(&self, source: &[Term]) -> Vec<Offer> {
        let mut offers = Vec::new();
        for (&term, place) in source.iter().zip(0..u16::MAX) {
            let entries = self.starts[term as usize]..self.starts[term as usize + 1];
            offers.extend(entries.map(|entry| Offer {
                target: self.entries[entry].terms[1],
                place,
                entry: entry as u32,
            }));
        }
        offers.sort_unstable_by_key(|offer| offer.target);
        offers
    }

    /// The offers that a run of target terms takes up.
    pub(crate) fn meetings(offers: &[Offer], target: &[Term]) -> Vec<Meeting> {
        let mut meetings = Vec::new();
        for (&term, place) in target.iter().zip(0..u16::MAX) {
            let first = offers.partition_point(|offer| offer.target < term);
            let taken = offers[first..]
                .iter()
                .take_while(|offer| offer.target == term);
            meetings.extend(taken.take(MOST_MEETINGS_PER_TERM).map(|offer| Meeting {
                places: [offer.place, place],
                entry: offer.entry,
            }));
        }
        meetings
    }
}
