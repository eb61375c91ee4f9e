//! Style sheets: their rules with their places in the source, and the elements that they select.
//!
//! `cssparser` makes the tokens and `selectors` does the matching, as they do in Firefox.

mod declaration;
mod dialect;
mod index;
mod matching;
mod selector;
mod sheet;

pub(crate) use declaration::{Declaration, declarations, tokens};
pub(crate) use index::Index;
pub(crate) use matching::Matcher;
pub(crate) use selector::{Selector, States};
pub(crate) use sheet::{Context, Item, items, rules};
