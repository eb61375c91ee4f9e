//! Finds a phrase in a rendition's text.

use std::ops::Range;

use hexapla::internal::text::{DocumentText, OBJECT, Point};
use serde_json::json;

use crate::fold::{fold, fold_each};
use crate::http::{self, Answer, Request};
use crate::library::Book;

const HITS: usize = 100;
/// The characters that an excerpt has on either side of the match.
const CONTEXT: usize = 50;

pub(crate) fn search(book: &Book, request: &Request) -> Answer {
    let text = super::rendition(book, request)?.text()?;
    let query = fold(&request.required("q")?);
    let skip = request.number("skip")?.unwrap_or(0);
    let documents = text
        .documents()
        .iter()
        .enumerate()
        .filter(|(spine, it)| it.original == *spine);
    let found = documents.flat_map(|(spine, it)| {
        matches(it.text.text(), query.trim())
            .into_iter()
            .map(move |span| (spine, span))
    });
    let hit = |(spine, span): (usize, Range<usize>)| {
        let cfi = text.range_cfi(Point::new(spine, span.start), Point::new(spine, span.end));
        json!({ "spine": spine, "cfi": cfi.to_string(), "excerpt": excerpt(text.document(spine), span) })
    };
    let mut found = found.skip(skip);
    let hits: Vec<_> = found.by_ref().take(HITS).map(hit).collect();
    Ok(http::json(
        &json!({ "hits": hits, "more": found.next().is_some() }),
    ))
}

/// Where a folded query occurs in a text.
fn matches(text: &str, query: &str) -> Vec<Range<usize>> {
    let folded = fold(text);
    if query.is_empty() || !folded.contains(query) {
        return Vec::new();
    }
    // Folding again, now to learn where the first and last byte of each match come from.
    let mut edges = folded
        .match_indices(query)
        .flat_map(|(at, _)| [at, at + query.len() - 1])
        .peekable();
    let (mut origins, mut length) = (Vec::new(), 0);
    fold_each(text, |at, c| {
        length += c.len_utf8();
        while edges.next_if(|&edge| edge < length).is_some() {
            origins.push(at);
        }
    });
    let after = |last: usize| last + text[last..].chars().next().map_or(0, char::len_utf8);
    origins
        .chunks_exact(2)
        .map(|pair| pair[0]..after(pair[1]))
        .collect()
}

/// The text before, in and after a match, within its blocks.
fn excerpt(document: &DocumentText, span: Range<usize>) -> [String; 3] {
    let text = document.text();
    let block = |offset| {
        document
            .blocks()
            .get(document.block_at(offset))
            .map_or(span.clone(), |block| block.span())
    };
    let before = text
        .get(block(span.start).start..span.start)
        .unwrap_or_default();
    let after = text
        .get(span.end..block(span.end - 1).end)
        .unwrap_or_default();
    // Cut at a space, where the script has them.
    let before = match before.char_indices().nth_back(CONTEXT) {
        Some((at, _)) => format!(
            "…{}",
            before[at..]
                .split_once(' ')
                .map_or(&before[at..], |(_, words)| words)
        ),
        None => before.to_owned(),
    };
    let after = match after.char_indices().nth(CONTEXT) {
        Some((at, _)) => format!(
            "{}…",
            after[..at]
                .rsplit_once(' ')
                .map_or(&after[..at], |(words, _)| words)
        ),
        None => after.to_owned(),
    };
    [&*before, &text[span.clone()], &after].map(|part| {
        let mut shown = String::new();
        for c in part
            .chars()
            .filter(|&c| c != OBJECT)
            .map(|c| if c.is_ascii_whitespace() { ' ' } else { c })
        {
            if c != ' ' || !shown.ends_with(' ') {
                shown.push(c);
            }
        }
        shown
    })
}
