//! The formats that are told apart.

use std::fmt;

/// What a [`Source`](crate::Source) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// A PDF document.
    Pdf,
}

/// Its name for people.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pdf => "PDF",
        })
    }
}
