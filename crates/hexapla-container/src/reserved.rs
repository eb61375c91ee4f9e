//! The files that have the same name in every book (EPUB 3.3 §4.2).

/// The first entry of an archive, which says that it is an EPUB.
pub const MIMETYPE: &str = "mimetype";
/// The list of renditions.
pub const CONTAINER_XML: &str = "META-INF/container.xml";
/// The metadata of the whole publication.
pub const METADATA_XML: &str = "META-INF/metadata.xml";
/// The list of encrypted and obfuscated files.
pub const ENCRYPTION_XML: &str = "META-INF/encryption.xml";
