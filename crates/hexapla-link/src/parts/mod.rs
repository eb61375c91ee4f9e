//! Which chapters, stories or volumes of two editions correspond, in whatever order they come.
//!
//! The aligner keeps both texts in order, and its time grows with all that it must pass over. So
//! parts are matched first, from a glance at each: `rhythm` and `names` say how alike two parts
//! are, `likeness` adds their lengths and numbers, `matching` chooses, and `plan` lays out the
//! text that is worth aligning.

mod likeness;
mod matching;
mod names;
mod plan;
mod rhythm;

pub(crate) use plan::Plan;
