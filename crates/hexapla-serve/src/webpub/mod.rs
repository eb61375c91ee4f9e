//! A rendition as a Readium Web Publication: its manifest, its positions, and its narration.
//!
//! Readium's schemas allow a key to be absent, but not null, and no list to repeat an item.

mod guided;
mod link;
mod manifest;
mod metadata;
mod positions;
mod publication;
mod values;

pub(crate) use guided::{GUIDED, guided};
pub(crate) use link::{Link, WEBPUB};
pub(crate) use manifest::{MANIFEST, manifest};
pub(crate) use metadata::BOOK;
pub(crate) use positions::{POSITIONS, positions};
pub(crate) use publication::WebPublication;
pub(crate) use values::{distinct, is_uri, uri_of};
