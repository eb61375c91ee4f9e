//! Finds the best path through the table of positions in the two texts.
//!
//! The caller's `bounds`, and the `anchors` among the `clues`, leave a wide `band` to the cheap
//! `survey`. A narrow band around its path is filled with a `lattice` of groups, from whose
//! `posteriors` `decoding` picks the best. Their rivals go on a `shortlist` for the next search.

mod anchors;
mod band;
mod bounds;
mod clues;
mod decoding;
mod lattice;
mod posteriors;
mod shortlist;
mod survey;

pub(crate) use band::Band;
pub(crate) use bounds::Bounds;
pub(crate) use clues::Clues;
pub(crate) use decoding::decode;
pub(crate) use lattice::Lattice;
pub(crate) use posteriors::Posteriors;
pub(crate) use shortlist::Shortlist;
pub(crate) use survey::survey;
