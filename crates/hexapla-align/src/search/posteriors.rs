//! The probability of every group in a lattice, by the forward-backward algorithm.
//!
//! The forward pass sums the paths from the start to each node. The backward pass pours a
//! probability of 1 in at the end, and each node shares out what it gets among the ways into it.
//! So rounding does not build up along a book, and nodes that get next to nothing cost no work.

use super::band::SKIPS;
use super::lattice::Lattice;

/// A probability whose log is this far below another's is taken for 0.
const NEGLIGIBLE: f64 = -16.0;
/// A smaller probability is not passed on.
const LEAST_FLOW: f64 = 1e-9;

// The states of a path. Where both texts have a gap the source's comes first, so that it is
// counted once. A gap may end at any node, so the gaps are worked out before the last state.
const IN_GAP: [usize; 2] = [0, 1];
const BETWEEN_GROUPS: usize = 2;

/// A number for each state.
type States = [f64; 3];

pub(crate) struct Posteriors {
    /// The log-likelihood of all paths.
    pub(crate) likelihood: f64,
    /// The probability of each edge.
    pub(super) edges: Vec<f32>,
    /// For each side, the probability of each segment being in no group.
    pub(super) alone: [Vec<f32>; 2],
}

/// The last step of some paths.
struct Way {
    /// The index of the node before, and the state there.
    from: usize,
    state: usize,
    weight: f32,
    edge: Option<usize>,
}

/// Calls `visit` with each way into a state of a node.
#[inline]
fn ways(lattice: &Lattice<'_>, node: [usize; 2], state: usize, mut visit: impl FnMut(Way)) {
    let Lattice { band, priors, .. } = lattice;
    let mut way = |from, state, weight, edge| {
        visit(Way {
            from,
            state,
            weight,
            edge,
        })
    };
    if state != BETWEEN_GROUPS {
        if let Some(from) = band.before(node, SKIPS[state]) {
            way(
                from,
                BETWEEN_GROUPS,
                priors.gap_opening + priors.gap_extension,
                None,
            );
            // A gap ends at a border. Else the title of a chapter would be passed over wherever
            // the text before and after it is cut, to save opening a second gap.
            if band.is_border([node[0] - SKIPS[state][0], node[1] - SKIPS[state][1]]) {
                return;
            }
            for earlier_gap in 0..=state {
                way(from, earlier_gap, priors.gap_extension, None);
            }
        }
        return;
    }
    let index = band.index(node);
    for number in lattice.edges_into(index) {
        let edge = &lattice.edges[number];
        way(
            edge.from as usize,
            BETWEEN_GROUPS,
            edge.weight,
            Some(number),
        );
    }
    for s in 0..2 {
        if let Some(from) = band.before(node, SKIPS[s]) {
            way(from, BETWEEN_GROUPS, priors.omission[s], None);
        }
        way(index, IN_GAP[s], 0.0, None);
    }
}

/// For each node, the log-likelihood of all paths from the start to it.
fn forward(lattice: &Lattice<'_>) -> Vec<States> {
    let mut forward = vec![[f64::NEG_INFINITY; 3]; lattice.band.nodes()];
    forward[0][BETWEEN_GROUPS] = 0.0;
    for (index, node) in lattice.band.iter().enumerate().skip(1) {
        for state in [IN_GAP[0], IN_GAP[1], BETWEEN_GROUPS] {
            let mut sum = LogSum::EMPTY;
            ways(lattice, node, state, |way| {
                sum.add(forward[way.from][way.state] + f64::from(way.weight));
            });
            forward[index][state] = sum.log();
        }
    }
    forward
}

impl Posteriors {
    pub(crate) fn of(lattice: &Lattice<'_>) -> Self {
        let forward = forward(lattice);
        let last = forward.len() - 1;
        let mut found = Self {
            likelihood: forward[last][BETWEEN_GROUPS],
            edges: vec![0.0; lattice.edges.len()],
            alone: lattice.band.last().map(|size| vec![1.0; size]),
        };
        let mut flows = vec![States::default(); forward.len()];
        flows[last][BETWEEN_GROUPS] = 1.0;
        let mut shares = Vec::new();
        for (index, node) in (1..=last).rev().zip(lattice.band.iter().rev()) {
            for state in [BETWEEN_GROUPS, IN_GAP[1], IN_GAP[0]] {
                let flow = flows[index][state];
                if flow < LEAST_FLOW {
                    continue;
                }
                ways(lattice, node, state, |way| {
                    let paths = forward[way.from][way.state] + f64::from(way.weight);
                    let log_share = paths - forward[index][state];
                    if log_share > NEGLIGIBLE {
                        shares.push((way, log_share.exp()));
                    }
                });
                let total: f64 = shares.iter().map(|(_, share)| share).sum();
                for (way, share) in shares.drain(..) {
                    let chance = flow * share / total;
                    flows[way.from][way.state] += chance;
                    if let Some(edge) = way.edge {
                        found.set(edge, node, lattice.edges[edge].shape(), chance as f32);
                    }
                }
            }
        }
        found
    }

    fn set(&mut self, edge: usize, end: [usize; 2], shape: [usize; 2], chance: f32) {
        self.edges[edge] = chance.min(1.0);
        for s in 0..2 {
            for alone in &mut self.alone[s][end[s] - shape[s]..end[s]] {
                *alone -= chance;
            }
        }
    }
}

/// A sum of probabilities that are given as logarithms.
struct LogSum {
    highest: f64,
    /// The sum, as a multiple of the highest.
    multiple: f32,
}

impl LogSum {
    const EMPTY: Self = Self {
        highest: f64::NEG_INFINITY,
        multiple: 1.0,
    };

    fn add(&mut self, log: f64) {
        let ratio = |difference: f64| match difference > NEGLIGIBLE {
            true => (difference as f32).exp(),
            false => 0.0,
        };
        if log > self.highest {
            self.multiple = self.multiple * ratio(self.highest - log) + 1.0;
            self.highest = log;
        } else {
            self.multiple += ratio(log - self.highest);
        }
    }

    fn log(&self) -> f64 {
        self.highest + f64::from(self.multiple.ln())
    }
}
