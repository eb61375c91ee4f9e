//! Finds the best path through the table of positions in the two texts.
//!
//! `clues` bound a wide `band` for the cheap `survey`. A narrow band around its path is filled
//! with a `lattice` of groups, from whose `posteriors` `decoding` picks the best.

mod band;
mod clues;
mod decoding;
mod lattice;
mod posteriors;
mod survey;

pub(crate) use band::Band;
pub(crate) use clues::Clues;
pub(crate) use decoding::decode;
pub(crate) use lattice::Lattice;
pub(crate) use survey::survey;
