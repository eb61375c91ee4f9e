//! What is left over on both sides, aligned with each other.
//!
//! This finds a passage that one edition has elsewhere and that is no part of its own, a preface
//! that was set aside, and notes that only one edition marks as such. Most leftovers are strangers,
//! so only confident links are kept, and only if the text speaks for them.

use hexapla_align::Relation;

use super::linker::{Known, Linker};
use super::regroup::regroup;
use crate::edition::{Cut, Source};
use crate::link::{Cover, Link};
use crate::parts::Plan;

/// The fewest blocks in a row that are worth a try, and the fewest links that are believed.
const SHORTEST_STRETCH: usize = 4;
/// Each attempt finds one more sequence that is in order.
const ATTEMPTS: usize = 3;
const LEAST_CONFIDENCE: f32 = 0.8;
/// More blocks than this, and this many times the other side's, are the rest of an omnibus or a
/// commentary. The plan has looked through them already.
const MANY: usize = 300;
const LOPSIDED: usize = 8;

pub(super) fn add(linker: &Linker<'_>, plan: &Plan, links: &mut Vec<Link>) {
    let sources = linker.sources;
    for _ in 0..ATTEMPTS {
        let mut left = [0, 1].map(|s| stretches(sources[s], &Cover::of(links, s)));
        for s in 0..2 {
            if left[s].len() > MANY.max(LOPSIDED * left[1 - s].len()) {
                let mut planned = plan.blocks[s].clone();
                planned.sort_unstable();
                left[s].retain(|block| planned.binary_search(block).is_ok());
            }
        }
        if left.iter().any(Vec::is_empty) {
            return;
        }
        // Sentences cost more, and are spent here only where there is no other way.
        let cut = if linker.is_uneven {
            Cut::Sentences
        } else {
            Cut::Blocks
        };
        let aligned = linker.align(&linker.units(&left, cut), Known::default());
        let mut moved = match cut {
            Cut::Blocks => aligned.links,
            Cut::Sentences => regroup(sources, &aligned.links),
        };
        let covers = Cover::both(links);
        moved.retain(|link| {
            link.confidence > LEAST_CONFIDENCE && (0..2).all(|s| !covers[s].touches(link.spans[s]))
        });
        if aligned.relation != Relation::Related || moved.len() < SHORTEST_STRETCH {
            return;
        }
        links.extend(moved);
    }
}

/// The blocks that lie in a run with no link.
fn stretches(source: &Source<'_>, linked: &Cover) -> Vec<usize> {
    let is_free = |&index: &usize| !linked.touches(source.blocks[index]);
    let free: Vec<_> = (0..source.blocks.len()).filter(is_free).collect();
    let runs = free.chunk_by(|a, b| a + 1 == *b);
    let runs = runs.filter(|run| run.len() >= SHORTEST_STRETCH);
    runs.flatten().copied().collect()
}
