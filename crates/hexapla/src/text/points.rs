//! Moving among the points of a rendition's text.
//!
//! Places are kept on content. That makes two positions with only white space or tags between them
//! one value, whichever way they were spelt.

use std::ops::Range;

use super::{Extent, Point, RenditionText, plain};

impl RenditionText {
    /// The point after all content.
    pub fn end(&self) -> Point {
        let last = self.originals().next_back().unwrap_or(0);
        Point::new(last, self.document(last).text().len())
    }

    /// Whether a point is [`end`](Self::end), for which the last document need not be read.
    pub(crate) fn is_end(&self, point: Point) -> bool {
        self.original_after(point.spine).is_none() && point == self.end()
    }

    /// The first content at or after a point, or else [`end`](Self::end).
    pub fn content_from(&self, point: Point) -> Point {
        let spine = self.original(point.spine);
        let document = self.document(spine);
        let offset = document.content_from(point.offset);
        if offset < document.text().len() {
            return Point::new(spine, offset);
        }
        match self.original_after(spine) {
            Some(next) => Point::new(next, self.document(next).content_from(0)),
            None => Point::new(spine, offset),
        }
    }

    /// The end of the last content before a point, which may lie in an earlier document.
    pub fn content_until(&self, point: Point) -> Point {
        let spine = self.clamp(point.spine);
        let offset = self.document(spine).content_until(point.offset);
        match (offset == 0).then(|| self.original_before(spine)).flatten() {
            Some(before) => Point::new(before, self.document(before).content_until(usize::MAX)),
            None => Point::new(spine, offset),
        }
    }

    /// The start of the last character of content before a point.
    pub fn last_before(&self, point: Point) -> Point {
        let end = self.content_until(point);
        let last = self.document(end.spine).text()[..end.offset]
            .char_indices()
            .next_back();
        self.content_from(Point::new(end.spine, last.map_or(0, |(offset, _)| offset)))
    }

    /// The extent between two points.
    pub fn extent(&self, start: Point, end: Point) -> Extent {
        let start = self.content_from(start);
        Extent {
            start,
            end: self.content_from(end).max(start),
            ..Extent::default()
        }
    }

    /// The extent of an element's content. An index that names no element stands for the document.
    pub fn element_extent(&self, spine: usize, element: usize) -> Extent {
        let elements = self.document(spine).elements();
        let element = if element < elements.len() { element } else { 0 };
        let span = elements[element].span();
        let extent = self.extent(Point::new(spine, span.start), Point::new(spine, span.end));
        // An empty element at a document's end has its place in the next.
        let stays = extent.start.spine == self.original(spine);
        Extent {
            element: stays.then_some(element),
            ..extent
        }
    }

    /// The part of each document that lies between two points, repeats left out.
    pub fn spans(&self, start: Point, end: Point) -> impl Iterator<Item = (usize, Range<usize>)> {
        let originals =
            (start.spine..=self.clamp(end.spine)).filter(|&spine| self.is_original(spine));
        originals.filter_map(move |spine| {
            let from = if spine == start.spine {
                start.offset
            } else {
                0
            };
            let to = if spine == end.spine {
                end.offset
            } else {
                usize::MAX
            };
            let span = self.document(spine).trim(from..to);
            (!span.is_empty()).then_some((spine, span))
        })
    }

    /// The [`plain`] text between two points.
    pub fn plain(&self, start: Point, end: Point) -> String {
        let parts: Vec<_> = self
            .spans(start, end)
            .map(|(spine, span)| &self.document(spine).text()[span])
            .collect();
        plain(&parts.join("\n"))
    }
}
