//! The formats that are told apart.

use std::fmt;

/// What a [`Source`](crate::Source) holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// A PDF document.
    Pdf,
    /// Page images, with or without hOCR, ALTO or PAGE files.
    Scans,
    /// A CBZ archive, or page images with a `ComicInfo.xml`.
    Comic,
    /// Embosser pages in Braille ASCII or Unicode braille.
    Brf,
    /// The Portable Embosser Format.
    Pef,
    /// An eBraille publication with one rendition.
    Ebraille,
    /// Plain text.
    Text,
    /// A format such as DOCX or MOBI, for which importing fails with the way to convert it.
    Other,
}

/// Its name for people.
impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Pdf => "PDF",
            Self::Scans => "scans",
            Self::Comic => "comic",
            Self::Brf => "BRF",
            Self::Pef => "PEF",
            Self::Ebraille => "eBraille",
            Self::Text => "plain text",
            Self::Other => "another format",
        })
    }
}
