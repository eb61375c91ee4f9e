//! Check EPUB publications and every rendition in them.
//!
//! [`check`] gives a [`Report`] of [`Finding`]s, each of which breaks a [`Rule`]. The rules are
//! those of EPUB 3.3, EPUB 2.0.1 and Multiple-Rendition Publications 1.1, under EPUBCheck's ids
//! where it has them.

mod book;
mod container;
mod content;
mod css;
mod files;
mod finding;
mod grammar;
mod input;
mod navigation;
mod ncx;
mod options;
mod outcome;
mod overlay;
mod package;
mod renditions;
mod report;
mod resources;
mod rule;
mod sink;
mod summary;
mod syntax;
mod vocabulary;
mod xml;

pub use finding::Finding;
pub use input::{check, check_bytes};
pub use options::{Mode, Options, Version};
pub use outcome::Report;
pub use report::{Format, Printer};
pub use rule::{Rule, Severity};

/// The rules of each area.
static AREAS: &[&[&Rule]] = &[
    container::rules::RULES,
    content::rules::RULES,
    css::rules::RULES,
    navigation::RULES,
    ncx::RULES,
    overlay::rules::RULES,
    package::accessibility::RULES,
    package::rules::RULES,
    renditions::rules::RULES,
    resources::rules::RULES,
    vocabulary::rules::RULES,
    xml::rules::RULES,
];
