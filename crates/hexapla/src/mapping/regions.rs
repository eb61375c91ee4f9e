//! The entry for a part of a page or an image.

use std::cmp::Ordering;

use crate::text::Region;

/// A pair whose source is a region.
#[derive(Debug)]
pub(super) struct RegionEntry {
    pub(super) region: Region,
    pub(super) pair: u32,
}

/// Of the entries of one page: the first that `wanted` meets and that is smaller than any around it,
/// else the smallest around it, else the last bare point before it.
pub(super) fn best<'a>(entries: &'a [RegionEntry], wanted: &Region) -> Option<&'a RegionEntry> {
    let meeting = || entries.iter().filter(|it| it.region.meets(wanted));
    let around = meeting()
        .filter(|it| holds(&it.region, wanted))
        .min_by(|a, b| area(a).total_cmp(&area(b)));
    let is_finer = |it: &&RegionEntry| {
        !holds(&it.region, wanted) && around.is_none_or(|outer| area(it) < area(outer))
    };
    let inside = meeting().filter(is_finer).min_by(reading_order);
    // A bare point on a page covers up to the next, in the order of CFIs.
    let is_point_before =
        |it: &&RegionEntry| area(it) == 0.0 && (it.region.y, it.region.x) <= (wanted.y, wanted.x);
    inside
        .or(around)
        .or_else(|| entries.iter().filter(is_point_before).max_by(reading_order))
}

fn holds(outer: &Region, inner: &Region) -> bool {
    /// What converting pixels to percentages may be off by.
    const ROUNDING: f64 = 1e-6;
    outer.contains(inner.x, inner.y)
        && outer.x + outer.width >= inner.x + inner.width - ROUNDING
        && outer.y + outer.height >= inner.y + inner.height - ROUNDING
}

fn area(entry: &RegionEntry) -> f64 {
    entry.region.width * entry.region.height
}

fn reading_order(a: &&RegionEntry, b: &&RegionEntry) -> Ordering {
    a.region
        .y
        .total_cmp(&b.region.y)
        .then(a.region.x.total_cmp(&b.region.x))
        .then(area(a).total_cmp(&area(b)))
}
