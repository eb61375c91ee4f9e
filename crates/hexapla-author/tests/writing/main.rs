//! Writing books, through the public API.
#![allow(clippy::unwrap_used)]

mod archive;
mod book;
mod fonts;
mod inference;
mod mapping;
mod merging;
mod pairing;
mod round_trip;
mod story;
mod upgrading;
mod weaving;
