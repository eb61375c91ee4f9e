//! Names of files in a container.

use std::borrow::Borrow;
use std::fmt;

use std::sync::Arc;

/// The name of a file in a container, from its root: `EPUB/en/chapter 1.xhtml`.
///
/// It is not percent-encoded, and never has an empty, `.` or `..` segment.
///
/// ```
/// let path: hexapla_container::ContainerPath = "EPUB/text/../cover.jpg".parse()?;
/// assert_eq!(path.as_str(), "EPUB/cover.jpg");
/// assert!("../outside".parse::<hexapla_container::ContainerPath>().is_err());
/// # Ok::<(), hexapla_container::Error>(())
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

    /// The path nearest to `text`, for a name that a program has made. Unlike [`parse`](str::parse) it
    /// cannot fail: `..` stops at the root, and a text that names no file gives `_`.
    pub fn normalized(text: &str) -> Self {
        Self::joined("", text.split('/'))
            .path
            .unwrap_or_else(|| Self::from_normal("_"))
    }

    /// A path that is known to be in normal form.
    pub(crate) fn from_normal(path: &str) -> Self {
        Self(path.into())
    }

    /// Follows `segments` from `folder`, which is in normal form or empty.
    pub(crate) fn joined<'a>(folder: &str, segments: impl Iterator<Item = &'a str>) -> Joined {
        let mut joined = String::with_capacity(folder.len() + 64);
        joined.push_str(folder);
        let mut climbs_out = false;
        for segment in segments {
            match segment {
                "" | "." => {}
                ".." => {
                    climbs_out |= joined.is_empty();
                    joined.truncate(joined.rfind('/').unwrap_or(0));
                }
                _ => {
                    if !joined.is_empty() {
                        joined.push('/');
                    }
                    joined.push_str(segment);
                }
            }
        }
        Joined {
            path: (!joined.is_empty()).then(|| Self::from_normal(&joined)),
            climbs_out,
        }
    }
}

/// Where some segments lead.
pub(crate) struct Joined {
    /// `None` for the root.
    pub(crate) path: Option<ContainerPath>,
    /// A `..` stood at the root, and was ignored.
    pub(crate) climbs_out: bool,
}

impl serde::Serialize for ContainerPath {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0)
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
