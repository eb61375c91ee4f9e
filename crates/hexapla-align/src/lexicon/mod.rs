//! Learns which terms translate which, from the seeds and the groups found so far.
//!
//! The model is IBM Model 1 (Brown and others, 1993): each term of a group is the rendering of one
//! term on the other side, or of none. It has a preference for the diagonal, and is trained in
//! both directions at once.
//!
//! 1. `folds` deals the groups into folds, so that no group is judged by a lexicon that has seen it.
//! 2. `prior` makes entries of the seeds, and `association` of terms that often meet.
//! 3. `training` estimates each entry's probability.
//! 4. `table` holds the result, in which `offers` finds the entries that two runs of terms share.

mod association;
mod entry;
mod folded;
mod folds;
mod nearness;
mod offers;
mod prior;
mod table;
mod training;

pub(crate) use nearness::Nearness;
pub(crate) use offers::Offers;
pub(crate) use table::Lexicon;
pub(crate) use training::learn;
