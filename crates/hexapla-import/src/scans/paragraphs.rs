//! From OCR's regions to paragraphs, headings and notes.
//!
//! A region may be a whole column, or even the whole page. Indents, short lines and gaps part it.

use super::ocr::{Kind, Region};
use super::placing::{Sheet, as_read};
use crate::chapter_label::{self, Rank};
use crate::page::{Area, Line};
use crate::prose::{
    HYPHENS, ends_sentence, is_in_capitals, quantile, share, starts_capital, starts_small,
};

/// So many regions to each side may tell the margins of a short one.
const NEIGHBOURS: usize = 8;

pub(super) struct Paragraph {
    pub(super) kind: Kind,
    pub(super) lines: Vec<Line>,
    pub(super) is_indented: bool,
    /// Its last line reaches the margin.
    pub(super) ends_full: bool,
    /// Its lines were ended by the author.
    pub(super) is_verse: bool,
}

/// The size of some type, as shares of the page's height, since scans differ in resolution.
#[derive(Clone, Copy)]
pub(super) struct Size {
    height: f64,
    /// The length that a character takes.
    advance: f64,
}

impl Size {
    fn of<'a>(lines: impl Iterator<Item = (&'a Line, f64)> + Clone) -> Option<Self> {
        let characters = |line: &Line| {
            line.words
                .iter()
                .map(|word| word.text.chars().count() + usize::from(!word.is_joined))
                .sum::<usize>()
        };
        let heights = lines
            .clone()
            .map(|(line, page)| as_read(line).height() / page);
        let advances = lines.map(|(line, page)| {
            as_read(line).width() / characters(line).saturating_sub(1).max(1) as f64 / page
        });
        Some(Self {
            height: quantile(heights, 0.5)?,
            advance: quantile(advances, 0.5)?,
        })
    }

    /// That of most of a book's lines.
    pub(super) fn of_body(sheets: &[Sheet]) -> Option<Self> {
        Self::of(sheets.iter().flat_map(|sheet| {
            sheet
                .regions
                .iter()
                .flat_map(|it| &it.lines)
                .map(|line| (line, sheet.height))
        }))
    }
}

/// The margins of the column that some lines stand in.
fn margins(lines: &[Line]) -> Area {
    let side = |side: fn(Area) -> f64, share| {
        quantile(lines.iter().map(|it| side(as_read(it))), share).unwrap_or(0.0)
    };
    Area {
        left: side(|it| it.left, 0.2),
        right: side(|it| it.right, 0.8),
        ..Area::default()
    }
}

pub(super) fn of_sheet(regions: Vec<Region>, page_height: f64, body: Size) -> Vec<Paragraph> {
    let own: Vec<Area> = regions
        .iter()
        .map(|region| margins(&region.lines))
        .collect();
    let column = |index: usize| {
        let holds = |&other: &usize| {
            own[other].left < own[index].right && own[index].left < own[other].right
        };
        let nearby = index.saturating_sub(NEIGHBOURS)..regions.len().min(index + NEIGHBOURS + 1);
        let longest = nearby.filter(holds).max_by_key(|&other| {
            (
                regions[other].lines.len().min(3),
                other == index,
                own[other].width() as i64,
            )
        });
        own[longest.unwrap_or(index)]
    };
    let columns: Vec<Area> = (0..regions.len()).map(column).collect();
    let mut paragraphs = Vec::new();
    for (region, column) in regions.into_iter().zip(columns) {
        paragraphs.extend(split(region, column, body.advance * page_height));
    }
    let size_of =
        |it: &Paragraph| Size::of(it.lines.iter().map(|line| (line, page_height))).unwrap_or(body);
    for paragraph in &mut paragraphs {
        if matches!(paragraph.kind, Kind::Text | Kind::Heading(None)) {
            let level = heading_level(paragraph, size_of(paragraph), body);
            let told = (paragraph.kind != Kind::Text).then_some(2);
            paragraph.kind = level
                .or(told)
                .map_or(Kind::Text, |it| Kind::Heading(Some(it)));
        }
    }
    // Footnotes are the small print that ends a page, from the first mark on.
    let is_small =
        |it: &&mut Paragraph| it.kind == Kind::Text && size_of(it).advance < body.advance * 0.9;
    let mut small: Vec<_> = paragraphs
        .iter_mut()
        .skip(1)
        .rev()
        .skip_while(|it| it.kind.is_furniture())
        .take_while(is_small)
        .collect();
    let is_marked = |it: &&mut Paragraph| {
        it.lines[0]
            .text()
            .starts_with(|c: char| c.is_numeric() || "*†‡".contains(c))
    };
    let count = small.iter().rposition(is_marked).map_or(0, |last| last + 1);
    small[..count]
        .iter_mut()
        .for_each(|it| it.kind = Kind::Note);
    paragraphs
}

