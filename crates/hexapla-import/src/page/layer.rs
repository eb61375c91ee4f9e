//! The markup that lies over a page's picture: blocks, lines and links, each at its place.
//!
//! A line is one run of text, stretched to its printed length. An element for each word would be
//! three times the size, and would break searching and the order of mixed scripts. So a word gets an
//! element only where it would otherwise stray from its place.

use std::borrow::Cow;

use hexapla_markup::xml::escape;

use super::blank_font;
use super::model::{Area, Block, Direction, Line, Link, Role, Word};

/// The size at which the style sheet sets every line.
const FONT_SIZE: f64 = 100.0;
/// How far a word may start from its place, as a part of the line's height.
const STRAY: f64 = 0.3;

/// A number for markup, with at most so many decimals.
pub(crate) fn rounded(value: f64, decimals: i32) -> f64 {
    let scale = 10f64.powi(decimals);
    let value = (value * scale).round() / scale;
    // Adding zero turns -0 into 0.
    if value.is_finite() { value + 0.0 } else { 0.0 }
}

/// Whole pixels around an area.
fn outer(area: Area) -> Area {
    Area {
        left: rounded(area.left.floor(), 0),
        top: rounded(area.top.floor(), 0),
        right: rounded(area.right.ceil(), 0),
        bottom: rounded(area.bottom.ceil(), 0),
    }
}

fn placement(area: Area) -> String {
    let Area { left, top, .. } = area;
    let (width, height) = (area.width(), area.height());
    format!(r#"style="left:{left}px;top:{top}px;width:{width}px;height:{height}px""#)
}

pub(super) fn links(links: &[Link]) -> String {
    let markup = |link: &Link| {
        let (href, label) = (escape(&link.href), escape(&link.label));
        let placement = placement(outer(link.area));
        format!("<a href=\"{href}\" aria-label=\"{label}\" {placement}></a>\n")
    };
    links.iter().map(markup).collect()
}

pub(super) fn blocks(blocks: &[Block]) -> String {
    let numbered = blocks.iter().zip(1..);
    numbered
        .filter_map(|(it, number)| block(it, number))
        .collect()
}

fn block(block: &Block, number: usize) -> Option<String> {
    let area = outer(block.area()?);
    let (name, mut attributes) = match &block.role {
        Role::Paragraph => ("p".to_owned(), String::new()),
        Role::Heading(level) => (format!("h{}", level.clamp(&1, &6)), String::new()),
        Role::Header => ("header".to_owned(), String::new()),
        Role::Footer => ("footer".to_owned(), String::new()),
        Role::Figure { description, .. } => {
            let attributes = format!(r#" role="img" aria-label="{}""#, escape(description));
            ("div".to_owned(), attributes)
        }
    };
    if let Some(tag) = block.language.as_deref().map(escape) {
        attributes += &format!(r#" lang="{tag}" xml:lang="{tag}""#);
    }
    let lines: Vec<_> = block.lines.iter().filter_map(|it| line(it, area)).collect();
    let (placement, lines) = (placement(area), lines.join("\n"));
    Some(format!(
        "<{name} id=\"b{number}\"{attributes} class=\"t\" {placement}>{lines}</{name}>\n"
    ))
}

/// Since no glyph is seen, a vertical line can be a horizontal one that is turned.
fn horizontal(line: &Line) -> Cow<'_, Line> {
    let mut line = Cow::Borrowed(line);
    if line.direction == Direction::Down {
        let line = line.to_mut();
        line.turn += 90.0;
        for word in &mut line.words {
            word.area = word.area.turned(-90.0);
        }
    }
    line
}

fn line(line: &Line, block: Area) -> Option<String> {
    let line = horizontal(line);
    let area = line.area()?;
    let run = Run::of(&line, area);
    let (sin, cos) = line.turn.to_radians().sin_cos();
    let (along, across) = (run.em / FONT_SIZE, area.height() / FONT_SIZE);
    let [a, b, c, d] =
        [along * cos, along * sin, -across * sin, across * cos].map(|it| rounded(it, 4));
    let x = rounded(area.left * cos - area.top * sin - block.left, 1);
    let y = rounded(area.left * sin + area.top * cos - block.top, 1);
    let direction = match line.direction {
        Direction::RightToLeft => r#" dir="rtl""#,
        _ => "",
    };
    let spacing = match run.word_spacing {
        0.0 => String::new(),
        spacing => format!(";word-spacing:{spacing}px"),
    };
    Some(format!(
        r#"<span{direction} style="transform:matrix({a},{b},{c},{d},{x},{y}){spacing}">{}</span>"#,
        run.markup
    ))
}

/// A line's words, fitted to its length.
struct Run {
    /// The length on the page of one em.
    em: f64,
    /// In pixels of the unscaled line.
    word_spacing: f64,
    markup: String,
}

impl Run {
    fn of(line: &Line, area: Area) -> Self {
        let start_of = |word: &Word| match line.direction {
            Direction::RightToLeft => area.right - word.area.right,
            _ => word.area.left - area.left,
        };
        let words = &line.words;
        let is_in_order = words.is_sorted_by(|a, b| start_of(a) <= start_of(b));
        let natural: f64 = words.iter().map(|word| blank_font::width(&word.text)).sum();
        let printed: f64 = words.iter().map(|word| word.area.width()).sum();
        if !is_in_order || natural <= 0.0 || printed <= 0.0 {
            // Scripts of both directions are mixed, and the browser will order the words.
            let text = line.text();
            return Self {
                em: area.width() / blank_font::width(&text).max(0.1),
                word_spacing: 0.0,
                markup: escape(&text).into_owned(),
            };
        }
        let em = printed / natural;
        let pixels = |length: f64| rounded(length / em * FONT_SIZE, 0);
        let length = |pixels: f64| pixels * em / FONT_SIZE;
        let space = blank_font::width(" ") * em;
        // Most gaps are like the middling one, and a tab or a cell's edge is put right below.
        let spaced = words.windows(2).filter(|pair| !pair[1].is_joined);
        let mut gaps: Vec<_> = spaced
            .map(|pair| start_of(&pair[1]) - start_of(&pair[0]) - pair[0].area.width())
            .collect();
        gaps.sort_by(f64::total_cmp);
        let usual_gap = gaps.get(gaps.len().saturating_sub(1) / 2);
        let word_spacing = usual_gap.map_or(0.0, |gap| pixels(gap.max(0.0).min(2.0 * em) - space));
        let mut markup = String::new();
        let mut pen = 0.0;
        for word in words {
            if !word.is_joined && !markup.is_empty() {
                markup.push(' ');
                pen += space + length(word_spacing);
            }
            let stray = start_of(word) - pen;
            if stray.abs() > STRAY * area.height() {
                let (margin, text) = (pixels(stray), escape(&word.text));
                markup += &format!(r#"<span style="margin-inline-start:{margin}px">{text}</span>"#);
                pen += length(margin);
            } else {
                markup += &escape(&word.text);
            }
            pen += blank_font::width(&word.text) * em;
            pen += word.text.matches([' ', '\u{a0}']).count() as f64 * length(word_spacing);
        }
        Self {
            em,
            word_spacing,
            markup,
        }
    }
}
