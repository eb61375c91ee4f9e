//! Names of files in a container, and links to them.

use std::borrow::Borrow;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::getters::getters;
use crate::internal::url;
use crate::{Error, Result};

/// The name of a file in a container, from its root: `EPUB/en/chapter 1.xhtml`.
///
/// It is not percent-encoded, and never has an empty, `.` or `..` segment.
///
/// ```
/// let path: hexapla::ContainerPath = "EPUB/text/../cover.jpg".parse()?;
/// assert_eq!(path.as_str(), "EPUB/cover.jpg");
/// assert!("../outside".parse::<hexapla::ContainerPath>().is_err());
/// # Ok::<(), hexapla::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ContainerPath(Arc<str>);

impl ContainerPath {
    /// The whole path.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The last segment.
    pub fn file_name(&self) -> &str {
        self.0.rsplit_once('/').map_or(&self.0, |(_, name)| name)
    }

    /// All but the last segment, with no final slash; empty at the root.
    pub fn folder(&self) -> &str {
        self.0.rsplit_once('/').map_or("", |(folder, _)| folder)
    }

    /// What follows the file name's last full stop.
    pub fn extension(&self) -> Option<&str> {
        self.file_name().rsplit_once('.').map(|(_, ending)| ending)
    }

    /// A path that is known to be in normal form, such as a literal.
    #[doc(hidden)]
    pub fn trusted(path: &str) -> Self {
        Self(path.into())
    }
}

impl FromStr for ContainerPath {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if !text.split('/').any(|part| matches!(part, "" | "." | "..")) {
            return Ok(Self::trusted(text));
        }
        let mut segments = Vec::new();
        for segment in text.split('/') {
            match segment {
                "" | "." => {}
                ".." => {
                    let climbs = || Error::invalid(format!("`{text}` climbs out of the book"));
                    segments.pop().ok_or_else(climbs)?;
                }
                _ => segments.push(segment),
            }
        }
        if segments.is_empty() {
            return Err(Error::invalid(format!("`{text}` names no file")));
        }
        Ok(Self::trusted(&segments.join("/")))
    }
}

impl Borrow<str> for ContainerPath {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl AsRef<str> for ContainerPath {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for ContainerPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

impl fmt::Debug for ContainerPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A resolved link to a file in the container, or to a fragment of one.
///
/// It displays as a URL relative to the container's root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Href {
    pub(crate) path: ContainerPath,
    pub(crate) fragment: Option<String>,
}

impl Href {
    /// A link to `path`. The fragment has no `#` and is not percent-encoded.
    pub fn new(path: ContainerPath, fragment: Option<&str>) -> Self {
        let fragment = fragment.filter(|text| !text.is_empty()).map(str::to_owned);
        Self { path, fragment }
    }

    getters! {
        /// The file.
        path: &ContainerPath;
        /// The fragment, percent-decoded.
        fragment: Option<&str>;
    }
}

impl fmt::Display for Href {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&url::encode_path(self.path.as_str()))?;
        match &self.fragment {
            Some(fragment) => write!(f, "#{}", url::encode_fragment(fragment)),
            None => Ok(()),
        }
    }
}
