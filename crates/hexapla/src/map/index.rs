//! The entries from one rendition to another, laid out so that a look-up is a binary search.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use crate::internal::text::{Extent, Point, Region, RenditionText};

/// A place, and a time in the audio or video there.
type Key = (Point, u64);

fn start_key(extent: &Extent) -> Key {
    (extent.start, extent.time.map_or(0, |(start, _)| start))
}

fn end_key(extent: &Extent) -> Key {
    match extent.time {
        Some((_, Some(end))) => (extent.start, end),
        _ => (extent.end, 0),
    }
}

/// What a link covers, once a point has been stretched to its rendition's next entry.
#[derive(Clone, Debug)]
pub struct Passage {
    /// The number of its list in the mapping document, from 0.
    pub list: usize,
    /// What it covers.
    pub extent: Extent,
    /// The link was a point, and so says less than one that names a passage.
    pub is_point: bool,
}

impl Passage {
    pub(super) fn all(links: Vec<(usize, Extent)>, text: &RenditionText) -> Vec<Self> {
        let mut starts: Vec<_> = links.iter().map(|(_, extent)| start_key(extent)).collect();
        starts.sort_unstable();
        let stretch = |(list, mut extent): (usize, Extent)| {
            let is_point = extent.is_point();
            if is_point {
                let next = starts.get(starts.partition_point(|start| *start <= start_key(&extent)));
                match next.copied().unwrap_or((text.end(), 0)) {
                    (point, time) if point == extent.start && time > 0 => {
                        extent.time = Some((start_key(&extent).1, Some(time)))
                    }
                    (point, _) => extent.end = point,
                }
            }
            Self {
                list,
                extent,
                is_point,
            }
        };
        links.into_iter().map(stretch).collect()
    }
}

/// A passage and its counterpart.
#[derive(Clone, Debug)]
pub struct Pair {
    /// The passage in the first rendition.
    pub source: Passage,
    /// The passage in the second.
    pub target: Passage,
}

/// The pair for a place, and whether it covers the place or only lies nearest.
pub(super) struct Found<'a> {
    pub(super) pair: &'a Pair,
    pub(super) covers: bool,
}

#[derive(Debug, Default)]
pub(super) struct Index {
    /// In the order of their sources.
    pub(super) pairs: Vec<Pair>,
    /// From each key to the next, the narrowest pair that covers the stretch.
    stretches: Vec<(Key, Option<usize>)>,
    /// The pairs whose source is part of a page or image, by that page's place.
    regions: HashMap<Point, Vec<usize>>,
}

impl Index {
    /// Pairs each source with the first target of the same list. Both are in list order.
    pub(super) fn new(sources: &[Passage], targets: &[Passage], text: &RenditionText) -> Self {
        let pair = |source: &Passage| {
            let target = targets.get(targets.partition_point(|it| it.list < source.list))?;
            (target.list == source.list).then(|| Pair {
                source: source.clone(),
                target: target.clone(),
            })
        };
        let mut pairs: Vec<_> = sources.iter().filter_map(pair).collect();
        pairs.sort_by_key(|it| (start_key(&it.source.extent), start_key(&it.target.extent)));
        let mut regions: HashMap<_, Vec<_>> = HashMap::new();
        for (index, pair) in pairs
            .iter()
            .enumerate()
            .filter(|(_, it)| it.source.extent.region.is_some())
        {
            regions
                .entry(pair.source.extent.start)
                .or_default()
                .push(index);
        }
        Self {
            stretches: sweep(&pairs, text),
            pairs,
            regions,
        }
    }

