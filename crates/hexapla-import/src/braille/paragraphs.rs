//! From lines to paragraphs and headings.
//!
//! A block has one indent for its first line and one for the rest. It goes on while lines keep to
//! the second, and while each was too full for the next word.

use super::cells::{self, BLANK};
use super::furniture::{Item, Line};
use crate::flow::{Inline, Kind, Passage};
use crate::prose::{quantile, share};

/// No page is wider, so longer lines are whole paragraphs.
const WIDEST_PAGE: usize = 100;
/// The least blank cells on each side of a centred heading.
const HEADING_MARGIN: usize = 3;
/// In lines.
const LONGEST_HEADING: usize = 4;
/// Lesser headings start in cells 5 and 7.
const HEADING_INDENTS: [usize; 2] = [4, 6];

/// How a volume is laid out.
struct Style {
    width: usize,
    /// The indent of a paragraph's first line, where paragraphs have one.
    paragraph_indent: Option<usize>,
    /// Blank lines part its paragraphs.
    is_spaced: bool,
    /// Its lines end early for no reason, so a short one says little.
    is_ragged: bool,
    /// A blank line follows every line, for those who learn to read.
    is_double_spaced: bool,
}

impl Style {
    fn of(items: &[Item], width: usize) -> Self {
        let lines: Vec<&Line> = items
            .iter()
            .filter_map(|item| match item {
                Item::Line(line) => Some(line),
                _ => None,
            })
            .collect();
        let blanks = items
            .iter()
            .filter(|item| matches!(item, Item::Blank))
            .count();
        let before_margin = || lines.windows(2).filter(|pair| pair[1].indent == 0);
        let is_first_line =
            |pair: &&[&Line]| (1..=3).contains(&pair[0].indent) && is_full(pair[0], pair[1]);
        let first_indents: Vec<usize> = before_margin()
            .filter(is_first_line)
            .map(|pair| pair[0].indent)
            .collect();
        let paragraph_indent = quantile(first_indents.iter().copied(), 0.5)
            .filter(|_| first_indents.len() * 60 >= lines.len());
        let in_sentences =
            before_margin().filter(|pair| pair[0].indent == 0 && !ends_sentence(pair[0]));
        let spaced_wraps = items.windows(3).filter(|it| matches!(it, [Item::Line(a), Item::Blank, Item::Line(b)] if is_full(a, b) && !ends_sentence(a)));
        let is_double_spaced = spaced_wraps.count() * 3 > lines.len();
        Self {
            width,
            paragraph_indent,
            is_spaced: !is_double_spaced && blanks * 25 >= lines.len(),
            is_ragged: share(in_sentences.map(|pair| !is_full(pair[0], pair[1]))) > 0.1,
            is_double_spaced,
        }
    }

    /// On the page, or in the room that a page number leaves.
    fn is_centred(&self, line: &Line) -> bool {
        [self.width, line.room].iter().any(|width| {
            let right = width.saturating_sub(line.indent + line.cells.len());
            line.indent.min(right) >= HEADING_MARGIN && line.indent.abs_diff(right) <= 2
        })
    }
}

/// The cells that `line` would have needed, to take `next`'s first word too.
fn needed(line: &Line, next: &Line) -> usize {
    let word = next.cells.iter().take_while(|&&cell| cell != BLANK).count();
    line.indent + line.cells.len() + 1 + word
}

fn is_full(line: &Line, next: &Line) -> bool {
    needed(line, next) > line.room
}

/// Line numbers and columns leave less room than the page has.
fn is_nearly_full(line: &Line, next: &Line) -> bool {
    needed(line, next) * 4 > line.room * 3
}

/// Whether it ends in a full stop, a question or exclamation mark or a colon, before closing signs.
fn ends_sentence(line: &Line) -> bool {
    let text = cells::ascii(&line.cells[line.cells.len().saturating_sub(8)..]);
    let bare = text.trim_end_matches(['0', ',', '^', '_', '"', '>']);
    // The German full stop is dot 3.
    bare.ends_with(['4', '8', '6', '3', '\'']) && !bare[..bare.len() - 1].ends_with(' ')
}

