//! Running heads, page numbers and catchwords, and the labels that the page numbers give.
//!
//! A line at a page's edge is furniture if a page nearby has much the same words in the same place,
//! or a number that differs from its own as the pages do. OCR misreads, so nothing must be equal.

use std::collections::HashSet;

use super::ocr::{Kind, Region};
use super::placing::Sheet;
use crate::numerals::{roman, roman_value};
use crate::page::{Area, Direction};
use crate::prose::quantile;

/// So many pages to each side are compared.
const REACH: usize = 4;
/// The share of a page's height by which the same line may move from scan to scan.
const DRIFT: f64 = 0.035;
/// A number that stands alone within this share of the height from an edge is a page number.
const MARGIN: f64 = 0.12;
/// So many characters at an end of two lines are not the same by chance.
const SAME_END: usize = 16;
/// More lines side by side than this are columns of text.
const MOST_IN_A_ROW: usize = 4;

/// A printed page number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Folio {
    value: i64,
    is_roman: bool,
}

impl Folio {
    /// Reads `12`, `— 12 —`, `[xii]` or `12/340`, in the digits of any script.
    fn parse(word: &str) -> Option<Self> {
        let bare = word
            .split('/')
            .next()?
            .trim_matches(|c: char| !c.is_alphanumeric());
        if let Some(value) = roman_value(bare) {
            return Some(Self {
                value: value.into(),
                is_roman: true,
            });
        }
        let zeros = ['0', '٠', '۰', '०', '০', '０'];
        let digit = |c: char| {
            zeros
                .iter()
                .map(|&zero| i64::from(u32::from(c)) - i64::from(u32::from(zero)))
                .find(|it| (0..10).contains(it))
        };
        let value = bare
            .chars()
            .take(5)
            .try_fold(0, |value, c| Some(value * 10 + digit(c)?))?;
        (1..10_000).contains(&value).then_some(Self {
            value,
            is_roman: false,
        })
    }

    /// The number so many pages on.
    fn after(self, pages: i64) -> Self {
        Self {
            value: self.value + pages,
            ..self
        }
    }

    fn label(self) -> String {
        match self.is_roman {
            true => roman(self.value as u32),
            false => self.value.to_string(),
        }
    }
}

/// A line in the first or last row of a page, or one that its file calls furniture.
struct Candidate {
    region: usize,
    line: usize,
    text: String,
    /// Its pairs of letters, in lower case.
    pairs: HashSet<[char; 2]>,
    /// The number of the section that it names, as in "4.3 The Weir".
    section: String,
    /// The numbers at its ends.
    folios: Vec<Folio>,
    is_number_alone: bool,
    /// Its middle and its height, as shares of the page's height.
    middle: f64,
    height: f64,
    /// More than the space between lines parts it from the text.
    is_apart: bool,
    kind: Kind,
}

fn candidates(sheet: &Sheet) -> Vec<Candidate> {
    let lines: Vec<(usize, usize, Area)> = sheet
        .regions
        .iter()
        .enumerate()
        .flat_map(|(region, it)| {
            it.lines
                .iter()
                .enumerate()
                .map(move |(line, it)| (region, line, it))
        })
        .filter_map(|(region, line, it)| Some((region, line, it.area()?.turned(it.turn))))
        .collect();
    let middle = |area: &Area| (area.top + area.bottom) / 2.0;
    let pitches = lines
        .windows(2)
        .map(|pair| middle(&pair[1].2) - middle(&pair[0].2));
    let pitch = quantile(pitches.filter(|&it| it > 0.0), 0.3).unwrap_or(0.0);
    let is_told = |region: usize| sheet.regions[region].kind.is_furniture();
    // For each line that is taken, whether it is apart.
    let mut taken: Vec<Option<bool>> = lines
        .iter()
        .map(|&(region, ..)| is_told(region).then_some(true))
        .collect();
    for sign in [1.0, -1.0] {
        let depth = |area: &Area| sign * middle(area);
        // A running head may lie under the page number, in a second row.
        for _ in 0..2 {
            let rest = || {
                lines
                    .iter()
                    .zip(&taken)
                    .filter(|(_, taken)| taken.is_none())
                    .map(|(line, _)| line.2)
            };
            let Some(outermost) = rest().min_by(|a, b| depth(a).total_cmp(&depth(b))) else {
                break;
            };
            let is_in_row = |area: &Area| {
                depth(area) - depth(&outermost) < outermost.height().max(area.height()) * 0.6
            };
            if rest().filter(is_in_row).count() > MOST_IN_A_ROW {
                break;
            }
            let next = rest()
                .filter(|it| !is_in_row(it))
                .map(|it| depth(&it))
                .min_by(f64::total_cmp);
            let is_apart = next.is_none_or(|it| it - depth(&outermost) > pitch * 1.25);
            for (line, taken) in lines
                .iter()
                .zip(&mut taken)
                .filter(|(line, taken)| taken.is_none() && is_in_row(&line.2))
            {
                *taken = Some(
                    is_apart && sheet.regions[line.0].lines[line.1].direction != Direction::Down,
                );
            }
        }
    }
    let candidate = |(&(region, line, area), is_apart): (&(usize, usize, Area), Option<bool>)| {
        let is_apart = is_apart?;
        let text = sheet.regions[region].lines[line].text();
        let letters: Vec<char> = text
            .chars()
            .filter(|c| c.is_alphabetic())
            .flat_map(char::to_lowercase)
            .take(200)
            .collect();
        let words: Vec<&str> = text
            .split([' ', '—', '–'])
            .filter(|it| it.contains(char::is_alphanumeric))
            .collect();
        let folios: Vec<Folio> = [words.first(), words.last()]
            .into_iter()
            .flatten()
            .filter_map(|it| Folio::parse(it))
            .collect();
        Some(Candidate {
            region,
            line,
            pairs: letters.windows(2).map(|it| [it[0], it[1]]).collect(),
            section: words
                .first()
                .filter(|it| it.starts_with(char::is_numeric) && it.contains('.'))
                .map(|it| it.replace('.', ""))
                .unwrap_or_default(),
            is_number_alone: words.len() == 1 && !folios.is_empty(),
            folios,
            middle: middle(&area) / sheet.height,
            height: area.height() / sheet.height,
            is_apart,
            kind: sheet.regions[region].kind,
            text,
        })
    };
    lines
        .iter()
        .zip(taken)
        .filter_map(candidate)
        .take(32)
        .collect()
}

