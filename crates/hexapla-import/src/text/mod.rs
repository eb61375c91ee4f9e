//! Plain text. Its blank lines, line lengths and headings are all that tell its structure.

mod gutenberg;
mod headings;
mod layout;
#[cfg(test)]
mod tests;

use hexapla::Result;

use crate::book::Book;
use crate::flow::{self, Matter, Passage};
use crate::{Options, Source, characters};

/// Extensions that promise a format with a signature.
const NOT_TEXT: [&str; 9] = [
    "epub", "ebrl", "zip", "pdf", "cbz", "png", "jpg", "tif", "tiff",
];
/// Under such a name, less text than this is an error page or a placeholder that was saved in
/// place of the real file.
const LEAST_UNDER_ANOTHER_NAME: usize = 2 << 10;

/// Text has no signature, so it is what remains when all else is ruled out.
pub(crate) fn recognises(source: &Source) -> bool {
    let head = source.head();
    let Some(text) = characters::from_head(head) else {
        return false;
    };
    let has = |signature: &[u8]| head.windows(signature.len()).any(|it| it == signature);
    let start = text.trim_start();
    let is_markup =
        start.starts_with("<?") || (characters::root_element(head).is_some() && has(b"</"));
    let is_json = start
        .strip_prefix(['{', '['])
        .is_some_and(|rest| rest.trim_start().starts_with(['"', '{']));
    let is_damaged =
        has(b"PK\x03\x04") || has(b"mimetypeapplication/epub") || start.starts_with("%PDF-");
    let extension = source
        .file()
        .and_then(|file| file.path().extension())
        .unwrap_or_default();
    let is_misnamed = NOT_TEXT.iter().any(|it| extension.eq_ignore_ascii_case(it));
    // A run of one byte, or a file in Base64, has no words.
    let mut distinct: Vec<char> = text.chars().collect();
    distinct.sort_unstable();
    distinct.dedup();
    let is_long = head.len() >= LEAST_UNDER_ANOTHER_NAME;
    let has_words = text.contains(char::is_alphanumeric)
        && (!is_long || (distinct.len() >= 8 && (text.contains(' ') || !text.is_ascii())));
    has_words && !(is_markup || is_json || is_damaged) && (!is_misnamed || is_long)
}

pub(crate) fn read(source: &Source, _: &Options, book: &mut Book) -> Result<()> {
    let Some(file) = source.file() else {
        return Ok(());
    };
    let read = characters::read(file, source.limits())?;
    if let Some(doubt) = read.doubt {
        book.warn(doubt);
    }
    // Each line may become an element.
    source
        .limits()
        .check(hexapla::Limit::XmlNodes, read.text.lines().count() as u64)?;
    let parts = gutenberg::split(&read.text);
    let work = headings::passages(layout::groups(parts.work));
    book.guess_language(&flow::sample(&work));
    gutenberg::describe(parts.header, &mut book.metadata);

    let header = Matter {
        kind: "imprint",
        division: "frontmatter",
        id: "pg-header",
        label: "Project Gutenberg header",
        language: "en",
    };
    let licence = Matter {
        kind: "copyright-page",
        division: "backmatter",
        id: "pg-footer",
        label: "Project Gutenberg licence",
        ..header
    };
    add_notice(book, &header, parts.header)?;
    if !work.is_empty() {
        flow::add_work(book, &work)?;
    }
    add_notice(book, &licence, parts.licence)
}

fn add_notice(book: &mut Book, matter: &Matter<'_>, text: &str) -> Result<()> {
    let groups = layout::groups(text);
    let passages: Vec<Passage> = groups.iter().map(layout::Group::passage).collect();
    match passages.is_empty() {
        true => Ok(()),
        false => flow::add_matter(book, matter, &passages),
    }
}
