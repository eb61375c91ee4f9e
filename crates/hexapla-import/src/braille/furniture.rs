//! Takes page numbers and running heads off the pages, and leaves the lines of the text.
//!
//! Countries put their numbers in different corners. Braille pages are told from print pages by
//! their series: only a braille page's number rises by one with every page.

use std::collections::HashSet;
use std::ops::Range;

use super::cells::{self, BLANK, Number};
use super::sheets::{Row, Sheet};
use crate::prose::{quantile, share};

/// So many pages to each side are looked at, for a number's series or a running head's twin.
const REACH: usize = 2;
/// The share of a corner's numbers that are in step if they count braille pages. Each volume may start anew.
const IN_STEP: f64 = 0.7;
/// The blank cells that are kept between the text and a page number.
const NUMBER_GAP: usize = 3;

/// What is left of the pages, in order.
#[derive(Debug)]
pub(super) enum Item {
    Line(Line),
    Blank,
    /// The print page with this label starts.
    PrintPage(String),
}

#[derive(Debug)]
pub(super) struct Line {
    /// From the first cell that is not blank.
    pub(super) cells: Row,
    pub(super) indent: usize,
    /// The cells that text could have filled, since a page number may take some.
    pub(super) room: usize,
}

/// A place for a page number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Corner {
    BottomRight,
    TopRight,
    BottomLeft,
    TopLeft,
}

/// A number in a corner of one page.
#[derive(Clone, Debug)]
struct Found {
    number: Number,
    row: usize,
    cells: Range<usize>,
    /// More than a word's space parts it from any text.
    is_apart: bool,
}

impl Corner {
    /// The most usual for a braille page's number come first.
    const ALL: [Self; 4] = [
        Self::BottomRight,
        Self::TopRight,
        Self::BottomLeft,
        Self::TopLeft,
    ];

    fn is_top(self) -> bool {
        matches!(self, Self::TopRight | Self::TopLeft)
    }

    fn find(self, sheet: &Sheet, width: usize) -> Option<Found> {
        let row = edge_row(sheet, self.is_top())?;
        let text = cells::ascii(&sheet[row]);
        let is_alone = !text.trim_start().contains(' ');
        let (cells, is_apart) = if matches!(self, Self::TopRight | Self::BottomRight) {
            let start = text.rfind(' ')? + 1;
            // One that stands alone may be centred, as a chapter's number is, but not at a page's foot.
            let is_placed = text.len() + 2 >= width || (is_alone && !self.is_top() && start > 6);
            (
                Some(start..text.len()).filter(|_| is_placed)?,
                text[..start].ends_with("  "),
            )
        } else {
            let end = text.find(' ').unwrap_or(text.len());
            (0..end, is_alone || text[end..].starts_with("  "))
        };
        let word = &text[cells.clone()];
        let number = Number::parse(word).filter(|_| is_apart || word.contains('#'))?;
        Some(Found {
            number,
            row,
            cells,
            is_apart,
        })
    }
}

/// The first or last row that is not empty.
fn edge_row(sheet: &Sheet, is_top: bool) -> Option<usize> {
    match is_top {
        true => sheet.iter().position(|row| !row.is_empty()),
        false => sheet.iter().rposition(|row| !row.is_empty()),
    }
}

fn near(index: usize, count: usize) -> impl Iterator<Item = usize> {
    (index.saturating_sub(REACH)..count.min(index + REACH + 1)).filter(move |&other| other != index)
}

/// The numbers that one corner has, page by page.
struct Series {
    corner: Corner,
    found: Vec<Option<Found>>,
}

impl Series {
    /// Whether this page's number and a neighbour's differ as the pages do.
    fn is_in_step(&self, index: usize) -> bool {
        let offset = |at: usize| Some(i64::from(self.found[at].as_ref()?.number.value) - at as i64);
        offset(index).is_some()
            && near(index, self.found.len()).any(|other| offset(other) == offset(index))
    }

    fn count(&self, is_counted: impl Fn(usize, &Found) -> bool) -> usize {
        let pages = self.found.iter().enumerate();
        pages
            .filter(|(index, found)| found.as_ref().is_some_and(|it| is_counted(*index, it)))
            .count()
    }

    fn steps(&self) -> usize {
        self.count(|index, _| self.is_in_step(index))
    }

    /// The share of its numbers that follow from the one before, as a braille page's do.
    fn agreement(&self) -> f64 {
        let offset = |(at, found): (usize, &Option<Found>)| {
            Some(i64::from(found.as_ref().filter(|it| it.is_apart)?.number.value) - at as i64)
        };
        let offsets: Vec<i64> = self.found.iter().enumerate().filter_map(offset).collect();
        share(offsets.windows(2).map(|pair| pair[0] == pair[1]))
    }