impl Candidate {
    fn is_level_with(&self, other: &Self) -> bool {
        (self.middle - other.middle).abs() < DRIFT
    }

    fn is_twin_of(&self, other: &Self) -> bool {
        let shared = self.pairs.intersection(&other.pairs).count();
        let is_alike = shared >= 2 && shared * 20 >= (self.pairs.len() + other.pairs.len()) * 7;
        // A running head may name the chapter at one end, and the page's own section at the other.
        let same = |a: &mut dyn Iterator<Item = char>, b: &mut dyn Iterator<Item = char>| {
            a.zip(b).take_while(|(a, b)| a == b).count()
        };
        let same_end = same(&mut self.text.chars(), &mut other.text.chars()).max(same(
            &mut self.text.chars().rev(),
            &mut other.text.chars().rev(),
        ));
        let shares_end =
            same_end >= SAME_END && self.is_apart && other.is_apart && self.middle < MARGIN;
        (is_alike || shares_end)
            && self.section == other.section
            && self.is_level_with(other)
            && (0.6..1.7).contains(&(self.height / other.height))
    }

    /// "Chapter 4" opens a page as "Chapter 3" did, and its number may even be in step.
    fn is_heading(&self) -> bool {
        crate::chapter_label::label(&self.text).is_some_and(|it| it.rank.is_some() && !it.has_title)
    }
}

/// Makes regions of their own of the furniture's lines, and gives each page its label.
pub(super) fn mark(sheets: &mut [Sheet]) {
    let pages: Vec<Vec<Candidate>> = sheets.iter().map(candidates).collect();
    let mut folios = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        let nearby = || {
            let others = (index.saturating_sub(REACH)..pages.len().min(index + REACH + 1))
                .filter(|&other| other != index);
            others.flat_map(|other| {
                pages[other]
                    .iter()
                    .map(move |it| (other as i64 - index as i64, it))
            })
        };
        let mut found = Vec::new();
        let mut printed = None;
        for one in page {
            // A chapter's first page may have its number at the foot, and the others at the head.
            let is_like = |other: &Candidate| {
                !other.is_heading()
                    && (one.is_level_with(other) || (one.is_number_alone && one.middle > 0.5))
            };
            let is_in_step = |folio: &&Folio| {
                nearby().any(|(distance, other)| {
                    is_like(other) && other.folios.contains(&folio.after(distance))
                })
            };
            let in_step = one
                .folios
                .iter()
                .find(is_in_step)
                .filter(|_| !one.is_heading() && (one.is_apart || one.is_number_alone));
            let is_in_margin = !(MARGIN..1.0 - MARGIN).contains(&one.middle)
                || (one.is_apart && one.middle > 1.0 - 2.0 * MARGIN);
            let is_folio = one.kind == Kind::PageNumber
                || (one.is_number_alone
                    && is_in_margin
                    && !one.folios[0].is_roman
                    && !matches!(one.kind, Kind::Heading(_)));
            let twins = nearby()
                .filter(|(_, other)| {
                    one.is_twin_of(other) && (!one.is_heading() || other.text == one.text)
                })
                .count();
            let is_in_edge = !(2.0 * MARGIN..1.0 - 2.0 * MARGIN).contains(&one.middle);
            let is_running = is_in_edge
                && one.kind != Kind::Note
                && twins
                    >= if one.is_apart || one.kind != Kind::Text {
                        1
                    } else {
                        3
                    };
            // A footnote starts with its number, and the next page's with the next.
            let in_step = in_step.filter(|_| {
                is_in_edge
                    && (one.middle < 0.5
                        || one.is_number_alone
                        || is_running
                        || one.text.len() < 24)
            });
            printed = in_step.copied().or(printed).or(one
                .folios
                .first()
                .copied()
                .filter(|_| one.kind == Kind::PageNumber));
            if in_step.is_some()
                || is_folio
                || is_running
                || is_catchword(one, &sheets[index], sheets.get(index + 1))
            {
                found.push((one.region, one.line));
            }
        }
        folios.push(printed);
        set_apart(&mut sheets[index], &found);
    }
    label(sheets, folios);
}

