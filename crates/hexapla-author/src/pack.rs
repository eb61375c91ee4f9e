//! A book as a conforming ZIP archive.

use hexapla::{ContainerPath, Publication, Result};
use hexapla_container::{CONTAINER_XML, MIMETYPE};

use crate::{Draft, ocf};

/// Packs a book, usually an unpacked folder, with `mimetype` first and without system files.
///
/// No document is changed.
///
/// ```
/// let folder = hexapla::Publication::open("tests/books/en")?;
/// let mut epub = Vec::new();
/// hexapla_author::pack(&folder)?.write_to(&mut epub)?;
/// assert_eq!(&epub[30..58], b"mimetypeapplication/epub+zip");
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn pack(book: &Publication) -> Result<Draft> {
    let mut draft = Draft::new([book]);
    let container_xml = book
        .container()
        .find(CONTAINER_XML)
        .map(|entry| entry.path());
    for entry in book.container().entries() {
        if Some(entry.path()) == container_xml {
            draft.copy(book, entry, &ContainerPath::normalized(CONTAINER_XML));
        } else if !entry.path().as_str().eq_ignore_ascii_case(MIMETYPE) {
            draft.copy(book, entry, entry.path());
        }
    }
    if container_xml.is_none() {
        draft.add(
            CONTAINER_XML,
            ocf::container(vec![ocf::rootfile(book.default_rendition().path())], None),
        );
    }
    Ok(draft.finish())
}