/// `advance` is the length of a character, in pixels.
fn split(region: Region, column: Area, advance: f64) -> Vec<Paragraph> {
    let areas: Vec<Area> = region.lines.iter().map(as_read).collect();
    let texts: Vec<String> = region.lines.iter().map(Line::text).collect();
    let step = |pair: &[Area]| (pair[1].top + pair[1].bottom - pair[0].top - pair[0].bottom) / 2.0;
    let pitch = quantile(areas.windows(2).map(step).filter(|&it| it > 0.0), 0.4).unwrap_or(0.0);
    // A slanted page has no one margin, so a line is measured by the lines around it.
    let is_indented = |at: usize| {
        let around = [at.checked_sub(1), Some(at + 1)]
            .into_iter()
            .flatten()
            .filter_map(|it| areas.get(it));
        let margin = around
            .map(|it| it.left)
            .reduce(f64::max)
            .unwrap_or(column.left);
        let margin = if areas[at].left - margin > advance {
            margin
        } else if at > 0
            && ends_sentence(&texts[at - 1])
            && (areas[at].left - margin).abs() < advance
        {
            column.left + advance / 2.0
        } else {
            margin
        };
        (advance * 1.2..advance * 12.0).contains(&(areas[at].left - margin))
    };
    let is_short = |at: usize| {
        let next_word = texts
            .get(at + 1)
            .and_then(|it| {
                it.split(|c| c == ' ' || crate::prose::is_unspaced(c))
                    .next()
            })
            .map_or(0, |it| it.chars().count());
        column.right - areas[at].right > advance * (next_word + 4) as f64
    };
    let are_capitalised = areas.len() > 2 && texts.iter().all(|it| starts_capital(it));
    let is_list = are_capitalised && texts.iter().all(|it| ends_sentence(it));
    let is_ragged = share((1..areas.len()).map(|next| is_short(next - 1))) > 0.3;
    let is_verse = are_capitalised
        && share(texts.iter().map(|it| ends_sentence(it))) < 0.5
        && (is_ragged || areas.len() > 7);
    let starts = |at: usize| {
        let before = &texts[at - 1];
        let step = step(&areas[at - 1..=at]);
        let is_open = before.ends_with(HYPHENS) || starts_small(&texts[at]);
        let is_far = step > pitch * 1.45 || step < -pitch;
        is_far
            || is_list
            || (!is_verse
                && !is_open
                && ((ends_sentence(before) && is_indented(at))
                    || (is_short(at - 1)
                        && (ends_sentence(before)
                            || column.right - areas[at - 1].right > column.width() / 3.0))))
    };
    let mut paragraphs: Vec<Paragraph> = Vec::new();
    for (at, line) in region.lines.into_iter().enumerate() {
        if at == 0 || (region.kind == Kind::Text && starts(at)) {
            paragraphs.push(Paragraph {
                kind: region.kind,
                lines: Vec::new(),
                is_indented: is_indented(at),
                ends_full: false,
                is_verse,
            });
        }
        if let Some(paragraph) = paragraphs.last_mut() {
            paragraph.lines.push(line);
            paragraph.ends_full =
                column.right - areas[at].right < (column.width() * 0.1).max(advance * 3.0);
        }
    }
    paragraphs
}

fn heading_level(paragraph: &Paragraph, size: Size, body: Size) -> Option<u8> {
    let text = paragraph
        .lines
        .iter()
        .take(4)
        .map(Line::text)
        .collect::<Vec<_>>()
        .join(" ");
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    let length = text.chars().count();
    if paragraph.lines.len() > 3
        || length > 120
        || starts_small(&text)
        || text.ends_with([',', ';'])
    {
        return None;
    }
    let is_short = paragraph.lines.len() == 1 && !paragraph.ends_full;
    if let Some(label) = chapter_label::label(&text)
        .filter(|it| is_short && (!it.has_title || !ends_sentence(&text)))
    {
        return Some(if label.rank == Some(Rank::Section) {
            2
        } else {
            1
        });
    }
    // What OCR makes of a picture is large too, and has few letters.
    if letters < 3 || letters * 2 < length {
        return None;
    }
    // Tall letters sway the height and wide ones the advance, so both must be large.
    let ratio = (size.height / body.height * 1.1).min(size.advance / body.advance);
    let number = text
        .split(' ')
        .next()
        .unwrap_or_default()
        .trim_end_matches('.');
    let depth = number
        .split('.')
        .filter(|it| it.len() <= 2 && chapter_label::is_number(it))
        .count();
    let is_numbered =
        depth > 1 && depth == number.split('.').count() && is_short && !ends_sentence(&text);
    match ratio {
        _ if is_numbered => Some(depth.min(6) as u8),
        1.7.. => Some(1),
        1.25.. => Some(2),
        _ if is_short && is_in_capitals(&text) && !paragraph.is_indented && letters > 5 => Some(2),
        _ => None,
    }
}
