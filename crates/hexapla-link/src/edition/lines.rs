//! The running text of printed pages.

use std::borrow::Cow;
use std::collections::HashMap;

use super::source::Source;
use crate::letters::{count_letters, is_picture};
use crate::link::Span;

/// How many blocks at each end of a page may be running heads or page numbers.
const EDGE: usize = 3;

/// For each block, whether it is a page number, or a line that recurs at the edge of pages.
pub(crate) fn furniture(source: &Source<'_>) -> Vec<bool> {
    let pages = || source.blocks.chunk_by(|a, b| a.spine == b.spine);
    let at_edge = |index: usize, page: &[Span]| index < EDGE || index + EDGE >= page.len();
    let key = |block: Span| {
        let words =
            Some(source.words(block)).filter(|words| words.len() < 200 && !is_picture(words))?;
        Some(
            words
                .chars()
                .filter(|c| c.is_alphabetic())
                .collect::<String>(),
        )
    };
    let mut counts = HashMap::<String, usize>::new();
    for page in pages() {
        let edges = page
            .iter()
            .enumerate()
            .filter(|&(index, _)| at_edge(index, page));
        for key in edges.filter_map(|(_, &block)| key(block)) {
            *counts.entry(key).or_default() += 1;
        }
    }
    let recurs =
        |block| key(block).is_some_and(|key| counts.get(&key).is_some_and(|&count| count >= 3));
    let flags = pages().flat_map(|page| {
        page.iter()
            .enumerate()
            .map(move |(index, &block)| (at_edge(index, page), block))
    });
    flags
        .map(|(at_edge, block)| at_edge && recurs(block))
        .collect()
}

/// Runs of lines that are likely paragraphs: one ends with its page, or with a short line.
pub(crate) fn passages(source: &Source<'_>) -> Vec<Span> {
    let mut lengths: Vec<_> = source
        .blocks
        .iter()
        .map(|&line| count_letters(source.words(line)))
        .collect();
    let each = lengths.clone();
    lengths.sort_unstable();
    let full = lengths.get(lengths.len() * 3 / 4).copied().unwrap_or(0);
    // Where each block is a word, its length says nothing.
    let short = if full < 20 { 0 } else { full * 3 / 4 };

    let (mut passages, mut is_open) = (Vec::<Span>::new(), false);
    for ((&line, length), is_furniture) in source.blocks.iter().zip(each).zip(furniture(source)) {
        let words = source.words(line);
        match passages.last_mut() {
            _ if is_furniture => {}
            Some(last) if is_open && last.spine == line.spine && !is_picture(words) => {
                *last = last.through(line)
            }
            _ => passages.push(line),
        }
        is_open = !is_furniture && length >= short && !is_picture(words);
    }
    passages
}

/// Joins the words that a line end has split.
pub(crate) fn unhyphenated(words: &str) -> Cow<'_, str> {
    let mut lines = words.lines().map(str::trim).filter(|line| !line.is_empty());
    let Some(mut joined) = lines.next().map(Cow::Borrowed) else {
        return Cow::Borrowed(words);
    };
    for line in lines {
        let text = joined.to_mut();
        if text.ends_with(['-', '\u{ad}', '‐', '¬']) && line.starts_with(char::is_lowercase) {
            text.pop();
        } else {
            text.push(' ');
        }
        text.push_str(line);
    }
    joined
}
