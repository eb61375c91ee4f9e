//! The language of a text: how to tell it, and what to say when the book declares another.

mod detect;
mod samples;
mod tags;
mod verdict;

pub(crate) use detect::Votes;
pub(crate) use samples::{Sampler, Samples};
pub(crate) use tags::{UNDETERMINED, is_braille_tag, name, primary, valid_tag};
pub(crate) use verdict::{Subject, declared_by, is_declared_braille};
