//! The catalogue for reading apps: OPDS 1.2, which is Atom, and OPDS 2.0, which is JSON.
//!
//! Links that may be relative to the feed are, and so hold under any prefix.

mod atom;
mod json;
mod links;

pub(crate) use atom::{atom_feed, open_search};
pub(crate) use json::json_feed;
