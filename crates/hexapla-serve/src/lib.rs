//! A browser reader and a library server for EPUB multiple-rendition publications.