/// A row of one cell, as above and below a box.
fn is_rule(line: &Line) -> bool {
    line.cells.len() >= 8 && line.cells[1..].iter().all(|&cell| cell == line.cells[1])
}

/// Guide dots lead to the number that ends an entry of a table of contents.
fn has_guide_dots(line: &Line) -> bool {
    let text = cells::ascii(&line.cells);
    text.contains(" \"\"\"") || text.contains(" '''")
}

/// The lines of a block, each with the print pages that start before it.
#[derive(Default)]
struct Block<'a> {
    lines: Vec<&'a Line>,
    pages: Vec<Vec<&'a str>>,
    follows_blank: bool,
    precedes_blank: bool,
    /// A sentence or a heading ends before it.
    follows_stop: bool,
}

impl Block<'_> {
    fn takes(&self, next: &Line, style: &Style) -> bool {
        let (Some(&first), Some(&last)) = (self.lines.first(), self.lines.last()) else {
            return false;
        };
        if style.width > WIDEST_PAGE || is_rule(last) || is_rule(next) || has_guide_dots(last) {
            return false;
        }
        let is_full = is_full(last, next);
        let runs_on = is_full && !ends_sentence(last);
        if self.is_centred(style) {
            // The first line of an indented block may be centred by chance.
            return style.is_centred(next)
                || (runs_on && next.indent + 2 >= last.indent && next.indent <= last.indent);
        }
        if self.follows_blank && self.lines.len() == 1 && is_full && style.is_centred(next) {
            return true;
        }
        if self
            .lines
            .get(1)
            .is_some_and(|second| second.indent != next.indent)
        {
            return false;
        }
        let is_open = is_nearly_full(last, next) && !ends_sentence(last);
        let is_second = self.lines.len() == 1;
        match (first.indent, next.indent, style.paragraph_indent) {
            (own, 0, Some(usual)) if own == usual => {
                !is_second || style.is_ragged || is_nearly_full(last, next)
            }
            (0, 0, None) if style.is_spaced => true,
            // Where nothing else marks a paragraph's end, a short line does.
            (0, 0, usual) => is_full || (style.is_ragged && usual.is_some() && !is_second),
            _ if !is_second => is_full || is_open,
            // One full line may be a whole paragraph, and the next one's indent no runover.
            (0, indent, Some(usual)) if indent == usual => is_open,
            (own, indent, Some(usual)) if own == usual && indent == usual => {
                runs_on && !style.is_ragged && !ends_speech(last)
            }
            (own, indent, _) if indent == own + 2 => is_full || is_open,
            (own, indent, _) => is_full && indent <= own + 4,
        }
    }

    fn is_centred(&self, style: &Style) -> bool {
        self.lines
            .iter()
            .take(LONGEST_HEADING + 1)
            .all(|line| style.is_centred(line))
    }

    fn kind(&self, style: &Style) -> Kind {
        let (first, last) = (self.lines[0], self.lines[self.lines.len() - 1]);
        let has_words = || {
            let mut distinct: Vec<u8> = first
                .cells
                .iter()
                .copied()
                .filter(|&cell| cell != BLANK)
                .collect();
            let count = distinct.len();
            distinct.sort_unstable();
            distinct.dedup();
            // Three asterisks are three or six cells of two kinds. So is the numeral III, with its capitals.
            distinct.len() > 2 || count < 3 || cells::ascii(&first.cells).contains(['I', 'X', '#'])
        };
        let is_stopped =
            cells::ascii(&last.cells).ends_with(['4', '1', '2', '0']) && first.cells.len() > 8;
        let is_block = self.lines.iter().all(|line| line.indent == first.indent);
        let lesser = HEADING_INDENTS
            .iter()
            .position(|&it| it == first.indent && style.paragraph_indent != Some(it));
        match lesser {
            _ if is_rule(first) => Kind::Rule,
            _ if self.lines.len() > LONGEST_HEADING || has_guide_dots(last) => Kind::Paragraph,
            _ if self.is_centred(style) && !has_words() => Kind::Rule,
            _ if self.is_centred(style) && (self.follows_blank || !is_stopped) => Kind::Heading(1),
            // One that fills its line cannot be centred.
            _ if self.follows_blank
                && self.precedes_blank
                && !style.is_spaced
                && self.lines.len() <= 2
                && first.indent > 0
                && first.indent + first.cells.len() + 4 > style.width =>
            {
                Kind::Heading(1)
            }
            Some(rank)
                if is_block
                    && self.lines.len() <= 2
                    && !is_stopped
                    && has_words()
                    && (self.follows_blank || self.follows_stop) =>
            {
                Kind::Heading(rank as u8 + 2)
            }
            _ => Kind::Paragraph,
        }
    }

    fn passage(&self, style: &Style) -> Passage {
        let mut passage = Passage::new(self.kind(style));
        for (index, (line, pages)) in self.lines.iter().zip(&self.pages).enumerate() {
            match index.checked_sub(1).map(|it| self.lines[it]) {
                None => {}
                Some(before)
                    if !is_nearly_full(before, line)
                        && (!style.is_ragged || style.paragraph_indent.is_none()) =>
                {
                    passage.content.push(Inline::LineBreak)
                }
                // The hyphen or dash stays, since it may be the print's own.
                Some(before) if ends_in_hyphen(before) => {}
                Some(_) => passage.push_text(" "),
            }
            passage.content.extend(
                pages
                    .iter()
                    .map(|&label| Inline::PageBreak(label.to_owned())),
            );
            passage.push_text(&cells::unicode(&line.cells));
        }
        passage
    }
}

