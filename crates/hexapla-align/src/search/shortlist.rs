//! The groups that had any chance in one search, so that the next need not weigh all the others.

use std::ops::Range;

use super::lattice::Lattice;
use super::posteriors::Posteriors;

/// A less likely group is not listed.
const LEAST_CHANCE: f32 = 1e-4;

pub(crate) struct Candidate {
    /// The column of the node where it ends.
    column: usize,
    pub(crate) shape: [usize; 2],
    chance: f32,
    /// The log probability of its shape, and its evidence.
    pub(crate) weight: f32,
}

impl Candidate {
    /// Whether it is so likely that no rival is listed.
    pub(crate) fn is_unrivalled(&self) -> bool {
        self.chance > 1.0 - LEAST_CHANCE
    }
}

#[derive(Default)]
pub(crate) struct Shortlist {
    /// By the row of the node where they end.
    rows: Vec<Vec<Candidate>>,
}

impl Shortlist {
    pub(crate) fn new(lattice: &Lattice<'_>, posteriors: &Posteriors) -> Self {
        let mut rows: Vec<_> = (0..lattice.band.rows()).map(|_| Vec::new()).collect();
        for (index, [row, column]) in lattice.band.iter().enumerate() {
            for number in lattice.edges_into(index) {
                let edge = &lattice.edges[number];
                let chance = posteriors.edges[number];
                if chance >= LEAST_CHANCE {
                    rows[row].push(Candidate {
                        column,
                        shape: edge.shape(),
                        chance,
                        weight: edge.weight,
                    });
                }
            }
        }
        Self { rows }
    }

    pub(crate) fn ending_at(&self, [row, column]: [usize; 2]) -> impl Iterator<Item = &Candidate> {
        let in_row = self.rows.get(row).into_iter().flatten();
        in_row.filter(move |candidate| candidate.column == column)
    }

    pub(crate) fn find(&self, [source, target]: &[Range<usize>; 2]) -> Option<&Candidate> {
        self.ending_at([source.end, target.end])
            .find(|candidate| candidate.shape == [source.len(), target.len()])
    }
}
