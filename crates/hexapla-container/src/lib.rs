//! The files of an EPUB book, wherever they lie: in a ZIP archive, a folder, memory, or a source
//! that is read by ranges. It parses no document.
//!
//! ```
//! use hexapla_container::{Container, Entry, Limits};
//!
//! let chapter = Entry::from_bytes("EPUB/Chapter 1.xhtml".parse()?, "<p>Night</p>");
//! let container = Container::from_entries("draft", vec![chapter], &Limits::new());
//!
//! // A careless link still finds the file that is meant.
//! let href = container.locate(Some(&"EPUB/nav.xhtml".parse()?), "chapter%201.xhtml#top");
//! assert_eq!(href.map(|it| it.to_string()).as_deref(), Some("EPUB/Chapter%201.xhtml#top"));
//! assert_eq!(container.read("EPUB/Chapter 1.xhtml")?, b"<p>Night</p>");
//! # Ok::<(), hexapla_container::Error>(())
//! ```
//!
//! [`Error`], [`Warning`] and [`Limits`] are defined here for all of Hexapla's crates. Without the
//! default feature `fs`, the crate never touches the file system.

mod container;
mod entry;
mod error;
#[cfg(feature = "fs")]
mod folder;
mod href;
mod limits;
mod listing;
pub mod media_type;
mod names;
pub mod obfuscation;
mod parse_path;
mod path;
mod percent;
mod printable;
mod ranged;
mod record;
mod reserved;
mod tidy;
pub mod url;
mod warning;
mod zip;

pub use container::Container;
pub use entry::{Entry, Stream};
pub use error::{Error, ErrorKind, Result};
pub use href::Href;
pub use limits::{Limit, Limits};
pub use listing::{Defect, DefectKind};
pub use names::fold;
pub use path::ContainerPath;
pub use printable::{printable, printable_json};
pub use ranged::{RangedSource, Seekable};
pub use record::{LocalHeader, ZipRecord};
pub use reserved::{CONTAINER_XML, ENCRYPTION_XML, METADATA_XML, MIMETYPE};
pub use warning::{Position, Remedy, Warning};
