//! From lines to groups of lines: paragraphs, stanzas and tables.
//!
//! In a hard-wrapped text, a line that ends although the next word would have fitted was ended by
//! its author. That one fact tells verse from prose, and parts paragraphs that no blank line parts.

use crate::chapter_label::{is_number, label};
use crate::flow::{Kind, Passage};
use crate::prose::{self, ends_sentence, quantile, share, starts_capital, starts_small};

/// Nobody wraps lines at more columns than this.
const WIDEST_WRAP: usize = 136;
/// Wrapping by hand, or with a proportional font, fills lines only to this share of the longest.
const FILLED: f64 = 0.82;
/// In a text that has a paragraph a line, verse is no longer than this.
const LONGEST_VERSE: usize = 72;
const TAB: usize = 4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    /// Trimmed, and not empty.
    pub(super) text: &'a str,
    indent: usize,
    /// The column at which it ends.
    end: usize,
    blanks_before: usize,
}

/// Lines that belong together.
#[derive(Clone, Debug)]
pub(super) struct Group<'a> {
    pub(super) lines: Vec<Line<'a>>,
    pub(super) kind: Kind,
}

impl Group<'_> {
    /// The number of blank lines above it.
    pub(super) fn space_above(&self) -> usize {
        self.lines.first().map_or(0, |line| line.blanks_before)
    }

    pub(super) fn passage(&self) -> Passage {
        let margin = self.lines.iter().map(|line| line.indent).min().unwrap_or(0);
        let indented = |blank: &'static str| {
            self.lines
                .iter()
                .map(move |line| blank.repeat((line.indent - margin).min(WIDEST_WRAP)) + line.text)
        };
        match self.kind {
            Kind::Lines => Passage::of_lines(self.kind, indented("\u{a0}")),
            Kind::Table => {
                Passage::of_lines(self.kind, [indented(" ").collect::<Vec<_>>().join("\n")])
            }
            _ => {
                let mut text = String::new();
                for line in &self.lines {
                    if !text.is_empty() {
                        text += prose::joint(&text, line.text);
                    }
                    text += line.text;
                }
                Passage::of_lines(self.kind, [text])
            }
        }
    }
}

pub(super) fn columns(text: &str) -> usize {
    let width = |c: char| match c {
        '\t' => TAB,
        '\u{300}'..='\u{36f}' | '\x0c' => 0,
        '\u{ac00}'..='\u{d7af}' => 2,
        _ => 1 + usize::from(prose::is_unspaced(c)),
    };
    text.chars().map(width).sum()
}

fn lines_of(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    // The start of the text sets a line off as well as any space does.
    let mut blanks_before = usize::MAX;
    for line in text.lines().map(str::trim_end) {
        let text = line.trim_start();
        if text.is_empty() {
            blanks_before = blanks_before.saturating_add(1);
            continue;
        }
        let indent = columns(&line[..line.len() - text.len()]);
        lines.push(Line {
            text,
            indent,
            end: indent + columns(text),
            blanks_before,
        });
        blanks_before = 0;
    }
    lines
}

pub(super) fn groups(text: &str) -> Vec<Group<'_>> {
    let mut lines = lines_of(text);
    let wrap = wrap_width(&lines);
    let is_wrapped = |pair: &&[Line<'_>]| {
        wrap.is_some_and(|width| is_full(pair, width)) && starts_small(pair[1].text)
    };
    let is_double_spaced = share(
        lines
            .windows(2)
            .filter(is_wrapped)
            .map(|pair| pair[1].blanks_before == 1),
    ) > 0.8;
    if is_double_spaced {
        lines.iter_mut().for_each(|line| line.blanks_before /= 2);
    }
    let blocks: Vec<&[Line<'_>]> = lines.chunk_by(|_, next| next.blanks_before == 0).collect();
    // Whether it takes a blank line to start a paragraph. If so, few blocks are very long.
    let is_long = |block: &&&[Line<'_>]| match wrap {
        Some(_) => block.len() > 40,
        None => block.iter().filter(|line| line.end > LONGEST_VERSE).count() > 1,
    };
    let in_long_blocks: usize = blocks.iter().filter(is_long).map(|block| block.len()).sum();
    let is_spaced = blocks.len() > 1 && in_long_blocks * 2 < lines.len();

    let parted = blocks.into_iter().flat_map(|block| match wrap {
        Some(width) => wrapped(block, width, is_spaced),
        None => unwrapped(block, is_spaced),
    });
    parted.collect()
}

