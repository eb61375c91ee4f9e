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
//! | open a file, a folder, bytes, a reader or a [`RangedSource`] | [`Publication`] |
//! | list its files, and read one or a range of one | [`Publication::files`], [`Publication::stream`], [`Publication::read_range`] |
//! | choose a rendition | [`Preferences`], [`Publication::select`] |
//! | show a rendition | [`Rendition`], [`package`], [`navigation`], [`overlay`], [`Publication::document`] |
//! | get its text, search it, and go between CFIs and offsets | [`text`] |
//! | keep the place | [`Location`], [`Publication::map`], [`Cfi`] |
//! | walk the mapping's entries | [`Publication::pairs`], [`mapping`] |
//! | keep a result, or print it as JSON | [`report`] |
//!
//! `examples/reader.rs` is a terminal reader made of these.
//!
//! Untidy books are repaired as they are read, with a [`Warning`] for each repair. Hostile ones
//! meet the [`Limits`].
//!
//! # Features
//!
//! | feature, on by default | gives |
//! |---|---|
//! | `fs` | [`Publication::open`], for files and folders |
//! | `threads` | reading many documents on all cores |
//!
//! Without them the crate uses no files and no threads. It never reads a clock.

mod access_mode;
mod cfi;
pub mod encryption;
mod getters;
pub mod language;
pub mod language_names;
mod location;
pub mod mapping;
pub mod navigation;
pub mod overlay;
pub mod package;
mod parallel;
mod place;
mod publication;
mod rendition;
mod renditions;
pub mod report;
mod rootfiles;
mod select;
mod store;
pub mod text;

pub use hexapla_container as container;
pub use hexapla_container::{
    ContainerPath, Error, ErrorKind, Href, Limit, Limits, Position, RangedSource, Remedy, Result,
    Warning,
};
pub use hexapla_markup as markup;

pub use access_mode::AccessMode;
pub use cfi::{Cfi, Side};
pub use location::Location;
pub use overlay::Clip;
pub use package::Layout;
pub use place::{Landing, Method, Place};
pub use publication::Publication;
pub use rendition::Rendition;
pub use rootfiles::SelectionAttributes;
pub use select::{
    Condition, Device, MediaQuery, Outcome, Preferences, Selection, Unreachable, Verdict,
};
