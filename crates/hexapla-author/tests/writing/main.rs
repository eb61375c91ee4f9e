//! Writing books, through the public API.
#![allow(clippy::unwrap_used)]
#![expect(
    clippy::single_range_in_vec_init,
    reason = "an edition takes a range for each chapter"
)]

mod archive;
mod book;
mod fonts;
mod inference;
mod mapping;
mod merging;
mod paginating;
mod pairing;
mod reporting;
mod round_trip;
mod story;
mod upgrading;
mod weaving;
