//! Links to files in a container.

use std::fmt;

use crate::{ContainerPath, percent};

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

    /// The file.
    pub fn path(&self) -> &ContainerPath {
        &self.path
    }

    /// The fragment, percent-decoded up to any directive such as `:~:text=`, whose escapes are syntax.
    pub fn fragment(&self) -> Option<&str> {
        self.fragment.as_deref()
    }

    /// The file, without the fragment.
    pub fn into_path(self) -> ContainerPath {
        self.path
    }
}

/// As it displays.
impl serde::Serialize for Href {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl fmt::Display for Href {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&percent::encode_path(self.path.as_str()))?;
        match &self.fragment {
            Some(fragment) => write!(f, "#{}", percent::encode_fragment(fragment)),
            None => Ok(()),
        }
    }
}
