//! The flowing text of scanned pages: lines and pages joined, and the furniture left behind.

use std::collections::HashSet;

use super::ocr::Kind;
use super::paragraphs::Paragraph;
use crate::chapter_label;
use crate::flow::{self, Inline, Passage};
use crate::page::Line;
use crate::prose::{self, HYPHENS, ends_sentence, share, starts_capital, starts_small};

/// One page's paragraphs, with its label.
pub(super) struct Page {
    pub(super) label: String,
    pub(super) paragraphs: Vec<Paragraph>,
}

/// What is known of the whole book.
struct Habits {
    /// The words with a hyphen that stand inside a line, in lower case.
    compounds: HashSet<String>,
    /// Paragraphs start with an indent, so one without goes on from the page before.
    indents: bool,
}

impl Habits {
    fn of(pages: &[Page]) -> Self {
        let paragraphs = || pages.iter().flat_map(|page| &page.paragraphs);
        let words = paragraphs()
            .flat_map(|it| &it.lines)
            .flat_map(|line| &line.words)
            .flat_map(|word| word.text.split(' '));
        let long = paragraphs().filter(|it| it.kind == Kind::Text && it.lines.len() > 1);
        Self {
            compounds: words
                .filter(|it| it.contains('-'))
                .map(bare)
                .filter(|it| it.contains('-'))
                .collect(),
            indents: share(long.map(|it| it.is_indented)) > 0.4,
        }
    }

    /// Adds a line to a passage, after the page breaks that come before it.
    fn append(&self, passage: &mut Passage, line: &str, breaks: &mut Vec<Inline>) {
        let mut split_word = String::new();
        if let Some(Inline::Text(text)) = passage.content.last_mut() {
            let stem = text
                .strip_suffix(HYPHENS)
                .filter(|stem| stem.ends_with(char::is_alphabetic));
            match stem.filter(|_| !prose::is_conjunction(line)) {
                Some(stem) => {
                    let start = stem.rfind(' ').map_or(0, |space| space + 1);
                    let keeps_hyphen = self.keeps_hyphen(&stem[start..], line);
                    text.truncate(stem.len());
                    // The word goes with the page on which it ends.
                    split_word = text.split_off(start) + if keeps_hyphen { "-" } else { "" };
                }
                None => *text += prose::joint(text, line),
            }
        }
        passage.content.append(breaks);
        passage.push_text(&(split_word + line));
    }

    /// Whether the hyphen between a word's start and the next line is the word's own.
    fn keeps_hyphen(&self, start: &str, line: &str) -> bool {
        let end = line.split(' ').next().unwrap_or_default();
        let is_name = starts_capital(end) && start.ends_with(char::is_lowercase);
        is_name
            || end.starts_with(char::is_numeric)
            || self.compounds.contains(&bare(&format!("{start}-{end}")))
    }

    /// Whether `next` is the rest of `open`, which a page or a column has cut off.
    fn goes_on(&self, open: &Paragraph, next: &Paragraph, is_new_page: bool) -> bool {
        let last = open.lines.last().map(Line::text).unwrap_or_default();
        let first = next.lines.first().map(Line::text).unwrap_or_default();
        let is_unfinished = !ends_sentence(&last);
        if starts_small(&first) && is_unfinished {
            return open.ends_full || is_new_page || last.ends_with(HYPHENS);
        }
        is_new_page
            && open.ends_full
            && !next.is_indented
            && !open.is_verse
            && (is_unfinished || self.indents)
    }
}

fn bare(word: &str) -> String {
    word.trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase()
}

/// "Chapter 3" and the title under it are one heading.
pub(super) fn is_title_of(label: &Paragraph, title: &Paragraph) -> bool {
    let label_of = |it: &Paragraph| chapter_label::label(&it.lines.first()?.text());
    matches!(
        (label.kind, title.kind),
        (Kind::Heading(_), Kind::Heading(_))
    ) && label_of(label)
        .is_some_and(|it| it.rank.is_some() && !it.has_title && label.lines.len() == 1)
        && label_of(title).is_none_or(|it| it.rank.is_none())
}

pub(super) fn passages(pages: &[Page]) -> Vec<Passage> {
    let habits = Habits::of(pages);
    let mut passages: Vec<Passage> = Vec::new();
    // Notes wait until the paragraph that they interrupt has ended.
    let mut notes: Vec<Passage> = Vec::new();
    let mut breaks: Vec<Inline> = Vec::new();
    let mut previous: Option<&Paragraph> = None;
    for page in pages {
        breaks.push(Inline::PageBreak(page.label.clone()));
        let mut initial = String::new();
        for paragraph in page.paragraphs.iter().filter(|it| !it.kind.is_furniture()) {
            let lines = paragraph.lines.iter().map(Line::text);
            let kind = match paragraph.kind {
                Kind::Initial => {
                    initial.extend(lines);
                    continue;
                }
                Kind::Note => {
                    let mut note = Passage::new(flow::Kind::Note);
                    lines.for_each(|line| habits.append(&mut note, &line, &mut Vec::new()));
                    notes.push(note);
                    continue;
                }
                Kind::Heading(level) => flow::Kind::Heading(level.unwrap_or(1)),
                _ if paragraph.is_verse => flow::Kind::Lines,
                _ => flow::Kind::Paragraph,
            };
            let is_title = previous.is_some_and(|it| is_title_of(it, paragraph));
            let is_text = |it: &Paragraph| {
                it.kind == Kind::Text && paragraph.kind == Kind::Text && initial.is_empty()
            };
            if !is_title
                && !previous.is_some_and(|it| {
                    is_text(it) && habits.goes_on(it, paragraph, !breaks.is_empty())
                })
            {
                passages.append(&mut notes);
                passages.push(Passage::new(kind));
            }
            if let Some(passage) = passages.last_mut() {
                for (index, line) in lines.enumerate() {
                    if (is_title && index == 0) || (paragraph.is_verse && index > 0) {
                        passage.content.push(Inline::LineBreak);
                    }
                    habits.append(
                        passage,
                        &(std::mem::take(&mut initial) + &line),
                        &mut breaks,
                    );
                }
            }
            previous = Some(paragraph);
        }
        if !initial.is_empty() {
            notes.push(Passage::of_lines(flow::Kind::Note, [initial]));
        }
    }
    passages.append(&mut notes);
    if let Some(last) = passages.last_mut() {
        last.content.append(&mut breaks);
    }
    passages
}
