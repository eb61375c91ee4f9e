//! The commands, through the binary.
#![allow(clippy::unwrap_used)]

mod checking;
mod general;
mod reading;
mod run;
mod writing;
