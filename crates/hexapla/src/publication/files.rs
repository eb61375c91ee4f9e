//! The files of a book, as bytes and as markup.

use std::io::Read;
use std::ops::Range;

use hexapla_container::obfuscation::Key;
use hexapla_container::{Container, Entry, Stream, media_type};
use hexapla_markup::text::DocumentText;
use hexapla_markup::xml::{self, Flavor, Xml};

use super::Publication;
use crate::encryption::Encryption;
use crate::store::{ReadText, Store};
use crate::{ContainerPath, Error, Limit, Result, Warning};

/// Files.
impl Publication {
    /// Every file of the book, with its path and size.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let chapters = book.files().iter().filter(|file| file.path().folder() == "EPUB/fr");
    /// assert_eq!(chapters.map(|file| file.path().file_name()).collect::<Vec<_>>(), ["c1.xhtml", "c2.xhtml", "nav.xhtml"]);
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn files(&self) -> &[Entry] {
        self.container().entries()
    }

    /// The files as they are stored, and the means to follow a reference among them.
    pub fn container(&self) -> &Container {
        &self.store().container
    }

    /// Opens a file of the book as a stream, with any font obfuscation undone.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let chapter = std::io::read_to_string(book.stream("EPUB/fr/c1.xhtml")?)?;
    /// assert!(chapter.contains("lampe"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn stream<P: AsRef<str>>(&self, path: P) -> Result<impl Read + Send + use<P>> {
        self.store().stream(path.as_ref(), 0)
    }

    /// Reads a whole file of the book into memory, with any font obfuscation undone. Use
    /// [`stream`](Self::stream) for audio and video.
    pub fn read(&self, path: impl AsRef<str>) -> Result<Vec<u8>> {
        let entry = self.container().require(path)?;
        let key = self.store().key(entry.path())?;
        let mut bytes = entry.read().map_err(|error| error.in_book(self.name()))?;
        key.inspect(|key| key.apply(&mut bytes, 0));
        Ok(bytes)
    }

    /// Reads a document or style sheet as a string, whatever its encoding. The markup is as it was
    /// written, with any declaration of that encoding.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// assert!(book.read_to_string("EPUB/fr/c2.xhtml")?.contains("Le vent tomba.</p>"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn read_to_string(&self, path: impl AsRef<str>) -> Result<String> {
        let entry = self.container().require(path)?;
        let limits = self.container().limits();
        limits
            .check(Limit::DocumentSize, entry.size())
            .map_err(|error| error.in_book(self.name()).in_file(entry.path()))?;
        let decoded = xml::decode(self.read(entry.path())?);
        let note = decoded.note();
        self.store()
            .warn(note.map(|note| Warning::new(note).in_file(entry.path())));
        Ok(decoded.text)
    }

    /// As [`stream`](Self::stream), from a byte offset on. A file that is stored uncompressed, as
    /// audio and video should be, is sought; any other is inflated from its start.
    pub fn stream_from(&self, path: impl AsRef<str>, offset: u64) -> Result<Stream> {
        self.store().stream(path.as_ref(), offset)
    }

    /// Reads a range of a file's bytes, as far as the file goes.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// assert_eq!(book.read_range("mimetype", 12..100)?, b"epub+zip");
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn read_range(&self, path: impl AsRef<str>, range: Range<u64>) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut stream = self
            .stream_from(path, range.start)?
            .take(range.end.saturating_sub(range.start));
        stream
            .read_to_end(&mut bytes)
            .map_err(|error| Error::from(error).in_book(self.name()))?;
        Ok(bytes)
    }

    /// A document as well-formed XML in UTF-8, mended if need be. Give a browser its
    /// [`text`](Xml::text), and both will count CFIs in the same tree. Repairs are added to the warnings.
    ///
    /// ```
    /// # let book = hexapla::Publication::open("tests/books/lamp")?;
    /// let chapter = book.document("EPUB/fr/c2.xhtml")?;
    /// assert_eq!(chapter.root().tag_name().name(), "html");
    /// assert!(chapter.text().contains("Le vent tomba.</p>"));
    /// # Ok::<(), hexapla::Error>(())
    /// ```
    pub fn document(&self, path: impl AsRef<str>) -> Result<Xml> {
        let path = self.container().require(path)?.path();
        let mut packages = self.renditions().iter().filter_map(|it| it.package().ok());
        let listed = packages
            .find_map(|package| package.item_at(path))
            .map(|item| item.media_type());
        let media_type = listed.or_else(|| media_type::from_extension(path.extension()?));
        self.xml(path, media_type.map_or(Flavor::Xml, Flavor::of))
    }

    /// As [`document`](Self::document), for a caller that knows what kind of markup it is.
    pub fn xml(&self, path: &ContainerPath, flavor: Flavor) -> Result<Xml> {
        let xml = self.store().xml(path, flavor)?;
        self.store().warn(xml.repairs().iter().cloned());
        Ok(xml)
    }

    /// Hands over the tree of a content document that the caller has parsed already, so that its text
    /// is made without parsing it again. It does nothing once that text is there.
    pub fn supply_text(&self, path: &ContainerPath, xml: &Xml) {
        self.store().text_cell(path).get_or_init(|| {
            Ok(ReadText {
                text: DocumentText::new(xml.document()).into(),
                repairs: Vec::new(),
            })
        });
    }

    /// Which files are listed as obfuscated or encrypted.
    pub fn encryption(&self) -> &Encryption {
        &self.store().encryption
    }

    /// The key that opens an obfuscated file, and `None` for a plain one, however it is listed. A file
    /// under DRM gives an error of the kind [`Encrypted`](crate::ErrorKind::Encrypted).
    pub fn key(&self, path: &ContainerPath) -> Result<Option<&Key>> {
        self.store().key(path)
    }

    fn store(&self) -> &Store {
        &self.renditions.store
    }
}
