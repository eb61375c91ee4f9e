//! Picks the path with the most groups expected to be right.
//!
//! This is minimum Bayes risk decoding. The likeliest path would stake all on being right
//! everywhere, which no long alignment is.

use super::band::SKIPS;
use super::lattice::Lattice;
use super::posteriors::Posteriors;
use crate::alignment::Group;
use crate::evidence::Priors;

/// What making a group costs, against 1 for a right one.
const COST: f32 = 0.3;
/// What a rightly omitted segment is worth, against 1 for a right group.
const OMISSION_WORTH: f32 = 0.5;
/// No group is made that is less likely than this.
const LEAST_CHANCE: f32 = 1e-5;

#[derive(Clone, Copy)]
enum Step {
    /// Along the edge with this index.
    Group(usize),
    /// Over a segment of this side.
    Skip(usize),
}

/// The best path to a node.
struct Best {
    gain: f64,
    last_step: Option<Step>,
}

pub(crate) fn decode(lattice: &Lattice<'_>, posteriors: &Posteriors) -> Vec<Group> {
    let best = best_paths(lattice, posteriors);
    let mut groups = Vec::new();
    let mut node = lattice.band.last();
    while let Some(step) = best[lattice.band.index(node)].last_step {
        match step {
            Step::Skip(s) => node[s] -= 1,
            Step::Group(index) => {
                let edge = &lattice.edges[index];
                let mut group = Group::ending_at(node, edge.shape(), posteriors.edges[index]);
                group.evidence = edge.weight;
                node = group.start();
                groups.push(group);
            }
        }
    }
    groups.reverse();
    set_approaches(&mut groups, lattice.priors);
    groups
}

fn best_paths(lattice: &Lattice<'_>, posteriors: &Posteriors) -> Vec<Best> {
    let mut best: Vec<Best> = Vec::with_capacity(lattice.band.nodes());
    for (index, node) in lattice.band.iter().enumerate() {
        let mut here = Best {
            gain: if index == 0 { 0.0 } else { f64::NEG_INFINITY },
            last_step: None,
        };
        let mut offer = |from: usize, worth: f32, step| {
            let gain = best[from].gain + f64::from(worth - COST);
            if gain > here.gain {
                let last_step = Some(step);
                here = Best { gain, last_step };
            }
        };
        for (s, step) in SKIPS.into_iter().enumerate() {
            if let Some(from) = lattice.band.before(node, step) {
                let worth = OMISSION_WORTH * posteriors.alone[s][node[s] - 1];
                offer(from, worth, Step::Skip(s));
            }
        }
        for edge in lattice.edges_into(index) {
            let chance = posteriors.edges[edge];
            if chance > LEAST_CHANCE {
                offer(lattice.edges[edge].from as usize, chance, Step::Group(edge));
            }
        }
        best.push(here);
    }
    best
}

fn set_approaches(groups: &mut [Group], priors: &Priors) {
    let mut end = [0, 0];
    for group in groups {
        let omitting = |s: usize| (group.start()[s] - end[s]) as f32 * priors.omission[s];
        group.approach = (omitting(0) + omitting(1)).max(priors.gap_opening);
        end = group.end();
    }
}
