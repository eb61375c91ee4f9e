//! Read EPUB multiple-rendition publications: select a rendition, and keep the reader's place
//! when it changes.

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
