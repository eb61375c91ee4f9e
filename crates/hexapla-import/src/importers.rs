//! The seam: each format is a module that recognises a source, and fills a book from it.

use hexapla::{Error, Result};

use crate::book::Book;
use crate::flow;
#[cfg(feature = "pdf")]
use crate::pdf::read as read_pdf;
use crate::{Format, Imported, Options, Source, braille, foreign, scans, text};

/// One format's way in.
struct Importer {
    format: Format,
    /// Decides by content. It reads little, since every book that is opened passes here.
    recognises: fn(&Source) -> bool,
    read: Read,
}

enum Read {
    /// It fills a book, for which the package and navigation documents are then written.
    Fill(fn(&Source, &Options, &mut Book) -> Result<()>),
    /// The source has those documents already.
    Adopt(fn(&Source, &Options) -> Result<Imported>),
}

/// The first that recognises a source reads it, so formats with a signature come first.
const IMPORTERS: &[Importer] = &[
    Importer {
        format: Format::Pdf,
        recognises: is_pdf,
        read: Read::Fill(read_pdf),
    },
    Importer {
        format: Format::Ebraille,
        recognises: braille::ebraille::recognises,
        read: Read::Adopt(braille::ebraille::import),
    },
    Importer {
        format: Format::Other,
        recognises: foreign::recognises,
        read: Read::Fill(foreign::refuse),
    },
    Importer {
        format: Format::Comic,
        recognises: scans::recognises_comic,
        read: Read::Fill(scans::read),
    },
    Importer {
        format: Format::Scans,
        recognises: scans::recognises,
        read: Read::Fill(scans::read),
    },
    Importer {
        format: Format::Pef,
        recognises: braille::recognises_pef,
        read: Read::Fill(braille::read_pef),
    },
    Importer {
        format: Format::Brf,
        recognises: braille::recognises_brf,
        read: Read::Fill(braille::read_brf),
    },
    Importer {
        format: Format::Text,
        recognises: text::recognises,
        read: Read::Fill(text::read),
    },
];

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
        let fill = match importer.read {
            Read::Fill(fill) => fill,
            Read::Adopt(adopt) => return adopt(source, options),
        };
        let mut book = Book::new(source, options)?;
        fill(source, options, &mut book)?;
        book.finish(importer.format)
    };
    run().map_err(|error| error.in_book(source.name()))
}

/// Makes every book that a source holds. Scans with OCR hold two: the replica that [`import`]
/// gives, and then their flowing text. Any other source holds one.
pub fn import_editions(source: &Source, options: &Options) -> Result<Vec<Imported>> {
    if source.format() != Some(Format::Scans) {
        return Ok(vec![import(source, options)?]);
    }
    let run = || {
        let mut replica = Book::new(source, options)?;
        let passages = scans::read_with_text(source, options, &mut replica)?;
        if passages.is_empty() {
            return Ok(vec![replica.finish(Format::Scans)?]);
        }
        let mut text = Book::new(source, options)?;
        text.metadata = replica.metadata.clone();
        flow::add_work(&mut text, &passages)?;
        Ok(vec![
            replica.finish(Format::Scans)?,
            text.finish(Format::Scans)?,
        ])
    };
    run().map_err(|error: Error| error.in_book(source.name()))
}

fn unknown(source: &Source) -> Error {
    Error::invalid(match source.file() {
        Some(file) if file.size() == 0 => "the file is empty",
        _ if source.is_epub() => "this is an EPUB already, so there is nothing to import",
        _ => "this is in no format that can be imported",
    })
}
