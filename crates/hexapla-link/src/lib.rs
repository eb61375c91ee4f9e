//! Finds the passages that correspond among the renditions of a book: their text in, the entries of
//! a mapping out. `hexapla-author` puts the result into the book.

mod anchors;
mod chapters;
mod dictionary;
mod document;
mod generate;
mod lines;
mod link;
mod options;
mod pair;
mod replica;
mod rows;
mod saved;
mod source;
mod structure;
mod summary;
mod translation;
mod units;

pub use anchors::Anchors;
pub use dictionary::Dictionary;
pub use document::DOUBTFUL_LISTS;
pub use generate::{Generated, generate};
pub use options::{Granularity, MappingOptions};
pub use summary::{Coverage, Doubt, Stretch, Summary};
