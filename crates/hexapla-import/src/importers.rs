//! The seam: each format is a module that recognises a source, and fills a book from it.

use hexapla::{Error, Result};

use crate::book::Book;
#[cfg(feature = "pdf")]
use crate::pdf::read as read_pdf;
use crate::{Format, Imported, Options, Source};

/// One format's way in.
struct Importer {
    format: Format,
    /// Decides by content. It reads little, since every book that is opened passes here.
    recognises: fn(&Source) -> bool,
    read: fn(&Source, &Options, &mut Book) -> Result<()>,
}

/// The first that recognises a source reads it, so formats with a signature come first.
const IMPORTERS: &[Importer] = &[Importer {
    format: Format::Pdf,
    recognises: is_pdf,
    read: read_pdf,
}];

/// The header may follow some litter, such as a mail program leaves. It then starts a line.
fn is_pdf(source: &Source) -> bool {
    const WITHIN: usize = 1024;
    let head = &source.head()[..source.head().len().min(WITHIN)];
    let mut lines = head.split(|byte| !byte.is_ascii_graphic() && *byte != b' ');
    lines.any(|line| {
        matches!(
            line.trim_ascii_start().strip_prefix(b"%PDF-"),
            Some([b'1' | b'2', b'.', ..])
        )
    })
}

#[cfg(not(feature = "pdf"))]
fn read_pdf(_: &Source, _: &Options, _: &mut Book) -> Result<()> {
    Err(Error::invalid(
        "this is a PDF, and the program was built without the feature `pdf`",
    ))
}

fn importer_of(source: &Source) -> Option<&'static Importer> {
    IMPORTERS.iter().find(|it| (it.recognises)(source))
}

impl Source {
    /// The format, told by the content. `None` for an EPUB, and for what no importer knows.
    pub fn format(&self) -> Option<Format> {
        importer_of(self).map(|importer| importer.format)
    }
}

/// Makes an EPUB 3 of a source.
pub fn import(source: &Source, options: &Options) -> Result<Imported> {
    let run = || {
        let importer = importer_of(source).ok_or_else(|| unknown(source))?;
        let mut book = Book::new(source, options)?;
        (importer.read)(source, options, &mut book)?;
        book.finish(importer.format)
    };
    run().map_err(|error| error.in_book(source.name()))
}

fn unknown(source: &Source) -> Error {
    Error::invalid(match source.file() {
        Some(file) if file.size() == 0 => "the file is empty",
        _ if source.is_epub() => "this is an EPUB already, so there is nothing to import",
        _ => "this is in no format that can be imported",
    })
}
