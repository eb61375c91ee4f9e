//! Paragraphs, headings and running heads, told by the look of their lines.

use std::collections::HashSet;

use hayro::kurbo::Rect;

use super::fragments::{self, Fragment, are_right_to_left, quantile, usual_size};
use super::{order, words};
use crate::page::{Block, Line, Role};

/// Takes out the first or the last line of a page, as `end` is a header or a footer, where it stands
/// apart in the margin; so it is not drawn into the columns. It gets that role if it plainly has it.
pub(super) fn take_furniture(frame: &mut Vec<Fragment>, page: Rect, end: Role) -> Option<Block> {
    /// The part of the page's height in which it lies: any line, and one with a page number.
    const MARGIN: f64 = 0.08;
    const WIDEST_MARGIN: f64 = 0.18;
    /// The least room between it and the text, in ems.
    const APART: f64 = 0.5;
    let em = usual_size(frame);
    let mut bands = order::bands(frame.iter().collect());
    if end == Role::Footer {
        bands.reverse();
    }
    let bounds =
        |band: &Vec<&Fragment>| band.iter().map(|it| it.bounds()).reduce(|a, b| a.union(b));
    let outer = bands.first().and_then(bounds)?;
    let room = |inner: Rect| (inner.y0 - outer.y1).max(outer.y0 - inner.y1);
    let room = bands.get(1).and_then(bounds).map_or(f64::INFINITY, room) / em;
    let depth = if end == Role::Header {
        outer.y1 - page.y0
    } else {
        page.y1 - outer.y0
    } / page.height();
    let is_small = bands[0].iter().all(|it| it.size <= 1.15 * em) && outer.height() < 1.6 * em;
    let is_marked = bands[0].iter().all(|it| it.letters[0].is_artifact);
    let has_number =
        room >= 2.0 * APART && depth < WIDEST_MARGIN && bands[0].iter().any(|it| is_numbered(it));
    if !(is_small && room >= APART && (has_number || depth < MARGIN)) {
        return None;
    }
    let sequences: HashSet<_> = bands[0].iter().map(|it| it.sequence).collect();
    let taken = frame
        .extract_if(.., |it| sequences.contains(&it.sequence))
        .collect();
    Some(Block {
        role: if has_number || is_marked {
            end
        } else {
            Role::Paragraph
        },
        lines: words::lines(&fragments::into_lines(order::ordered(taken))),
        language: None,
    })
}

/// Whether it is a page number, as in `7`, `– vii –` or `Page 7 of 9`.
fn is_numbered(fragment: &Fragment) -> bool {
    let text: String = words::lines(std::slice::from_ref(fragment))
        .iter()
        .map(Line::text)
        .collect();
    let parts: Vec<_> = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| !it.is_empty())
        .collect();
    let is_digits = |part: &&str| part.chars().all(char::is_numeric);
    let is_roman = |part: &str| part.chars().all(|c| "ivxlIVXL".contains(c));
    match parts[..] {
        [only] => is_digits(&only) || is_roman(only),
        _ => parts.len() <= 4 && parts.last().is_some_and(is_digits) && !text.ends_with('.'),
    }
}

/// A line's text and ends, with lengths growing in the direction of reading.
struct Shape<'a> {
    line: &'a Fragment,
    text: String,
    start: f64,
    end: f64,
}

impl<'a> Shape<'a> {
    fn new(line: &'a Fragment, words: &Line, is_right_to_left: bool) -> Self {
        let (start, end) = if is_right_to_left {
            (-line.right, -line.left)
        } else {
            (line.left, line.right)
        };
        Self {
            line,
            text: words.text(),
            start,
            end,
        }
    }

    /// The ems from its baseline to that of a line which stands below it in much the same type.
    fn step_to(&self, below: &Self) -> Option<f64> {
        let em = self.line.size.max(below.line.size);
        let is_alike = self.line.size.min(below.line.size) >= 0.85 * em;
        let is_under = below.start <= self.end && below.end >= self.start;
        Some((below.line.baseline - self.line.baseline) / em)
            .filter(|&step| is_alike && is_under && step >= 0.0)
    }