/// Whether it ends in a closing quotation mark.
fn ends_speech(line: &Line) -> bool {
    let text = cells::ascii(&line.cells);
    text.ends_with('0') && !text.ends_with(" 0")
}

fn ends_in_hyphen(line: &Line) -> bool {
    let text = cells::ascii(&line.cells);
    let word = text.rsplit(' ').next().unwrap_or_default();
    word.ends_with('-') && word.contains(|c| !matches!(c, '-' | ',' | '"'))
}

/// The passages of a volume whose pages are so many cells wide.
pub(super) fn passages(items: &[Item], width: usize) -> Vec<Passage> {
    let style = Style::of(items, width);
    let mut blocks: Vec<Block<'_>> = Vec::new();
    let mut pages = Vec::new();
    let mut blanks = usize::MAX;
    for item in items {
        match item {
            Item::Blank => blanks = blanks.saturating_add(1),
            Item::PrintPage(label) => pages.push(label.as_str()),
            Item::Line(line) => {
                let follows_blank = blanks > usize::from(style.is_double_spaced);
                if let Some(last) = blocks.last_mut() {
                    last.precedes_blank = follows_blank;
                }
                if follows_blank || !blocks.last().is_some_and(|block| block.takes(line, &style)) {
                    let has_stopped = |it: &Block<'_>| {
                        it.lines
                            .last()
                            .is_some_and(|last| ends_sentence(last) || is_rule(last))
                            || it.kind(&style) != Kind::Paragraph
                    };
                    blocks.push(Block {
                        follows_blank,
                        follows_stop: blocks.last().is_none_or(has_stopped)
                            || (style.is_ragged && !style.is_spaced),
                        ..Block::default()
                    });
                }
                if let Some(block) = blocks.last_mut() {
                    block.lines.push(line);
                    block.pages.push(std::mem::take(&mut pages));
                }
                blanks = 0;
            }
        }
    }
    let mut passages: Vec<Passage> = blocks.iter().map(|block| block.passage(&style)).collect();
    if let Some(last) = passages.last_mut() {
        last.content.extend(
            pages
                .into_iter()
                .map(|label| Inline::PageBreak(label.to_owned())),
        );
    }
    passages
}
