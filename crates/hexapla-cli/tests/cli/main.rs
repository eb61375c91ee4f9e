//! The commands, through the binary.
#![allow(clippy::unwrap_used)]

mod aligning;
mod checking;
mod general;
mod importing;
mod reading;
mod run;
mod writing;
