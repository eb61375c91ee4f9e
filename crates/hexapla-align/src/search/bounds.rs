//! Where the caller says that the path must go.

use std::ops::{Range, RangeInclusive};

use crate::chain::longest_chain;

#[derive(Default)]
pub(crate) struct Bounds {
    /// Pairs of segments that must share a group, rising on both sides.
    pub(crate) pins: Vec<[usize; 2]>,
    /// Nodes through which the path must go, rising on both sides.
    pub(crate) borders: Vec<[usize; 2]>,
}

impl Bounds {
    /// Keeps the most pins that lie in the texts and fit together, and the borders that fit those.
    pub(crate) fn new(pins: &[[usize; 2]], borders: &[[usize; 2]], sizes: [usize; 2]) -> Self {
        let inside = |points: &[[usize; 2]]| {
            let is_inside = |point: &[usize; 2]| point[0] < sizes[0] && point[1] < sizes[1];
            longest_chain(points.iter().copied().filter(is_inside).collect())
        };
        let pins = inside(pins);
        let mut borders = inside(borders);
        borders.retain(|&border| border != [0, 0] && !crosses(&pins, border));
        Self { pins, borders }
    }

    /// The pins and the borders, in order.
    pub(super) fn points(&self) -> Vec<[usize; 2]> {
        let mut points = [&self.pins[..], &self.borders].concat();
        points.sort_unstable();
        points
    }

    /// The columns that a row of nodes may have. No path gets past a pin but through its group.
    pub(super) fn columns(&self, i: usize, last_column: usize) -> RangeInclusive<usize> {
        let (before, after) = self
            .pins
            .split_at(self.pins.partition_point(|pin| pin[0] < i));
        let floor = before.last().map_or(0, |pin| pin[1] + 1);
        let ceiling = after.first().map_or(last_column, |pin| pin[1]);

        let before = &self.borders[..self.borders.partition_point(|border| border[0] < i)];
        let after = &self.borders[self.borders.partition_point(|border| border[0] <= i)..];
        let floor = before.last().map_or(floor, |border| floor.max(border[1]));
        let ceiling = after
            .first()
            .map_or(ceiling, |border| ceiling.min(border[1]));
        floor..=ceiling
    }

    pub(crate) fn is_border(&self, node: [usize; 2]) -> bool {
        self.borders.binary_search(&node).is_ok()
    }

    /// Whether a group lies between two neighbouring borders.
    #[inline]
    pub(crate) fn allow(&self, [source, target]: &[Range<usize>; 2]) -> bool {
        let next = self
            .borders
            .partition_point(|border| border[0] <= source.start);
        let (before, after) = self.borders.split_at(next);
        before.last().is_none_or(|border| border[1] <= target.start)
            && after
                .first()
                .is_none_or(|border| source.end <= border[0] && target.end <= border[1])
    }
}

/// Whether a point lies before one of a rising chain on one side, and after it on the other.
pub(super) fn crosses(chain: &[[usize; 2]], [i, j]: [usize; 2]) -> bool {
    chain.partition_point(|point| point[0] < i) != chain.partition_point(|point| point[1] < j)
}
