//! EPUB Canonical Fragment Identifiers 1.1: their syntax and their order.

mod parse;
pub(crate) mod path;
mod print;
mod value;

pub(crate) use parse::Parsed;
pub use value::{Cfi, Side};
