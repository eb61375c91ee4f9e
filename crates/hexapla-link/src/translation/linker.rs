//! The aligner, with all that the user gave it, working on spans.

use hexapla::text::Point;
use hexapla_align::{Aligner, Relation};

use crate::edition::{Cut, Source, Units};
use crate::link::{DOUBTFUL, Link};
use crate::options::MappingOptions;

pub(crate) struct Linker<'a> {
    /// The first has the better paragraphs.
    pub(crate) sources: [&'a Source<'a>; 2],
    pub(crate) options: &'a MappingOptions,
    pub(crate) pins: &'a [[Point; 2]],
    /// The blocks of the two are of such unlike size that only their sentences can be aligned.
    pub(crate) is_uneven: bool,
    pub(crate) progress: &'a (dyn Fn(f32) + Sync),
}

/// What is known of two texts before they are aligned.
#[derive(Clone, Copy, Default)]
pub(super) struct Known<'a> {
    /// Places at which both start anew.
    pub(super) borders: &'a [[Point; 2]],
    pub(super) is_related: bool,
    /// The user's pins hold. They vouch for the texts, so a pass that seeks a verdict on some
    /// stretch goes without.
    pub(super) has_pins: bool,
    /// How far the whole work has come when this pass ends; 0 for a pass too short to report.
    pub(super) progress: f32,
}

pub(super) struct Aligned {
    /// In the order of the units.
    pub(super) links: Vec<Link>,
    pub(super) relation: Relation,
}

/// Whether the text speaks for its links.
pub(super) fn is_trusted(relation: Relation) -> bool {
    matches!(relation, Relation::Related | Relation::Unsure)
}

pub(super) fn is_mostly_doubtful(links: &[Link]) -> bool {
    let doubtful = links.iter().filter(|link| link.confidence < DOUBTFUL);
    doubtful.count() * 2 >= links.len()
}

impl<'a> Linker<'a> {
    pub(super) fn units(&self, blocks: &[Vec<usize>; 2], cut: Cut) -> [Units<'a>; 2] {
        [0, 1].map(|s| Units::of(self.sources[s], &blocks[s], cut))
    }

    pub(super) fn align(&self, units: &[Units<'_>; 2], known: Known<'_>) -> Aligned {
        let progress = |share: f32| (self.progress)(share * known.progress);
        let dictionary = &self.options.dictionary.entries;
        let mut aligner = Aligner::new().dictionary(dictionary).progress(&progress);
        let is_in_text = |pin: &&[Point; 2]| {
            let has = |s: usize| units[s].touch(self.sources[s].block_at(pin[s]));
            known.has_pins && (0..2).all(|s| self.sources[s].is_lined || has(s))
        };
        for &[a, b] in self.pins.iter().filter(is_in_text) {
            aligner = aligner.pin(units[0].index(a), units[1].index(b));
        }
        for &[a, b] in known.borders {
            aligner = aligner.border(units[0].index(a), units[1].index(b));
        }
        if known.is_related {
            aligner = aligner.related();
        }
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
        Aligned {
            links: links.collect(),
            relation: alignment.relation(),
        }
    }
}
