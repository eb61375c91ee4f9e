//! Content as text: what mapping, alignment and search work on.
//!
//! A [`DocumentText`] is one content document as a single string, in which a place is a byte
//! offset, with the tables that turn offsets into CFIs and back. A [`RenditionText`] holds one for
//! each spine item, and a place in it is a [`Point`].

mod build;
mod document;
mod extent;
mod generate;
mod links;
mod rendition;
mod resolve;
mod utf16;

pub use document::{Block, DocumentText, Element, OBJECT, is_blank, plain};
pub use extent::{Extent, Point, Region, Resolved};
pub use rendition::{RenditionText, SpineText};
