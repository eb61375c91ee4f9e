//! Scans and comics: page images in a folder or a ZIP archive, with what describes them.
//!
//! ```text
//! files ─inventory→ images ─sequence→ leaves ─picture→ pictures ─┐
//!                   OCR files ─ocr→ pages ─pairing─────────────placing→ sheets
//! sheets ─furniture→ ─paragraphs→ ─replica→ the fixed pages
//!                                 ─running_text→ the flowing text
//! ```

mod comic;
mod furniture;
mod inventory;
mod mets;
mod ocr;
mod pairing;
mod paragraphs;
mod placing;
mod replica;
mod running_text;
mod sequence;
#[cfg(test)]
mod tests;

use hexapla::language_names::standard_tag;
use hexapla::{Error, Limit, Result, Warning};
use hexapla_container::{DefectKind, Entry, MIMETYPE};

use crate::book::Book;
use crate::flow::{self, Passage};
use crate::page::Direction;
use crate::picture::{self, Kind};
use crate::prose::share;
use crate::{Options, Source, characters, names};
use inventory::{Content, Inventory};
use ocr::Recognised;
use replica::Scan;
use sequence::{Leaf, first_and_more};

/// So many files are looked into, to tell page images from a damaged EPUB.
const LOOKED_AT: usize = 64;

fn entries(source: &Source) -> Vec<&Entry> {
    source.files().map_or_else(
        || source.file().into_iter().collect(),
        names::in_natural_order,
    )
}

pub(crate) fn recognises(source: &Source) -> bool {
    if source.file().is_some() {
        return Kind::of(source.head()).is_some_and(|kind| !matches!(kind, Kind::Other("JPEG XL")));
    }
    if source.is_epub() {
        return false;
    }
    let entries = entries(source);
    // A shelf of books may have their covers on it.
    let is_of_books = |entry: &&Entry| {
        entry.path().file_name() == MIMETYPE || names::has_extension(entry, &["epub", "ebrl"])
    };
    let is_markup = |entry: &&&Entry| names::has_extension(entry, &["xhtml", "ncx"]);
    let looked_at = entries
        .iter()
        .take(LOOKED_AT)
        .chain(entries.iter().find(is_markup));
    let contents: Vec<Content> = looked_at.filter_map(|it| Content::of(it).ok()).collect();
    let has_ocr = contents
        .iter()
        .any(|it| matches!(it, Content::Ocr(_) | Content::Mets));
    let has_images = entries
        .iter()
        .any(|it| names::has_extension(it, &inventory::IMAGE_EXTENSIONS))
        || contents.iter().any(|it| matches!(it, Content::Image(_)));
    has_ocr
        || (has_images
            && !contents.contains(&Content::Publication)
            && !entries.iter().any(is_of_books))
}

pub(crate) fn recognises_comic(source: &Source) -> bool {
    let is_info = |entry: &Entry| {
        entry
            .path()
            .file_name()
            .eq_ignore_ascii_case("ComicInfo.xml")
    };
    let has_info = source
        .files()
        .is_some_and(|files| files.entries().iter().any(is_info));
    (has_info || source.name().to_ascii_lowercase().ends_with(".cbz")) && recognises(source)
}

/// Fills `book` with the replica.
pub(crate) fn read(source: &Source, options: &Options, book: &mut Book) -> Result<()> {
    read_with_text(source, options, book).map(drop)
}

