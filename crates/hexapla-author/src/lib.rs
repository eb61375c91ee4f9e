//! Write EPUB multiple-rendition publications.
//!
//! Each operation gives a [`Draft`]: a book that is put together but not yet written. It refers
//! to the files of its inputs, so large media is never held in memory.
//!
//! ```
//! use hexapla::Publication;
//! use hexapla_author::{MergeOptions, extract, merge};
//!
//! let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
//! let mut bytes = Vec::new();
//! merge(&editions, &MergeOptions::new())?.write_to(&mut bytes)?;
//!
//! let both = Publication::from_bytes(bytes)?;
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("french.epub");
//! extract(&both, both.rendition("fr")?)?.save(path)?;
//! # Ok::<(), hexapla::Error>(())
//! ```
//!
//! The caller gives a draft its time of writing, with [`Draft::dated`]. The default feature `clock`
//! lets a draft that was given none ask the system. Nothing else reads a clock or the environment.

mod align;
mod annotations;
mod combined;
mod css;
mod draft;
mod edition;
mod element;
mod extract;
mod fonts;
mod holdings;
mod language;
mod mend;
mod merge;
mod narrate;
mod navigation;
mod ocf;
mod other_navs;
mod output;
mod pack;
mod paginate;
mod pairs;
mod prepare;
pub mod report;
mod revision;
mod time;
mod upgrade;
mod weave;

pub use align::align;
pub use combined::Combined;
pub use draft::Draft;
pub use extract::extract;
pub use hexapla_link::{
    Anchors, Coverage, Dictionary, Doubt, Granularity, MappingOptions, Stretch, Summary,
};
pub use merge::{MergeOptions, Setting, merge};
pub use narrate::{NarrateOptions, is_audio, narrate};
pub use pack::pack;
pub use paginate::{PaginateOptions, paginate, paginate_from};
pub use pairs::{PairRow, Pairs, Passage, pairs};
pub use time::Timestamp;
pub use weave::{WeaveOptions, WeaveStyle, weave};
