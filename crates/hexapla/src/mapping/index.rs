//! The entries from one rendition to another, laid out for look-ups.
//!
//! There is a section for each spine item of the first rendition, made when a look-up first needs it.
//! An answer therefore reads a few documents around its place, and their counterparts.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::passage::{self, Key, PackedPair};
use super::regions::{self, RegionEntry};
use super::side::{Passages, Side};
use super::sweep::{self, Stretch};
use super::{Pair, Passage};
use crate::text::{Extent, Point, RenditionText};

#[derive(Debug)]
pub(super) struct Index {
    from: Arc<Side>,
    to: Arc<Side>,
    sections: Vec<OnceLock<Section>>,
}

/// The pairs whose sources touch one spine item.
#[derive(Debug)]
struct Section {
    /// In the order of their sources.
    pairs: Vec<PackedPair>,
    /// The first starts at the top of the item.
    stretches: Vec<Stretch>,
    /// By the place of their page or image.
    regions: HashMap<Point, Vec<RegionEntry>>,
}

/// The pair for a place.
pub(super) struct Found<'a> {
    pub(super) pair: &'a PackedPair,
    /// If not, it only lies nearest.
    pub(super) covers: bool,
}

impl Index {
    pub(super) fn new(from: Arc<Side>, to: Arc<Side>, source: &RenditionText) -> Self {
        let count = if from.is_empty() || to.is_empty() {
            0
        } else {
            source.documents().len()
        };
        Self {
            from,
            to,
            sections: (0..count).map(|_| OnceLock::new()).collect(),
        }
    }

    /// The pair for a place; `None` when no entry links the two renditions. `is_range` says that all
    /// of `place` is on the screen, not just its start.
    pub(super) fn find<'a>(
        &'a self,
        place: &Extent,
        is_range: bool,
        source: &'a RenditionText,
        target: &'a RenditionText,
    ) -> Option<Found<'a>> {
        if self.sections.is_empty() {
            return None;
        }
        let search = Search {
            sections: &self.sections,
            sources: self.from.over(source),
            targets: self.to.over(target),
        };
        match search
            .in_region(place)
            .or_else(|| search.covering(place, is_range))
        {
            Some(pair) => Some(Found { pair, covers: true }),
            None => Some(Found {
                pair: search.nearest(Key::start_of(place))?,
                covers: false,
            }),
        }
    }
}

/// Pairs each source with the first target of its list, in reading order.
pub(super) fn pair_up(sources: Vec<Passage>, targets: Passages<'_>) -> Vec<Pair> {
    let pair = |source: Passage| {
        Some(Pair {
            target: targets.of_list(source.list)?,
            source,
        })
    };
    let mut pairs: Vec<_> = sources.into_iter().filter_map(pair).collect();
    passage::sort(&mut pairs);
    pairs
}

impl Section {
    fn new(spine: usize, sources: Passages<'_>, targets: Passages<'_>) -> Self {
        let pairs = pair_up(sources.touching(spine), targets);
        let mut regions: HashMap<_, Vec<_>> = HashMap::new();
        for (pair, Pair { source, .. }) in (0..).zip(&pairs) {
            if let Some(region) = source.extent.region.as_deref().copied() {
                regions
                    .entry(source.extent.start)
                    .or_default()
                    .push(RegionEntry { region, pair });
            }
        }
        let stretches = sweep::stretches(&pairs, spine, sources.text);
        let mut pairs: Vec<_> = pairs.into_iter().map(PackedPair::new).collect();
        pairs.shrink_to_fit();
        Self {
            pairs,
            stretches,
            regions,
        }
    }

    fn pair_of(&self, stretch: &Stretch) -> Option<&PackedPair> {
        self.pairs.get(stretch.pair? as usize)
    }

    /// The stretches that start at or before a key, and those after it.
    fn split(&self, key: Key) -> (&[Stretch], &[Stretch]) {
        self.stretches
            .split_at(self.stretches.partition_point(|it| it.start <= key))
    }
}

#[derive(Clone, Copy)]
struct Search<'a> {
    sections: &'a [OnceLock<Section>],
    sources: Passages<'a>,
    targets: Passages<'a>,
}

impl<'a> Search<'a> {
    fn section(self, spine: usize) -> &'a Section {
        self.sections[spine].get_or_init(|| Section::new(spine, self.sources, self.targets))
    }

    fn in_region(self, place: &Extent) -> Option<&'a PackedPair> {
        let wanted = place.region.as_deref()?;
        let section = self.section(place.start.spine);
        let best = regions::best(section.regions.get(&place.start)?, wanted)?;
        section.pairs.get(best.pair as usize)
    }

    /// The narrowest pair at a place's start; for a range, the narrowest of the first entry on the screen.
    fn covering(self, place: &Extent, is_range: bool) -> Option<&'a PackedPair> {
        let start = Key::start_of(place);
        let section = self.section(place.start.spine);
        let (before, _) = section.split(start);
        let mut best = section.pair_of(before.last()?);
        if !is_range {
            return best;
        }
        let visible = self
            .after(start, place.end.spine)
            .take_while(|(key, _)| *key < Key::end_of(place));
        for (key, candidate) in visible {
            // An entry inside the one so far is narrower; one after it is not the first.
            match (best, candidate) {
                (Some(best), _) if key >= best.source_end() => break,
                (Some(best), Some(candidate)) if candidate.source_end() > best.source_end() => {}
                (_, candidate) => best = candidate.or(best),
            }
        }
        best
    }

    /// The pair that covers the last text before a key, else the first after it, else any at all.
    fn nearest(self, key: Key) -> Option<&'a PackedPair> {
        let before = (0..=key.point().spine).rev().find_map(|spine| {
            let section = self.section(spine);
            let (before, _) = section.split(key);
            before.iter().rev().find_map(|it| section.pair_of(it))
        });
        before
            .or_else(|| {
                self.after(key, self.sections.len() - 1)
                    .find_map(|(_, pair)| pair)
            })
            .or_else(|| {
                (0..self.sections.len()).find_map(|spine| self.section(spine).pairs.first())
            })
    }

    /// The start and the pair of each stretch after a key, through the spine item `last`.
    fn after(self, key: Key, last: usize) -> impl Iterator<Item = (Key, Option<&'a PackedPair>)> {
        (key.point().spine..=last).flat_map(move |spine| {
            let section = self.section(spine);
            let (_, after) = section.split(key);
            after.iter().map(|it| (it.start, section.pair_of(it)))
        })
    }
}
