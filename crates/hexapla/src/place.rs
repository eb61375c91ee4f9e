//! The answers of `locate` and `map`.

use crate::getters::{getters, keywords};
use crate::text::{Extent, Point, RenditionText, plain};
use crate::{Cfi, Href, Rendition};

/// [`Place::text`] has at most this many characters.
const EXCERPT: usize = 1000;

/// A place that exists in a rendition, with each of its names.
#[derive(Clone)]
pub struct Place<'a> {
    pub(crate) rendition: &'a Rendition,
    pub(crate) text: &'a RenditionText,
    pub(crate) extent: Extent,
}

impl<'a> Place<'a> {
    /// The rendition that it lies in.
    pub fn rendition(&self) -> &'a Rendition {
        self.rendition
    }

    /// Its index in that rendition's spine.
    pub fn spine_index(&self) -> usize {
        self.extent.start.spine
    }

    /// Its start in the rendition's text.
    pub fn start(&self) -> Point {
        self.extent.start
    }

    /// Its start as a CFI, with id assertions: an element where one begins there, else a point in
    /// the text.
    pub fn cfi(&self) -> Cfi {
        self.text.start_cfi(&self.extent)
    }

    /// All of it as a range, unless it is a point.
    pub fn range(&self) -> Option<Cfi> {
        let Extent { start, end, .. } = self.extent;
        (start < end).then(|| self.text.range_cfi(start, end))
    }

    /// Its spine item, with a media fragment, or the id of an element that begins there.
    pub fn href(&self) -> Href {
        let Extent {
            start,
            element,
            time,
            ref region,
            ..
        } = self.extent;
        let path = self.text.documents()[start.spine].path();
        let document = self.text.document(start.spine);
        let seconds = |millis| millis as f64 / 1000.0;
        let time = time.map(|(start, end)| match end {
            Some(end) => format!("t={},{}", seconds(start), seconds(end)),
            None => format!("t={}", seconds(start)),
        });
        let region = region.as_ref().map(|it| {
            let size = self.text.size_of(path).filter(|_| element == Some(0));
            let (unit, (across, down)) =
                size.map_or(("percent:", (100.0, 100.0)), |size| ("", size));
            let [x, y, width, height] = [
                it.x * across,
                it.y * down,
                it.width * across,
                it.height * down,
            ]
            .map(|it| (it / 100.0).round());
            format!("xywh={unit}{x},{y},{width},{height}")
        });
        let media: Vec<_> = time.into_iter().chain(region).collect();
        if !media.is_empty() {
            return Href::new(path.clone(), Some(&media.join("&")));
        }
        let element = element
            .or_else(|| self.text.block_starting_at(start))
            .filter(|&index| index > 0);
        Href::new(
            path.clone(),
            element.and_then(|index| document.id(&document.elements()[index])),
        )
    }

    /// Its text, with white space collapsed: up to its end, but no further than the end of its
    /// first block or 1,000 characters. It is empty for an image.
    pub fn text(&self) -> String {
        let Extent { start, end, .. } = self.extent;
        let document = self.text.document(start.spine);
        let block_end = document
            .blocks()
            .get(document.block_at(start.offset))
            .map_or(0, |block| block.span().end);
        let end = if start < end {
            end.min(Point::new(start.spine, block_end)).offset
        } else {
            block_end
        };
        let text = document.text().get(start.offset..end).unwrap_or_default();
        let cut = Some(text)
            .filter(|text| text.len() > EXCERPT)
            .and_then(|text| text.char_indices().nth(EXCERPT));
        plain(&text[..cut.map_or(text.len(), |(at, _)| at)])
    }

    /// The share of the main reading order that lies before it, from 0 to 1. The first call
    /// reads the whole rendition.
    pub fn progress(&self) -> f64 {
        self.text.weight_before(self.extent.start) as f64 / self.text.weight().max(1) as f64
    }

    /// All of it as one part for each document that it touches: a spine index, and a range of that
    /// document's text.
    pub fn spans(&self) -> impl Iterator<Item = (usize, std::ops::Range<usize>)> {
        self.text.spans(self.extent.start, self.extent.end)
    }

    /// Another place in the same rendition.
    pub(crate) fn at(&self, extent: Extent) -> Self {
        Self { extent, ..*self }
    }

    /// All that it covers.
    pub fn extent(&self) -> &Extent {
        &self.extent
    }
}

impl std::fmt::Debug for Place<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Place({}#{})", self.rendition.path(), self.cfi())
    }
}

keywords! {
    /// How a place was found in the other rendition.
    Method, "a method" {
        /// It is the start of an entry that covers the location.
        Entry = "entry",
        /// The entry spans several blocks, and it lies at the same share of their text.
        Interpolated = "interpolated",
        /// No entry covers the location, so the one before it was used.
        Nearest = "nearest",
        /// No entry links the two renditions: it comes from the page lists, the tables of
        /// contents or the share of the text.
        Fallback = "fallback",
    }
}

/// Where a location leads in another rendition.
#[derive(Clone, Debug)]
pub struct Landing<'a> {
    pub(crate) place: Place<'a>,
    pub(crate) method: Method,
    pub(crate) source_passage: Option<Place<'a>>,
    pub(crate) target_passage: Option<Place<'a>>,
}

impl<'a> Landing<'a> {
    getters! {
        /// The place to go to.
        place: &Place<'a>;
        /// How it was found.
        method: Method;
        /// All that the mapping's entry covers in the first rendition, if an entry was used.
        source_passage: Option<&Place<'a>>;
        /// All that it covers in the second.
        target_passage: Option<&Place<'a>>;
    }
}
