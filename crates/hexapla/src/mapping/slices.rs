//! A long mapping document, parsed a slice at a time.
//!
//! The tree of a whole mapping takes seven times the memory of its text. So the run of lists is cut
//! after some of their end tags, and each slice is parsed between the document's own head and tail,
//! which give it its namespaces and its place. The cuts are guesses, made without a parser. A wrong
//! one leaves a slice that does not parse or does not end with its list, and the caller then parses
//! the whole.

use std::ops::Range;

use hexapla_markup::xml::{Flavor, Lines, Node, Xml};

use crate::{Limits, Position};

/// The least number of bytes in a slice.
const SLICE: usize = 256 << 10;
const END_TAG: &str = "</ul>";

pub(super) struct Slices<'a> {
    text: &'a str,
    /// From the first list of the resource map to its last.
    lists: Range<usize>,
    lines: Lines,
}

/// One slice as a document.
pub(super) struct Slice<'a> {
    pub(super) xml: Xml,
    whole: &'a Slices<'a>,
    range: Range<usize>,
}

impl<'a> Slices<'a> {
    /// `None` for a document that is short, or has no plain run of lists.
    pub(super) fn new(text: &'a str) -> Option<Self> {
        let map = text.find("resource-map")?;
        let start = map + text[map..].find("<ul")?;
        let end_of_map = start + text[start..].find("</nav")?;
        let end = start + text[start..end_of_map].rfind(END_TAG)? + END_TAG.len();
        // The limit on what entities expand to holds for a document, not for each slice.
        let is_fit = end - start > 2 * SLICE && !text[..start].contains("<!ENTITY");
        is_fit.then(|| Self {
            text,
            lists: start..end,
            lines: Lines::new(text),
        })
    }

    /// The document without its lists, if that needs no mending.
    pub(super) fn frame(&self, limits: &Limits) -> Option<Xml> {
        let xml = Xml::parse(self.framed(0..0).into(), Flavor::Html, limits).ok()?;
        (!xml.is_mended()).then_some(xml)
    }

    pub(super) fn ranges(&self) -> Vec<Range<usize>> {
        // The frame is parsed with every slice, and should stay a small part of it.
        let least = SLICE.max(4 * (self.text.len() - self.lists.len()));
        let mut ranges = Vec::new();
        let mut start = self.lists.start;
        while start < self.lists.end {
            let from = (start + least..self.lists.end).find(|&at| self.text.is_char_boundary(at));
            let cut =
                from.and_then(|from| Some(from + self.text[from..self.lists.end].find(END_TAG)?));
            let end = cut.map_or(self.lists.end, |at| at + END_TAG.len());
            ranges.push(start..end);
            start = end;
        }
        ranges
    }

    pub(super) fn parse(&'a self, range: Range<usize>, limits: &Limits) -> Option<Slice<'a>> {
        let xml = Xml::strict(self.framed(range.clone()), limits).ok()?;
        Some(Slice {
            xml,
            whole: self,
            range,
        })
    }

    fn framed(&self, range: Range<usize>) -> String {
        [
            &self.text[..self.lists.start],
            &self.text[range],
            &self.text[self.lists.end..],
        ]
        .concat()
    }
}

impl Slice<'_> {
    /// Whether the slice ends with this list, as a child of an element that the head opens.
    pub(super) fn ends_with(&self, list: Node<'_, '_>) -> bool {
        let head = self.whole.lists.start;
        list.range().end == head + self.range.len()
            && list
                .parent()
                .is_some_and(|parent| parent.range().start < head)
    }

    /// Where a node of the slice stands in the whole document.
    pub(super) fn position(&self, node: Node<'_, '_>) -> Position {
        let inside = node.range().start.saturating_sub(self.whole.lists.start);
        self.whole
            .lines
            .position(self.whole.text, self.range.start + inside)
    }
}
