//! One rendition, read for linking: its paragraphs, what is no text, its notes and its outline.

mod apparatus;
mod breaks;
mod kinds;
pub(crate) mod lines;
mod notes;
mod numerals;
mod outline;
mod page_numbers;
mod source;
mod structure;
mod units;

pub(crate) use notes::Note;
pub(crate) use outline::{Numbered, Outline, Part};
pub use page_numbers::PageNumbers;
pub(crate) use source::Source;
pub(crate) use structure::Family;
pub(crate) use units::{Cut, Units};
