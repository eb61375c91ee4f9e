//! A PDF as a fixed-layout book: each page looks like the print, with its text laid over it.
//!
//! [`document`] reads what holds for the whole file. [`workers`] then has threads make each page
//! ([`pages`]), from its marks ([`drawing`]) and its letters ([`text`]). [`binder`] takes them in order.

mod binder;
mod budget;
mod document;
mod drawing;
mod pages;
#[cfg(test)]
mod tests;
mod text;
mod typeset;
mod workers;

use std::sync::Arc;

use hexapla::{Error, Result};

use crate::book::Book;
use crate::{Options, Source};
use binder::Binder;
use document::File;
use pages::Job;
use workers::Pages;

/// So many pages are drawn before the first is bound, to tell the language by.
const SAMPLE_PAGES: usize = 16;

pub(crate) fn read(source: &Source, options: &Options, book: &mut Book) -> Result<()> {
    let entry = source
        .file()
        .ok_or_else(|| Error::invalid("a PDF is one file"))?;
    let limits = *source.limits();
    let file = Arc::new(File::new(entry.read()?, options.password.clone(), &limits)?);
    let (document, cid_maps) = workers::read_document(&file, entry.size(), limits)?;
    book.metadata = document.description.metadata.clone();
    let count = document.page_count();
    let job = Arc::new(Job {
        file,
        document,
        cid_maps,
        limits,
        style: options.page_style,
        spool: book.spool(),
    });

    let pages = Pages::start(&job, options.thread_count())?;
    let mut drawn = (0..count).map(|index| pages.take(index));
    let first: Vec<_> = drawn.by_ref().take(SAMPLE_PAGES).collect::<Result<_>>()?;
    // The later of them are the more likely to be prose, and not a title or a licence.
    let blocks = first.iter().rev().flat_map(|page| &page.text.blocks);
    book.guess_language(&blocks.map(binder::text_of).collect::<Vec<_>>().join("\n"));

    let mut binder = Binder::new(book, &job.document);
    for page in first.into_iter().map(Ok).chain(drawn) {
        binder.add(page?)?;
    }
    binder.finish()
}
