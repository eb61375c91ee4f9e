//! The probability of every group in a lattice, by the forward-backward algorithm.
//!
//! `forward` sums the paths from the start to each node, and `backward` those from it to the end.
//! An edge's probability is the share of all paths that go through it.

use super::band::SKIPS;
use super::lattice::Lattice;
use crate::evidence::Priors;

/// A probability whose log is this far below another's is taken for 0.
const NEGLIGIBLE: f64 = -12.0;

// The states of a path. Where both texts have a gap the source's comes first, so that it is
// counted once.
const BETWEEN_GROUPS: usize = 0;
const IN_GAP: [usize; 2] = [1, 2];

/// A log probability for each state.
type States = [f64; 3];
const NOWHERE: States = [f64::NEG_INFINITY; 3];

pub(super) struct Posteriors {
    /// The log-likelihood of all paths.
    pub(super) likelihood: f64,
    /// The probability of each edge.
    pub(super) edges: Vec<f32>,
    /// For each side, the probability of each segment being in no group.
    pub(super) alone: [Vec<f32>; 2],
}

/// A way to pass over one segment.
struct Skip {
    before: usize,
    after: usize,
    weight: f64,
}

fn skips(priors: &Priors, s: usize) -> [Skip; 4] {
    let skip = |before, after, weight| Skip {
        before,
        after,
        weight,
    };
    let extension = f64::from(priors.gap_extension);
    let turn = if s == 1 { extension } else { f64::NEG_INFINITY };
    [
        skip(
            BETWEEN_GROUPS,
            BETWEEN_GROUPS,
            f64::from(priors.omission[s]),
        ),
        skip(
            BETWEEN_GROUPS,
            IN_GAP[s],
            f64::from(priors.gap_opening) + extension,
        ),
        skip(IN_GAP[s], IN_GAP[s], extension),
        skip(IN_GAP[0], IN_GAP[1], turn),
    ]
}

fn forward(lattice: &Lattice<'_>) -> Vec<States> {
    let mut forward: Vec<States> = Vec::with_capacity(lattice.band.nodes());
    for (index, node) in lattice.band.iter().enumerate() {
        let mut here = NOWHERE;
        if index == 0 {
            here[BETWEEN_GROUPS] = 0.0;
        }
        for edge in &lattice.edges[lattice.edges_into(index)] {
            let paths = forward[edge.from][BETWEEN_GROUPS] + f64::from(edge.weight);
            accumulate(&mut here[BETWEEN_GROUPS], paths);
        }
        for (s, step) in SKIPS.into_iter().enumerate() {
            if let Some(from) = lattice.band.before(node, step) {
                for skip in skips(lattice.priors, s) {
                    accumulate(
                        &mut here[skip.after],
                        forward[from][skip.before] + skip.weight,
                    );
                }
            }
        }
        // A gap may end anywhere.
        for paths in IN_GAP.map(|state| here[state]) {
            accumulate(&mut here[BETWEEN_GROUPS], paths);
        }
        forward.push(here);
    }
    forward
}

pub(super) fn posteriors(lattice: &Lattice<'_>, sizes: [usize; 2]) -> Posteriors {
    let forward = forward(lattice);
    let last = forward.len() - 1;
    let mut found = Posteriors {
        likelihood: forward[last][BETWEEN_GROUPS],
        edges: vec![0.0; lattice.edges.len()],
        alone: sizes.map(|size| vec![1.0; size]),
    };
    let mut backward = vec![NOWHERE; forward.len()];
    backward[last][BETWEEN_GROUPS] = 0.0;
    for (index, node) in (0..=last).rev().zip(lattice.band.iter().rev()) {
        let mut here = backward[index];
        for state in IN_GAP {
            accumulate(&mut here[state], backward[index][BETWEEN_GROUPS]);
        }
        for number in lattice.edges_into(index) {
            let edge = &lattice.edges[number];
            let rest = f64::from(edge.weight) + here[BETWEEN_GROUPS];
            accumulate(&mut backward[edge.from][BETWEEN_GROUPS], rest);
            let log = forward[edge.from][BETWEEN_GROUPS] + rest - found.likelihood;
            if log > NEGLIGIBLE {
                let chance = log.exp().min(1.0) as f32;
                found.edges[number] = chance;
                for (s, count) in edge.shape().into_iter().enumerate() {
                    for alone in &mut found.alone[s][node[s] - count..node[s]] {
                        *alone -= chance;
                    }
                }
            }
        }
        for (s, step) in SKIPS.into_iter().enumerate() {
            if let Some(from) = lattice.band.before(node, step) {
                for skip in skips(lattice.priors, s) {
                    accumulate(
                        &mut backward[from][skip.before],
                        skip.weight + here[skip.after],
                    );
                }
            }
        }
    }
    found
}

/// Adds two probabilities that are held as logarithms.
fn accumulate(sum: &mut f64, more: f64) {
    let (high, low) = if more > *sum {
        (more, *sum)
    } else {
        (*sum, more)
    };
    *sum = if low - high > NEGLIGIBLE {
        high + f64::from(((low - high) as f32).exp().ln_1p())
    } else {
        high
    };
}
