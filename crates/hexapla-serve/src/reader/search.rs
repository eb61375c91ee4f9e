//! Finds a phrase in a rendition's text.

use hexapla::report::SearchReport;

use super::editions;
use crate::http::{self, Answer, Request};
use crate::library::Book;

const HITS: usize = 100;

pub(crate) fn search(book: &Book, request: &Request) -> Answer {
    let text = editions::requested(book, request)?.text()?;
    let phrase = request.required("q")?;
    let skip = request.number("skip")?.unwrap_or(0);
    Ok(http::json(&SearchReport::new(text, &phrase, skip, HITS)))
}
