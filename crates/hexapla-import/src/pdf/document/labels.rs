//! Page labels (§12.4.2): the numbers that are printed on the pages.

use std::collections::BTreeMap;

use hayro::hayro_syntax::object::{self, Dict};

use super::objects::{name_at, text_string, walk_tree};

/// Past this, letters and Roman numerals grow without bound, and digits stand in.
const LARGEST_SPELLED: usize = 9999;
/// Every page of a range repeats its prefix.
const LONGEST_PREFIX: usize = 100;

pub(super) fn read(catalog: &Dict<'_>, count: usize) -> Vec<String> {
    let mut ranges = BTreeMap::new();
    walk_tree(
        catalog.get("PageLabels").unwrap_or_default(),
        "Nums",
        |key, value| {
            let first = key.into_i32().and_then(|it| usize::try_from(it).ok());
            ranges.extend(first.zip(value.into_dict()));
        },
    );
    let label = |index: usize| {
        let (first, range) = ranges.range(..=index).next_back()?;
        let prefix = range
            .get::<object::String<'_>>("P")
            .map(|it| text_string(&it));
        let prefix: String = prefix
            .unwrap_or_default()
            .chars()
            .take(LONGEST_PREFIX)
            .collect();
        let start = range.get::<u32>("St").unwrap_or(1) as usize;
        Some(prefix + &numeral(&name_at(range, "S"), start + index - first))
    };
    (0..count)
        .map(|index| label(index).unwrap_or_default())
        .collect()
}

fn numeral(style: &str, number: usize) -> String {
    match style {
        "" => String::new(),
        _ if !(1..=LARGEST_SPELLED).contains(&number) => number.to_string(),
        "r" => roman(number),
        "R" => roman(number).to_uppercase(),
        "a" => letters(number),
        "A" => letters(number).to_uppercase(),
        _ => number.to_string(),
    }
}

fn roman(mut number: usize) -> String {
    const VALUES: [usize; 13] = [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1];
    let mut out = String::new();
    for (value, sign) in VALUES
        .into_iter()
        .zip("m cm d cd c xc l xl x ix v iv i".split(' '))
    {
        out += &sign.repeat(number / value);
        number %= value;
    }
    out
}

/// After `z` come `aa` and `bb`.
fn letters(number: usize) -> String {
    let letter = char::from(b'a' + ((number - 1) % 26) as u8);
    letter.to_string().repeat(number.div_ceil(26))
}

#[test]
fn numerals_have_five_styles() {
    let styles = ["D", "r", "R", "a", "A", ""].map(|style| numeral(style, 29));
    assert_eq!(styles, ["29", "xxix", "XXIX", "cc", "CC", ""]);
    assert_eq!(numeral("r", 4_000_000_000), "4000000000");
}
