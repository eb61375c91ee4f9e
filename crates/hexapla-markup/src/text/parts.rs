//! What a document's text is made of.

use std::ops::Range;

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
    crate::collapse(bare.as_deref().unwrap_or(text).trim_matches(is_blank))
}

/// An element of the document. Offsets are into [`DocumentText::text`](super::DocumentText::text).
#[derive(Clone, Debug, Default)]
pub struct Element {
    pub(super) parent: u32,
    pub(super) step: u32,
    pub(super) span: Range<u32>,
    /// Its part of the document's `children`.
    pub(super) children: Range<u32>,
    /// The chunks at any depth inside it.
    pub(super) chunks: Range<u32>,
    /// Its name, id, types and link lie end to end in the document's `strings`, between these.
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

    /// Its place among its parent's children as a CFI counts it: 2 for the first element.
    pub fn step(&self) -> u32 {
        self.step
    }

    /// How many child elements it has.
    pub fn child_count(&self) -> usize {
        self.children.len()
    }

    /// Whether it starts a line of its own, as a paragraph does.
    pub fn is_block(&self) -> bool {
        self.is_block
    }

    /// The same element in the parsed document, for its other attributes.
    pub fn node(&self) -> roxmltree::NodeId {
        self.node.into()
    }
}

/// A run of character data between two elements, or an [`OBJECT`].
#[derive(Clone, Debug)]
pub struct Chunk {
    pub(super) element: u32,
    /// 0 for an object.
    pub(super) step: u32,

    pub(super) span: Range<u32>,
    pub(super) units: u32,
}

impl Chunk {
    /// The index of the element that holds the text, or that is the object.
    pub fn element(&self) -> usize {
        self.element as usize
    }

    /// The text's place in its element as a CFI counts it, which is odd. An object has none.
    pub fn step(&self) -> Option<u32> {
        (self.step > 0).then_some(self.step)
    }

    /// Its part of the document's text. It is empty for text that is not read, such as a script.
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// Its length in UTF-16 code units, whether it is read or not.
    pub fn units(&self) -> u32 {
        self.units
    }
}

/// Inline content with no block boundary in it, trimmed: a paragraph, a heading, a cell, an image.
#[derive(Clone, Debug)]
pub struct Block {
    pub(super) span: Range<u32>,
    pub(super) element: u32,
    pub(super) weight_before: u32,
}

impl Block {
    /// Its part of the document's text.
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }

    /// The index of the nearest block element around it, which may hold other blocks too.
    pub fn element(&self) -> usize {
        self.element as usize
    }
}
