//! Links between translations or revisions, found by the aligner.

use hexapla::internal::text::Point;
use hexapla_align::{Aligner, Relation};

use super::MappingOptions;
use super::link::{Cover, Link};
use super::units::Units;

/// The aligner, with all that the user gave it.
pub(super) struct Linker<'a> {
    pub(super) options: &'a MappingOptions,
    pub(super) pins: &'a [[Point; 2]],
}

impl Linker<'_> {
    /// The links in the order of the first side; none between unrelated texts.
    pub(super) fn link(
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
            self.add_moved(units, &mut links);
        }
        links
    }

    fn aligner(&self) -> Aligner<'_> {
        Aligner::new().dictionary(&self.options.dictionary.entries)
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
