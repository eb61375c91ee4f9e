//! A content document as text: what mapping, alignment and search work on.
//!
//! A [`DocumentText`] is one document as a single string, in which a place is a byte offset, with
//! tables of its elements, blocks and runs of text. The tree is not kept.

mod build;
mod document;
mod parts;
mod utf16;

pub use document::DocumentText;
pub use parts::{Block, Chunk, Element, OBJECT, is_blank, plain};
