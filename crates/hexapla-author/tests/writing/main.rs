//! Writing books, through the public API.
#![allow(clippy::unwrap_used)]
#![expect(
    clippy::single_range_in_vec_init,
    reason = "an edition takes a range for each chapter"
)]

mod annotations;
mod archive;
mod book;
mod contents;
mod editions;
mod fonts;
mod inference;
mod languages;
mod mapping;
mod merging;
mod other_navs;
mod paginating;
mod pairing;
mod reporting;
mod round_trip;
mod story;
mod untidy;
mod upgrading;
mod weaving;
