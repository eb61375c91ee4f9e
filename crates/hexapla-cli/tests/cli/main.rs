//! The commands, through the binary.
#![allow(clippy::unwrap_used)]

mod general;
mod reading;
mod run;
mod writing;
