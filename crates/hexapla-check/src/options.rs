//! What to check, and what to report.

use std::fmt;
use std::str::FromStr;

use hexapla::{Error, Limits, Result};

use crate::{Rule, Severity};

/// The kind of a lone document.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// A package document: `opf`.
    Package,
    /// An XHTML content document: `xhtml`.
    Xhtml,
    /// An SVG content document: `svg`.
    Svg,
    /// A navigation document: `nav`.
    Navigation,
    /// A media overlay document: `mo`.
    Overlay,
}

impl Mode {
    pub(crate) fn from_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "opf" => Some(Self::Package),
            "xhtml" | "html" | "htm" | "xht" => Some(Self::Xhtml),
            "svg" => Some(Self::Svg),
            "smil" => Some(Self::Overlay),
            _ => None,
        }
    }
}

impl FromStr for Mode {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "opf" => Ok(Self::Package),
            "xhtml" => Ok(Self::Xhtml),
            "svg" => Ok(Self::Svg),
            "nav" => Ok(Self::Navigation),
            "mo" => Ok(Self::Overlay),
            _ => Err(Error::invalid(format!(
                "`{text}` is not a mode: use one of opf, xhtml, svg, nav, mo"
            ))),
        }
    }
}

/// The generation of EPUB whose rules apply.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Version {
    /// EPUB 2.0.1, written `2.0`.
    Epub2,
    /// EPUB 3.3, written `3.0`.
    Epub3,
}

impl FromStr for Version {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "2" | "2.0" | "2.0.1" => Ok(Self::Epub2),
            "3" | "3.0" | "3.3" => Ok(Self::Epub3),
            _ => Err(Error::invalid(format!(
                "`{text}` is not an EPUB version: use 2.0 or 3.0"
            ))),
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Epub2 => "2.0.1",
            Self::Epub3 => "3.3",
        })
    }
}

/// What to check, and what to report.
///
/// ```
/// use hexapla_check::{Mode, Options, Rule, check_bytes};
///
/// let rule = Rule::find("RSC-016").expect("the rule exists");
/// let options = Options::new().mode(Mode::Svg).ignore(rule);
/// assert!(check_bytes("drawing", "<svg", &options).findings().is_empty());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) usage: bool,
    pub(crate) ignored: Vec<&'static Rule>,
    pub(crate) mode: Option<Mode>,
    pub(crate) version: Option<Version>,
    pub(crate) limits: Limits,
    /// How many files the book at hand has.
    pub(crate) files: usize,
}

impl Options {
    /// Report all but usage notes, within the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Whether to report usage notes too.
    #[must_use]
    pub fn usage(mut self, usage: bool) -> Self {
        self.usage = usage;
        self
    }

    /// Silences a rule.
    #[must_use]
    pub fn ignore(mut self, rule: &'static Rule) -> Self {
        self.ignored.push(rule);
        self
    }

    /// Takes a file as a lone document of this kind, whatever its extension.
    #[must_use]
    pub fn mode(mut self, mode: Mode) -> Self {
        self.mode = Some(mode);
        self
    }

    /// The rules for a lone document. The default is a package's own version, else EPUB 3.
    /// A whole book is always checked by the version that it declares.
    #[must_use]
    pub fn version(mut self, version: Version) -> Self {
        self.version = Some(version);
        self
    }

    /// The limits. Passing one is a fatal finding.
    #[must_use]
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// How often one rule is reported in one file. The bound keeps findings from filling the memory.
    pub(crate) fn most_repeats(&self) -> usize {
        1_000_000 / self.files.clamp(100, 250_000)
    }

    pub(crate) fn wants(&self, rule: &Rule) -> bool {
        (self.usage || rule.severity != Severity::Usage)
            && !self.ignored.iter().any(|ignored| ignored.id == rule.id)
    }
}
