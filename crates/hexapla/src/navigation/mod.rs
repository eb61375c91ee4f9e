//! A rendition's table of contents, page list and landmarks.

mod document;
mod file;
mod headings;
mod lists;
mod ncx;
mod page;
mod point;
mod read;

pub use headings::Outline;
pub use lists::Navigation;
pub use page::page_key;
pub use point::NavPoint;
pub(crate) use read::read;
