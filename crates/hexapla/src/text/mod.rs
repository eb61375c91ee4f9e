//! A rendition as text: what mapping, alignment and search work on.
//!
//! A [`DocumentText`] is one content document as a single string, with its blocks and elements. A
//! [`RenditionText`] holds one for each spine item. A place in it is a [`Point`], of which CFIs,
//! ids, pages and percentages are spellings.
//!
//! ```
//! # let book = hexapla::Publication::open("tests/books/lamp")?;
//! let text = book.default_rendition().text()?;
//!
//! let found = text.search("WIND dropped").next().expect("it is there");
//! let cfi = text.range_cfi(found.start(), found.end());
//! assert_eq!(cfi.to_string(), "epubcfi(/6/4!/4/4[p1],/1:4,/1:16)");
//!
//! let extent = text.resolve(&cfi)?.extent;
//! assert_eq!(text.plain(extent.start, extent.end), "wind dropped");
//! # Ok::<(), hexapla::Error>(())
//! ```
//!
//! No point is an error: one past the end of a document stands for that end, and a spine index past
//! the last for the last.

mod extent;
mod fold;
mod fragment;
mod generate;
mod links;
mod measure;
mod points;
mod quotation;
mod rendition;
mod resolve;
mod search;
mod spine_document;
mod walk;
mod xpointer;

pub use extent::{Extent, Point, Region, Resolved};
pub use fold::fold;
pub use hexapla_markup::text::{Block, DocumentText, Element, OBJECT, is_blank, plain};
pub use rendition::RenditionText;
pub use search::Match;
pub use spine_document::SpineDocument;
