//! The language of an edition: what it declares, what its text says, and which of them holds.

mod detect;
mod settle;
mod tags;

pub(crate) use settle::{Claims, settle};
pub(crate) use tags::{name, primary};
