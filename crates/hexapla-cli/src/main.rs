//! Merge, select, map, extract, check, read and serve EPUB multiple-rendition publications.
fn main() {}
