//! Entries that each language sorts for itself, as in a glossary.
//!
//! Where shared ids are out of order, the entries that start at them are put in one order, and are
//! linked anew if their text bears that out.

use std::collections::{HashMap, HashSet};

use hexapla_align::Relation;

use super::linker::{Known, Linker};
use super::regroup::regroup;
use crate::chapters;
use crate::edition::{Cut, Family};
use crate::link::{Cover, Link};

/// The most blocks of one entry.
const LONGEST_ENTRY: usize = 50;
/// An entry is out of order if any of this many on either hand are.
const NEIGHBOURS: usize = 3;

pub(super) fn mend(linker: &Linker<'_>, cut: Cut, links: &mut Vec<Link>) {
    let sources = linker.sources;
    let entries = shuffled(linker);
    if entries.is_empty() || sources.iter().any(|it| it.is_lined) {
        return;
    }
    let blocks = [0, 1].map(|s| {
        entries
            .iter()
            .flat_map(|it| it[s].iter().copied())
            .collect()
    });
    let aligned = linker.align(&linker.units(&blocks, cut), Known::default());
    if aligned.relation != Relation::Related {
        return;
    }
    let mut found = match cut {
        Cut::Blocks => aligned.links,
        Cut::Sentences => regroup(sources, &aligned.links),
    };

    let entry_of_block = [0, 1].map(|s| {
        let numbered = entries.iter().zip(0..);
        let blocks =
            numbered.flat_map(|(it, entry)| it[s].iter().map(move |&block| (block, entry)));
        blocks.collect::<HashMap<usize, usize>>()
    });
    let entry = |link: &Link, s: usize| {
        entry_of_block[s].get(&sources[s].block_index(link.spans[s].first()))
    };
    found.retain(|link| entry(link, 0) == entry(link, 1));
    let covers = Cover::both(&found);
    // A link between two entries is wrong once both have found their own.
    let confirmed: HashSet<_> = found.iter().filter_map(|link| entry(link, 0)).collect();
    let is_astray = |link: &Link| {
        entry(link, 0) != entry(link, 1)
            && (0..2).all(|s| entry(link, s).is_some_and(|it| confirmed.contains(it)))
    };
    links.retain(|link| !is_astray(link) && (0..2).all(|s| !covers[s].touches(link.spans[s])));
    links.extend(found);
}

/// The blocks, on each side, of the entries whose ids are out of order.
fn shuffled(linker: &Linker<'_>) -> Vec<[Vec<usize>; 2]> {
    let sources = linker.sources;
    let ids = chapters::shared(sources, Family::Id).into_iter();
    let mut starts: Vec<_> = ids
        .map(|id| [0, 1].map(|s| sources[s].block_index(id[s])))
        .collect();
    let mut is_start = [HashSet::new(), HashSet::new()];
    starts.retain(|start| (0..2).all(|s| is_start[s].insert(start[s])));
    // The ids of notes are often mere numbers, and notes have their references to go by.
    starts.retain(|start| (0..2).all(|s| !sources[s].is_note(start[s])));

    let is_shuffled = |index: &usize| {
        let around =
            &starts[index.saturating_sub(NEIGHBOURS)..starts.len().min(index + NEIGHBOURS + 1)];
        around.windows(2).any(|pair| pair[1][1] < pair[0][1])
    };
    let blocks = |s: usize, first: usize| {
        let goes_on = |&block: &usize| block == first || !is_start[s].contains(&block);
        let entry = (first..sources[s].blocks.len()).take_while(goes_on);
        entry
            .take(LONGEST_ENTRY)
            .filter(|&it| !sources[s].is_note(it))
            .collect()
    };
    let shuffled = (0..starts.len()).filter(is_shuffled);
    shuffled
        .map(|index| [0, 1].map(|s| blocks(s, starts[index][s])))
        .collect()
}
