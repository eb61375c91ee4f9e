//! One content document as text.

use std::collections::HashMap;
use std::ops::Range;

use super::utf16::Utf16Index;
use super::{Block, Chunk, Element, is_blank};

/// A content document's text, with its elements and blocks.
#[derive(Debug)]
pub struct DocumentText {
    pub(super) text: String,
    pub(super) elements: Vec<Element>,
    pub(super) children: Vec<u32>,
    pub(super) chunks: Vec<Chunk>,
    pub(super) blocks: Vec<Block>,
    pub(super) strings: String,
    pub(super) ids: HashMap<Box<str>, u32>,
    pub(super) utf16: Utf16Index,
    pub(super) weight: u32,
    pub(super) size: Option<(f64, f64)>,
    pub(super) is_opaque: bool,
}

impl DocumentText {
    /// A text that is yet to be built.
    pub(super) fn empty() -> Self {
        Self {
            text: String::new(),
            elements: Vec::new(),
            children: Vec::new(),
            chunks: Vec::new(),
            blocks: Vec::new(),
            strings: String::new(),
            ids: HashMap::new(),
            utf16: Utf16Index::default(),
            weight: 0,
            size: None,
            is_opaque: false,
        }
    }

    /// The character data that is read, exactly and in order, with a line feed added at each `br`
    /// and block boundary, and an [`OBJECT`](super::OBJECT) for each image. The head, scripts, styles and ruby
    /// annotations are not in it. It always has some content.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The elements in document order, the root first.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// The blocks in order. All content lies in exactly one.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// Whether it stands for a file that is no document: an image, or a lost or broken chapter.
    pub fn is_opaque(&self) -> bool {
        self.is_opaque
    }

    /// The page's size in pixels, from its viewport or `viewBox`.
    pub fn size(&self) -> Option<(f64, f64)> {
        self.size
    }

    fn string(&self, element: &Element, slot: usize) -> &str {
        let span = element.strings[slot] as usize..element.strings[slot + 1] as usize;
        self.strings.get(span).unwrap_or_default()
    }

    /// The local name.
    pub fn name(&self, element: &Element) -> &str {
        self.string(element, 0)
    }

    /// Its `id`.
    pub fn id(&self, element: &Element) -> Option<&str> {
        Some(self.string(element, 1)).filter(|id| !id.is_empty())
    }

    /// The words of `epub:type` and `role`.
    pub fn types(&self, element: &Element) -> impl Iterator<Item = &str> {
        self.string(element, 2).split_ascii_whitespace()
    }

    /// Its `href`, `src` or `data`, as written.
    pub fn link(&self, element: &Element) -> Option<&str> {
        Some(self.string(element, 3)).filter(|link| !link.is_empty())
    }

    /// The index of the element with this id, or of the `a` with this name.
    pub fn element_with_id(&self, id: &str) -> Option<usize> {
        self.ids.get(id).map(|&index| index as usize)
    }

    /// The index of an element's child element, counted from 0.
    pub fn child(&self, parent: usize, nth: usize) -> Option<usize> {
        let children = &self.elements.get(parent)?.children;
        let children = &self.children[children.start as usize..children.end as usize];
        children.get(nth).map(|&index| index as usize)
    }

    /// The text in an element that follows this many of its child elements. Where none is written, the
    /// chunk is empty.
    pub fn chunk_after(&self, parent: usize, children: usize) -> Option<Chunk> {
        let (index, edge) = match children.checked_sub(1) {
            Some(nth) => {
                let before = &self.elements[self.child(parent, nth)?];
                (before.chunks.end, before.span.end)
            }
            None => {
                let parent = self.elements.get(parent)?;
                (parent.chunks.start, parent.span.start)
            }
        };
        let empty = Chunk {
            element: parent as u32,
            step: 2 * children as u32 + 1,
            span: edge..edge,
            units: 0,
        };
        let written = self
            .chunks
            .get(index as usize)
            .filter(|it| it.element == empty.element && it.step == empty.step);
        Some(written.cloned().unwrap_or(empty))
    }

    /// An element's index, then its parent's, and so on to the root.
    pub fn ancestry(&self, element: usize) -> impl Iterator<Item = usize> {
        let first = Some(element).filter(|&index| index < self.elements.len());
        std::iter::successors(first, |&index| {
            (index > 0).then(|| self.elements[index].parent())
        })
    }

