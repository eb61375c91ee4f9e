//! A CFI as a value: its parts, its ranges and its order.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::path::{Offset, Path};
use crate::getters::keywords;
use crate::{Error, Result};

keywords! {
    /// The content that a point clings to when a line or page breaks there.
    Side, "a side" {
        /// What precedes it.
        Before = "b",
        /// What follows it.
        After = "a",
    }
}

/// A point or a range in a rendition, such as `epubcfi(/6/4[ch2]!/4/10/1:3)`.
///
/// CFIs compare in reading order, and are equal when they name the same steps and offsets:
/// assertions play no part. [`Publication::locate`](crate::Publication::locate) resolves a CFI,
/// and generates one for any other location.
///
/// ```
/// use hexapla::Cfi;
///
/// let range: Cfi = "epubcfi(/6/4[ch2]!/4/10,/1:3,/2/1:5)".parse()?;
/// assert_eq!(range.start().to_string(), "epubcfi(/6/4[ch2]!/4/10/1:3)");
/// assert!(range < "epubcfi(/6/14!/4/2)".parse()?);
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone)]
pub struct Cfi {
    pub(crate) start: Path,
    pub(crate) end: Option<Path>,
    /// How many steps a range's parent path has.
    pub(super) shared: usize,
}

impl Cfi {
    pub(crate) fn point(start: Path) -> Self {
        Self {
            start,
            end: None,
            shared: 0,
        }
    }

    /// The range from the start of one CFI to the end of another. It fails when they are out of
    /// order or begin with different steps.
    pub fn range(from: &Self, to: &Self) -> Result<Self> {
        let start = &from.start;
        let end = to.end.as_ref().unwrap_or(&to.start);
        let range = Self::between(start.without_side(), end.without_side());
        if start > end || range.shared == 0 {
            return Err(Error::invalid(format!(
                "no range leads from `{from}` to `{to}`"
            )));
        }
        Ok(range)
    }

    pub(crate) fn between(start: Path, end: Path) -> Self {
        let pairs = start.steps.iter().zip(&end.steps);
        let common = pairs
            .take_while(|(a, b)| (a.index, a.is_indirect) == (b.index, b.is_indirect))
            .count();
        // Most libraries expect a text step in each half, not an offset alone.
        let is_text = common > 1 && start.steps[common - 1].index % 2 == 1;
        let mut shared = common - usize::from(is_text);
        // The end's own path may not be empty.
        if shared > 1 && shared == end.steps.len() && end.offset.is_none() {
            shared -= 1;
        }
        let mut end = end;
        end.steps[..shared].clone_from_slice(&start.steps[..shared]);
        Self {
            start,
            end: Some(end),
            shared,
        }
    }

    /// Whether it is a range.
    pub fn is_range(&self) -> bool {
        self.end.is_some()
    }

    /// The start of a range; a point is its own start.
    #[must_use]
    pub fn start(&self) -> Self {
        Self::point(self.start.clone())
    }

    /// The end of a range; a point is its own end.
    #[must_use]
    pub fn end(&self) -> Self {
        Self::point(self.end.as_ref().unwrap_or(&self.start).clone())
    }

    /// The start's offset into text, in UTF-16 code units.
    pub fn character_offset(&self) -> Option<u32> {
        match self.start.offset? {
            Offset::Character(offset) => Some(offset),
            Offset::Media { .. } => None,
        }
    }

    /// The start's offset into audio or video, in seconds.
    pub fn temporal_offset(&self) -> Option<f64> {
        self.start.seconds()
    }

    /// The start's offset into an image or video: `x` and `y`, from 0 to 100.
    pub fn spatial_offset(&self) -> Option<(f64, f64)> {
        self.start.corner()
    }

    /// The side bias of a point.
    pub fn side(&self) -> Option<Side> {
        let (_, values) = self
            .start
            .last_assertion()?
            .parameters
            .iter()
            .find(|(name, _)| name == "s")?;
        values.first()?.parse().ok().filter(|_| !self.is_range())
    }

    /// The same place with nothing in brackets.
    #[must_use]
    pub fn without_assertions(&self) -> Self {
        Self {
            start: self.start.bare(),
            end: self.end.as_ref().map(Path::bare),
            shared: self.shared,
        }
    }
}

impl Ord for Cfi {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.start, &self.end).cmp(&(&other.start, &other.end))
    }
}

impl PartialOrd for Cfi {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Cfi {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Cfi {}

impl Hash for Cfi {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for path in std::iter::once(&self.start).chain(&self.end) {
            path.keys().for_each(|key| key.hash(state));
        }
    }
}

impl std::fmt::Debug for Cfi {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        std::fmt::Display::fmt(self, f)
    }
}
