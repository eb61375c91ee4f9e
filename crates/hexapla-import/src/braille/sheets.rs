//! The embossed pages of a BRF or PEF file.

use hexapla::{Error, Position, Result};
use hexapla_markup::xml::{Xml, descendants, is_named, text_of};

use super::cells::{self, BLANK, Number};
use crate::book::Metadata;
use crate::prose::{quantile, share};

/// A line of cells, with no blank at its end.
pub(super) type Row = Vec<u8>;
/// The rows of one page.
pub(super) type Sheet = Vec<Row>;

const TAB_STOP: usize = 8;

fn row(line: &str) -> Result<Row, (usize, char)> {
    let mut row = Row::new();
    for (column, c) in line.chars().enumerate() {
        match c {
            '\t' => row.resize((row.len() + 1).next_multiple_of(TAB_STOP), BLANK),
            _ => row.push(cells::cell(c).ok_or((column, c))?),
        }
    }
    row.truncate(
        row.iter()
            .rposition(|&cell| cell != BLANK)
            .map_or(0, |last| last + 1),
    );
    Ok(row)
}

fn no_cell(c: char) -> Error {
    Error::malformed(format!("`{c}` (U+{:04X}) is no braille cell", u32::from(c)))
}

/// Whether a text is braille: in Unicode, or in Braille ASCII, which shows by its indicators.
pub(super) fn is_braille(text: &str, is_named_so: bool) -> bool {
    let signs = || text.chars().filter(|c| !c.is_whitespace());
    if share(signs().map(|c| ('\u{2800}'..='\u{28ff}').contains(&c))) > 0.9 {
        return true;
    }
    let words = || text.split_whitespace().map(str::as_bytes);
    let capitals = share(words().map(|word| matches!(word, [b',', b',', next, ..] | [b',', next, ..] if next.is_ascii_alphabetic())));
    let numbers =
        share(text.split_whitespace().map(|word| {
            word.starts_with('#') && Number::parse(&word.to_ascii_uppercase()).is_some()
        }));
    let ending_in = |marks: &[u8]| {
        share(words().map(|word| matches!(word, [.., letter, last] if letter.is_ascii_alphabetic() && marks.contains(last))))
    };
    // Braille's comma and full stop are `1` and `4`, and print's are no word's last cell.
    let as_braille = capitals + numbers + ending_in(b"14");
    let as_print = ending_in(b",.");
    let letters = signs().filter(char::is_ascii_alphabetic);
    let has_one_case = !(0.02..0.98).contains(&share(letters.map(|c| c.is_ascii_uppercase())));
    let is_ascii = share(signs().map(|c| c.is_ascii())) > 0.99;
    match is_named_so {
        true => signs().next().is_some() && (as_braille >= as_print || has_one_case),
        false => {
            is_ascii
                && has_one_case
                && as_braille > 0.04
                && as_braille > 4.0 * as_print
                && ending_in(b"14") > 0.0
        }
    }
}

/// The pages of a BRF file, whose lines end in `\n`.
pub(super) fn of_brf(text: &str) -> Result<Vec<Sheet>> {
    let mut sheets = vec![Sheet::new()];
    for (index, line) in text.lines().enumerate() {
        let pieces: Vec<&str> = line.split('\x0c').collect();
        for (place, piece) in pieces.iter().enumerate() {
            if place > 0 {
                sheets.push(Sheet::new());
            }
            let row = row(piece).map_err(|(column, c)| {
                no_cell(c)
                    .at(Position::new(index as u32 + 1, column as u32 + 1))
                    .with_hint(
                        "save the file in North American Braille ASCII, or in Unicode braille",
                    )
            })?;
            // A form feed may have a line of its own, which is no row of either page.
            if pieces.len() == 1 || !row.is_empty() {
                sheets
                    .last_mut()
                    .into_iter()
                    .for_each(|sheet| sheet.push(row.clone()));
            }
        }
    }
    sheets.retain(|sheet| !sheet.is_empty());
    Ok(match &sheets[..] {
        [all] => cut_by_numbers(all).unwrap_or(sheets),
        _ => sheets,
    })
}

/// Without form feeds, pages are as long as their numbers are apart.
fn cut_by_numbers(rows: &[Row]) -> Option<Vec<Sheet>> {
    let value = |row: &Row| {
        let text = cells::ascii(row);
        let (_, word) = text
            .rsplit_once("  ")
            .filter(|(_, word)| word.starts_with(['#', ',']))?;
        Some(Number::parse(word)?.value)
    };
    let numbered: Vec<(usize, u32)> = rows
        .iter()
        .enumerate()
        .filter_map(|(at, row)| Some((at, value(row)?)))
        .collect();
    // Print page numbers stand among them, so the next in the series may be some places on.
    let heights: Vec<usize> = numbered
        .iter()
        .enumerate()
        .filter_map(|(index, &(at, value))| {
            let next = numbered[index + 1..]
                .iter()
                .take(4)
                .find(|(_, next)| *next == value + 1)?;
            Some(next.0 - at)
        })
        .collect();
    let height = quantile(heights.iter().copied(), 0.5).filter(|&it| it > 2)?;
    let covered = heights.iter().filter(|&&it| it == height).count() * height;
    (covered * 3 >= rows.len()).then(|| rows.chunks(height).map(<[Row]>::to_vec).collect())
}

/// The pages of each volume of a PEF file.
pub(super) fn of_pef(pef: &Xml) -> Result<Vec<Vec<Sheet>>> {
    let mut volumes: Vec<Vec<Sheet>> = vec![Vec::new()];
    for node in pef.root().descendants() {
        if is_named(node, "volume") {
            volumes.push(Vec::new());
        } else if is_named(node, "page") {
            volumes
                .last_mut()
                .into_iter()
                .for_each(|sheets| sheets.push(Sheet::new()));
        } else if is_named(node, "row") {
            // A tool that indents XML may have put a row's cells on a line of their own.
            let text: String = node
                .children()
                .filter(|it| it.is_text())
                .filter_map(|it| it.text())
                .collect();
            let text = if text.contains('\n') {
                text.trim_ascii()
            } else {
                &text
            };
            let row =
                row(text).map_err(|(_, c)| no_cell(c).at(pef.position(node.range().start)))?;
            let sheet = volumes.last_mut().and_then(|sheets| sheets.last_mut());
            sheet
                .ok_or_else(|| {
                    Error::malformed("a row lies outside any page")
                        .at(pef.position(node.range().start))
                })?
                .push(row);
        }
    }
    Ok(volumes)
}

/// Takes the Dublin Core of a PEF file.
pub(super) fn describe_pef(pef: &Xml, metadata: &mut Metadata) {
    let Some(head) = descendants(pef.root(), "head").next() else {
        return;
    };
    let all = |name| {
        descendants(head, name)
            .map(text_of)
            .filter(|it| !it.is_empty())
    };
    metadata.title = all("title").next();
    metadata.language = all("language").next();
    metadata.creators = all("creator").collect();
    for name in [
        "contributor",
        "publisher",
        "description",
        "subject",
        "rights",
        "source",
    ] {
        metadata
            .dublin_core
            .extend(all(name).map(|value| (name, value)));
    }
}
