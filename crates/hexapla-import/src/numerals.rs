//! Roman numerals, as pages and chapters are numbered with them.

const SYMBOLS: [(u32, &str); 13] = [
    (1000, "m"),
    (900, "cm"),
    (500, "d"),
    (400, "cd"),
    (100, "c"),
    (90, "xc"),
    (50, "l"),
    (40, "xl"),
    (10, "x"),
    (9, "ix"),
    (5, "v"),
    (4, "iv"),
    (1, "i"),
];

/// No page or chapter has a higher numeral, and `mix`, `di` and `MD` are words.
const HIGHEST: u32 = 399;

/// In lower case.
pub(crate) fn roman(mut value: u32) -> String {
    let mut numeral = String::new();
    for (worth, symbol) in SYMBOLS {
        numeral += &symbol.repeat((value / worth) as usize);
        value %= worth;
    }
    numeral
}

/// The value of a numeral that is spelt in the one regular way, in either letter case.
pub(crate) fn roman_value(word: &str) -> Option<u32> {
    let numeral = word.to_ascii_lowercase();
    let mut rest = numeral.as_str();
    let mut value = 0;
    for (worth, symbol) in SYMBOLS {
        while let Some(after) = rest.strip_prefix(symbol).filter(|_| value <= HIGHEST) {
            value += worth;
            rest = after;
        }
    }
    ((1..=HIGHEST).contains(&value) && roman(value) == numeral).then_some(value)
}

#[test]
fn only_regular_numerals_have_a_value() {
    assert_eq!(roman_value("XIV"), Some(14));
    assert_eq!(roman(249), "ccxlix");
    for word in ["", "iiii", "civil", "mix", "vx"] {
        assert_eq!(roman_value(word), None, "{word}");
    }
}
