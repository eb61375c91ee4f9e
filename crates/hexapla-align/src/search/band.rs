//! The part of the table of positions that a pass searches.
//!
//! A node `[i, j]` stands for having used `i` source and `j` target segments.

use std::ops::Range;

use super::bounds::Bounds;
use crate::alignment::Group;

/// The steps that pass over one segment of each side.
pub(super) const SKIPS: [[usize; 2]; 2] = [[1, 0], [0, 1]];

/// The margin around a group that is sure, in segments; it is one less if the group is certain.
const NARROW: usize = 2;
const SURE: f32 = 0.7;
const CERTAIN: f32 = 0.999;
/// The margin far from any sure group.
const WIDE: usize = 8;
/// Bounds the nodes for each segment of a gap.
const GAP_BREADTH: usize = 24;

pub(crate) struct Band {
    /// The columns of each row. Both ends only ever move right.
    rows: Vec<Range<usize>>,
    /// The index of each row's first node.
    starts: Vec<usize>,
    /// For each row, the column of its border, if it has one.
    borders: Vec<Option<u32>>,
}

/// A band being drawn.
pub(crate) struct Outline {
    sizes: [usize; 2],
    /// The first and last column of each row.
    rows: Vec<[usize; 2]>,
}

impl Outline {
    pub(crate) fn new(sizes: [usize; 2]) -> Self {
        Self {
            sizes,
            rows: vec![[usize::MAX, 0]; sizes[0] + 1],
        }
    }

    /// Takes in the rectangle between two nodes and a margin. Of a rectangle with more than
    /// `breadth` nodes for each segment, only that many along its diagonal are taken.
    pub(crate) fn cover(
        &mut self,
        from: [usize; 2],
        to: [usize; 2],
        margin: usize,
        breadth: usize,
    ) {
        let [height, width] = [0, 1].map(|s| to[s] - from[s]);
        // How far from the diagonal a row is searched.
        let reach = breadth * (height + width) / (2 * height.max(1)) + width / height.max(1) + 1;
        for i in from[0].saturating_sub(margin)..=self.sizes[0].min(to[0] + margin) {
            let down = i.clamp(from[0], to[0]) - from[0];
            let middle = from[1] + (down as u64 * width as u64 / height.max(1) as u64) as usize;
            let first = middle.saturating_sub(reach).max(from[1]);
            let last = (middle + reach).min(to[1]);
            // The margin is a diamond, so that it is as wide across the diagonal as it says.
            let margin = margin - i.abs_diff(from[0] + down);
            let row = &mut self.rows[i];
            *row = [
                row[0].min(first.saturating_sub(margin)),
                row[1].max(last + margin),
            ];
        }
    }

    /// The band, within `bounds`.
    pub(crate) fn finish(mut self, bounds: &Bounds) -> Band {
        for [i, j] in bounds.points() {
            self.cover([i, j], [i + 1, j + 1], 0, 1);
        }
        let [last_row, last_column] = self.sizes;
        // Both ends of the rows may only move right, so rows are widened to that end.
        for i in (0..last_row).rev() {
            self.rows[i][0] = self.rows[i][0].min(self.rows[i + 1][0]);
        }
        let mut rows = Vec::new();
        let mut starts = vec![0];
        let mut last = 0;
        for (i, row) in self.rows.iter().enumerate() {
            let (floor, ceiling) = bounds.columns(i, last_column).into_inner();
            last = row[1].max(last);
            let columns = row[0].clamp(floor, ceiling)..last.clamp(floor, ceiling) + 1;
            starts.push(starts[i] + columns.len());
            rows.push(columns);
        }
        let mut borders = vec![None; rows.len()];
        for &[i, j] in &bounds.borders {
            borders[i] = Some(j as u32);
        }
        Band {
            rows,
            starts,
            borders,
        }
    }
}

impl Band {
    /// The surroundings of an alignment: narrow where it is sure, wide where it is not.
    pub(crate) fn around(groups: &[Group], sizes: [usize; 2], bounds: &Bounds) -> Self {
        Self::within(WIDE, groups, sizes, bounds)
    }

    /// The same, but narrow everywhere except at gaps.
    pub(crate) fn along(groups: &[Group], sizes: [usize; 2], bounds: &Bounds) -> Self {
        Self::within(NARROW, groups, sizes, bounds)
    }

    fn within(widest: usize, groups: &[Group], sizes: [usize; 2], bounds: &Bounds) -> Self {
        let mut outline = Outline::new(sizes);
        let mut end = [0, 0];
        let is_sure = |index: usize| {
            groups
                .get(index)
                .is_some_and(|group| group.confidence > SURE)
        };
        // How many groups lie between each and the nearest sure one, up to what matters.
        let distance = |index: usize| {
            (0..widest).find(|&k| is_sure(index + k) || is_sure(index.wrapping_sub(k)))
        };
        for (index, group) in groups.iter().enumerate() {
            let narrow = NARROW - usize::from(group.confidence > CERTAIN);
            let margin = distance(index).map_or(widest, |k| widest.min(narrow + k));
            let start = group.start();
            let skipped = start[0] - end[0] + start[1] - end[1];
            if skipped > 0 {
                outline.cover(end, start, WIDE.min(margin + skipped), GAP_BREADTH);
            }
            end = group.end();
            outline.cover(start, end, margin, GAP_BREADTH);
        }
        outline.cover(end, sizes, WIDE, GAP_BREADTH);
        outline.finish(bounds)
    }

    pub(crate) fn rows(&self) -> usize {
        self.rows.len()
    }

    /// The node where both texts end.
    pub(crate) fn last(&self) -> [usize; 2] {
        let row = self.rows.len() - 1;
        [row, self.rows[row].end - 1]
    }

    #[inline]
    pub(crate) fn columns(&self, i: usize) -> Range<usize> {
        self.rows[i].clone()
    }

    #[inline]
    pub(super) fn is_border(&self, [i, j]: [usize; 2]) -> bool {
        self.borders[i] == Some(j as u32)
    }

    pub(crate) fn nodes(&self) -> usize {
        self.starts[self.rows.len()]
    }

    /// The index of the node that lies `step` before `[i, j]`, if it is in the band.
    #[inline]
    pub(crate) fn before(&self, [i, j]: [usize; 2], step: [usize; 2]) -> Option<usize> {
        let i = i.checked_sub(step[0])?;
        let j = j.checked_sub(step[1])?;
        self.rows[i].contains(&j).then(|| self.index([i, j]))
    }

    /// The index of a node of the band.
    #[inline]
    pub(crate) fn index(&self, [i, j]: [usize; 2]) -> usize {
        self.starts[i] + j - self.rows[i].start
    }

    /// Every node, in the order of their indexes.
    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = [usize; 2]> {
        self.rows
            .iter()
            .enumerate()
            .flat_map(|(i, row)| row.clone().map(move |j| [i, j]))
    }
}
