//! Writing books, through the public API.
#![allow(clippy::unwrap_used)]

mod archive;
mod book;
mod fonts;
mod inference;
mod merging;
mod round_trip;
mod upgrading;
mod weaving;