/// Old books print the next page's first word under the last line, at the right.
fn is_catchword(one: &Candidate, sheet: &Sheet, next: Option<&Sheet>) -> bool {
    let is_at_right = sheet.regions[one.region].lines[one.line]
        .area()
        .is_some_and(|it| it.left > sheet.width * 0.55);
    let word = one.text.trim_end_matches(|c: char| !c.is_alphabetic());
    let first_lines = next
        .into_iter()
        .flat_map(|it| &it.regions)
        .flat_map(|it| &it.lines)
        .take(4);
    one.middle > 0.5
        && is_at_right
        && word.len() > 1
        && !word.contains(' ')
        && first_lines
            .into_iter()
            .any(|line| line.text().starts_with(word))
}

/// Puts the furniture above the text first, and that below it last.
fn set_apart(sheet: &mut Sheet, found: &[(usize, usize)]) {
    let mut furniture = Vec::new();
    for (index, region) in sheet.regions.iter_mut().enumerate() {
        for (place, line) in std::mem::take(&mut region.lines).into_iter().enumerate() {
            match region.kind.is_furniture() || found.contains(&(index, place)) {
                true => furniture.push(Region {
                    kind: Kind::Furniture,
                    lines: vec![line],
                }),
                false => region.lines.push(line),
            }
        }
    }
    sheet.regions.retain(|region| !region.lines.is_empty());
    let (above, below): (Vec<_>, Vec<_>) = furniture
        .into_iter()
        .partition(|it| is_above(it, sheet.height));
    sheet.regions.splice(..0, above);
    sheet.regions.extend(below);
}

fn is_above(region: &Region, page_height: f64) -> bool {
    region
        .lines
        .first()
        .and_then(|line| Some(line.area()?.turned(line.turn)))
        .is_some_and(|it| it.top < page_height / 2.0)
}

/// Labels the pages that no file has labelled. Those that print no number are counted from their neighbours.
fn label(sheets: &mut [Sheet], mut folios: Vec<Option<Folio>>) {
    /// So many pages before the first number of a series, and after its last, belong to it.
    const UNPRINTED: usize = 4;
    for (sheet, folio) in sheets.iter().zip(&mut folios) {
        if let Some(label) = &sheet.label {
            *folio = Folio::parse(label);
        }
    }
    let known: Vec<(usize, Folio)> = folios
        .iter()
        .enumerate()
        .filter_map(|(at, it)| Some((at, (*it)?)))
        .collect();
    let mut used: HashSet<Folio> = known.iter().map(|&(_, folio)| folio).collect();
    let mut count_on = |from: usize, folio: Folio, pages: &mut dyn Iterator<Item = usize>| {
        for at in pages {
            let counted = folio.after(at as i64 - from as i64);
            if folios[at].is_some() || counted.value < 1 || !used.insert(counted) {
                break;
            }
            folios[at] = Some(counted);
        }
    };
    for pair in known.windows(2) {
        let [(from, first), (to, second)] = [pair[0], pair[1]];
        if first.after((to - from) as i64) == second {
            count_on(from, first, &mut (from + 1..to));
        }
    }
    // A chapter's first page prints no number more often than its last does.
    for &(at, folio) in &known {
        count_on(at, folio, &mut (0..at).rev().take(UNPRINTED));
    }
    for &(at, folio) in &known {
        count_on(at, folio, &mut (at + 1..sheets.len()).take(UNPRINTED));
    }
    for (index, (sheet, folio)) in sheets.iter_mut().zip(folios).enumerate() {
        // In brackets, a page's position is not mistaken for a printed number.
        let position = || {
            if known.is_empty() {
                (index + 1).to_string()
            } else {
                format!("[{}]", index + 1)
            }
        };
        sheet
            .label
            .get_or_insert_with(|| folio.map_or_else(position, Folio::label));
    }
}
