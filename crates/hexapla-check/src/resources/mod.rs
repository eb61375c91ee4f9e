//! Resources and the references between them (EPUB 3.3 §3 and §4.2.5).

pub(crate) mod image;
pub(crate) mod references;
pub(crate) mod usage;
