//! Landing inside an entry that is too long to start again from its top.

use crate::text::{Extent, Point, RenditionText};

/// An extent with the text that it lies in.
#[derive(Clone, Copy)]
pub(super) struct Within<'a> {
    pub(super) extent: &'a Extent,
    pub(super) text: &'a RenditionText,
}

/// The point at the same share of `target` as `place` is of `source`, if the target spans several
/// blocks and that point is not its start.
pub(super) fn interpolate(
    place: &Extent,
    source: Within<'_>,
    target: Within<'_>,
) -> Option<Extent> {
    let Within { extent, text } = target;
    if is_one_block(target) || extent.region.is_some() || extent.time.is_some() {
        return None;
    }
    let share = share_before(place, source)?;
    let whole = text.weight_between(extent.start, extent.end);
    let weight = ((share * whole as f64).round() as u64).min(whole.checked_sub(1)?);
    let point = text.point_after(extent.start, weight);
    (extent.start < point && point <= text.last_before(extent.end))
        .then(|| text.extent(point, point))
}

fn is_one_block(Within { extent, text }: Within<'_>) -> bool {
    let document = text.document(extent.start.spine);
    let next_block = document
        .blocks()
        .get(document.block_at(extent.start.offset) + 1);
    let next = next_block.map_or(document.text().len(), |block| block.span().start);
    extent.end <= text.content_from(Point::new(extent.start.spine, next))
}

/// How much of an entry lies before a place, by time or else by text. A region has no such order.
fn share_before(
    place: &Extent,
    Within {
        extent: entry,
        text,
    }: Within<'_>,
) -> Option<f64> {
    if let (Some((start, Some(end))), Some((now, _))) = (entry.time, place.time) {
        return Some(now.saturating_sub(start) as f64 / end.saturating_sub(start).max(1) as f64);
    }
    if entry.region.is_some() {
        return None;
    }
    // On a page, how far down the place lies tells how much of the page is behind it.
    let down_the_page = place.region.as_ref().map_or(0.0, |region| {
        region.y.min(100.0) / 100.0 * text.weight_between(place.start, place.end) as f64
    });
    let before = text.weight_between(entry.start, place.start) as f64 + down_the_page;
    Some(before / text.weight_between(entry.start, entry.end).max(1) as f64)
}
