//! Check EPUB publications and every rendition in them.
