//! Braille cells, and the numbers that are written with them.
//!
//! A cell is a byte whose bits are its dots, as in Unicode: dot 1 is the lowest.

pub(super) const BLANK: u8 = 0;

/// North American Braille ASCII: the character for each six-dot cell, in the order of Unicode.
const ASCII: &[u8; 64] = b" A1B'K2L@CIF/MSP\"E3H9O6R^DJG>NTQ,*5<-U8V.%[$+X!&;:4\\0Z7(_?W]#Y)=";
const UNICODE_BLANK: u32 = 0x2800;

/// The cell for each ASCII character from the space to `_`.
const BY_ASCII: [u8; 64] = {
    let mut cells = [0; 64];
    let mut cell = 0;
    while cell < ASCII.len() {
        cells[(ASCII[cell] - b' ') as usize] = cell as u8;
        cell += 1;
    }
    cells
};

/// The cell of a character of Braille ASCII in either letter case, or of Unicode braille.
pub(super) fn cell(c: char) -> Option<u8> {
    match c {
        ' '..='_' => Some(BY_ASCII[c as usize - 0x20]),
        // Small letters, and with them the signs `{|}~ for @[\]^.
        '`'..='~' => Some(BY_ASCII[c as usize - 0x40]),
        '\u{a0}' => Some(BLANK),
        _ => u8::try_from(u32::from(c).checked_sub(UNICODE_BLANK)?).ok(),
    }
}

/// The cells in Braille ASCII, in which patterns are easier to state. Eight-dot cells become `~`.
pub(super) fn ascii(cells: &[u8]) -> String {
    let character = |&cell: &u8| char::from(*ASCII.get(usize::from(cell)).unwrap_or(&b'~'));
    cells.iter().map(character).collect()
}

/// The cells in Unicode. The last blank of a run is a space, so that lines can break there.
pub(super) fn unicode(cells: &[u8]) -> String {
    let character = |(index, &cell): (usize, &u8)| match cell {
        BLANK if cells.get(index + 1) != Some(&BLANK) => Some(' '),
        _ => char::from_u32(UNICODE_BLANK + u32::from(cell)),
    };
    cells.iter().enumerate().filter_map(character).collect()
}

/// A page number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Number {
    /// As print writes it.
    pub(super) label: String,
    /// Of the last page, where it stands for several.
    pub(super) value: u32,
}

impl Number {
    /// Reads `#AB`, `#AB-#AD` or a Roman numeral, in Braille ASCII. A letter may stand before a
    /// number, as it does on the second braille page of a print page.
    pub(super) fn parse(word: &str) -> Option<Self> {
        let bare = word.trim_start_matches(';');
        let figures = bare.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let is_figure = bare.len() - figures.len() <= 2 && figures.starts_with(['#', ',']);
        let values: Option<Vec<u32>> = figures.splitn(2, '-').map(value_of).collect();
        if let Some(values) = values.filter(|_| is_figure) {
            let labels: Vec<String> = values.iter().map(u32::to_string).collect();
            return Some(Self {
                label: labels.join("-"),
                value: *values.last()?,
            });
        }
        let numeral = bare.trim_start_matches(',');
        Some(Self {
            value: crate::numerals::roman_value(numeral)?,
            label: numeral.to_ascii_lowercase(),
        })
    }
}

/// From 0 to 9: the letters A to J, the same lowered, and Antoine's digits with dot 6.
const DIGITS: [&str; 3] = ["JABCDEFGHI", "0123456789", FRENCH_DIGITS];
const FRENCH_DIGITS: &str = "#*<%?:$]\\[";

fn value_of(number: &str) -> Option<u32> {
    // In French, dot 6 starts a number.
    if let Some(digits) = number.strip_prefix(',') {
        return value_in(FRENCH_DIGITS, digits);
    }
    let digits = number.strip_prefix('#').unwrap_or(number);
    DIGITS.into_iter().find_map(|set| value_in(set, digits))
}

fn value_in(set: &str, digits: &str) -> Option<u32> {
    let mut values = digits.chars().map(|c| set.find(c));
    (1..=5)
        .contains(&digits.len())
        .then(|| values.try_fold(0, |value, digit| Some(value * 10 + digit? as u32)))?
}

#[test]
fn both_letter_cases_give_the_same_cells() {
    let cells = |text: &str| unicode(&text.chars().filter_map(cell).collect::<Vec<_>>());
    assert_eq!(cells(",H[ @^\\]  #A"), "⠠⠓⠪ ⠈⠘⠳⠻⠀ ⠼⠁");
    assert_eq!(cells(",h{ `~|}  #a"), cells(",H[ @^\\]  #A"));
    assert_eq!(
        Number::parse("B#AJ-#AB").map(|it| it.label).as_deref(),
        Some("10-12")
    );
    assert_eq!(Number::parse(",*#").map(|it| it.value), Some(10));
    assert_eq!(Number::parse("#A4"), None);
}
