//! A fixed page: a picture, with unseen text laid over the words that it shows.
//!
//! The text is ordinary markup in reading order, so it can be selected, searched, read aloud and
//! pointed at. A block is one element, and each of its lines is a `span` on a line of its own.

mod blank_font;
mod layer;
mod model;
#[cfg(test)]
mod tests;

use hexapla::{AccessMode, Layout, Result};
use hexapla_markup::xml::escape;

use crate::book::{Access, Book, PageMark, SpineItem};
pub(crate) use layer::rounded;
pub(crate) use model::{Area, Block, Direction, Line, Link, Page, Role, Word};

const STYLE_SHEET: &str = "page.css";
const BLANK_FONT: &str = "fonts/blank.ttf";

/// The document of the page with this index, from 0.
pub(crate) fn path(index: usize) -> String {
    format!("page-{:04}.xhtml", index + 1)
}

/// Adds the next page to the spine and the page list. The caller adds its picture.
pub(crate) fn add(book: &mut Book, page: &Page) -> Result<()> {
    if !book.has_file(STYLE_SHEET) {
        book.layout = Layout::PrePaginated;
        book.access = Access::only(AccessMode::Visual);
        book.add_file(STYLE_SHEET, include_bytes!("page.css"))?;
        book.add_file(BLANK_FONT, &blank_font::file())?;
    }
    let has_text = page.blocks.iter().any(Block::has_text);
    if has_text && !book.access.modes.contains(&AccessMode::Textual) {
        book.access.modes.push(AccessMode::Textual);
    }
    let index = book.spine.len();
    let label = match page.label.trim() {
        "" => (index + 1).to_string(),
        label => label.to_owned(),
    };
    let whole = |side: f64| side.round().max(1.0);
    let (width, height) = (whole(page.width), whole(page.height));
    let head = format!(
        r#"<meta name="viewport" content="width={width}, height={height}"/><link rel="stylesheet" href="{STYLE_SHEET}"/>{}"#,
        page.head
    );
    // Where there is text, that says what the picture shows.
    let description = escape(if has_text { "" } else { &page.description });
    let body = format!(
        "<body style=\"width:{width}px;height:{height}px\">\n<img src=\"{}\" alt=\"{description}\"/>\n{}{}{}</body>",
        escape(&page.picture),
        page.ornament,
        layer::blocks(&page.blocks),
        layer::links(&page.links),
    );
    let item = SpineItem {
        side: page.side,
        ..SpineItem::new(path(index))
    };
    book.add_document(item, &label, &head, &body)?;
    let href = path(index);
    book.pages.push(PageMark { label, href });
    Ok(())
}
