//! Reads EPUB publications that hold several renditions of a work: selects the one for a reader,
//! and keeps the reader's place when it changes.
//!
//! It implements W3C EPUB Multiple-Rendition Publications 1.1 and EPUB CFI 1.1, on EPUB 3.3 and
//! EPUB 2.
//!
//! ```
//! use hexapla::{Preferences, Publication};
//!
//! let book = Publication::open("tests/books/lamp")?;
//! let french = book.select(&Preferences::new().language("fr")?).rendition();
//! let there = book.map(&"epubcfi(/6/4!/4/4)".parse()?, book.default_rendition(), french)?;
//!
//! assert_eq!(there.place().href().to_string(), "EPUB/fr/c2.xhtml#p2");
//! assert_eq!(there.place().text(), "Le vent tomba.");
//! # Ok::<(), hexapla::Error>(())
//! ```
//!
//! | to | use |
//! |---|---|
//! | open a file, a folder or bytes | [`Publication`] |
//! | choose a rendition | [`Preferences`], [`Publication::select`] |
//! | keep the place | [`Location`], [`Publication::map`], [`Cfi`] |
//! | show a rendition | [`Rendition`], [`package`], [`navigation`], [`Publication::stream`] |
//!
//! Untidy books are repaired as they are read, with a [`Warning`] for each repair. Hostile ones
//! meet the [`Limits`]. Items that this documentation does not show are shared between Hexapla's
//! own crates, and may change in any release.

mod cfi;
mod error;
mod getters;
mod limits;
mod map;
pub mod navigation;
mod overlay;
pub mod package;
mod path;
mod publication;
mod select;

#[doc(hidden)]
#[allow(missing_docs)]
pub mod internal;

pub use cfi::{Cfi, Side};
pub use error::{Error, ErrorKind, Position, Result, Warning};
pub use limits::{Limit, Limits};
pub use map::{Landing, Location, Method, Place};
pub use overlay::Clip;
pub use package::Layout;
pub use path::{ContainerPath, Href};
pub use publication::{Publication, Rendition, SelectionAttributes};
pub use select::{AccessMode, Condition, Device, Outcome, Preferences, Selection, Verdict};