/// The column at which lines are wrapped, if they are.
fn wrap_width(lines: &[Line<'_>]) -> Option<usize> {
    let width =
        quantile(lines.iter().map(|line| line.end), 0.95).filter(|&it| it <= WIDEST_WRAP)?;
    let full = || lines.windows(2).filter(move |pair| is_full(pair, width));
    // A wrap falls anywhere in a sentence, and a paragraph or a verse ends at a stop or starts with a capital.
    let is_mid_sentence =
        |pair: &[Line<'_>]| !ends_sentence(pair[0].text) && !starts_capital(pair[1].text);
    (share(full().map(is_mid_sentence)) > 0.35).then_some(width)
}

/// Whether the second line's first word would not have fitted on the first.
fn is_full(pair: &[Line<'_>], width: usize) -> bool {
    let word = pair[1]
        .text
        .split(|c: char| c == ' ' || prose::is_unspaced(c))
        .next();
    (pair[0].end + 1 + columns(word.unwrap_or_default())) as f64 > FILLED * width as f64
}

fn group<'a>(lines: &[Line<'a>], kind: Kind) -> Group<'a> {
    let has_columns =
        |line: &Line<'_>| line.text.contains("    ") || line.text.contains(['\t', '|']);
    let kind = match lines {
        [only]
            if !only.text.contains(char::is_alphanumeric)
                && only.text.chars().count() > 2
                && !only.text.contains(['“', '"', '「']) =>
        {
            Kind::Rule
        }
        [_] => Kind::Paragraph,
        _ if share(lines.iter().map(has_columns)) > 0.7 => Kind::Table,
        _ => kind,
    };
    Group {
        lines: lines.to_vec(),
        kind,
    }
}

/// The groups among wrapped lines that no blank line parts.
fn wrapped<'a>(block: &[Line<'a>], width: usize, is_spaced: bool) -> Vec<Group<'a>> {
    if is_verse(block, width) && (is_spaced || block.iter().all(|line| !starts_small(line.text))) {
        return vec![group(block, Kind::Lines)];
    }
    let margin = quantile(block.iter().map(|line| line.indent), 0.3).unwrap_or(0);
    // A quotation may be wrapped more narrowly than the rest.
    let width = match block.len() > 2 {
        true => block
            .iter()
            .map(|line| line.end)
            .max()
            .unwrap_or(0)
            .min(width),
        false => width,
    };
    let goes_on = |before: &Line<'a>, line: &Line<'a>| {
        let is_full = is_full(&[*before, *line], width);
        let has_stopped = ends_sentence(before.text) || !is_full;
        let is_indented = line.indent > margin && !starts_small(line.text);
        let is_item =
            line.text.starts_with(['*', '-', '•']) && line.text.chars().nth(1) == Some(' ');
        let is_left_short = !is_full && !is_spaced && !starts_small(line.text);
        !(has_stopped && (is_indented || is_item || is_left_short))
    };
    let paragraphs = block
        .chunk_by(goes_on)
        .map(|lines| group(lines, Kind::Paragraph));
    gather_verse(paragraphs, width)
}

fn is_verse(block: &[Line<'_>], width: usize) -> bool {
    let pairs = || block.windows(2);
    let own_width = block.iter().map(|line| line.end).max().unwrap_or(0);
    let is_narrow_prose = block.len() > 2
        && own_width * 5 >= width * 3
        && share(pairs().map(|pair| starts_small(pair[1].text))) >= 0.5
        && share(pairs().map(|pair| is_full(pair, own_width + own_width / 6))) > 0.8;
    let has_capitals = block.len() > 3 && block.iter().all(|line| starts_capital(line.text));
    let has_hanging_start = pairs().any(|pair| is_full(pair, width) && starts_small(pair[1].text));
    let left_short = share(pairs().map(|pair| !is_full(pair, width)));
    has_capitals || (!is_narrow_prose && left_short >= if has_hanging_start { 0.7 } else { 0.5 })
}

/// The groups among lines that are each a paragraph, or a verse.
fn unwrapped<'a>(block: &[Line<'a>], is_spaced: bool) -> Vec<Group<'a>> {
    let is_short = block.iter().all(|line| line.end <= LONGEST_VERSE);
    if is_short && is_spaced && block.len() <= 200 {
        return vec![group(block, Kind::Lines)];
    }
    gather_verse(
        block.chunks(1).map(|line| group(line, Kind::Paragraph)),
        LONGEST_VERSE,
    )
}

/// Makes a stanza of each run of short single lines, if few of them end a sentence.
fn gather_verse<'a>(groups: impl Iterator<Item = Group<'a>>, width: usize) -> Vec<Group<'a>> {
    let groups: Vec<_> = groups.collect();
    let is_short = |group: &Group<'_>| match group.lines[..] {
        [line] => {
            line.end <= width
                && group.kind == Kind::Paragraph
                && label(line.text).is_none()
                && !is_number(line.text)
        }
        _ => false,
    };
    let mut gathered = Vec::new();
    for run in groups.chunk_by(|a, b| is_short(a) && is_short(b)) {
        let lines = || run.iter().flat_map(|group| &group.lines);
        if run.len() > 2 && share(lines().map(|line| ends_sentence(line.text))) <= 0.5 {
            gathered.push(group(&lines().copied().collect::<Vec<_>>(), Kind::Lines));
        } else {
            gathered.extend_from_slice(run);
        }
    }
    gathered
}
