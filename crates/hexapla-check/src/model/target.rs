//! Where a URL leads.

use std::fmt;

use hexapla::ContainerPath;
use hexapla_container::url;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    Local(ContainerPath),
    /// An absolute URL, percent-decoded and without its fragment.
    Remote(Box<str>),
    /// A data URL of this media type.
    Data(Box<str>),
}

impl Target {
    pub(crate) fn path(&self) -> Option<&ContainerPath> {
        match self {
            Self::Local(path) => Some(path),
            _ => None,
        }
    }

    /// The scheme of a remote target, in lower case.
    pub(crate) fn scheme(&self) -> Option<&str> {
        match self {
            Self::Remote(remote) => url::scheme(remote),
            _ => None,
        }
    }

    pub(crate) fn is_remote(&self) -> bool {
        matches!(self, Self::Remote(_))
    }

    pub(crate) fn is_data(&self) -> bool {
        matches!(self, Self::Data(_))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Local(path) => path.fmt(f),
            Self::Remote(remote) => remote.fmt(f),
            Self::Data(media_type) => write!(f, "data:{media_type},…"),
        }
    }
}

pub(crate) struct ResolvedUrl {
    pub(crate) target: Target,
    /// Percent-decoded, and not empty.
    pub(crate) fragment: Option<Box<str>>,
}
