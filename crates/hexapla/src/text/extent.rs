//! Places in a rendition, and how far a link reaches.

/// A place in a rendition: a spine index, and a byte offset into that document's text.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    serde::Serialize,
    serde::Deserialize,
)]
#[non_exhaustive]
pub struct Point {
    /// The index in the spine.
    pub spine: usize,
    /// The byte offset into [`DocumentText::text`](super::DocumentText::text).
    pub offset: usize,
}

impl Point {
    /// The point at an offset in a spine item.
    pub fn new(spine: usize, offset: usize) -> Self {
        Self { spine, offset }
    }
}

/// A rectangle on a page or an image, in hundredths of its width and height.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Region {
    /// Its left edge.
    pub x: f64,
    /// Its top edge.
    pub y: f64,
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
}

impl Region {
    pub(crate) fn contains(&self, x: f64, y: f64) -> bool {
        let within =
            |at: f64, start: f64, length: f64| start <= at && (at < start + length || at == start);
        within(x, self.x, self.width) && within(y, self.y, self.height)
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        let (x, y) = (self.x.max(other.x), self.y.max(other.y));
        self.contains(x, y) && other.contains(x, y)
    }
}

/// What a link covers. Both ends lie on content, or at the end of the rendition, so positions
/// with no content between them are equal.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Extent {
    /// Where its content starts.
    pub start: Point,
    /// Where the next content after it starts. It equals `start` for a point.
    pub end: Point,
    /// The time span in the audio or video at `start`, in milliseconds, as far as it is given.
    pub time: Option<(u64, Option<u64>)>,
    /// The part of the page or image at `start`.
    pub region: Option<Box<Region>>,
    /// The element that was named, if its content begins at `start`. 0 is the whole document.
    pub element: Option<usize>,
}

impl Extent {
    /// Whether it is a point, which in a mapping covers up to the next entry.
    pub fn is_point(&self) -> bool {
        self.time
            .map_or(self.start == self.end, |(_, end)| end.is_none())
    }
}

/// A link that was followed to its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Resolved {
    /// What it covers.
    pub extent: Extent,
    /// The spine index that the link names, which may lie before `extent.start`.
    pub spine: usize,
    /// What had to be corrected on the way.
    pub repair: Option<String>,
}
