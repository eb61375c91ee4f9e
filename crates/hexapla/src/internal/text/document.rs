//! One content document as text.

use std::collections::HashMap;
use std::ops::Range;

use super::utf16::Utf16Index;

/// Stands in the text for an image, a video, or a page with nothing else on it.
pub const OBJECT: char = '\u{fffc}';

/// Whether a character is no content: white space, or of no width.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// A stretch of a document's text as a person reads it: with no [`OBJECT`], trimmed, and with each
/// run of ASCII white space as one space.
pub fn plain(text: &str) -> String {
    let bare = text.contains(OBJECT).then(|| text.replace(OBJECT, ""));
    crate::internal::collapse(bare.as_deref().unwrap_or(text).trim_matches(is_blank))
}

/// An element of the document. Offsets are into [`DocumentText::text`].
#[derive(Clone, Debug, Default)]
pub struct Element {
    pub(super) parent: u32,
    pub(super) step: u32,
    pub(super) span: Range<u32>,
    /// Its part of [`DocumentText::children`].
    pub(super) children: Range<u32>,
    /// The chunks at any depth inside it.
    pub(super) chunks: Range<u32>,
    /// Its name, id, types and link lie end to end in [`DocumentText::strings`], between these.
    pub(super) strings: [u32; 5],
    pub(super) node: u32,
    pub(super) is_block: bool,
}

impl Element {
    /// The index of its parent; the root, at 0, is its own.
    pub fn parent(&self) -> usize {
        self.parent as usize
    }

    /// Its content, with the white space around that.
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    pub fn is_block(&self) -> bool {
        self.is_block
    }

    /// The same element in the parsed document, for its other attributes.
    pub fn node(&self) -> roxmltree::NodeId {
        self.node.into()
    }
}

/// A run of character data between two elements, or an [`OBJECT`], whose `step` is 0.
#[derive(Clone, Debug)]
pub(super) struct Chunk {
    pub(super) element: u32,
    pub(super) step: u32,
    /// Empty for text that is not read, such as a script.
    pub(super) span: Range<u32>,
    pub(super) units: u32,
}

/// Inline content with no block boundary in it, trimmed: a paragraph, a heading, a cell, an image.
#[derive(Clone, Debug)]
pub struct Block {
    pub(super) span: Range<u32>,
    pub(super) element: u32,
    pub(super) weight_before: u32,
}

impl Block {
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// The index of the nearest block element around it, which may hold other blocks too.
    pub fn element(&self) -> usize {
        self.element as usize
    }
}

/// A content document's text, with its elements and blocks.
#[derive(Debug, Default)]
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
    /// The character data that is read, exactly and in order, with a line feed added at each `br`
    /// and block boundary, and an [`OBJECT`] for each image. The head, scripts, styles and ruby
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
        &self.strings[element.strings[slot] as usize..element.strings[slot + 1] as usize]
    }

    /// The local name.
    pub fn name(&self, element: &Element) -> &str {
        self.string(element, 0)
    }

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

    pub(super) fn children_of(&self, element: &Element) -> &[u32] {
        &self.children[element.children.start as usize..element.children.end as usize]
    }

    /// An element's index, then its parent's, and so on to the root.
    pub fn ancestry(&self, element: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(element), |&index| {
            (index > 0).then(|| self.elements[index].parent())
        })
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
        let rest = self.text.get(offset..).unwrap_or_default();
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
        self.text
            .get(..offset)
            .unwrap_or_default()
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
    pub(super) fn chunk_at(&self, offset: usize) -> Option<&Chunk> {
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

    /// How much text lies before `offset`, in code units of the blocks.
    pub(super) fn weight_before(&self, offset: usize) -> u32 {
        let Some(block) = self.blocks.get(self.block_at(offset)) else {
            return 0;
        };
        let span = block.span();
        let units = |at| self.utf16.units_before(&self.text, at);
        block.weight_before + units(offset.clamp(span.start, span.end)) - units(span.start)
    }

    /// The start of the word that has this much text before it.
    pub(super) fn offset_at_weight(&self, weight: u32) -> usize {
        let index = self
            .blocks
            .partition_point(|block| block.weight_before <= weight);
        let Some(block) = self.blocks.get(index.saturating_sub(1)) else {
            return 0;
        };
        let span = block.span();
        let unit = self.utf16.units_before(&self.text, span.start) + (weight - block.weight_before);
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
