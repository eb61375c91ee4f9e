//! What an importer states about its book. All text here is plain, and is escaped on writing.

use hexapla::AccessMode;

/// What the source says of itself.
#[derive(Clone, Debug, Default)]
pub(crate) struct Metadata {
    pub(crate) title: Option<String>,
    pub(crate) language: Option<String>,
    pub(crate) creators: Vec<String>,
    /// Further Dublin Core elements by name, such as `publisher`, `description` or `subject`.
    pub(crate) dublin_core: Vec<(&'static str, String)>,
    /// Further `meta` elements by property, which must have a reserved prefix.
    pub(crate) properties: Vec<(&'static str, String)>,
}

/// The accessibility metadata that only the importer knows. Navigation features are derived.
#[derive(Clone, Debug)]
pub(crate) struct Access {
    pub(crate) modes: Vec<AccessMode>,
    /// Modes that are each enough to read the whole book.
    pub(crate) sufficient: Vec<AccessMode>,
    /// Values of `schema:accessibilityFeature`.
    pub(crate) features: Vec<&'static str>,
}

impl Access {
    /// A book that is read in one way.
    pub(crate) fn only(mode: AccessMode) -> Self {
        Self {
            modes: vec![mode],
            sufficient: vec![mode],
            features: Vec::new(),
        }
    }
}

impl Default for Access {
    fn default() -> Self {
        Self::only(AccessMode::Textual)
    }
}

/// When two fixed pages are shown side by side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Spreads {
    /// As the reading system likes.
    #[default]
    Auto,
    Never,
    InLandscape,
}

/// Where a fixed page lies in a spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
    /// It is a whole spread by itself.
    Center,
}

/// A content document.
#[derive(Clone, Debug)]
pub(crate) struct SpineItem {
    pub(crate) path: String,
    pub(crate) side: Option<Side>,
    /// Manifest properties, such as `svg` or `mathml`.
    pub(crate) properties: Vec<&'static str>,
}

impl SpineItem {
    pub(crate) fn new(path: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            side: None,
            properties: Vec::new(),
        }
    }
}

/// An entry of the table of contents.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    /// It lies under the last entry with a smaller level. Levels may be skipped.
    pub(crate) level: usize,
    pub(crate) label: String,
    pub(crate) href: String,
}

/// An entry of the page list.
#[derive(Clone, Debug)]
pub(crate) struct PageMark {
    pub(crate) label: String,
    pub(crate) href: String,
}

/// An entry of the landmarks.
#[derive(Clone, Debug)]
pub(crate) struct Landmark {
    /// Its `epub:type`, such as `bodymatter`.
    pub(crate) kind: &'static str,
    pub(crate) label: String,
    pub(crate) href: String,
}
