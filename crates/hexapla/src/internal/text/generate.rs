//! From places in the text to CFIs, with an id assertion on every element that has an id.

use super::{Extent, Point, RenditionText};
use crate::Cfi;
use crate::cfi::path::{Offset, Path, Step};
use crate::package::{Package, SpineItem};

impl Package {
    fn spine_steps(&self, item: &SpineItem) -> [Step; 2] {
        let spine = Step::new(self.spine.step, self.spine.id.as_deref());
        [spine, Step::new(item.step, item.id())]
    }

    /// The CFI of one of its spine items, for which no content is read.
    #[doc(hidden)]
    pub fn spine_cfi(&self, item: &SpineItem) -> Cfi {
        Cfi::point(Path {
            steps: self.spine_steps(item).into(),
            ..Path::default()
        })
    }
}

impl RenditionText {
    fn element_path(&self, spine: usize, element: usize) -> Path {
        let (document, place) = (self.document(spine), &self.package.spine()[spine]);
        let inner = document
            .ancestry(element)
            .filter(|&index| index > 0)
            .map(|index| &document.elements[index]);
        let mut steps: Vec<_> = inner
            .map(|element| Step::new(element.step, document.id(element)))
            .collect();
        if let Some(first) = steps.last_mut() {
            first.is_indirect = true;
        }
        steps.extend(self.package.spine_steps(place).into_iter().rev());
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
        let (index, start) = (chunk.element as usize, chunk.span.start as usize);
        if chunk.step > 0 {
            let units = |at| document.utf16.units_before(&document.text, at);
            return self.text_path(
                point.spine,
                index,
                chunk.step,
                units(point.offset) - units(start),
            );
        }
        // An object's edges are the empty text beside it.
        let (element, is_after) = (&document.elements[index], point.offset > start);
        let (parent, step) = match index {
            0 if document.is_opaque => (0, 1 + u32::from(is_after)),
            0 => (
                0,
                if is_after {
                    element.children.len() as u32 * 2 + 2
                } else {
                    1
                },
            ),
            _ if is_after => (element.parent(), element.step + 1),
            _ => return self.element_path(point.spine, index),
        };
        let path = self.text_path(point.spine, parent, step, 0);
        Path {
            offset: path.offset.filter(|_| step % 2 == 1),
            ..path
        }
    }

    fn start_path(&self, point: Point) -> Path {
        let point = self.content_from(point);
        if point.offset == self.document(point.spine).text.len() {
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
            .filter(|chunk| chunk.step == 0 && chunk.element > 0)
        {
            Some(object) => Cfi::point(self.text_path(point.spine, object.element as usize, 1, 0)),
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
        let (document, span) = (self.document(start.spine), start.offset..end.offset);
        let around = document.ancestry(document.element_at(span.start));
        let around = around.skip_while(|&index| document.elements[index].span().end < span.end);
        let mut exact = around
            .take_while(|&index| document.trim(document.elements[index].span()) == span)
            .peekable();
        let innermost = *exact.peek()?;
        let element = exact
            .find(|&index| document.elements[index].is_block)
            .unwrap_or(innermost);
        Some((
            start.spine,
            if document.name(&document.elements[element]) == "body" {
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
            .blocks
            .get(document.block_at(point.offset))?
            .element();
        let begins = document.content_from(document.elements[element].span().start) == point.offset;
        begins.then_some(element)
    }

    /// Where an extent starts: its element, else the block that starts there, else the text.
    pub fn start_cfi(&self, extent: &Extent) -> Cfi {
        let (point, document) = (extent.start, self.document(extent.start.spine));
        let element = extent.element.or_else(|| self.block_starting_at(point));
        let mut path = element.map_or_else(
            || self.start_path(point),
            |element| self.element_path(point.spine, element),
        );
        if extent.time.is_some() || extent.region.is_some() {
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
