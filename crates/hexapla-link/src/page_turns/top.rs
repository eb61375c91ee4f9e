//! From the first letter that matches on a page back to the true top of that page.
//!
//! Matching needs long lines that are there once. What stands above the first of those is often short and
//! repeated: a heading, "Caution", the start of a word.

use std::ops::Range;

use hexapla::text::{DocumentText, Point};

use crate::edition::Source;
use crate::link::Span;

/// A block with fewer letters could be anywhere.
const SHORTEST_BLOCK: usize = 4;
/// A line is known by this many letters at its start.
const OPENING: usize = 16;

/// The start of a block, among those that a line's match runs through, which opens as the line does. The
/// match itself may begin earlier, at like words of the block before.
pub(super) fn block_opening_with(
    text: &Source<'_>,
    line: &str,
    matched: Range<Point>,
) -> Option<Point> {
    let opening: Vec<_> = letters(line).take(OPENING).collect();
    let blocks = text
        .blocks
        .get(text.block_index(matched.start)..=text.block_index(matched.end))?;
    let opens_so = |block: &&Span| {
        letters(text.words(**block))
            .take(OPENING)
            .eq(opening.iter().copied())
    };
    let mut later = blocks
        .iter()
        .filter(|it| matched.contains(&it.first()) && opening.len() == OPENING);
    later.find(opens_so).map(|it| it.first())
}

/// The first of the blocks between two places that are printed above a page's first matched line; or else
/// the second place. Blocks that the print lacks, such as a chapter's own contents, are passed over.
pub(super) fn blocks_above(
    text: &Source<'_>,
    between: Range<Point>,
    print: &Source<'_>,
    above: Range<Point>,
) -> Point {
    let document = print.text.document(above.start.spine);
    let is_marginal = |block: Span| {
        around(document, block).any(|it| matches!(document.name(it), "header" | "footer"))
    };
    let printed = print.blocks[print.block_index(above.start)..].iter();
    let printed = printed.take_while(|it| it.spine == above.start.spine && it.last() <= above.end);
    let mut unexplained: String = printed
        .filter(|it| !is_marginal(**it))
        .flat_map(|it| letters(print.words(*it)))
        .collect();

    let mut top = between.end;
    let before = text.blocks[..text.block_index(between.end)].iter().rev();
    for block in before.take_while(|it| it.first() >= between.start) {
        if unexplained.is_empty() {
            break;
        }
        let words: String = letters(text.words(*block)).collect();
        if let Some(at) = unexplained
            .rfind(&words)
            .filter(|_| words.chars().count() >= SHORTEST_BLOCK)
        {
            unexplained.truncate(at);
            top = block.first();
        }
    }
    top
}

/// The start of the word at a letter, with the marks that open it. So a word that is split between
/// pages goes with the second.
pub(super) fn word_start(text: &Source<'_>, letter: Point) -> Point {
    let block = text.block_at(letter);
    let words = text.text.document(letter.spine).text();
    let before = &words[block.start.min(letter.offset)..letter.offset];
    let joins = |c: char| (c.is_alphanumeric() || c == '\u{ad}') && !has_no_spaces(c);

    let mut kept = before;
    if words[letter.offset..].starts_with(joins) {
        kept = kept.trim_end_matches(joins);
    }
    let without_marks = kept.trim_end_matches(|c: char| !c.is_alphanumeric() && !c.is_whitespace());
    if without_marks.is_empty() || without_marks.ends_with(char::is_whitespace) {
        kept = without_marks;
    } else {
        kept = kept.trim_end_matches(['“', '‘', '「', '『', '(', '（', '[']);
    }

    Point::new(letter.spine, letter.offset - (before.len() - kept.len()))
}

/// Thai to Myanmar, Khmer, and the scripts of Chinese and Japanese.
fn has_no_spaces(c: char) -> bool {
    matches!(c, '\u{e00}'..='\u{109f}' | '\u{1780}'..='\u{17ff}' | '\u{2e80}'..='\u{9fff}' | '\u{20000}'..)
}

/// The first letters on a page, those of a running head too.
pub(super) fn top_of(print: &Source<'_>, page: &Range<Point>) -> String {
    const LETTERS: usize = 200;
    let words = print.text.document(page.start.spine).text();
    let end = if page.end.spine == page.start.spine {
        page.end.offset
    } else {
        words.len()
    };
    letters(&words[page.start.offset..end])
        .take(LETTERS)
        .collect()
}

fn letters(words: &str) -> impl Iterator<Item = char> {
    words
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
}

/// The start of the block around a word, if the page must begin there: no page turns within a heading,
/// and a line such as "Chapter 2" recurs, and so passes for a running head.
pub(super) fn opening(text: &Source<'_>, word: Point, top_of_page: &str) -> Point {
    let block = text.block_at(word);
    let document = text.text.document(word.spine);
    let before: String =
        letters(&document.text()[block.start.min(word.offset)..word.offset]).collect();
    let is_heading = around(document, block)
        .any(|it| matches!(document.name(it), "h1" | "h2" | "h3" | "h4" | "h5" | "h6"));
    if is_heading || top_of_page.contains(&before) {
        block.first().min(word)
    } else {
        word
    }
}

pub(super) fn around(
    document: &DocumentText,
    block: Span,
) -> impl Iterator<Item = &hexapla::text::Element> {
    document
        .ancestry(document.element_at(block.start))
        .map(|index| &document.elements()[index])
}
