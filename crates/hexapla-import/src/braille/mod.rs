//! Braille: BRF and PEF, whose pages are undone, and eBraille, which flows already.
//!
//! Only page numbers, running heads and print page indicators are taken out. Every other cell
//! stays, in its order.

mod cells;
pub(crate) mod ebraille;
mod furniture;
mod paragraphs;
mod sheets;
#[cfg(test)]
mod tests;

use hexapla::{AccessMode, Limit, Remedy, Result, Warning};
use hexapla_container::Entry;

use crate::book::{Access, Book};
use crate::flow::{self, Passage};
use crate::source::head_of;
use crate::{Options, Source, characters, names, prose};

fn is_named_as_brf(entry: &Entry) -> bool {
    names::has_extension(entry, &["brf", "brl", "bra"])
}

fn is_brf(entry: &Entry, head: &[u8]) -> bool {
    let is_markup = head.starts_with(b"<?xml") || head.starts_with(b"<!");
    let text = characters::from_head(head).filter(|_| !is_markup);
    text.is_some_and(|text| sheets::is_braille(&text, is_named_as_brf(entry)))
}

fn is_pef(head: &[u8]) -> bool {
    characters::root_element(head).is_some_and(|root| root == "pef")
}

/// The volumes of a book: the one file, or the braille files in a folder or an archive.
fn volumes(source: &Source) -> Vec<&Entry> {
    let Some(files) = source.files() else {
        return source.file().into_iter().collect();
    };
    let mut listed = names::in_natural_order(files);
    listed.retain(|entry| is_named_as_brf(entry));
    listed
}

pub(crate) fn recognises_brf(source: &Source) -> bool {
    match source.file() {
        Some(file) => is_brf(file, source.head()),
        None => {
            !source.is_epub()
                && volumes(source)
                    .first()
                    .is_some_and(|it| head_of(it).is_ok_and(|head| is_brf(it, &head)))
        }
    }
}

pub(crate) fn recognises_pef(source: &Source) -> bool {
    is_pef(source.head())
}

pub(crate) fn read_brf(source: &Source, _: &Options, book: &mut Book) -> Result<()> {
    let mut read = Vec::new();
    let mut size = 0;
    for entry in volumes(source) {
        size += entry.size();
        source.limits().check(Limit::DocumentSize, size)?;
        let text = characters::read(entry, source.limits());
        let sheets = text.and_then(|it| {
            source.limits().check(
                Limit::XmlNodes,
                it.text.matches(['\n', '\x0c']).count() as u64,
            )?;
            sheets::of_brf(&it.text)
        });
        read.push(sheets.map_err(|error| match source.file() {
            Some(_) => error,
            None => error.in_file(entry.path()),
        })?);
    }
    write(read, book)
}

pub(crate) fn read_pef(source: &Source, _: &Options, book: &mut Book) -> Result<()> {
    let Some(file) = source.file() else {
        return Ok(());
    };
    let pef = characters::read_xml(file, source.limits())?;
    pef.repairs()
        .iter()
        .for_each(|repair| book.warn(repair.clone()));
    sheets::describe_pef(&pef, &mut book.metadata);
    write(sheets::of_pef(&pef)?, book)
}

fn write(volumes: Vec<Vec<sheets::Sheet>>, book: &mut Book) -> Result<()> {
    book.check_pages(volumes.iter().map(Vec::len).sum())?;
    let mut passages = Vec::new();
    for sheets in volumes {
        let (items, width) = furniture::strip(sheets);
        passages.extend(paragraphs::passages(&items, width));
    }
    let language = book
        .language()
        .or_else(|| is_contracted_english(&passages).then(|| "en".to_owned()));
    if language.is_none() {
        let warning = Warning::new("the language is not stated, and braille does not tell it");
        book.warn(
            warning
                .with_hint("give the language")
                .with_remedy(Remedy::new("language")),
        );
    }
    book.set_language(ebraille::in_braille(language.as_deref().unwrap_or("und")));
    book.access = Access::only(AccessMode::Tactile);
    book.access.features.push("braille");
    flow::add_work(book, &passages)
}

/// English shows by its one-cell words for "the", "and" and "of", which no other code uses so often.
fn is_contracted_english(passages: &[Passage]) -> bool {
    let sample = flow::sample(passages);
    let share_of = |cell: &str| prose::share(sample.split_whitespace().map(|word| word == cell));
    share_of("⠮") > 0.02 && share_of("⠯") > 0.008 && share_of("⠷") > 0.005
}