    /// Whether the corner is kept for numbers, which may be those of every second page.
    fn is_regular(&self) -> bool {
        let apart = self.count(|_, found| found.is_apart);
        let is_right = matches!(self.corner, Corner::TopRight | Corner::BottomRight);
        (apart * 3 >= self.found.len() && (apart > 1 || is_right))
            || (self.steps() > 2 && self.steps() * 3 >= self.found.len())
    }
}

/// A page while it is stripped.
struct Stripped {
    rows: Sheet,
    /// The room in each row.
    room: Vec<usize>,
    /// The print page that its corner names.
    print_page: Option<String>,
    /// Rows that held nothing but furniture.
    gone: Vec<usize>,
}

/// The items of a volume, and the width of its pages in cells.
pub(super) fn strip(mut sheets: Vec<Sheet>) -> (Vec<Item>, usize) {
    remove_margins(&mut sheets);
    let lengths = sheets
        .iter()
        .flatten()
        .map(Vec::len)
        .filter(|&length| length > 0);
    let width = quantile(lengths, 0.99).unwrap_or(0);
    let mut series: Vec<Series> = Corner::ALL
        .map(|corner| Series {
            corner,
            found: sheets.iter().map(|it| corner.find(it, width)).collect(),
        })
        .into_iter()
        .filter(Series::is_regular)
        .collect();
    series.sort_by(|a, b| b.agreement().total_cmp(&a.agreement()));
    let height = quantile(sheets.iter().map(Vec::len), 0.9).unwrap_or(0);
    let stripped = |rows: Sheet| Stripped {
        room: vec![width; rows.len()],
        rows,
        print_page: None,
        gone: Vec::new(),
    };
    let mut pages: Vec<Stripped> = sheets.into_iter().map(stripped).collect();
    let numbered_rows: Vec<[Option<usize>; 2]> = pages
        .iter()
        .map(|it| [true, false].map(|top| edge_row(&it.rows, top)))
        .collect();
    for one in &series {
        // On both sides of a leaf, braille numbers take turns between two corners.
        let shares_pages = one.count(|index, it| it.is_apart && series[0].found[index].is_some())
            * 2
            > series[0].count(|_, it| it.is_apart);
        let counts_sheets = match std::ptr::eq(one, &series[0]) {
            true => {
                one.agreement() >= IN_STEP
                    || !one.corner.is_top()
                    || one.count(|_, it| it.is_apart) == 1
            }
            false => !shares_pages && one.agreement() >= IN_STEP,
        };
        remove_numbers(&mut pages, one, !counts_sheets);
    }
    for (edge, is_top) in [true, false].into_iter().enumerate() {
        let rows: Vec<Option<usize>> = numbered_rows.iter().map(|it| it[edge]).collect();
        remove_running_heads(&mut pages, &rows, is_top);
    }
    (items(pages, height), width)
}

fn indent_of(row: &[u8]) -> usize {
    row.iter().take_while(|&&cell| cell == BLANK).count()
}

/// Takes off the margin for the binding, which may lie on one side of each leaf alone.
fn remove_margins(sheets: &mut [Sheet]) {
    let sides = if sheets.len() >= 8 { 2 } else { 1 };
    for side in 0..sides {
        let rows = sheets.iter().skip(side).step_by(sides).flatten();
        let margin = rows
            .filter(|row| !row.is_empty())
            .map(|row| indent_of(row))
            .min()
            .unwrap_or(0);
        for row in sheets.iter_mut().skip(side).step_by(sides).flatten() {
            row.drain(..margin.min(row.len()));
        }
    }
}

fn remove_numbers(pages: &mut [Stripped], series: &Series, is_print: bool) {
    for (index, (page, found)) in pages.iter_mut().zip(&series.found).enumerate() {
        let Some(found) = found
            .as_ref()
            .filter(|it| it.is_apart || (!is_print && series.is_in_step(index)))
        else {
            continue;
        };
        let row = &mut page.rows[found.row];
        // On a page of one row, two corners find the same number.
        let Some(cells) = row
            .get_mut(found.cells.clone())
            .filter(|it| it.first() != Some(&BLANK))
        else {
            continue;
        };
        cells.fill(BLANK);
        row.truncate(
            row.iter()
                .rposition(|&cell| cell != BLANK)
                .map_or(0, |last| last + 1),
        );
        if found.cells.start > 0 {
            page.room[found.row] = found.cells.start.saturating_sub(NUMBER_GAP);
        } else if indent_of(row) <= found.cells.end + NUMBER_GAP {
            // The text began as near to the number as it could.
            let taken = indent_of(row);
            row.drain(..taken);
            page.room[found.row] = page.room[found.row].saturating_sub(taken);
        }
        if row.is_empty() {
            page.gone.push(found.row);
        }
        if is_print {
            page.print_page = Some(found.number.label.clone());
        }
    }
}

