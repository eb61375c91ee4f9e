//! The coarse pass: a wide, cheap search for roughly where the alignment runs, from lengths,
//! kinds and rare words. It is what finds a missing chapter.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::clues::Clues;
use crate::alignment::Group;
use crate::evidence::{COMMON_SHAPES, Forms, Lengths, Priors, SHAPES};

/// The survey tries only the common shapes, which have up to this many segments a side.
const REACH: usize = 3;
const NEVER: f64 = f64::NEG_INFINITY;
/// No misfit of lengths costs more than this.
const MOST_MISFIT: f32 = 8.0;
/// By the longer side of a group, the weights of the clues of its last, first and middle pair.
const CLUE_WEIGHTS: [[f32; 3]; REACH] = [[1.0, 0.0, 0.0], [0.8, 0.8, 0.0], [0.7; 3]];
/// The confidence of a group that its clues vouch for, and of any other.
const VOUCHED_FOR: f32 = 0.8;
const GUESSED: f32 = 0.5;

// A node's trace: the step that ends its best path, and the steps of its best open gap.
const OMISSION: u8 = COMMON_SHAPES as u8;
const FROM_GAP: u8 = OMISSION + 2;
const STEP_BITS: u8 = 0x0f;
const GAP_TAKES_TARGET: u8 = 0x10;
const GAP_OPENS: u8 = 0x20;

/// A value for each node of a row, and `empty` outside the band. Reading needs no test of the
/// band's edges, so the loops over it are vectorised.
struct Row<T> {
    cells: Vec<T>,
    filled: Range<usize>,
    empty: T,
}

impl<T: Copy> Row<T> {
    fn new(columns: usize, empty: T) -> Self {
        Self {
            cells: vec![empty; REACH + columns],
            filled: 0..0,
            empty,
        }
    }

    /// Empties it, and gives the cells of `columns` to fill.
    fn start(&mut self, columns: &Range<usize>) -> &mut [T] {
        self.cells[self.filled.clone()].fill(self.empty);
        self.filled = REACH + columns.start..REACH + columns.end;
        &mut self.cells[self.filled.clone()]
    }

    /// The cells that lie `back` before each of `columns`.
    fn before(&self, columns: &Range<usize>, back: usize) -> &[T] {
        &self.cells[REACH + columns.start - back..][..columns.len()]
    }
}

/// For each column, the extent of the target segments that end there.
struct Targets {
    logs: Vec<f32>,
    rarities: Vec<f32>,
}

impl Targets {
    fn new(lengths: &Lengths, width: usize, count: usize) -> Self {
        let extent = |j| (j >= count).then(|| lengths.extent(1, j, count));
        let extents = (0..width).map(|j| extent(j).unwrap_or_default());
        let (logs, rarities) = extents.map(|it| (it.log, it.rarity)).unzip();
        Self { logs, rarities }
    }
}

/// Scores the groups that end in one row after another.
struct Scores<'a> {
    clues: &'a Clues,
    lengths: &'a Lengths,
    forms: &'a Forms,
    priors: &'a Priors,
    width: usize,
    /// By the number of target segments, less one.
    targets: [Targets; REACH],
    /// The last rows, latest first: the scores of the two segments that start at each node.
    shared: [Row<f32>; REACH + 1],
    kinds: [Row<f32>; REACH + 1],
}

impl Scores<'_> {
    fn advance_to(&mut self, i: usize) {
        self.shared.rotate_right(1);
        self.kinds.rotate_right(1);
        if i + 1 < self.clues.band.rows() {
            let columns = &self.clues.band.columns(i);
            self.clues.spread(i, self.shared[0].start(columns));
            let kinds = self.kinds[0].start(columns);
            for (kind, j) in kinds.iter_mut().zip(columns.start..self.width - 1) {
                *kind = self.forms.kinds(i, j);
            }
        }
    }

    /// Puts into `scores` that of the group of one shape that ends at each node of row `i`.
    fn of_shape(&self, i: usize, shape: usize, scores: &mut Vec<f32>) {
        let [a, b] = SHAPES[shape];
        let columns = &self.clues.band.columns(i);
        // A Laplace distribution, whose scale depends on the source alone, needs no logarithm.
        let source = self.lengths.extent(0, i, a);
        let scale = (2.0 * self.lengths.half_variance(source)).sqrt();
        let sharpness = 1.0 / scale;
        let expected_log = source.log + self.lengths.ratio.mean;
        let base = self.priors.of([a, b]) + source.rarity - (2.0 * scale).ln();

        let logs = &self.targets[b - 1].logs[columns.clone()];
        let rarities = &self.targets[b - 1].rarities[columns.clone()];
        let kinds = self.kinds[a].before(columns, b);
        let [last, first, middle] =
            [[1, 1], [a, b], [a.min(2), b.min(2)]].map(|[a, b]| self.shared[a].before(columns, b));
        let weights = CLUE_WEIGHTS[a.max(b) - 1];
        scores.clear();
        scores.extend((0..columns.len()).map(|k| {
            let misfit = (logs[k] - expected_log).abs() * sharpness;
            let length = rarities[k]
                - if misfit < MOST_MISFIT {
                    misfit
                } else {
                    MOST_MISFIT
                };
            let clues = weights[0] * last[k] + weights[1] * first[k] + weights[2] * middle[k];
            base + length + clues + kinds[k]
        }));
    }
}

