//! Reads a text of any script as a sequence of terms.
//!
//! `tokens` are cut into `words`, which are `compounds` where a script has no spaces. `stems` joins
//! the forms of a word into a term, with the `affixes` that the text shows. A `side` holds the result.

mod affixes;
mod braille;
mod compounds;

mod script;
mod side;
mod stems;
mod tokens;
mod words;

pub(crate) use script::{is_han, is_hangul, is_ignored, is_unspaced, plain_punctuation};
pub(crate) use side::{Side, postings};
pub(crate) use stems::{Term, stem};
pub(crate) use tokens::{Class, tokenize};
pub(crate) use words::{LONGEST_WORD, Word};
