//! The package document: a rendition's metadata, resources and reading order.

mod collection;
mod cycles;
mod direction;
mod document;
mod guide;
mod manifest;
mod metadata;
mod prefixes;
mod presentation;
mod scope;
mod sniff;
mod spine;

pub use collection::Collection;
pub use direction::Direction;
pub use document::Package;
pub(crate) use guide::GuideReference;
pub use manifest::Item;
pub use metadata::{Link, Metadata, Statement};
pub use presentation::{Flow, Layout, Orientation, PageSpread, Presentation, Spread};
pub(crate) use scope::Scope;
pub use spine::SpineItem;
