//! What a `<br/>` means: the end of a paragraph, or only of a line of verse.
//!
//! Paragraphs are linked one by one, however they are marked up. The lines of a stanza are not,
//! since a verse translation moves words from line to line.

use hexapla::text::DocumentText;

use crate::letters::{count_letters, ends_sentence};
use crate::link::Span;

/// Few lines of verse have more letters than this.
const LONGEST_VERSE: usize = 80;
/// A block of more lines than this is too long for one passage.
const LONGEST_STANZA: usize = 14;

struct Line {
    span: Span,
    /// Two or more breaks follow it.
    has_gap_after: bool,
}

/// The lines of a passage, without the breaks.
pub(super) fn lines(document: &DocumentText, passage: Span) -> Vec<Span> {
    let lines = read(document, passage);
    lines.iter().map(|line| line.span).collect()
}

/// The paragraphs or stanzas that a block holds.
pub(super) fn paragraphs(document: &DocumentText, block: Span) -> Vec<Span> {
    let lines = read(document, block);
    let words = |line: &Line| &document.text()[line.span.range()];
    let mut paragraphs = Vec::new();
    for run in lines.split_inclusive(|line| line.has_gap_after) {
        let finished = run.iter().filter(|it| ends_sentence(words(it))).count();
        let has_long_line = (run.iter()).any(|it| count_letters(words(it)) > LONGEST_VERSE);
        // Verse runs on from line to line; prose, with the odd title or salutation, does not.
        let is_prose = finished == run.len() || (has_long_line && finished * 2 >= run.len());
        let ends_paragraph =
            |line: &Line| is_prose || (run.len() > LONGEST_STANZA && ends_sentence(words(line)));
        for lines in run.split_inclusive(ends_paragraph) {
            paragraphs.push(lines[0].span.through(lines[lines.len() - 1].span));
        }
    }
    paragraphs
}

fn read(document: &DocumentText, passage: Span) -> Vec<Line> {
    let elements = document.elements();
    let first = elements.partition_point(|it| it.span().start < passage.start);
    let breaks = elements[first..]
        .iter()
        .take_while(|it| it.span().start < passage.end)
        .filter(|it| document.name(it) == "br" && !it.span().is_empty());
    let mut lines: Vec<Line> = Vec::new();
    let mut start = passage.start;
    for end in breaks.map(|it| it.span().start).chain([passage.end]) {
        let span = Span::new(passage.spine, document.trim(start..end));
        if !span.is_point() {
            lines.push(Line {
                span,
                has_gap_after: false,
            });
        } else if let Some(before) = lines.last_mut() {
            before.has_gap_after = true;
        }
        start = end;
    }
    lines
}
