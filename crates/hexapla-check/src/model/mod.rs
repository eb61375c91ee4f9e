//! What the checks know of a book, as it is written and with no repairs.
//!
//! Each file's check leaves [`Facts`], and drops its tree. The rules that span files then run on
//! those facts and the [`Package`], once for each [`Rendition`].

mod facts;
mod fragment;
pub(crate) mod media;
mod package;
mod rendition;
mod resolver;
mod target;
pub(crate) mod url_syntax;

pub(crate) use facts::{Anchor, AnchorKind, Facts, OVERLAY_CLASSES, Reference, Role};
pub(crate) use fragment::Fragment;
pub(crate) use package::{Item, Meta, Package};
pub(crate) use rendition::{FactsByFile, Rendition};
pub(crate) use resolver::{Resolver, composed};
pub(crate) use target::{ResolvedUrl, Target};
