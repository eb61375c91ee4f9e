//! The coarse pass: a wide, cheap search for roughly where the alignment runs, from lengths,
//! kinds and rare words. It is what finds a missing chapter.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::ops::Range;

use crate::Group;
use crate::clues::Clues;
use crate::form::Forms;
use crate::length::Lengths;
use crate::shape::{Priors, SHAPES};

/// The survey tries only this many of the shapes, which have up to `REACH` segments a side.
const COMMON_SHAPES: usize = 6;
const REACH: usize = 3;
const NEVER: f64 = f64::NEG_INFINITY;

// A node's trace: the step that ends its best path, and the steps of its best open gap.
const OMISSION: u8 = COMMON_SHAPES as u8;
const FROM_GAP: u8 = OMISSION + 2;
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

/// The best path's groups, by the Viterbi algorithm.
pub(crate) fn survey(
    clues: &Clues,
    lengths: &Lengths,
    forms: &Forms,
    priors: &Priors,
) -> Vec<Group> {
    let band = &clues.band;
    let width = band.columns(band.rows() - 1).end;
    // For each number of target segments, the log length and rarity of those before each column.
    let targets: [(Vec<f32>, Vec<f32>); REACH] = from_fn(|less| {
        let extent = |j| (j > less).then(|| lengths.extent(1, j, less + 1));
        let extents = (0..width).map(|j| extent(j).unwrap_or_default());
        extents.map(|it| (it.log, it.rarity)).unzip()
    });
    // The last rows, latest first: the best score outside a gap and inside one, then the scores of
    // clues and kinds for the segments that start at each node.
    let mut best: [_; REACH + 1] = from_fn(|_| Row::new(width, NEVER));
    let mut gaps: [_; 2] = from_fn(|_| Row::new(width, NEVER));
    let mut shared: [_; REACH + 1] = from_fn(|_| Row::new(width, 0.0f32));
    let mut kinds: [_; REACH + 1] = from_fn(|_| Row::new(width, 0.0f32));
    let (mut traces, mut scores) = (Vec::with_capacity(band.nodes()), Vec::new());
    for i in 0..band.rows() {
        best.rotate_right(1);
        gaps.rotate_right(1);
        shared.rotate_right(1);
        kinds.rotate_right(1);
        let columns = &band.columns(i);
        if i + 1 < band.rows() {
            clues.spread(i, shared[0].start(columns));
            for (kind, j) in (kinds[0].start(columns).iter_mut()).zip(columns.start..width - 1) {
                *kind = forms.kinds(i, j);
            }
        }
        let [row, earlier @ ..] = &mut best;
        let tops = row.start(columns);
        if i == 0 {
            tops[0] = 0.0;
        }
        let first = traces.len();
        traces.resize(first + columns.len(), 0);
        let steps = &mut traces[first..];
        for (shape, &[a, b]) in (0..)
            .zip(&SHAPES[..COMMON_SHAPES])
            .filter(|it| it.1[0] <= i)
        {
            // A Laplace distribution, whose scale depends on the source alone, needs no logarithm.
            let source = lengths.extent(0, i, a);
            let scale = (2.0 * source.variance).sqrt();
            let (log, sharpness) = (source.log + lengths.ratio, 1.0 / scale);
            let base = priors.shapes[usize::from(shape)] + source.rarity - (2.0 * scale).ln();
            let (logs, rarities) = &targets[b - 1];
            let (logs, rarities) = (&logs[columns.clone()], &rarities[columns.clone()]);
            let kinds = kinds[a].before(columns, b);
            // The clues of its last pair, its first, and the one between.
            let [last, start, middle] =
                [[1, 1], [a, b], [a.min(2), b.min(2)]].map(|[a, b]| shared[a].before(columns, b));
            let weights = match a.max(b) {
                1 => [1.0, 0.0, 0.0],
                2 => [0.8, 0.8, 0.0],
                _ => [0.7; 3],
            };
            scores.clear();
            scores.extend((0..columns.len()).map(|k| {
                let misfit = (logs[k] - log).abs() * sharpness;
                let length = rarities[k] - if misfit < 8.0 { misfit } else { 8.0 };
                let clues = weights[0] * last[k] + weights[1] * start[k] + weights[2] * middle[k];
                base + length + clues + kinds[k]
            }));
            let paths = earlier[a - 1].before(columns, b).iter().zip(&scores);
            for ((top, step), (before, score)) in tops.iter_mut().zip(&mut *steps).zip(paths) {
                let path = before + f64::from(*score);
                *step = select_unpredictable(path > *top, shape, *step);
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
        let (mut top, mut gap, mut gap_trace) = (tops[k], NEVER, 0);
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
        let step = trace & 0xf;
        if in_gap || step == FROM_GAP {
            node[usize::from(trace & GAP_TAKES_TARGET != 0)] -= 1;
            in_gap = trace & GAP_OPENS == 0;
        } else if step >= OMISSION {
            node[usize::from(step - OMISSION)] -= 1;
        } else {
            let ([i, j], [a, b]) = (node, SHAPES[usize::from(step)]);
            let is_sure = clues.are_sure(i - 1, j - 1);
            groups.push(Group {
                source: i - a..i,
                target: j - b..j,
                confidence: if is_sure { 0.8 } else { 0.5 },
                evidence: 0.0,
                approach: 0.0,
            });
            node = [i - a, j - b];
        }
    }
    groups.reverse();
    groups
}