    fn ends_sentence(&self) -> bool {
        let text = self.text.trim_end_matches(['"', '”', '’', '»', ')', '」']);
        text.ends_with(['.', '!', '?', ':', '。', '！', '？', '؟'])
    }
}

/// Whether the line at `index` starts a block. What is usual is taken from the lines around it.
fn starts_block(shapes: &[Shape<'_>], index: usize) -> bool {
    const AROUND: usize = 8;
    /// In ems: the usual distance of lines where too few tell it, and the greatest.
    const LEADING: f64 = 1.35;
    const LOOSEST: f64 = 2.4;
    const INDENT: f64 = 0.7;
    const BULLETS: [char; 8] = ['•', '◦', '▪', '‣', '●', '○', '■', '\u{f0b7}'];
    let Some([above, below]) = shapes[..=index].last_chunk() else {
        return true;
    };
    let Some(step) = above.step_to(below) else {
        return true;
    };
    let em = above.line.size;
    let around = &shapes[index.saturating_sub(AROUND)..shapes.len().min(index + AROUND)];
    let steps = around
        .windows(2)
        .filter(|pair| (pair[0].line.size / em - 1.0).abs() < 0.05);
    let steps = steps.filter_map(|pair| pair[0].step_to(&pair[1]));
    let steps: Vec<_> = steps.filter(|step| (0.8..LOOSEST).contains(step)).collect();
    let leading = if steps.len() < 3 {
        None
    } else {
        quantile(steps, 0.25)
    }
    .unwrap_or(LEADING);
    let is_spaced = step > leading * 1.15 + 0.05;

    let is_close = |a: &Shape<'_>, b: &Shape<'_>| a.step_to(b).is_some_and(|step| step < LOOSEST);
    let mut stretches = around.chunk_by(is_close);
    let own = stretches.find(|it| it.iter().any(|shape| std::ptr::eq(shape, above)));
    let ends = own.unwrap_or_default().iter().map(|it| it.end);
    let full = quantile(ends.collect(), 0.75).unwrap_or(above.end);
    // The next line's first word would have had room on this one.
    let first_word = below
        .text
        .chars()
        .take_while(|&c| c != ' ' && !super::letter::is_wide(c))
        .count();
    let is_short = full - above.end > (2.0 + 0.6 * first_word as f64) * em;
    let is_indented = below.start - above.start > INDENT * em;
    is_spaced
        || below.text.starts_with(BULLETS)
        || (above.ends_sentence() && (is_short || is_indented))
}

/// The blocks of lines that are in order. With the size of the page's text, much larger ones are headings.
pub(super) fn of(lines: &[Fragment], body_size: Option<f64>) -> Vec<Block> {
    /// Large text that runs longer is a standfirst or a quotation.
    const MOST_HEADING_LINES: usize = 3;
    let is_right_to_left = are_right_to_left(lines);
    let words = words::lines(lines);
    let shapes: Vec<_> = lines
        .iter()
        .zip(&words)
        .map(|(line, words)| Shape::new(line, words, is_right_to_left))
        .collect();
    let mut blocks: Vec<Block> = Vec::new();
    for (index, (shape, words)) in shapes.iter().zip(words).enumerate() {
        match blocks.last_mut() {
            Some(block) if !starts_block(&shapes, index) => block.lines.push(words),
            _ => {
                let role = body_size.map_or(Role::Paragraph, |body| {
                    role_by_size(shape.line.size / body, &shape.text)
                });
                blocks.push(Block {
                    role,
                    lines: vec![words],
                    language: None,
                });
            }
        }
    }
    for block in blocks
        .iter_mut()
        .filter(|it| it.lines.len() > MOST_HEADING_LINES)
    {
        block.role = Role::Paragraph;
    }
    blocks
}

fn role_by_size(ratio: f64, text: &str) -> Role {
    match ratio {
        // An initial, or a large figure.
        _ if text.chars().filter(|c| c.is_alphabetic()).count() < 2 => Role::Paragraph,
        1.7.. => Role::Heading(1),
        1.3.. => Role::Heading(2),
        1.17.. => Role::Heading(3),
        _ => Role::Paragraph,
    }
}
