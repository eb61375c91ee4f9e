//! The files of books that are ready to be sent again.

use crate::cache::Cache;
use crate::http::Representation;
use crate::library::Stamp;

/// The memory for them all.
const CAPACITY: usize = 32 << 20;
/// About what a file's key and headers take.
const OVERHEAD: usize = 2048;
/// A larger file is streamed.
pub(crate) const LARGEST_HELD: u64 = 4 << 20;

pub(crate) type FileCache = Cache<FileKey, Representation>;

pub(crate) fn new() -> FileCache {
    Cache::new(CAPACITY, |file| file.held() + OVERHEAD)
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Access {
    /// As it is in the book, less obfuscation.
    Stored,
    /// As the reader shows it.
    Local,
    /// The same, once the user lets the book reach outside its manifest and this server.
    Remote,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct FileKey {
    pub(crate) id: String,
    pub(crate) stamp: Stamp,
    pub(crate) access: Access,
    /// None for the cover.
    pub(crate) path: Option<String>,
    pub(crate) gzip: bool,
}
