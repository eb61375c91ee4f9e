//! Every group that a band allows, with its score, as an edge between two nodes.

use std::ops::Range;

use rayon::prelude::*;

use super::band::Band;
use crate::evidence::{Priors, SHAPES};

const ROWS_PER_TASK: usize = 256;

/// A possible group.
pub(super) struct Edge {
    /// The index of the node where it starts.
    pub(super) from: usize,
    /// Its index in [`SHAPES`].
    shape: u8,
    /// The log probability of its shape, and its evidence.
    pub(super) weight: f32,
}

impl Edge {
    /// The segments that it takes from each side.
    pub(super) fn shape(&self) -> [usize; 2] {
        SHAPES[usize::from(self.shape)]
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
    /// `evidence` gets a group, its prior and some scratch space, and may rule the group out.
    pub(crate) fn new<C: Default>(
        band: &'a Band,
        priors: &'a Priors,
        evidence: impl Fn(&[Range<usize>; 2], f32, &mut C) -> Option<f32> + Sync,
    ) -> Self {
        let strip_from = |first_row: usize| {
            let mut strip = Strip::default();
            let mut scratch = C::default();
            for i in first_row..band.rows().min(first_row + ROWS_PER_TASK) {
                for j in band.columns(i) {
                    let before = strip.edges.len();
                    for (shape, [a, b]) in SHAPES.into_iter().enumerate() {
                        let prior = priors.shapes[shape];
                        if let Some(from) = band.before([i, j], [a, b])
                            && let Some(score) =
                                evidence(&[i - a..i, j - b..j], prior, &mut scratch)
                        {
                            strip.edges.push(Edge {
                                from,
                                shape: shape as u8,
                                weight: prior + score,
                            });
                        }
                    }
                    strip.counts.push(strip.edges.len() - before);
                }
            }
            strip
        };
        let first_rows = (0..band.rows()).into_par_iter().step_by(ROWS_PER_TASK);
        let strips: Vec<_> = first_rows.map(strip_from).collect();

        let mut edges = Vec::new();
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
