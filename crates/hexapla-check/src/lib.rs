//! Check EPUB publications and every rendition in them.
//!
//! [`check`] gives a [`Report`] of [`Finding`]s, each of which breaks a [`Rule`]. The rules are
//! those of EPUB 3.3, EPUB 2.0.1 and Multiple-Rendition Publications 1.1, under EPUBCheck's ids
//! where it has them. [`Printer`] prints reports, and [`report`] has them as plain values.

mod book;
mod container;
mod content;
mod css;
mod files;
mod finding;
mod grammar;
mod input;
mod model;
mod navigation;
mod ncx;
mod options;
mod outcome;
mod overlay;
mod package;
mod print;
mod renditions;
pub mod report;
mod resources;
mod rule;
mod rules;
mod sink;
mod stages;
mod summary;
mod syntax;
mod vocabulary;
mod xml;

pub use finding::Finding;
pub use input::{check, check_bytes};
pub use options::{Mode, Options, Version};
pub use outcome::Report;
pub use print::{Format, Printer};
pub use rule::{Rule, Severity, Wording};
