//! The mapping between renditions (Multiple-Rendition Publications §5).
//!
//! A mapping document has a list for each passage of the work, with a link into each rendition.
//! [`Publication::map`](crate::Publication::map) looks a place up in it.
//! [`Publication::pairs`](crate::Publication::pairs) walks it:
//!
//! ```
//! # let book = hexapla::Publication::open("tests/books/lamp")?;
//! let (english, french) = (book.rendition("en")?, book.rendition("fr")?);
//! let mut memory = Vec::new();
//! for pair in book.pairs(english, french)? {
//!     let (ours, theirs) = (pair.source.extent, pair.target.extent);
//!     memory.push([
//!         english.text()?.plain(ours.start, ours.end),
//!         french.text()?.plain(theirs.start, theirs.end),
//!     ]);
//! }
//! assert!(memory.contains(&["The wind dropped.".into(), "Le vent tomba.".into()]));
//! # Ok::<(), hexapla::Error>(())
//! ```

// The way of a look-up: `document` reads every link, in `slices`, and follows none. A `side` follows
// those of one spine item when they are needed, and `index` lays them out by `sweep`. `mapper` keeps
// all that, and lands.
mod document;
mod fallback;
mod index;
mod interpolate;
mod link;
mod mapper;
mod passage;
mod regions;
mod side;
mod slices;
mod sweep;

pub use link::{LinkReader, LinkTarget, MappingLink};
pub(crate) use mapper::{Mapper, Precision, locate};
pub use passage::{Pair, Passage};
