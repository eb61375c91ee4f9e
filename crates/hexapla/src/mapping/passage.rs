//! What a link covers, and the small form in which a hundred thousand of them are kept.

use crate::text::{Extent, Point, Region};

/// What a link covers, once a point has been stretched to its rendition's next entry.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Passage {
    /// The number of its list in the mapping document, from 0.
    pub list: usize,
    /// What it covers.
    pub extent: Extent,
    /// The link was a point, and so says less than one that names a passage.
    pub is_point: bool,
}

/// A passage and its counterpart.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The passage in the first rendition.
    pub source: Passage,
    /// The passage in the second.
    pub target: Passage,
}

/// Puts pairs in the reading order of their sources, and then of their targets.
pub(super) fn sort(pairs: &mut [Pair]) {
    pairs.sort_by_key(|pair| {
        (
            Key::start_of(&pair.source.extent),
            Key::start_of(&pair.target.extent),
        )
    });
}

/// A place, and a time in the audio or video there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    point: SmallPoint,
    pub(super) millis: u64,
}

impl Key {
    pub(super) fn new(point: Point, millis: u64) -> Self {
        Self {
            point: point.into(),
            millis,
        }
    }

    /// The key before all others in a spine item.
    pub(super) fn top_of(spine: usize) -> Self {
        Self::new(Point::new(spine, 0), 0)
    }

    pub(super) fn start_of(extent: &Extent) -> Self {
        Self::new(extent.start, extent.time.map_or(0, |(start, _)| start))
    }

    pub(super) fn end_of(extent: &Extent) -> Self {
        match extent.time {
            Some((_, Some(end))) => Self::new(extent.start, end),
            _ => Self::new(extent.end, 0),
        }
    }

    pub(super) fn point(self) -> Point {
        self.point.into()
    }
}

/// The limits keep spine indexes and offsets far below 2³².
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct SmallPoint {
    spine: u32,
    offset: u32,
}

impl From<Point> for SmallPoint {
    fn from(point: Point) -> Self {
        Self {
            spine: point.spine as u32,
            offset: point.offset as u32,
        }
    }
}

impl From<SmallPoint> for Point {
    fn from(point: SmallPoint) -> Self {
        Self::new(point.spine as usize, point.offset as usize)
    }
}

/// An [`Extent`] in about a third of the room.
#[derive(Clone, Debug)]
pub(super) struct Packed {
    start: SmallPoint,
    end: SmallPoint,
    element: Option<u32>,
    /// Few links have any.
    media: Option<Box<Media>>,
}

#[derive(Clone, Debug)]
struct Media {
    time: Option<(u64, Option<u64>)>,
    region: Option<Box<Region>>,
}

impl Packed {
    pub(super) fn new(extent: Extent) -> Self {
        let Extent {
            start,
            end,
            time,
            region,
            element,
        } = extent;
        Self {
            start: start.into(),
            end: end.into(),
            element: element.map(|index| index as u32),
            media: (time.is_some() || region.is_some()).then(|| Box::new(Media { time, region })),
        }
    }

    pub(super) fn extent(&self) -> Extent {
        Extent {
            start: self.start.into(),
            end: self.end.into(),
            time: self.media.as_ref().and_then(|it| it.time),
            region: self.media.as_ref().and_then(|it| it.region.clone()),
            element: self.element.map(|index| index as usize),
        }
    }
}

/// What a look-up needs of a [`Pair`].
#[derive(Debug)]
pub(super) struct PackedPair {
    pub(super) source: Packed,
    pub(super) target: Packed,
}

impl PackedPair {
    pub(super) fn new(pair: Pair) -> Self {
        Self {
            source: Packed::new(pair.source.extent),
            target: Packed::new(pair.target.extent),
        }
    }

    pub(super) fn source_end(&self) -> Key {
        Key::end_of(&self.source.extent())
    }
}
