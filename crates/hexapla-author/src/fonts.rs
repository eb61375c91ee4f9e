//! Obfuscated fonts, which are keyed to the default rendition's identifier, and the refusal of DRM.

use hexapla::package::Item;
use hexapla::{ContainerPath, Error, ErrorKind, Limit, Publication, Result};
use hexapla_container::obfuscation::{ADOBE_ALGORITHM, Algorithm, IDPF_ALGORITHM, Key};
use hexapla_container::url;
use hexapla_container::{ENCRYPTION_XML, Entry};
use hexapla_markup::xml::ns;

use crate::Draft;
use crate::element::Element;

/// Fails if a file is under DRM. It looks at every listed file, so the book then has their warnings.
pub(crate) fn refuse_drm(book: &Publication) -> Result<()> {
    for (path, algorithm) in book.encryption().resources() {
        // A font with no key fails only where it is needed.
        if let (Err(error), Algorithm::Other(_)) = (book.key(path), algorithm) {
            return Err(match error.kind() {
                ErrorKind::Encrypted => error.with_hint("use a copy of the book that has no DRM"),
                _ => error,
            });
        }
    }
    Ok(())
}

/// Whether a file's stored bytes are not its content.
pub(crate) fn is_scrambled(book: &Publication, path: &ContainerPath) -> bool {
    !matches!(book.key(path), Ok(None))
}

/// The media type that an obfuscated font needs in place of its own, if any: the IDPF's algorithm
/// is only for the core media types (EPUB 3.3 §4.4), whereas Adobe's was used with any.
pub(crate) fn core_media_type(book: &Publication, item: &Item) -> Option<&'static str> {
    const CORE: [&str; 7] = [
        "application/font-sfnt",
        "application/font-woff",
        "application/vnd.ms-opentype",
        "font/otf",
        "font/ttf",
        "font/woff",
        "font/woff2",
    ];
    let path = item.path()?;
    if CORE.contains(&item.media_type()) || !is_scrambled(book, path) {
        return None;
    }
    // Converters give fonts names such as `00001.dat`, so only the content tells.
    match &book.read_range(path, 0..4).ok()?[..] {
        b"\0\x01\0\0" | b"true" => Some("font/ttf"),
        b"OTTO" => Some("font/otf"),
        b"wOFF" => Some("font/woff"),
        b"wOF2" => Some("font/woff2"),
        _ => None,
    }
}

/// The obfuscated files of a book that is being written.
pub(crate) struct Fonts {
    /// None when the default rendition has no identifier to key them to.
    idpf: Option<Key>,
    /// A font with this key may keep it. EPUB 3 does not know Adobe's algorithm.
    adobe: Option<Key>,
    listed: Vec<Element>,
}

impl Fonts {
    pub(crate) fn keyed_to(identifier: Option<&str>, adobe: Option<Key>) -> Self {
        Self {
            idpf: identifier.map(Key::idpf),
            adobe,
            listed: Vec::new(),
        }
    }

    /// Copies a file of `book` to `path`, with a new key if it is obfuscated and needs one.
    pub(crate) fn copy(
        &mut self,
        draft: &mut Draft,
        book: &Publication,
        entry: &Entry,
        path: &ContainerPath,
    ) -> Result<()> {
        let Some(old) = book.key(entry.path())? else {
            draft.copy(book, entry, path);
            return Ok(());
        };
        let (algorithm, new) = match &self.adobe {
            Some(key) if key == old => (ADOBE_ALGORITHM, Some(key)),
            _ => (IDPF_ALGORITHM, self.idpf.as_ref()),
        };
        let new = new.ok_or_else(|| {
            let cause = "the font is obfuscated, and the rendition has no identifier to key it to";
            Error::new(ErrorKind::Encrypted, cause)
                .in_book(book.name())
                .in_file(entry.path())
        })?;
        if new == old {
            draft.copy(book, entry, path);
        } else {
            let within = book
                .container()
                .limits()
                .check(Limit::DocumentSize, entry.size());
            within.map_err(|error| error.in_book(book.name()).in_file(entry.path()))?;
            let mut bytes = book.read(entry.path())?;
            new.apply(&mut bytes, 0);
            draft.add(path.as_str(), bytes);
        }
        let reference =
            Element::new("CipherReference").with("URI", url::encode_path(path.as_str()));
        self.listed.push(
            Element::new("EncryptedData")
                .with("xmlns", ns::XMLENC)
                .with_children([
                    Element::new("EncryptionMethod").with("Algorithm", algorithm),
                    Element::new("CipherData").with_children([reference]),
                ]),
        );
        Ok(())
    }

    /// Adds `encryption.xml`, if any file needs it.
    pub(crate) fn list(self, draft: &mut Draft) {
        if !self.listed.is_empty() {
            let root = Element::new("encryption").with("xmlns", ns::CONTAINER);
            draft.add(
                ENCRYPTION_XML,
                root.with_children(self.listed).to_document(),
            );
        }
    }
}
