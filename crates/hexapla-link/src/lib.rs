//! Finds the passages that correspond among the renditions of a book: their text in, the entries of
//! a mapping out. `hexapla-author` puts the result into the book.
//!
//! ```
//! use hexapla::{ContainerPath, Publication};
//! use hexapla_link::{MappingOptions, link};
//!
//! let book = Publication::open("../hexapla/tests/books/lamp")?;
//! let mapping = link(&book, &MappingOptions::new())?;
//! for entry in mapping.entries() {
//!     println!("{:.2} {}", entry.confidence(), entry.cfis().join(" = "));
//! }
//! let xhtml = mapping.document(&ContainerPath::normalized("mapping.xhtml"));
//! assert!(xhtml.is_some_and(|xhtml| xhtml.contains("resource-map")));
//! # Ok::<(), hexapla::Error>(())
//! ```
//!
//! # Features
//!
//! Both are on by default. `fs` opens a [`Dictionary`] or [`Anchors`] by its path, and `threads`
//! uses all cores.

mod anchors;
mod chapters;
mod confidences;
mod dictionary;
mod edition;
mod generate;
mod letters;
mod link;
mod mapping;
mod options;
mod page_turns;
mod pair;
mod parallel;
mod parts;
mod replica;
mod rows;
mod saved;
mod summary;
mod translation;
mod warnings;

pub use anchors::Anchors;
pub use confidences::Confidences;
pub use dictionary::Dictionary;
pub use edition::PageNumbers;
pub use generate::link;
pub use hexapla_align::sentences;
pub use mapping::{Entry, Mapping};
pub use options::{Granularity, MappingOptions};
pub use page_turns::{PageTurn, PageTurns};
pub use summary::{Coverage, Doubt, Stretch, Summary};
