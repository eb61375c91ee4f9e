//! Read EPUB multiple-rendition publications: select a rendition and keep the place between renditions.
