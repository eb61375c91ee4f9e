//! Finds the entries of the lexicon that a run of the source and a run of the target share.

use super::table::Lexicon;
use crate::text::Term;

/// Bounds the work on text that repeats one term, such as a row of dots.
const MOST_MEETINGS_PER_TERM: usize = 64;
/// So many that most target terms find their bucket empty.
const BUCKETS_PER_OFFER: usize = 4;
/// Ends a bucket's list.
const NONE: u32 = u32::MAX;

/// An entry whose two terms occur in both runs.
#[derive(Clone, Copy)]
pub(crate) struct Meeting {
    /// Of each term, in its run.
    pub(crate) places: [u16; 2],
    pub(crate) entry: u32,
}

/// A target term by which a term in the source's run may be rendered.
struct Offer {
    target: Term,
    /// Of the source term, in its run.
    place: u16,
    entry: u32,
    /// The next offer in its bucket.
    next: u32,
}

/// All that a run of the source may be rendered by: a hash table by target term, whose memory
/// serves one run after another.
#[derive(Default)]
pub(crate) struct Offers {
    offers: Vec<Offer>,
    /// The first offer of each bucket. Their number is a power of two.
    buckets: Vec<u32>,
}

impl Offers {
    pub(crate) fn fill(&mut self, lexicon: &Lexicon, source: &[Term]) {
        let count: usize = source
            .iter()
            .map(|&term| lexicon.entries_of(term).len())
            .sum();
        self.offers.clear();
        self.buckets.clear();
        self.buckets
            .resize((BUCKETS_PER_OFFER * count).next_power_of_two(), NONE);
        for (&term, place) in source.iter().zip(0..u16::MAX) {
            for entry in lexicon.entries_of(term) {
                let target = lexicon.targets[entry];
                let bucket = self.bucket(target);
                let next = std::mem::replace(&mut self.buckets[bucket], self.offers.len() as u32);
                let entry = entry as u32;
                self.offers.push(Offer {
                    target,
                    place,
                    entry,
                    next,
                });
            }
        }
    }

    #[inline]
    fn bucket(&self, target: Term) -> usize {
        target as usize & (self.buckets.len() - 1)
    }

    /// Calls `visit` with each offer that a run of target terms takes up.
    #[inline]
    pub(crate) fn meet(&self, target: &[Term], mut visit: impl FnMut(Meeting)) {
        for (&term, place) in target.iter().zip(0..u16::MAX) {
            let mut next = self.buckets[self.bucket(term)];
            for _ in 0..MOST_MEETINGS_PER_TERM {
                let Some(offer) = self.offers.get(next as usize) else {
                    break;
                };
                if offer.target == term {
                    let places = [offer.place, place];
                    visit(Meeting {
                        places,
                        entry: offer.entry,
                    });
                }
                next = offer.next;
            }
        }
    }
}
