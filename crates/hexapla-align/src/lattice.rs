//! The fine pass: the probability of every group in a band, by the forward-backward algorithm,
//! and the alignment with the most groups expected to be right.

use std::ops::Range;

use rayon::prelude::*;

use crate::Group;
use crate::band::Band;
use crate::shape::{Priors, SHAPES};

/// What making a group costs, against 1 for a right one.
const COST: f32 = 0.2;
/// What a rightly omitted segment is worth, against 1 for a right group.
const OMISSION_WORTH: f32 = 0.5;

/// A possible group.
struct Edge {
    /// The index of the node where it starts.
    from: usize,
    shape: u8,
    evidence: f32,
}

/// A path is between groups, or in a gap of the source, or in one of the target. Where both have a
/// gap the source's comes first, so that it is counted once.
type States = [f64; 3];
const NOWHERE: States = [f64::NEG_INFINITY; 3];
const STEPS: [[usize; 2]; 2] = [[1, 0], [0, 1]];

pub(crate) struct Lattice<'a> {
    band: &'a Band,
    priors: &'a Priors,
    edges: Vec<Edge>,
    /// For each node, where the edges that end in it start.
    starts: Vec<usize>,
}

impl<'a> Lattice<'a> {
    /// `evidence` gets a group, its prior and some scratch space, and may rule the group out.
    pub(crate) fn new<C: Default>(
        band: &'a Band,
        priors: &'a Priors,
        evidence: impl Fn(&[Range<usize>; 2], f32, &mut C) -> Option<f32> + Sync,
    ) -> Self {
        const ROWS_PER_TASK: usize = 256;
        let task = |first: usize| {
            let (mut edges, mut counts, mut scratch) = (Vec::new(), Vec::new(), C::default());
            for i in first..band.rows().min(first + ROWS_PER_TASK) {
                for j in band.columns(i) {
                    let before = edges.len();
                    for (shape, [a, b]) in SHAPES.into_iter().enumerate() {
                        if let Some(from) = band.before([i, j], [a, b])
                            && let Some(evidence) =
                                evidence(&[i - a..i, j - b..j], priors.shapes[shape], &mut scratch)
                        {
                            edges.push(Edge {
                                from,
                                shape: shape as u8,
                                evidence,
                            });
                        }
                    }
                    counts.push(edges.len() - before);
                }
            }
            (edges, counts)
        };
        let parts: Vec<_> = (0..band.rows())
            .into_par_iter()
            .step_by(ROWS_PER_TASK)
            .map(task)
            .collect();
        let (mut edges, mut starts, mut total) = (Vec::new(), vec![0], 0);
        for (more, counts) in parts {
            edges.extend(more);
            starts.extend(counts.into_iter().map(|count| {
                total += count;
                total
            }));
        }
        Self {
            band,
            priors,
            edges,
            starts,
        }
    }

    fn edges_into(&self, node: usize) -> &[Edge] {
        &self.edges[self.starts[node]..self.starts[node + 1]]
    }

    fn weight(&self, edge: &Edge) -> f64 {
        f64::from(self.priors.shapes[usize::from(edge.shape)] + edge.evidence)
    }

    /// The ways to pass over one segment of side `s`: state before, state after, and weight.
    fn skips(&self, s: usize) -> [(usize, usize, f64); 4] {
        let extension = f64::from(self.priors.gap_extension);
        let turn = if s == 1 { extension } else { f64::NEG_INFINITY };
        [
            (0, 0, f64::from(self.priors.omission[s])),
            (0, 1 + s, f64::from(self.priors.gap_opening) + extension),
            (1 + s, 1 + s, extension),
            (1, 2, turn),
        ]
    }

    fn forward(&self) -> Vec<States> {
        let mut forward: Vec<States> = Vec::with_capacity(self.band.nodes());
        for (index, node) in self.band.iter().enumerate() {
            let mut here = NOWHERE;
            if index == 0 {
                here[0] = 0.0;
            }
            for edge in self.edges_into(index) {
                accumulate(&mut here[0], forward[edge.from][0] + self.weight(edge));
            }
            for (s, step) in STEPS.into_iter().enumerate() {
                if let Some(from) = self.band.before(node, step) {
                    for (before, after, weight) in self.skips(s) {
                        accumulate(&mut here[after], forward[from][before] + weight);
                    }
                }
            }
            // A gap may end anywhere.
            for gap in [here[1], here[2]] {
                accumulate(&mut here[0], gap);
            }
            forward.push(here);
        }
        forward
    }

