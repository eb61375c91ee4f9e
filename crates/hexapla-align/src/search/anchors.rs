//! Pairs of segments that very likely correspond, and the band that they leave to the survey.

use super::band::{Band, Outline};
use super::bounds::{Bounds, crosses};
use crate::chain::longest_chain;

/// How far from the anchors the search goes, in segments.
const MARGIN: usize = 32;
/// Bounds the nodes for each segment where there is no anchor.
const BREADTH: usize = 600;
/// The search widens by a segment for this many rows between two anchors.
const ROWS_PER_STRAY: usize = 8;
/// How many anchors each rectangle of the band spans.
const SPAN: usize = 6;
/// A key with more holders than this is too costly to follow through the whole table.
const MOST_HOLDERS: usize = 40;
/// A best match needs a second one within this many segments, at most `SLANT` off its diagonal.
const CLOSE: usize = 4;
const SLANT: usize = 1;

/// A rare pair of terms.
pub(super) struct Key<'a> {
    /// For each side, the segments that hold its term.
    pub(super) holders: [&'a [u32]; 2],
    pub(super) score: f32,
}

/// Each source segment with the target segment that shares the most with it, anywhere in the text.
/// Many of those are chance, but chance seldom puts two neighbours on one diagonal.
pub(super) fn best_matches(keys: &[Key<'_>], sizes: [usize; 2]) -> Vec<[usize; 2]> {
    let mut keys_by_row = vec![Vec::new(); sizes[0]];
    for key in keys
        .iter()
        .filter(|key| key.holders[1].len() <= MOST_HOLDERS)
    {
        for &i in key.holders[0] {
            keys_by_row[i as usize].push(key);
        }
    }
    let mut scores = vec![0.0; sizes[1]];
    let mut matches = Vec::new();
    for (i, keys) in keys_by_row.iter().enumerate() {
        let mut record = 0.0;
        let mut best = None;
        for key in keys {
            for &j in key.holders[1] {
                let score = &mut scores[j as usize];
                *score += key.score;
                if *score > record {
                    record = *score;
                    best = Some([i, j as usize]);
                }
            }
        }
        for &j in keys.iter().flat_map(|key| key.holders[1]) {
            scores[j as usize] = 0.0;
        }
        matches.extend(best);
    }
    let is_seconded = |&(index, &[i, j]): &(usize, &[usize; 2])| {
        let mut later = matches[index + 1..]
            .iter()
            .take_while(|next| next[0] - i <= CLOSE);
        later.any(|next| next[1] > j && (next[1] - j).abs_diff(next[0] - i) <= SLANT)
    };
    matches
        .iter()
        .enumerate()
        .filter(is_seconded)
        .map(|(_, &pair)| pair)
        .collect()
}

/// A band along the longest chain of anchors. Any few of them may be wrong, so each rectangle
/// spans several, and an anchor counts only with a neighbour on nearly the same diagonal.
pub(super) fn band(mut anchors: Vec<[usize; 2]>, sizes: [usize; 2], bounds: &Bounds) -> Band {
    let pins = &bounds.points();
    anchors.retain(|&anchor| !crosses(pins, anchor));
    let chain = longest_chain(anchors);
    let supported = chain.windows(3).filter(|run| {
        let [down, across] = [0, 1].map(|s| run[2][s] - run[0][s]);
        down.max(across) <= 2 * MARGIN && down.abs_diff(across) <= 2 + down.max(across) / 3
    });
    let mut corners = vec![[0, 0]];
    if sizes[0].min(sizes[1]) > BREADTH {
        corners.extend(supported.map(|run| run[1]));
    }
    corners.extend(pins);
    corners.push(sizes);
    corners.sort_unstable();
    let mut outline = Outline::new(sizes);
    let last = corners.len() - 1;
    for first in (0..last).step_by(SPAN / 2) {
        let from = corners[first];
        let to = corners[last.min(first + SPAN)];
        // Anchors that lie close together are no accident.
        let margin = ((to[0] - from[0]) / ROWS_PER_STRAY).clamp(MARGIN / 3, MARGIN);
        let to = [to[0], to[1].max(from[1])];
        // Between two anchors, the path strays from the straight line by what one text lacks there.
        let is_given = |corner| pins.binary_search(corner).is_ok();
        let is_anchored =
            first > 0 && first + SPAN < last && !corners[first..=first + SPAN].iter().any(is_given);
        let lack = (to[0] - from[0]).abs_diff(to[1] - from[1]);
        let breadth = if is_anchored {
            BREADTH.min(lack + (to[0] - from[0]) / ROWS_PER_STRAY)
        } else {
            BREADTH
        };
        outline.cover(from, to, margin, breadth);
    }
    // A pin may lie off the diagonal of a rectangle that is too large to search whole.
    let ends: Vec<_> = [[0, 0]].iter().chain(pins).chain([&sizes]).collect();
    for pair in ends.windows(2).filter(|_| !pins.is_empty()) {
        let inside = corners.partition_point(|corner| corner < pair[1])
            - corners.partition_point(|corner| corner < pair[0]);
        if inside <= SPAN {
            outline.cover(*pair[0], *pair[1], MARGIN, BREADTH);
        }
    }
    outline.finish(bounds)
}
