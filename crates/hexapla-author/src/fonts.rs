//! Obfuscated fonts, which are keyed to the default rendition's identifier, and the refusal of DRM.

use hexapla::{ContainerPath, Error, ErrorKind, Limit, Publication, Result};
use hexapla_container::obfuscation::{ADOBE_ALGORITHM, Algorithm, IDPF_ALGORITHM, Key};
use hexapla_container::url;
use hexapla_container::{ENCRYPTION_XML, Entry};
use hexapla_markup::xml::ns;

use crate::Draft;
use crate::element::Element;

pub(crate) fn refuse_drm(book: &Publication) -> Result<()> {
    let Some(path) = book.encryption().first_encrypted() else {
        return Ok(());
    };
    let hint = "use a copy of the book that has no DRM";
    book.key(path)
        .map(drop)
        .map_err(|error| error.with_hint(hint))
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
        let is_adobe = book.encryption().algorithm(entry.path()) == Some(&Algorithm::Adobe);
        let (algorithm, new) = match &self.adobe {
            Some(key) if is_adobe && key == old => (ADOBE_ALGORITHM, Some(key)),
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
