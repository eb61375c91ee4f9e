//! Gives each side of a woven document the style that it had in its own book.
//!
//! Prefixing the selectors would not do. The first edition's `p` would still reach the second's
//! paragraphs, and `h1 + p` or `:nth-child()` would miss once other elements stand in between. So
//! selectors are matched here, against the documents as they were. Each rule that matched gets a
//! class of its own, and the rules are written in the order of their specificity. That leaves the
//! cascade as it was, and asks nothing of an engine but class selectors.
//!
//! Inheritance takes two more steps. The wrapper of a counterpart undoes what the elements around
//! it pass down, and inside it stand-ins pass down what the counterpart's own ancestors did.

mod cascade;
mod inheritance;
mod links;
mod look;
mod names;
mod property;
mod sizes;
mod styled;
mod stylist;

pub(super) use inheritance::default_style_class;
pub(super) use links::is_style_element;
pub(super) use look::Role;
pub(super) use styled::Styled;
pub(super) use stylist::{Owner, Stylist};
