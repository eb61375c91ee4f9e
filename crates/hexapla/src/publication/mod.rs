//! An open book. Its methods stand in a file for each kind of use.

mod book;
mod files;
mod open;
mod places;

pub use book::Publication;
