//! Another format in, an ordinary EPUB 3 out.
//!
//! A [`Source`] is a file, a folder or a ZIP archive, and its content tells its [`Format`].
//! [`import`] gives the files of a book, to be opened, merged or packed.
//!
//! ```no_run
//! use hexapla::{Limits, Publication};
//! use hexapla_import::{Options, Source, import};
//!
//! let source = Source::open("atlas.pdf", &Limits::new())?;
//! if source.format().is_some() {
//!     let imported = import(&source, &Options::new().language("en"))?;
//!     println!("{} pages", imported.summary().documents());
//!     let book = Publication::from_container(imported.into_container())?;
//! }
//! # Ok::<(), hexapla::Error>(())
//! ```
//!
//! The same source and options give the same bytes.

#![allow(dead_code, unused_imports, reason = "no format uses the writers yet")]

mod book;
mod format;
mod imported;
mod importers;
mod language;
mod open;
mod options;
mod page;
#[cfg(feature = "pdf")]
mod pdf;
mod source;
mod spool;
mod truetype;

pub use format::Format;
pub use imported::{Imported, Summary};
pub use importers::import;
pub use open::{is_source, open, open_editions};
pub use options::{Options, PageStyle};
pub use source::Source;
