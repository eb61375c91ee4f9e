//! Cutting a text into stretches that each know their narrowest pair.
//!
//! Entries nest and overlap. One pass over their starts and ends settles which wins where, so that a
//! look-up is a binary search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Pair;
use super::passage::Key;
use crate::text::RenditionText;

/// From `start` to the start of the next stretch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub(super) start: Key,
    /// The index of the narrowest pair that covers it.
    pub(super) pair: Option<u32>,
}

/// A pair whose source has begun. Of several the least wins, compared field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Open {
    bytes: u64,
    millis: i128,
    /// For a page as a whole, a link to all of it beats one to a part; then the top part wins. The
    /// bits of numbers that are not negative sort as they do.
    top_and_left: Option<[u64; 2]>,
    is_source_a_point: bool,
    is_target_a_point: bool,
    index: u32,
    end: Key,
}

impl Open {
    fn new(index: u32, pair: &Pair, text: &RenditionText) -> Self {
        let source = &pair.source.extent;
        let start = Key::start_of(source);
        let end = Key::end_of(source);
        Self {
            bytes: text.bytes_between(start.point(), end.point()),
            millis: i128::from(end.millis) - i128::from(start.millis),
            top_and_left: source
                .region
                .as_ref()
                .map(|it| [it.y.to_bits(), it.x.to_bits()]),
            is_source_a_point: pair.source.is_point,
            is_target_a_point: pair.target.is_point,
            index,
            end,
        }
    }
}

/// The stretches of one spine item, from its very top. `pairs` are those that touch it, in order.
pub(super) fn stretches(pairs: &[Pair], spine: usize, text: &RenditionText) -> Vec<Stretch> {
    let sources = pairs.iter().map(|pair| &pair.source.extent);
    let edges = sources.flat_map(|source| [Key::start_of(source), Key::end_of(source)]);
    let mut edges: Vec<_> = edges
        .filter(|key| key.point().spine == spine)
        .chain([Key::top_of(spine)])
        .collect();
    edges.sort_unstable();
    edges.dedup();

    let mut stretches = Vec::<Stretch>::new();
    let mut open = BinaryHeap::new();
    let mut waiting = (0..).zip(pairs).peekable();
    for edge in edges {
        while let Some((index, pair)) =
            waiting.next_if(|(_, pair)| Key::start_of(&pair.source.extent) <= edge)
        {
            open.push(Reverse(Open::new(index, pair, text)));
        }
        // A pair that has ended is dropped once it comes to the top, which is soon enough.
        while open.peek().is_some_and(|Reverse(pair)| pair.end <= edge) {
            open.pop();
        }
        let narrowest = open.peek().map(|Reverse(pair)| pair.index);
        if stretches.last().is_none_or(|last| last.pair != narrowest) {
            stretches.push(Stretch {
                start: edge,
                pair: narrowest,
            });
        }
    }
    stretches.shrink_to_fit();
    stretches
}