    /// `is_range` says that all of `place` is on the screen, not just its start.
    pub(super) fn find(&self, place: &Extent, is_range: bool) -> Option<Found<'_>> {
        if let Some(pair) = place
            .region
            .as_ref()
            .and_then(|region| self.in_region(place.start, region))
        {
            return Some(Found { pair, covers: true });
        }
        let next = self
            .stretches
            .partition_point(|(key, _)| *key <= start_key(place));
        let at = |stretch: Option<usize>| self.stretches.get(stretch?)?.1;
        let mut best = at(next.checked_sub(1));
        let visible = self.stretches[next..]
            .iter()
            .take_while(|(key, _)| is_range && *key < end_key(place));
        for &(key, candidate) in visible {
            // An entry inside the one so far is narrower; one after it is not the first.
            let end = |pair: usize| end_key(&self.pairs[pair].source.extent);
            match (best, candidate) {
                (Some(best), _) if key >= end(best) => break,
                (Some(best), Some(candidate)) if end(candidate) > end(best) => {}
                (_, candidate) => best = candidate.or(best),
            }
        }
        // Two stretches that no pair covers never follow each other.
        let index = best
            .or_else(|| at(next.checked_sub(2)))
            .or_else(|| at(Some(next)));
        Some(Found {
            pair: self.pairs.get(index.unwrap_or(0))?,
            covers: best.is_some(),
        })
    }

    /// The smallest region that holds all of `wanted`, or else the first that it meets.
    fn in_region(&self, page: Point, wanted: &Region) -> Option<&Pair> {
        let pairs = self
            .regions
            .get(&page)?
            .iter()
            .map(|&index| &self.pairs[index]);
        let regions = pairs.filter_map(|pair| Some((pair.source.extent.region.as_deref()?, pair)));
        let meeting: Vec<_> = regions
            .clone()
            .filter(|(region, _)| region.meets(wanted))
            .collect();
        let holds = |outer: &Region, inner: &Region| {
            outer.contains(inner.x, inner.y)
                && outer.x + outer.width >= inner.x + inner.width - 1e-6
                && outer.y + outer.height >= inner.y + inner.height - 1e-6
        };
        let area = |region: &Region| region.width * region.height;
        let reading_order = |a: &(&Region, _), b: &(&Region, _)| {
            a.0.y
                .total_cmp(&b.0.y)
                .then(a.0.x.total_cmp(&b.0.x))
                .then(area(a.0).total_cmp(&area(b.0)))
        };
        let around = meeting
            .iter()
            .copied()
            .filter(|(region, _)| holds(region, wanted))
            .min_by(|a, b| area(a.0).total_cmp(&area(b.0)));
        let inside = || {
            meeting
                .iter()
                .copied()
                .filter(|(region, _)| {
                    !holds(region, wanted)
                        && around.is_none_or(|(outer, _)| area(region) < area(outer))
                })
                .min_by(reading_order)
        };
        // A bare point on a page covers up to the next, in the order of CFIs.
        let before = || {
            regions
                .filter(|(it, _)| area(it) == 0.0 && (it.y, it.x) <= (wanted.y, wanted.x))
                .max_by(reading_order)
        };
        inside().or(around).or_else(before).map(|(_, pair)| pair)
    }
}

fn sweep(pairs: &[Pair], text: &RenditionText) -> Vec<(Key, Option<usize>)> {
    let span = |pair: &Pair| (start_key(&pair.source.extent), end_key(&pair.source.extent));
    let mut keys: Vec<_> = pairs
        .iter()
        .flat_map(|pair| <[Key; 2]>::from(span(pair)))
        .collect();
    keys.sort_unstable();
    keys.dedup();
    let (mut stretches, mut open) = (Vec::<(Key, _)>::new(), BinaryHeap::new());
    let mut waiting = pairs.iter().enumerate().peekable();
    for key in keys {
        while let Some((index, pair)) = waiting.next_if(|(_, pair)| span(pair).0 <= key) {
            let (start, end) = span(pair);
            let width = (
                text.bytes_before(end.0) - text.bytes_before(start.0),
                i128::from(end.1) - i128::from(start.1),
            );
            // For a page as a whole, a link to all of it beats one to a part; then the top part wins.
            let part = pair
                .source
                .extent
                .region
                .as_ref()
                .map(|it| (it.y.to_bits(), it.x.to_bits()));
            open.push(Reverse((
                width,
                part,
                pair.source.is_point,
                pair.target.is_point,
                index,
            )));
        }
        while open
            .peek()
            .is_some_and(|Reverse((.., index))| span(&pairs[*index]).1 <= key)
        {
            open.pop();
        }
        let narrowest = open.peek().map(|Reverse((.., index))| *index);
        if stretches.last().map(|(_, last)| *last) != Some(narrowest) {
            stretches.push((key, narrowest));
        }
    }
    stretches
}