    /// The log-likelihood of all paths, the probability of each edge, and for each side that of
    /// each segment being in no group.
    fn posteriors(&self, sizes: [usize; 2]) -> (f64, Vec<f32>, [Vec<f32>; 2]) {
        let forward = self.forward();
        let last = forward.len() - 1;
        let total = forward[last][0];
        let mut backward = vec![NOWHERE; forward.len()];
        backward[last][0] = 0.0;
        let mut chances = vec![0.0; self.edges.len()];
        let mut alone = sizes.map(|size| vec![1.0; size]);
        for (index, node) in (0..=last).rev().zip(self.band.iter().rev()) {
            let mut here = backward[index];
            for gap in &mut here[1..] {
                accumulate(gap, backward[index][0]);
            }
            for (edge, chance) in self
                .edges_into(index)
                .iter()
                .zip(&mut chances[self.starts[index]..])
            {
                let rest = self.weight(edge) + here[0];
                accumulate(&mut backward[edge.from][0], rest);
                let log = forward[edge.from][0] + rest - total;
                if log > -12.0 {
                    *chance = log.exp().min(1.0) as f32;
                    for (s, count) in SHAPES[usize::from(edge.shape)].into_iter().enumerate() {
                        alone[s][node[s] - count..node[s]]
                            .iter_mut()
                            .for_each(|p| *p -= *chance);
                    }
                }
            }
            for (s, step) in STEPS.into_iter().enumerate() {
                if let Some(from) = self.band.before(node, step) {
                    for (before, after, weight) in self.skips(s) {
                        accumulate(&mut backward[from][before], weight + here[after]);
                    }
                }
            }
        }
        (total, chances, alone)
    }

    /// The log-likelihood of all paths, and the best groups.
    pub(crate) fn decode(&self, sizes: [usize; 2]) -> (f64, Vec<Group>) {
        #[derive(Clone, Copy)]
        enum Step {
            Group(usize),
            Skip(usize),
        }
        let (total, chances, alone) = self.posteriors(sizes);
        let mut best: Vec<(f64, Option<Step>)> = Vec::with_capacity(self.band.nodes());
        for (index, node) in self.band.iter().enumerate() {
            let mut top = (if index == 0 { 0.0 } else { f64::NEG_INFINITY }, None);
            let mut offer = |from: usize, gain: f32, step| {
                let score = best[from].0 + f64::from(gain);
                if score > top.0 {
                    top = (score, Some(step));
                }
            };
            for (s, step) in STEPS.into_iter().enumerate() {
                if let Some(from) = self.band.before(node, step) {
                    offer(
                        from,
                        OMISSION_WORTH * alone[s][node[s] - 1] - COST,
                        Step::Skip(s),
                    );
                }
            }
            for edge in
                (self.starts[index]..self.starts[index + 1]).filter(|&edge| chances[edge] > 0.0)
            {
                offer(
                    self.edges[edge].from,
                    chances[edge] - COST,
                    Step::Group(edge),
                );
            }
            best.push(top);
        }

        let mut groups = Vec::new();
        let mut node = sizes;
        while let Some(step) = best[self.band.index(node)].1 {
            match step {
                Step::Skip(s) => node[s] -= 1,
                Step::Group(edge) => {
                    let ([i, j], [a, b]) = (node, SHAPES[usize::from(self.edges[edge].shape)]);
                    groups.push(Group {
                        source: i - a..i,
                        target: j - b..j,
                        confidence: chances[edge],
                        approach: 0.0,
                        evidence: self.weight(&self.edges[edge]) as f32,
                    });
                    node = [i - a, j - b];
                }
            }
        }
        groups.reverse();
        let mut end = [0, 0];
        for group in &mut groups {
            let skipped = [group.source.start - end[0], group.target.start - end[1]];
            let one_by_one: f32 = (0..2)
                .map(|s| skipped[s] as f32 * self.priors.omission[s])
                .sum();
            group.approach = one_by_one.max(self.priors.gap_opening);
            end = [group.source.end, group.target.end];
        }
        (total, groups)
    }
}

/// Adds two probabilities that are held as logarithms.
fn accumulate(sum: &mut f64, more: f64) {
    let (high, low) = if more > *sum {
        (more, *sum)
    } else {
        (*sum, more)
    };
    *sum = if low - high > -12.0 {
        high + f64::from(((low - high) as f32).exp().ln_1p())
    } else {
        high
    };
}
