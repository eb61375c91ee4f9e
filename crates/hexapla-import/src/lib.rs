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

#![cfg_attr(
    not(feature = "pdf"),
    allow(
        dead_code,
        unused_imports,
        reason = "some of the writers serve only PDFs"
    )
)]

mod book;
mod braille;
mod chapter_label;
mod characters;
mod flow;
mod foreign;
mod format;
mod imported;
mod importers;
mod language;
mod names;
mod numerals;
mod open;
mod options;
mod page;
#[cfg(feature = "pdf")]
mod pdf;
mod picture;
mod pixels;
mod prose;
mod scans;
mod source;
mod spool;
#[cfg(test)]
mod testing;
mod text;
mod truetype;

pub use format::Format;
pub use imported::{Imported, Summary};
pub use importers::{import, import_editions};
pub use open::{is_source, open, open_editions};
pub use options::{Options, PageStyle};
pub use source::Source;
