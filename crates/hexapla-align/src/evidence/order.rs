//! The evidence of word order: in a true group the linked words form a chain.
//!
//! A translation drifts away from the diagonal and back, and moves whole clauses. So a link is
//! expected near where the link before it points, as in a hidden Markov model of word alignment
//! (Vogel, Ney and Tillmann, 1996). Unlike a fixed diagonal, this sees a clause that has crossed
//! into the next sentence, and costs a long group no more than two short ones. Only linked words
//! are states, which keeps it cheap. The score sums over all chains.

use std::array::from_fn;
use std::f32::consts::FRAC_2_PI;

/// How many terms a link strays from the one just before it,
const JITTER: f32 = 2.0;
/// and how many more for the square root of the terms between them, as in a random walk.
const DRIFT: f32 = 1.0;
/// The most that it strays, as a share of the group.
const WIDEST: f32 = 0.7;
/// The share of links that start anywhere, as after a moved clause.
const JUMP: f32 = 0.15;
/// The earlier links that a link may follow closely; it can jump from any.
const MEMORY: usize = 16;
/// Sums are scaled down beyond this, so that they do not overflow.
const HUGE: f32 = 1e12;

/// A term that may be rendered by one on the other side.
#[derive(Clone, Copy)]
pub(super) struct Step {
    /// Of the term, among those of its side of the group.
    pub(super) place: u32,
    /// How far the link lies off the diagonal, as a share of the group.
    pub(super) offset: f32,
    /// How much likelier the term is with this link than with none, wherever the link may lie.
    pub(super) lift: f32,
}

/// How much likelier than by chance a link strays this far from one that is `terms` before it,
/// without a jump. It is a Student density with three degrees of freedom.
#[inline]
fn following(terms: f32, stray: f32, share_per_term: f32) -> f32 {
    let scale = (JITTER + DRIFT * terms.sqrt()) * share_per_term;
    let scale = if scale < WIDEST { scale } else { WIDEST };
    let square = scale * scale;
    let spread = square + stray * stray;
    // Some of a wide distribution falls outside the group.
    let inside = 1.0 - 0.5 * scale;
    (1.0 - JUMP) * FRAC_2_PI * scale * square / (spread * spread * inside)
}

/// The log of the sum over all chains of `steps`, which are sorted by place, in `size` terms.
pub(super) fn score(steps: &[Step], size: usize) -> f64 {
    let size = size.max(1) as f32;
    let share_per_term = 1.0 / size;
    let density = |terms: f32, stray: f32| JUMP + following(terms, stray, share_per_term);
    let straight_through = density(size, 0.0);

    // The latest steps, and the sum of the chains that end in each. The group's start is the first.
    let mut places = [-1.0; MEMORY];
    let mut offsets = [0.0; MEMORY];
    let mut sums: [f32; MEMORY] = from_fn(|k| f32::from(k == 0));
    let mut next = 1;
    let mut all_sums = 1.0;
    let mut total = 1.0;
    let mut log_scale = 0.0;
    for rivals in steps.chunk_by(|a, b| a.place == b.place) {
        // A term has one link at most, so its steps follow only those of earlier terms.
        let earlier = (places, offsets, sums, all_sums);
        for step in rivals {
            let (earlier_places, earlier_offsets, earlier_sums, all_earlier) = &earlier;
            let place = step.place as f32;
            let mut near = [0.0; MEMORY];
            for k in 0..MEMORY {
                let stray = step.offset - earlier_offsets[k];
                near[k] =
                    earlier_sums[k] * following(place - earlier_places[k], stray, share_per_term);
            }
            let sum = step.lift * (JUMP * all_earlier + near.iter().sum::<f32>());
            // A chain should come back to the diagonal, though a last word or two may not.
            total += sum * (density(size - place, step.offset) / straight_through).sqrt();
            all_sums += sum;
            places[next] = place;
            offsets[next] = step.offset;
            sums[next] = sum;
            next = (next + 1) % MEMORY;
        }
        if all_sums > HUGE {
            log_scale += f64::from(all_sums.ln());
            sums = sums.map(|sum| sum / all_sums);
            total /= all_sums;
            all_sums = 1.0;
        }
    }
    log_scale + f64::from(total.ln())
}
