//! Links between translations or revisions, found by the aligner.

use std::collections::{HashMap, HashSet};

use hexapla::text::Point;
use hexapla_align::{Aligner, Relation};

use crate::MappingOptions;
use crate::link::{Cover, Link};
use crate::units::Units;

/// The aligner, with all that the user gave it.
pub(crate) struct Linker<'a> {
    pub(crate) options: &'a MappingOptions,
    pub(crate) pins: &'a [[Point; 2]],
    /// The places that have the same id, in the order of the first side.
    pub(crate) ids: Vec<[Point; 2]>,
}

impl Linker<'_> {
    /// The links in the order of the first side; none between unrelated texts.
    pub(crate) fn link(
        &self,
        units: &[Units<'_>; 2],
        progress: &(dyn Fn(f32) + Sync),
    ) -> Vec<Link> {
        let mut aligner = self.aligner().progress(progress);
        for &[a, b] in self.pins {
            aligner = aligner.pin(units[0].index(a), units[1].index(b));
        }
        let (mut links, _) = run(&aligner, units);
        if !links.is_empty() {
            self.add_reordered(units, &mut links);
            self.add_moved(units, &mut links);
        }
        links
    }

    fn aligner(&self) -> Aligner<'_> {
        Aligner::new().dictionary(&self.options.dictionary.entries)
    }

    /// Each language sorts a glossary for itself. Where shared ids are out of order, the entries
    /// that start at them are put in one order, and are linked anew if their text bears that out.
    fn add_reordered(&self, units: &[Units<'_>; 2], links: &mut Vec<Link>) {
        const LONGEST_ENTRY: usize = 50;
        let mut starts: Vec<_> = self
            .ids
            .iter()
            .map(|id| [0, 1].map(|s| units[s].index(id[s])))
            .collect();
        let mut taken = [HashSet::new(), HashSet::new()];
        starts.retain(|start| (0..2).all(|s| taken[s].insert(start[s])));
        let is_shuffled = |k: &usize| {
            let around = &starts[k.saturating_sub(3)..starts.len().min(k + 4)];
            around.windows(2).any(|pair| pair[1][1] < pair[0][1])
        };
        let shuffled: Vec<_> = (0..starts.len()).filter(is_shuffled).collect();
        // For each side, the units of those entries, and the number of each one's entry.
        let members = [0, 1].map(|s| {
            let entry = |&k: &usize| {
                let (first, taken) = (starts[k][s], &taken[s]);
                let rest = (first + 1..units[s].spans.len())
                    .take_while(move |index| !taken.contains(index));
                [first]
                    .into_iter()
                    .chain(rest)
                    .take(LONGEST_ENTRY)
                    .map(move |index| (index, k))
            };
            shuffled.iter().flat_map(entry).collect::<Vec<_>>()
        });
        let reordered = [0, 1].map(|s| {
            units[s].subset(&members[s].iter().map(|member| member.0).collect::<Vec<_>>())
        });
        let (mut found, relation) = run(&self.aligner(), &reordered);
        if relation != Relation::Related {
            return;
        }
        let entries = [0, 1].map(|s| members[s].iter().copied().collect::<HashMap<_, _>>());
        let entry = |link: &Link, s: usize| entries[s].get(&units[s].index(link.spans[s].first()));
        found.retain(|link| entry(link, 0) == entry(link, 1));
        let covers = [Cover::of(&found, 0), Cover::of(&found, 1)];
        // A link between two entries is wrong once both have found their own.
        let confirmed: HashSet<_> = found.iter().filter_map(|link| entry(link, 0)).collect();
        let is_astray = |link: &Link| {
            entry(link, 0) != entry(link, 1)
                && (0..2).all(|s| entry(link, s).is_some_and(|k| confirmed.contains(k)))
        };
        links.retain(|link| !is_astray(link) && (0..2).all(|s| !covers[s].touches(link.spans[s])));
        links.extend(found);
    }

    /// An alignment keeps both texts in order, so a chapter or the notes that one edition has
    /// elsewhere are left over on both sides. Those stretches are aligned with each other.
    fn add_moved(&self, units: &[Units<'_>; 2], links: &mut Vec<Link>) {
        const SHORTEST_STRETCH: usize = 4;
        const ATTEMPTS: usize = 3;
        for _ in 0..ATTEMPTS {
            let left = [0, 1].map(|s| {
                let cover = Cover::of(links, s);
                let free: Vec<_> = (0..units[s].spans.len())
                    .filter(|&i| !cover.touches(units[s].spans[i]))
                    .collect();
                let stretches = free
                    .chunk_by(|a, b| a + 1 == *b)
                    .filter(|run| run.len() >= SHORTEST_STRETCH);
                units[s].subset(&stretches.flatten().copied().collect::<Vec<_>>())
            });
            let (mut moved, relation) = run(&self.aligner(), &left);
            moved.retain(|link| link.confidence > 0.8);
            if relation != Relation::Related || moved.len() < SHORTEST_STRETCH {
                break;
            }
            links.extend(moved);
        }
        links.sort_by_key(|link| link.spans);
    }
}

fn run(aligner: &Aligner<'_>, units: &[Units<'_>; 2]) -> (Vec<Link>, Relation) {
    let alignment = aligner.align(&units[0].segments, &units[1].segments);
    let links = alignment.groups().iter().map(|group| {
        let runs = [
            &units[0].spans[group.source()],
            &units[1].spans[group.target()],
        ];
        Link {
            spans: runs.map(|run| run[0].through(run[run.len() - 1])),
            confidence: group.confidence(),
        }
    });
    (links.collect(), alignment.relation())
}
