//! The groups that are considered, each with its score, as edges between the nodes of a band.

use std::ops::Range;

use rayon::prelude::*;

use super::band::Band;
use crate::evidence::Priors;

const ROWS_PER_TASK: usize = 128;

/// A possible group.
pub(super) struct Edge {
    /// The index of the node where it starts.
    pub(super) from: u32,
    shape: [u8; 2],
    /// The log probability of its shape, and its evidence.
    pub(super) weight: f32,
}

impl Edge {
    /// The segments that it takes from each side.
    pub(super) fn shape(&self) -> [usize; 2] {
        [usize::from(self.shape[0]), usize::from(self.shape[1])]
    }
}

pub(crate) struct Lattice<'a> {
    pub(super) band: &'a Band,
    pub(super) priors: &'a Priors,
    /// In the order of the nodes where they end.
    pub(super) edges: Vec<Edge>,
    /// For each node, where the edges that end in it start.
    starts: Vec<usize>,
}

/// The edges of some rows, and how many end in each node.
#[derive(Default)]
struct Strip {
    edges: Vec<Edge>,
    counts: Vec<usize>,
}

impl<'a> Lattice<'a> {
    /// `propose` adds the shapes of the groups that may end at a node. `weigh` gets each group
    /// and some scratch space, and may rule the group out.
    pub(crate) fn new<C: Default>(
        band: &'a Band,
        priors: &'a Priors,
        propose: impl Fn([usize; 2], &mut Vec<[usize; 2]>) + Sync,
        weigh: impl Fn(&[Range<usize>; 2], &mut C) -> Option<f32> + Sync,
    ) -> Self {
        let strip_from = |scratch: &mut C, first_row: usize| {
            let mut strip = Strip::default();
            let mut shapes = Vec::new();
            for i in first_row..band.rows().min(first_row + ROWS_PER_TASK) {
                for j in band.columns(i) {
                    let before = strip.edges.len();
                    propose([i, j], &mut shapes);
                    for [a, b] in shapes.drain(..) {
                        if let Some(from) = band.before([i, j], [a, b])
                            && let Some(weight) = weigh(&[i - a..i, j - b..j], scratch)
                        {
                            strip.edges.push(Edge {
                                from: from as u32,
                                shape: [a as u8, b as u8],
                                weight,
                            });
                        }
                    }
                    strip.counts.push(strip.edges.len() - before);
                }
            }
            strip
        };
        let first_rows = (0..band.rows()).into_par_iter().step_by(ROWS_PER_TASK);
        let strips: Vec<_> = first_rows.map_init(C::default, strip_from).collect();

        let mut edges = Vec::with_capacity(strips.iter().map(|strip| strip.edges.len()).sum());
        let mut starts = vec![0];
        for strip in strips {
            edges.extend(strip.edges);
            for count in strip.counts {
                starts.push(starts[starts.len() - 1] + count);
            }
        }
        Self {
            band,
            priors,
            edges,
            starts,
        }
    }

    /// The indexes of the edges that end in a node.
    pub(super) fn edges_into(&self, node: usize) -> Range<usize> {
        self.starts[node]..self.starts[node + 1]
    }
}