    /// The UTF-16 code units before an offset. CFIs and browsers count in those.
    pub fn units_before(&self, offset: usize) -> u32 {
        self.utf16
            .units_before(&self.text, self.character_start(offset))
    }

    /// The offset of the character that holds this UTF-16 code unit, or else the end of the text.
    pub fn offset_of_unit(&self, unit: u32) -> usize {
        self.utf16.offset_of(&self.text, unit)
    }

    /// The start of the character that holds an offset, or else the end of the text.
    fn character_start(&self, offset: usize) -> usize {
        (0..=offset.min(self.text.len()))
            .rfind(|&at| self.text.is_char_boundary(at))
            .unwrap_or(0)
    }

    /// The first offset from `offset` on that has content, or else the end of the text.
    pub fn content_from(&self, offset: usize) -> usize {
        let next = self
            .blocks
            .partition_point(|block| block.span().end <= offset);
        let Some(block) = self.blocks.get(next) else {
            return self.text.len();
        };
        // Blocks are trimmed, so at their edges the text need not be fetched.
        if offset <= block.span().start {
            return block.span().start;
        }
        let rest = &self.text[self.character_start(offset)..];
        self.text.len() - rest.trim_start_matches(is_blank).len()
    }

    /// The end of the last content before `offset`, or else 0.
    pub fn content_until(&self, offset: usize) -> usize {
        let before = self
            .blocks
            .partition_point(|block| block.span().start < offset);
        let end = before
            .checked_sub(1)
            .map_or(0, |last| self.blocks[last].span().end);
        if end <= offset {
            return end;
        }
        self.text[..self.character_start(offset)]
            .trim_end_matches(is_blank)
            .len()
    }

    /// A span without the white space at its ends; empty if it has no content.
    pub fn trim(&self, span: Range<usize>) -> Range<usize> {
        let start = self.content_from(span.start);
        start..self.content_until(span.end).max(start)
    }

    /// The index of the block that holds `offset`, or else of the one before, or else the first.
    pub fn block_at(&self, offset: usize) -> usize {
        self.blocks
            .partition_point(|block| block.span().start <= offset)
            .saturating_sub(1)
    }

    /// The chunk that holds the character at `offset`.
    pub fn chunk_at(&self, offset: usize) -> Option<&Chunk> {
        let index = self
            .chunks
            .partition_point(|chunk| chunk.span.end as usize <= offset);
        self.chunks
            .get(index)
            .filter(|chunk| chunk.span.start as usize <= offset)
    }

    /// The index of the innermost element around the content at `offset`.
    pub fn element_at(&self, offset: usize) -> usize {
        self.chunk_at(offset)
            .map_or(0, |chunk| chunk.element as usize)
    }

    /// How much text it has, in UTF-16 code units of the blocks.
    pub fn weight(&self) -> u32 {
        self.weight
    }

    /// How much text lies before `offset`, in code units of the blocks.
    pub fn weight_before(&self, offset: usize) -> u32 {
        let Some(block) = self.blocks.get(self.block_at(offset)) else {
            return 0;
        };
        let span = block.span();
        let units = |at| self.units_before(at);
        block.weight_before + units(offset.clamp(span.start, span.end)) - units(span.start)
    }

    /// The start of the word that has this much text before it.
    pub fn offset_at_weight(&self, weight: u32) -> usize {
        let index = self
            .blocks
            .partition_point(|block| block.weight_before <= weight);
        let Some(block) = self.blocks.get(index.saturating_sub(1)) else {
            return 0;
        };
        let span = block.span();
        let unit = self
            .units_before(span.start)
            .saturating_add(weight - block.weight_before);
        let offset = self.utf16.offset_of(&self.text, unit).min(span.end);
        // Scripts without spaces have no word start nearby, and stay where they are.
        let is_word_start = |at: usize| at == span.start || self.text[..at].ends_with(is_blank);
        let before = self.text[span.start..offset]
            .char_indices()
            .rev()
            .map(|(at, _)| span.start + at);
        let start = [offset]
            .into_iter()
            .chain(before.take(16))
            .find(|&at| is_word_start(at));
        self.content_from(start.unwrap_or(offset))
    }
}
