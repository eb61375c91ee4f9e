//! A pair of terms that may translate each other.

use crate::text::Term;

/// Why two terms are thought to correspond. How far each reason holds is learned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reason {
    Number,
    Punctuation,
    Spelling,
    Cognate,
    Name,
    Dictionary,
}

impl Reason {
    pub(crate) const ALL: [Self; 6] = [
        Self::Number,
        Self::Punctuation,
        Self::Spelling,
        Self::Cognate,
        Self::Name,
        Self::Dictionary,
    ];
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Seed {
    pub(crate) terms: [Term; 2],
    pub(crate) reason: Reason,
    /// Up to 1; less for a loose cognate or one word of a phrase.
    pub(crate) weight: f32,
}