/// `rows` has each page's first row, or each page's last.
fn remove_running_heads(pages: &mut [Stripped], rows: &[Option<usize>], is_top: bool) {
    let words = |(page, row): (&Stripped, &Option<usize>)| {
        let row = &page.rows[(*row)?];
        let words = row[indent_of(row)..].to_vec();
        // A rule or a box's line may well lie at the edge of two pages.
        words
            .iter()
            .any(|cell| *cell != words[0] && *cell != BLANK)
            .then_some(words)
    };
    let heads: Vec<Option<Row>> = pages.iter().zip(rows).map(words).collect();
    let twins = |index: usize| {
        near(index, heads.len())
            .filter(|&it| heads[it].is_some() && heads[it] == heads[index])
            .collect::<Vec<_>>()
    };
    // Unless most pages have one, what recurs is a refrain or the head of a table.
    if share((0..heads.len()).map(|index| !twins(index).is_empty())) < 0.3 {
        return;
    }
    let has_space_below = |index: usize| {
        rows[index]
            .and_then(|row| pages[index].rows.get(row + 1))
            .is_some_and(Vec::is_empty)
    };
    let is_running = |index: usize| {
        let twins = twins(index);
        let Some(&first) = twins.first() else {
            return false;
        };
        // The first of them may be the title or heading that the others repeat.
        let is_heading = is_top
            && first > index
            && (index == 0 || (has_space_below(index) && !has_space_below(first)));
        !is_heading
    };
    let running: Vec<usize> = (0..heads.len())
        .filter(|&index| is_running(index))
        .collect();
    for index in running {
        pages[index].gone.extend(rows[index]);
    }
}

/// The label on a line that says where a print page starts: a row of dots 36 or 25 that leads to
/// the number, or in Britain dots 5, 25 and the number.
fn print_page_indicator(row: &[u8]) -> Option<String> {
    let text = cells::ascii(row);
    let text = text.trim_start();
    let after_row = ['-', '3']
        .iter()
        .map(|&mark| text.trim_start_matches(mark))
        .find(|rest| text.len() - rest.len() >= 5);
    let number = after_row.or_else(|| text.strip_prefix("\"3"))?;
    Some(Number::parse(number.trim_start())?.label)
}

fn items(pages: Vec<Stripped>, height: usize) -> Vec<Item> {
    let first_text = |page: &Stripped| {
        (0..page.rows.len())
            .filter(|it| !page.gone.contains(it))
            .position(|it| !page.rows[it].is_empty())
    };
    // Blank rows that nearly every page starts with are its margin.
    let top_margin = quantile(pages.iter().filter_map(first_text), 0.2).unwrap_or(0);
    let mut items = Vec::new();
    let mut recent_labels = HashSet::<String>::new();
    for page in pages {
        let indicators: Vec<Option<String>> = page
            .rows
            .iter()
            .map(|row| print_page_indicator(row))
            .collect();
        // A corner repeats the print pages that have begun, or that begin further down.
        let is_new = |label: &&str| {
            !recent_labels.contains(*label) && !indicators.iter().flatten().any(|it| it == label)
        };
        let new: Vec<&str> = page
            .print_page
            .iter()
            .flat_map(|it| it.split('-'))
            .filter(is_new)
            .collect();
        if !new.is_empty() {
            items.push(Item::PrintPage(new.join("-")));
            recent_labels = page
                .print_page
                .iter()
                .flat_map(|it| it.split('-'))
                .map(str::to_owned)
                .collect();
        }
        let kept: Vec<usize> = (0..page.rows.len())
            .filter(|it| !page.gone.contains(it))
            .collect();
        let Some(last) = kept.iter().rposition(|&it| !page.rows[it].is_empty()) else {
            continue;
        };
        let margin = kept
            .iter()
            .take(top_margin)
            .take_while(|&&it| page.rows[it].is_empty())
            .count();
        for &index in &kept[margin..=last] {
            let row = &page.rows[index];
            let indent = indent_of(row);
            items.push(match &indicators[index] {
                Some(label) => {
                    recent_labels.extend(label.split('-').map(str::to_owned));
                    Item::PrintPage(label.clone())
                }
                None if row.is_empty() => Item::Blank,
                None => Item::Line(Line {
                    cells: row[indent..].to_vec(),
                    indent,
                    room: page.room[index],
                }),
            });
        }
        // A row or two stay empty where a word or a heading does not fit. More end the text.
        if kept[last] + 4 < height {
            items.push(Item::Blank);
        }
    }
    items
}
