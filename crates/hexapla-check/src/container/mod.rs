//! The Open Container Format: the ZIP archive, file names and `META-INF` (EPUB 3.3 §4).

pub(crate) mod archive;
pub(crate) mod encryption;
pub(crate) mod names;
pub(crate) mod rootfiles;
