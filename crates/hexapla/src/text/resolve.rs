//! From CFIs to places in the text.

use std::ops::RangeInclusive;

use super::walk::{End, Walk};
use super::{Extent, Point, Region, RenditionText, Resolved};
use crate::cfi::path::Path;
use crate::{Cfi, Error, Result, Side};

/// Where one path of a CFI leads.
struct Reached {
    /// In the spine item that it names, and not yet moved to content.
    point: Point,
    element: Option<usize>,
}

impl RenditionText {
    /// Follows a CFI from the package's root. The error says which step fails, and why.
    pub fn resolve(&self, cfi: &Cfi) -> Result<Resolved> {
        let mut walk = Walk::default();
        let start = self.follow(&mut walk, &cfi.start)?;
        let extent = match &cfi.end {
            Some(end_path) => {
                let end = self.follow(&mut walk, end_path)?;
                if (end.point, millis(end_path)) < (start.point, millis(&cfi.start)) {
                    return Err(Error::invalid("the range ends before it starts"));
                }
                if end.point == start.point && end_path.has_media_offset() {
                    with_media(self.extent_of(&start), &cfi.start, Some(end_path))
                } else {
                    with_media(self.extent(start.point, end.point), &cfi.start, None)
                }
            }
            None if cfi.side() == Some(Side::Before) => {
                let before = self.last_before(start.point);
                with_media(self.extent(before, before), &cfi.start, None)
            }
            None => with_media(self.extent_of(&start), &cfi.start, None),
        };
        Ok(Resolved {
            extent,
            spine: start.point.spine,
            repair: walk.repair,
        })
    }

    /// The spine items that a CFI runs through, as far as the package alone tells. Its extent starts
    /// in the first of them or the one after, and has no content after the last.
    pub(crate) fn documents_of_cfi(&self, cfi: &Cfi) -> Option<RangeInclusive<usize>> {
        let named = |path: &Path| {
            let (spine, _) = Walk::default()
                .spine_item(&self.package, &path.steps)
                .ok()?;
            Some(spine)
        };
        let start = named(&cfi.start)?;
        let end = cfi.end.as_ref().map_or(Some(start), named)?;
        if !self.is_original(start) || !self.is_original(end) {
            return None;
        }
        let clings_back = cfi.side() == Some(Side::Before);
        let first = if clings_back {
            self.original_before(start).unwrap_or(start)
        } else {
            start
        };
        Some(first..=end.max(start))
    }

    fn follow(&self, walk: &mut Walk, path: &Path) -> Result<Reached> {
        let (spine, steps) = walk.spine_item(&self.package, &path.steps)?;
        if steps.first().is_some_and(|step| !step.is_indirect) {
            walk.repair = Some("the `!` after the spine item is missing".into());
        }
        let document = self.document(spine);
        let end = walk.in_document(document, steps, path).map_err(|cause| {
            let file = self.documents()[spine].path();
            Error::not_found(format!("in `{file}`, {cause}"))
        })?;
        Ok(match end {
            End::Element(index) => Reached {
                point: Point::new(spine, document.elements()[index].span().start),
                element: Some(index),
            },
            End::Offset(offset) => Reached {
                point: Point::new(spine, offset),
                element: None,
            },
        })
    }

    fn extent_of(&self, reached: &Reached) -> Extent {
        match reached.element {
            Some(element) => self.element_extent(reached.point.spine, element),
            None => self.extent(reached.point, reached.point),
        }
    }
}

fn millis(path: &Path) -> Option<u64> {
    path.seconds()
        .map(|seconds| (seconds * 1000.0).round() as u64)
}

/// Adds the time and the region from the offsets of `start` to those of `end`.
fn with_media(extent: Extent, start: &Path, end: Option<&Path>) -> Extent {
    let region = start.corner().map(|(x, y)| {
        let (other_x, other_y) = end.and_then(Path::corner).unwrap_or((x, y));
        Box::new(Region {
            x: x.min(other_x),
            y: y.min(other_y),
            width: (other_x - x).abs(),
            height: (other_y - y).abs(),
        })
    });
    Extent {
        time: millis(start).map(|time| (time, end.and_then(millis))),
        region,
        ..extent
    }
}
