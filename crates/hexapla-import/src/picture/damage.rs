//! The errors for images that cannot be trusted.

use hexapla::{Error, ErrorKind};

pub(super) fn damaged(format: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(
        ErrorKind::Corrupt,
        format!("the {format} image is damaged: {cause}"),
    )
}

pub(super) fn cut_off(format: &str) -> Error {
    damaged(format, "it is cut off")
}
