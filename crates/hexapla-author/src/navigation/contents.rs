//! An edition's table of contents: its own, or else one made from its headings.

use std::collections::HashSet;

use hexapla::navigation::Outline;
use hexapla::text::DocumentText;
use hexapla::{Publication, Result};
use hexapla_container::media_type;
use hexapla_markup::splice::Splices;
use hexapla_markup::xml::{self, Node, Xml};

use super::points::{Point, points};
use crate::edition::{Edition, File};

pub(super) fn of(edition: &mut Edition) -> Result<Vec<Point>> {
    let own = points(edition, edition.rendition.navigation()?.contents());
    if !own.is_empty() {
        return Ok(own);
    }
    edition.warn("there is no table of contents; one is made from the headings of the documents");
    let book_title = edition.stated("dc:title").unwrap_or_default().to_owned();
    let mut outline = Outline::default();
    for index in chapters(edition) {
        let file = &mut edition.files[index];
        let text = text_with_named_headings(edition.book, file)?;
        // Converters give every document the book's title, which tells none from the others.
        let is_telling = file.scan.title != book_title || file.scan.content.letters == 0;
        outline.add(
            &file.path,
            &text,
            if is_telling { &file.scan.title } else { "" },
        );
    }
    Ok(points(edition, &outline.finish()))
}

/// The indexes of the spine's files, less the navigation document unless it is the only one.
fn chapters(edition: &Edition) -> Vec<usize> {
    let order = edition.reading_order();
    let files = order.iter().map(|(file, _)| file);
    files
        .filter(|file| !file.has_property("nav") || order.len() == 1)
        .filter_map(|file| edition.index_of(&file.path))
        .collect()
}

/// A file's text, after each heading that a link could not reach has been given an id.
fn text_with_named_headings(book: &Publication, file: &mut File) -> Result<DocumentText> {
    if !media_type::is_content(file.media_type()) {
        return Ok(DocumentText::opaque());
    }
    let mut xml = file.xml(book)?;
    if let Some(text) = xml.as_ref().and_then(name_headings) {
        file.rewrite(book, text)?;
        xml = file.xml(book)?;
    }
    Ok(xml.map_or_else(DocumentText::opaque, |xml| {
        DocumentText::new(xml.document())
    }))
}

/// The document with the new ids, if it needs any. Its first heading is reached by its path.
fn name_headings(xml: &Xml) -> Option<String> {
    let is_heading = |node: &Node| {
        ["h1", "h2", "h3", "h4", "h5", "h6"]
            .iter()
            .any(|name| xml::is_named(*node, name))
    };
    let taken: HashSet<_> = xml
        .root()
        .descendants()
        .filter_map(|it| it.attribute("id"))
        .collect();
    let free = (1u64..)
        .map(|number| format!("heading-{number}"))
        .filter(|id| !taken.contains(&**id));
    let later = xml.root().descendants().filter(is_heading).skip(1);
    let mut splices = Splices::default();
    for (heading, id) in later.filter(|it| !it.has_attribute("id")).zip(free) {
        splices.set_attribute(heading, "id", &id);
    }
    (!splices.is_empty()).then(|| splices.apply(xml.text()))
}
