//! Write EPUB multiple-rendition publications: merge, align, extract, weave and pack.