/// The best path's groups, by the Viterbi algorithm with affine gaps (Gotoh, 1982).
pub(crate) fn survey(
    clues: &Clues,
    lengths: &Lengths,
    forms: &Forms,
    priors: &Priors,
) -> Vec<Group> {
    let band = &clues.band;
    let width = band.columns(band.rows() - 1).end;
    let mut scores = Scores {
        clues,
        lengths,
        forms,
        priors,
        width,
        targets: from_fn(|less| Targets::new(lengths, width, less + 1)),
        shared: from_fn(|_| Row::new(width, 0.0)),
        kinds: from_fn(|_| Row::new(width, 0.0)),
    };
    // The last rows, latest first: the best score outside a gap, and inside one.
    let mut best: [_; REACH + 1] = from_fn(|_| Row::new(width, NEVER));
    let mut gaps: [_; 2] = from_fn(|_| Row::new(width, NEVER));
    let mut traces = Vec::with_capacity(band.nodes());
    let mut group_scores = Vec::new();
    for i in 0..band.rows() {
        best.rotate_right(1);
        gaps.rotate_right(1);
        scores.advance_to(i);
        let columns = &band.columns(i);
        let [row, earlier @ ..] = &mut best;
        let tops = row.start(columns);
        if i == 0 {
            tops[0] = 0.0;
        }
        let first = traces.len();
        traces.resize(first + columns.len(), 0);
        let steps = &mut traces[first..];
        for shape in (0..COMMON_SHAPES).filter(|&shape| SHAPES[shape][0] <= i) {
            let [a, b] = SHAPES[shape];
            scores.of_shape(i, shape, &mut group_scores);
            let paths = earlier[a - 1].before(columns, b).iter().zip(&group_scores);
            for ((top, step), (before, score)) in tops.iter_mut().zip(&mut *steps).zip(paths) {
                let path = before + f64::from(*score);
                *step = select_unpredictable(path > *top, shape as u8, *step);
                *top = if path > *top { path } else { *top };
            }
        }
        let [gaps, gaps_above] = &mut gaps;
        let above = [&earlier[0], gaps_above].map(|row| row.before(columns, 0));
        pass_over(priors, above, [tops, gaps.start(columns)], steps);
    }
    match best[0].before(&(width - 1..width), 0)[0].is_finite() {
        true => retrace(clues, &traces),
        false => Vec::new(),
    }
}

/// Adds to a row the paths that end by passing over a segment. `above` and `row` are the scores
/// outside a gap and inside one.
fn pass_over(priors: &Priors, above: [&[f64]; 2], row: [&mut [f64]; 2], traces: &mut [u8]) {
    let [tops, gaps] = row;
    let mut left = [NEVER; 2];
    for (k, trace) in traces.iter_mut().enumerate() {
        let mut top = tops[k];
        let mut gap = NEVER;
        let mut gap_trace = 0;
        for (s, [outside, inside]) in (0..).zip([[above[0][k], above[1][k]], left]) {
            let omitted = outside + f64::from(priors.omission[usize::from(s)]);
            *trace = select_unpredictable(omitted > top, OMISSION + s, *trace);
            top = if omitted > top { omitted } else { top };
            let opened = outside + f64::from(priors.gap_opening);
            let score = if opened > inside { opened } else { inside };
            let step = s * GAP_TAKES_TARGET + u8::from(opened > inside) * GAP_OPENS;
            gap_trace = select_unpredictable(score > gap, step, gap_trace);
            gap = if score > gap { score } else { gap };
        }
        gap += f64::from(priors.gap_extension);
        *trace = select_unpredictable(gap > top, FROM_GAP, *trace) | gap_trace;
        left = [if gap > top { gap } else { top }, gap];
        [tops[k], gaps[k]] = left;
    }
}

/// The groups on the path that ends at the last node.
fn retrace(clues: &Clues, traces: &[u8]) -> Vec<Group> {
    let band = &clues.band;
    let mut groups = Vec::new();
    let mut node = [band.rows() - 1, band.columns(band.rows() - 1).end - 1];
    let mut in_gap = false;
    while node != [0, 0] {
        let trace = traces[band.index(node)];
        let step = trace & STEP_BITS;
        if in_gap || step == FROM_GAP {
            node[usize::from(trace & GAP_TAKES_TARGET != 0)] -= 1;
            in_gap = trace & GAP_OPENS == 0;
        } else if step >= OMISSION {
            node[usize::from(step - OMISSION)] -= 1;
        } else {
            let is_sure = clues.are_sure(node[0] - 1, node[1] - 1);
            let confidence = if is_sure { VOUCHED_FOR } else { GUESSED };
            let group = Group::ending_at(node, SHAPES[usize::from(step)], confidence);
            node = group.start();
            groups.push(group);
        }
    }
    groups.reverse();
    groups
}
