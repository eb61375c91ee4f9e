//! Bounds on what a book may cost to read.

use std::fmt;
use std::str::FromStr;

use crate::{Error, ErrorKind, Remedy, Result};

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes in one document that is parsed. Default: 64 MiB.
    DocumentSize,
    /// Bytes in all the markup and style sheets of one rendition. Default: 512 MiB.
    MarkupSize,
    /// Bytes by which the whole archive grows when it is inflated. Default: 8 GiB.
    Inflation,
    /// Files and folders in a book. Default: 200,000.
    Entries,
    /// Nesting of XML elements. Default: 512.
    XmlDepth,
    /// Elements, texts and comments in one XML document. Default: 6,000,000.
    XmlNodes,
    /// Attributes on one XML element, and entities declared in one document. Default: 4,096.
    XmlAttributes,
    /// Bytes that entity references add to one XML document. Default: 8 MiB.
    EntityExpansion,
    /// Bytes in one CFI. Default: 8 KiB.
    CfiLength,
    /// Bytes in one media query list. Default: 8 KiB.
    MediaQueryLength,
    /// Pages in a source that is imported. Default: 20,000.
    Pages,
    /// Pixels in one image of such a source. Default: 150,000,000.
    Pixels,
    /// Drawing steps on one page of a PDF. Default: 2,000,000.
    PageSteps,
    /// Seconds to draw one page of a PDF. Default: 30.
    PageTime,
}

/// Each limit with its name, in the order of their declaration.
const NAMES: [(Limit, &str); 14] = [
    (Limit::DocumentSize, "document-size"),
    (Limit::MarkupSize, "markup-size"),
    (Limit::Inflation, "inflation"),
    (Limit::Entries, "entries"),
    (Limit::XmlDepth, "xml-depth"),
    (Limit::XmlNodes, "xml-nodes"),
    (Limit::XmlAttributes, "xml-attributes"),
    (Limit::EntityExpansion, "entity-expansion"),
    (Limit::CfiLength, "cfi-length"),
    (Limit::MediaQueryLength, "media-query-length"),
    (Limit::Pages, "pages"),
    (Limit::Pixels, "pixels"),
    (Limit::PageSteps, "page-steps"),
    (Limit::PageTime, "page-time"),
];

impl Limit {
    /// Its name, such as `document-size`.
    pub fn as_str(self) -> &'static str {
        NAMES[self as usize].1
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl FromStr for Limit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = NAMES
            .iter()
            .find(|(_, name)| text.trim().eq_ignore_ascii_case(name));
        named.map(|&(limit, _)| limit).ok_or_else(|| {
            let known = NAMES.map(|(_, name)| name).join(", ");
            Error::invalid(format!("`{text}` is not a limit: use one of {known}"))
        })
    }
}

/// Bounds on what a book may cost to read. The defaults lie well above real books.
///
/// ```
/// use hexapla_container::{Limit, Limits};
///
/// let limits = Limits::new().with(Limit::DocumentSize, 256 << 20);
/// assert_eq!(limits.get(Limit::DocumentSize), 256 << 20);
/// assert_eq!(limits.get(Limit::XmlDepth), 512);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([u64; 14]);

impl Default for Limits {
    fn default() -> Self {
        Self([0; 14])
            .with(Limit::DocumentSize, 64 << 20)
            .with(Limit::MarkupSize, 512 << 20)
            .with(Limit::Inflation, 8 << 30)
            .with(Limit::Entries, 200_000)
            .with(Limit::XmlDepth, 512)
            .with(Limit::XmlNodes, 6_000_000)
            .with(Limit::XmlAttributes, 4096)
            .with(Limit::EntityExpansion, 8 << 20)
            .with(Limit::CfiLength, 8 << 10)
            .with(Limit::MediaQueryLength, 8 << 10)
            .with(Limit::Pages, 20_000)
            .with(Limit::Pixels, 150_000_000)
            .with(Limit::PageSteps, 2_000_000)
            .with(Limit::PageTime, 30)
    }
}

impl Limits {
    /// The default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Changes one limit.
    #[must_use]
    pub fn with(mut self, limit: Limit, value: u64) -> Self {
        self.0[limit as usize] = value;
        self
    }

    /// The value of one limit.
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    /// Fails when `value` passes the limit.
    pub fn check(&self, limit: Limit, value: u64) -> Result<()> {
        if value <= self.get(limit) {
            return Ok(());
        }
        Err(self.passed(limit))
    }

    /// The error for a passed limit.
    pub fn passed(&self, limit: Limit) -> Error {
        let most = self.get(limit);
        let size = match most.trailing_zeros() {
            30..64 => format!("{} GiB", most >> 30),
            20..30 => format!("{} MiB", most >> 20),
            _ => format!("{most} bytes"),
        };
        let cause = match limit {
            Limit::DocumentSize => format!("the document is larger than {size}"),
            Limit::MarkupSize => format!("the documents together are larger than {size}"),
            Limit::Inflation => format!("the archive grows by more than {size} when inflated"),
            Limit::Entries => format!("the book has more than {most} entries"),
            Limit::XmlDepth => format!("elements are nested more than {most} deep"),
            Limit::XmlNodes => format!("the document has more than {most} nodes"),
            Limit::XmlAttributes => format!("more than {most} attributes or entities are given"),
            Limit::EntityExpansion => format!("entities expand to more than {size}"),
            Limit::CfiLength => format!("a CFI is longer than {size}"),
            Limit::MediaQueryLength => format!("a media query is longer than {size}"),
            Limit::Pages => format!("there are more than {most} pages"),
            Limit::Pixels => format!("an image has more than {most} pixels"),
            Limit::PageSteps => format!("drawing takes more than {most} steps"),
            Limit::PageTime => format!("decoding takes more than {most} seconds"),
        };
        Error::new(ErrorKind::Limit, format!("{cause}, the `{limit}` limit"))
            .with_hint("if you trust the book, raise that limit")
            .with_remedy(Remedy::new("limit").about(limit))
    }
}
