//! The reasons to think that two runs of segments correspond.
//!
//! Each kind gives a score: the natural logarithm of how much likelier the runs are as
//! counterparts than as strangers. A group's score is their sum. Each starts from a prior, and is
//! learned again from the groups of every round.

mod features;
mod form;
mod length;
mod marks;
mod order;
mod ratio;
mod shape;
mod wording;

pub(crate) use form::Forms;
pub(crate) use length::Lengths;
pub(crate) use marks::Marks;
pub(crate) use shape::{COMMON_SHAPES, GAP_OPENING, LONGEST, MOST_SEGMENTS, Priors, SHAPES};
pub(crate) use wording::{Cache, Wording};
