//! The font of the unseen text. Its glyphs are blank, so the text stays unseen even where a reading
//! system sets its own colours; and its widths are known, so words can be put in place with no script.

use unicode_normalization::char::is_combining_mark;

use crate::truetype::{self, EM, Glyph, Span};

/// Characters are mapped in rows of this many. Rows of one width share their glyphs.
const ROW: u32 = 256;
/// The rows of Unicode's first four planes.
const ROWS: u32 = 0x400;
const NARROW: u16 = 500;
const WIDE: u16 = 1000;

/// Widths in the first row are those of a usual book face, so that a line needs few corrections.
fn advance(c: char) -> u16 {
    match c {
        ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | '\'' | '|' | 'i' | 'j' | 'l' => 260,
        '!' | '(' | ')' | '-' | '/' | '[' | ']' | 'I' | 'f' | 't' => 310,
        'J' | 'r' | 's' | '"' => 380,
        'a' | 'c' | 'e' | 'z' => 460,
        'm' | 'w' | '%' | '&' => 760,
        'M' | 'W' | '@' => 900,
        'A'..='Z' => 660,
        _ if is_wide(u32::from(c) / ROW) => WIDE,
        _ => NARROW,
    }
}

/// Whether a row holds Chinese, Japanese or Korean characters.
fn is_wide(row: u32) -> bool {
    matches!(row, 0x2e..=0xd7 | 0xf9..=0xfa | 0xff | 0x200..)
}

/// The width of a text, in ems.
pub(super) fn width(text: &str) -> f64 {
    // Browsers give no room to marks and format characters, whatever the font says.
    let is_format = |c| {
        matches!(
            c,
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
        )
    };
    let spacing = text
        .chars()
        .filter(|&c| c.is_ascii() || !(is_combining_mark(c) || is_format(c)));
    spacing.map(|c| f64::from(advance(c))).sum::<f64>() / f64::from(EM)
}

pub(super) fn file() -> Vec<u8> {
    const SURROGATES: std::ops::Range<u32> = 0xd8..0xe0;
    let first_row = (0..=u8::MAX).map(|code| advance(code.into()));
    let advances = [NARROW].into_iter().chain(first_row);
    let advances = advances
        .chain([NARROW; ROW as usize])
        .chain([WIDE; ROW as usize]);
    let glyphs: Vec<_> = advances
        .map(|advance| Glyph {
            advance,
            ..Glyph::default()
        })
        .collect();
    let span = |row: u32| {
        let glyph_row = if row == 0 {
            0
        } else {
            1 + u16::from(is_wide(row))
        };
        Span {
            characters: row * ROW..=row * ROW + ROW - 1,
            first_glyph: 1 + glyph_row * ROW as u16,
        }
    };
    let spans: Vec<_> = (0..ROWS)
        .filter(|row| !SURROGATES.contains(row))
        .map(span)
        .collect();
    truetype::font("HexaplaBlank", &glyphs, &spans)
}
