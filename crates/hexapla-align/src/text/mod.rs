//! Reads a text of any script as a sequence of terms.

mod braille;
mod script;
mod side;
mod tokens;

pub(crate) use script::{is_han, is_hangul, is_ignored, is_unspaced, plain_punctuation};
pub(crate) use side::{LONGEST_WORD, Side, Term, Word, postings, stem};
pub(crate) use tokens::{Class, tokenize};