/// Fills `book` with the replica, and gives the flowing text, which is empty if there is no OCR.
pub(crate) fn read_with_text(
    source: &Source,
    options: &Options,
    book: &mut Book,
) -> Result<Vec<Passage>> {
    let limits = source.limits();
    check_listing(source, book)?;
    let inventory = Inventory::of(&entries(source))?;
    if inventory.images.is_empty() {
        let error = Error::invalid("there are OCR or METS files here, but no page images");
        return Err(error
            .with_hint("import a folder that holds the images too; they may lie in subfolders"));
    }
    let mut leaves = sequence::leaves(&inventory, limits, book)?;
    if let Some(entry) = inventory.comic_info {
        let xml =
            characters::read_xml(entry, limits).map_err(|error| error.in_file(entry.path()))?;
        xml.repairs()
            .iter()
            .for_each(|it| book.warn(it.clone().in_file(entry.path())));
        comic::describe(xml.root(), book);
        comic::mark_pages(xml.root(), &mut leaves);
    }
    let recognised = read_ocr(&inventory, &leaves, source, book)?;
    let ocr_language = recognised
        .iter()
        .flatten()
        .find_map(|it| standard_tag(it.language.as_ref()?));
    let frames: Vec<_> = leaves.iter().map(|leaf| &leaf.frame).collect();
    let pictures = picture::prepare(&frames, options.thread_count(), &book.spool(), limits)?;

    let mut sheets: Vec<_> = recognised
        .into_iter()
        .zip(&pictures)
        .map(|(ocr, it)| placing::place(ocr, it.shape))
        .collect();
    for (sheet, leaf) in sheets.iter_mut().zip(&leaves) {
        sheet.label = leaf.label.clone().or(sheet.label.take());
    }
    let doubtful: Vec<&Leaf> = leaves
        .iter()
        .zip(&sheets)
        .filter(|(_, sheet)| sheet.is_doubtful)
        .map(|(leaf, _)| leaf)
        .collect();
    if let Some(first) = doubtful.first() {
        let pages = first_and_more(first.frame.entry.path(), doubtful.len());
        book.warn(Warning::new(format!(
            "the OCR does not fit the image's size, so words may lie beside their ink: {pages}"
        )));
    }
    let lines = sheets
        .iter()
        .flat_map(|it| &it.regions)
        .flat_map(|it| &it.lines);
    book.is_right_to_left |=
        share(lines.map(|line| line.direction != Direction::LeftToRight)) > 0.5;

    furniture::mark(&mut sheets);
    let body = paragraphs::Size::of_body(&sheets);
    let text_of = |sheet: &mut placing::Sheet| running_text::Page {
        label: sheet.label.take().unwrap_or_default(),
        paragraphs: body
            .map(|body| {
                paragraphs::of_sheet(std::mem::take(&mut sheet.regions), sheet.height, body)
            })
            .unwrap_or_default(),
    };
    let texts: Vec<_> = sheets.iter_mut().map(text_of).collect();
    let passages = running_text::passages(&texts);
    // OCR names the model that it was run with, which is English unless somebody chose another.
    book.guess_language(&flow::sample(&passages));
    if book.language().is_none() {
        book.metadata.language = ocr_language;
    }
    let scans = leaves
        .into_iter()
        .zip(pictures)
        .zip(sheets)
        .map(|((leaf, picture), sheet)| Scan {
            leaf,
            picture,
            sheet,
        });
    replica::write(scans.collect(), texts, book)?;
    Ok(passages)
}

/// Refuses an archive whose entries overlap, and says which files cannot be pages.
fn check_listing(source: &Source, book: &mut Book) -> Result<()> {
    let defects = source
        .files()
        .map(|files| files.defects())
        .unwrap_or_default();
    if let Some(overlap) = defects.iter().find(|it| it.kind == DefectKind::Overlap) {
        return Err(Error::new(hexapla::ErrorKind::Corrupt, &overlap.message));
    }
    let lost = defects
        .iter()
        .filter(|it| matches!(it.kind, DefectKind::NotAFile | DefectKind::ClimbsOut));
    lost.take(MOST_WARNINGS)
        .for_each(|it| book.warn(Warning::new(format!("{}; it is left out", it.message))));
    Ok(())
}

/// What is wrong with one file of a thousand is usually wrong with all.
const MOST_WARNINGS: usize = 5;

/// The OCR of each leaf.
fn read_ocr(
    inventory: &Inventory<'_>,
    leaves: &[Leaf],
    source: &Source,
    book: &mut Book,
) -> Result<Vec<Option<Recognised>>> {
    let mut warnings = Vec::new();
    let mut files = Vec::new();
    let mut text_size = 0;
    for &(entry, dialect) in &inventory.ocr {
        let pages = ocr::read(entry, dialect, source.limits(), &mut warnings)?;
        // All words are held until the last page is read. Each costs about this much.
        const WORD: usize = 96;
        text_size += pages
            .iter()
            .flat_map(Recognised::words)
            .map(|word| (WORD + word.text.len()) as u64)
            .sum::<u64>();
        source.limits().check(Limit::MarkupSize, text_size / 2)?;
        files.push(pairing::File {
            path: entry.path(),
            dialect,
            pages,
        });
    }
    if warnings.len() > MOST_WARNINGS {
        let more = warnings.split_off(MOST_WARNINGS).len();
        warnings.push(Warning::new(format!(
            "{more} more faults in OCR files are mended"
        )));
    }
    let paired = pairing::pair(leaves, files, &mut warnings);
    warnings.into_iter().for_each(|it| book.warn(it));
    Ok(paired)
}
