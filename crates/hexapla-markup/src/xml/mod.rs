//! The one XML layer: decoding, limits, strict and tolerant parsing, positions and escaping.
//!
//! External entities and DTDs are never read.

mod decode;
mod escape;
mod flavor;
mod guard;
mod lex;
mod lines;
mod mend;
pub mod ns;
mod query;
mod strict;
#[cfg(test)]
mod tests;
mod tolerant;

pub use decode::{Decoded, decode};
pub use escape::{DECLARATION, escape, expand_html_entities, is_xml_char};
pub use flavor::Flavor;
pub use lines::{Lines, position_at};
pub use query::{attribute, children, descendants, has_epub_type, is_named, text_of};
pub use roxmltree::{Attribute, Document, Node, NodeId};
pub use strict::{looks_tidy, parse_strict};
pub use tolerant::Xml;
