//! Formats that are known but not read. Each is refused with the command that converts it.

use hexapla::{Error, Result};

use crate::book::Book;
use crate::{Options, Source, characters};

/// A format, and the way from it to one that is read.
struct Foreign {
    name: &'static str,
    advice: Advice,
}

enum Advice {
    /// The name of pandoc's reader.
    Pandoc(&'static str),
    /// calibre goes by the extension, which is this.
    Calibre(&'static str),
    /// A command in which `{}` stands for the file.
    Command(&'static str),
    Words(&'static str),
}

use Advice::{Calibre, Command, Pandoc, Words};

pub(crate) fn recognises(source: &Source) -> bool {
    identify(source).is_some()
}

pub(crate) fn refuse(source: &Source, _: &Options, _: &mut Book) -> Result<()> {
    let Some(Foreign { name, advice }) = identify(source) else {
        return Ok(());
    };
    let file = quoted(source.name());
    let output = quoted(&format!("{}.epub", source.stem()));
    let output = if source.name().ends_with(".epub") {
        "converted.epub"
    } else {
        &output
    };
    let hint = match advice {
        Pandoc(reader) => {
            format!("convert it with pandoc: `pandoc -f {reader} {file} -o {output}`")
        }
        Calibre(extension) if source.name().to_lowercase().ends_with(extension) => {
            format!("convert it with calibre: `ebook-convert {file} {output}`")
        }
        Calibre(extension) => format!(
            "copy it to `book{extension}`, and convert that with calibre: `ebook-convert book{extension} {output}`"
        ),
        Command(command) => format!("convert it first: `{}`", command.replace("{}", &file)),
        Words(words) => words.to_owned(),
    };
    Err(Error::invalid(format!("this is {name}, which cannot be imported")).with_hint(hint))
}

/// A name as one word of a shell's command line.
fn quoted(name: &str) -> String {
    let name = if name.starts_with('-') {
        format!("./{name}")
    } else {
        name.to_owned()
    };
    match name
        .chars()
        .all(|c| c.is_alphanumeric() || "./_-".contains(c))
    {
        true => name,
        false => format!("'{}'", name.replace('\'', r"'\''")),
    }
}

fn identify(source: &Source) -> Option<Foreign> {
    let (name, advice) = match source.file() {
        Some(_) => by_signature(source.head()).or_else(|| by_markup(source.head()))?,
        None if source.is_epub() => return None,
        None => by_members(source)?,
    };
    Some(Foreign { name, advice })
}

fn by_members(source: &Source) -> Option<(&'static str, Advice)> {
    let files = source.files()?;
    let start_of = |path| crate::source::head_of(files.get(path)?).ok();
    let has_types = files.get("[Content_Types].xml").is_some();
    if has_types
        && files
            .entries()
            .iter()
            .any(|it| it.path().folder() == "word")
    {
        return Some(("a Word document (DOCX)", Pandoc("docx")));
    }
    let media_type = start_of("mimetype").unwrap_or_default();
    if media_type.starts_with(b"application/vnd.oasis.opendocument.text") {
        return Some(("an OpenDocument text (ODT)", Pandoc("odt")));
    }
    if has_types || media_type.starts_with(b"application/vnd.oasis.opendocument") {
        return Some(("an office document", Command("soffice --convert-to pdf {}")));
    }
    match files.entries() {
        [only] if characters::root_element(&start_of(only.path().as_str())?)? == "fictionbook" => {
            Some(("a zipped FictionBook (FB2)", Calibre(".fbz")))
        }
        _ => None,
    }
}

fn by_signature(head: &[u8]) -> Option<(&'static str, Advice)> {
    const UNPACK: Advice = Words("unpack it, and import the folder");
    /// Where a Palm database names its type and creator.
    const PALM_TYPE: std::ops::Range<usize> = 60..68;
    Some(match head {
        _ if head.get(PALM_TYPE) == Some(b"BOOKMOBI") => match mobi_version(head) {
            Some(8..) => ("a Kindle book (AZW3)", Calibre(".azw3")),
            _ => ("a Mobipocket or Kindle book (MOBI, AZW3)", Calibre(".mobi")),
        },
        [b'{', b'\\', b'r', b't', b'f', ..] => ("a Rich Text document (RTF)", Pandoc("rtf")),
        [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, ..] => (
            "an old Office document (DOC)",
            Command("soffice --convert-to epub {}"),
        ),
        _ if head.starts_with(b"AT&TFORM") => {
            ("a DjVu document", Command("ddjvu -format=pdf {} book.pdf"))
        }
        _ if head.starts_with(b"%!PS") => ("a PostScript document", Command("ps2pdf {} book.pdf")),
        _ if head.starts_with(b"Rar!\x1a\x07") => ("a RAR archive (CBR)", UNPACK),
        _ if head.starts_with(b"7z\xbc\xaf\x27\x1c") => ("a 7-Zip archive (CB7)", UNPACK),
        _ => return None,
    })
}

/// The version in the MOBI header, which lies in the database's first record.
fn mobi_version(head: &[u8]) -> Option<u32> {
    const FIRST_RECORD: usize = 78;
    const VERSION: usize = 36;
    let number = |at: usize| Some(u32::from_be_bytes(*head.get(at..)?.first_chunk()?));
    number((number(FIRST_RECORD)? as usize).checked_add(VERSION)?)
}

fn by_markup(head: &[u8]) -> Option<(&'static str, Advice)> {
    const OCR: (&str, Advice) = (
        "an OCR or METS file without its page images",
        Words("import the folder that holds the images too"),
    );
    let is_hocr = || characters::from_head(head).is_some_and(|text| text.contains("ocr_page"));
    Some(match &*characters::root_element(head)? {
        "fictionbook" => ("a FictionBook (FB2)", Pandoc("fb2")),
        "alto" | "pcgts" | "mets" => OCR,
        "html" if is_hocr() => OCR,
        "html" | "head" | "body" | "title" | "meta" | "div" | "p" | "h1" | "h2" | "article"
        | "section" | "main" | "center" | "table" => ("an HTML page", Pandoc("html")),
        _ => return None,
    })
}
