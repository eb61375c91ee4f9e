//! A rendition taken apart, so that it can be mended, upgraded and put into another book.
//!
//! Its files keep their old paths until [`Edition::write`], which moves them and their links.
//! [`crate::prepare`] puts the steps of reading one in order.

pub(crate) mod access;
mod blanks;
mod file;
pub(crate) mod ids;
pub(crate) mod language;
mod manifest;
pub(crate) mod metadata;
mod model;
mod read;
mod required;
mod scan;
mod write;

pub(crate) use file::{File, implied_media_type};
pub(crate) use model::Edition;
pub(crate) use scan::Scan;
pub(crate) use write::{Places, link};
