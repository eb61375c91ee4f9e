//! From places in the text to CFIs, with an id assertion on every element that has an id.

use super::{Extent, Point, RenditionText};
use crate::Cfi;
use crate::cfi::path::{Offset, Path, Step};

impl RenditionText {
    fn element_path(&self, spine: usize, element: usize) -> Path {
        let document = self.document(spine);
        let inner = document
            .ancestry(element)
            .filter(|&index| index > 0)
            .map(|index| &document.elements()[index]);
        // The steps are gathered from the inside out.
        let mut steps: Vec<_> = inner
            .map(|element| Step::new(element.step(), document.id(element)))
            .collect();
        if let Some(outermost) = steps.last_mut() {
            outermost.is_indirect = true;
        }
        let item = &self.package.spine()[self.clamp(spine)];
        steps.extend(self.package.spine_steps(item).into_iter().rev());
        steps.reverse();
        Path {
            steps,
            ..Path::default()
        }
    }

    fn text_path(&self, spine: usize, element: usize, step: u32, offset: u32) -> Path {
        let mut path = self.element_path(spine, element);
        path.steps.push(Step {
            is_indirect: element == 0,
            ..Step::new(step, None)
        });
        Path {
            offset: Some(Offset::Character(offset)),
            ..path
        }
    }

    /// The path to a place in or at the edge of the chunk that holds the character at `inside`.
    fn path(&self, point: Point, inside: usize) -> Path {
        let document = self.document(point.spine);
        let Some(chunk) = document.chunk_at(inside) else {
            return self.element_path(point.spine, 0);
        };
        let start = chunk.span().start;
        match chunk.step() {
            Some(step) => {
                let offset = document.units_before(point.offset) - document.units_before(start);
                self.text_path(point.spine, chunk.element(), step, offset)
            }
            None => self.object_path(point.spine, chunk.element(), point.offset > start),
        }
    }

    /// The path to an edge of a picture or other object, which is the empty text beside it.
    fn object_path(&self, spine: usize, index: usize, is_after: bool) -> Path {
        let document = self.document(spine);
        let element = &document.elements()[index];
        let (parent, step) = match (index, is_after) {
            // The root has nothing beside it, so its edges lie inside.
            (0, false) => (0, 1),
            (0, true) => (0, element.child_count() as u32 * 2 + 2),
            (_, false) => return self.element_path(spine, index),
            (_, true) => (element.parent(), element.step() + 1),
        };
        let path = self.text_path(spine, parent, step, 0);
        Path {
            offset: path.offset.filter(|_| step % 2 == 1),
            ..path
        }
    }

    fn start_path(&self, point: Point) -> Path {
        let point = self.content_from(point);
        if point.offset == self.document(point.spine).text().len() {
            return self.end_path(point);
        }
        self.path(point, point.offset)
    }

    fn end_path(&self, point: Point) -> Path {
        let point = self.content_until(point);
        self.path(point, point.offset.saturating_sub(1))
    }

    /// An element; 0 gives the spine item, with no `!`.
    pub fn element_cfi(&self, spine: usize, element: usize) -> Cfi {
        Cfi::point(self.element_path(spine, element))
    }

    /// A point in the text, never an element: in a mapping it covers up to the next entry.
    pub fn point_cfi(&self, point: Point) -> Cfi {
        let point = self.content_from(point);
        let document = self.document(point.spine);
        match document
            .chunk_at(point.offset)
            .filter(|chunk| chunk.step().is_none() && chunk.element() > 0)
        {
            Some(object) => Cfi::point(self.text_path(point.spine, object.element(), 1, 0)),
            None => Cfi::point(self.start_path(point)),
        }
    }

    /// The range between two points, which may lie in different documents.
    pub fn range_cfi(&self, start: Point, end: Point) -> Cfi {
        let first = self.start_path(start);
        if self.content_from(end) <= self.content_from(start) {
            return Cfi::between(first.clone(), first);
        }
        Cfi::between(first, self.end_path(end))
    }

    /// The element whose content lies exactly between two points, a block rather than the inline
    /// element that fills it; 0 for the body.
    pub fn element_between(&self, start: Point, end: Point) -> Option<(usize, usize)> {
        let (start, end) = (self.content_from(start), self.content_until(end));
        if start.spine != end.spine || start.offset >= end.offset {
            return None;
        }
        let document = self.document(start.spine);
        let span = start.offset..end.offset;
        let around = document.ancestry(document.element_at(span.start));
        let around = around.skip_while(|&index| document.elements()[index].span().end < span.end);
        let mut exact = around
            .take_while(|&index| document.trim(document.elements()[index].span()) == span)
            .peekable();
        let innermost = *exact.peek()?;
        let element = exact
            .find(|&index| document.elements()[index].is_block())
            .unwrap_or(innermost);
        Some((
            start.spine,
            if document.name(&document.elements()[element]) == "body" {
                0
            } else {
                element
            },
        ))
    }

    /// A passage as a mapping names it: an element where it is exactly one, else a range.
    pub fn passage_cfi(&self, start: Point, end: Point) -> Cfi {
        match self.element_between(start, end) {
            Some((spine, element)) => self.element_cfi(spine, element),
            None => self.range_cfi(start, end),
        }
    }

    /// The block element whose content begins at a point, which is on content.
    pub fn block_starting_at(&self, point: Point) -> Option<usize> {
        let document = self.document(point.spine);
        let element = document
            .blocks()
            .get(document.block_at(point.offset))?
            .element();
        let begins =
            document.content_from(document.elements()[element].span().start) == point.offset;
        begins.then_some(element)
    }

    /// Where an extent starts: its element, else the block that starts there, else the text.
    pub fn start_cfi(&self, extent: &Extent) -> Cfi {
        let point = extent.start;
        let document = self.document(point.spine);
        let element = extent.element.or_else(|| self.block_starting_at(point));
        let mut path = element.map_or_else(
            || self.start_path(point),
            |element| self.element_path(point.spine, element),
        );
        if extent.time.is_some() || extent.region.is_some() {
            // Two decimals. Adding 0.0 turns a negative zero, which CFIs cannot spell, into zero.
            let percent = |share: f64| (share.clamp(0.0, 100.0) * 100.0).round() / 100.0 + 0.0;
            let element = element.unwrap_or_else(|| document.element_at(point.offset));
            path = self.element_path(point.spine, element);
            path.is_offset_indirect = element == 0;
            path.offset = Some(Offset::Media {
                seconds: extent.time.map(|(start, _)| start as f64 / 1000.0),
                point: extent
                    .region
                    .as_ref()
                    .map(|region| (percent(region.x), percent(region.y))),
            });
        }
        Cfi::point(path)
    }
}
