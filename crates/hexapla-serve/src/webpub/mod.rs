//! A rendition as a Readium Web Publication, in its EPUB profile.
//!
//! Readium's schemas allow a key to be absent, but not null.

mod link;
mod manifest;
mod metadata;

pub(crate) use link::{Link, WEBPUB};
pub(crate) use manifest::manifest;
pub(crate) use metadata::{BOOK, is_uri};
