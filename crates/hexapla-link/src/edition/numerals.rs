//! The number in a heading, in any spelling: digits of any script, roman, Han, letters or words.
//!
//! The reading is generous, and takes "Three Years" for 3. The outline believes a number only
//! where its neighbours count on from it.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// A heading's number is among its first words.
const FIRST_WORDS: usize = 6;
/// The most letters that may follow a stem, as in "ventitre-esimo".
const LONGEST_ENDING: usize = 5;
/// What may stand between two stems, in a word or as one: "ein-und-zwanzig", "vingt et un".
const JOINTS: &[&str] = &["und", "and", "en", "et", "y", "e", "i", "o", "a"];
/// The zero of each script's decimal digits.
const ZEROS: &str = "0٠۰߀०০੦૦୦௦౦೦൦෦๐໐༠၀០᠐０";
const HAN_DIGITS: [&str; 10] = [
    "〇零",
    "一壹",
    "二贰貳两兩",
    "三叁參",
    "四肆",
    "五伍",
    "六陆陸",
    "七柒",
    "八捌",
    "九玖",
];
/// Alphabets whose letters stand for 1 to 9, and then for 10 to 90.
const HEBREW: &str = "אבגדהוזחטיכלמנסעפצ";
const GREEK: &str = "ΑΒΓΔΕϚΖΗΘΙΚΛΜΝΞΟΠϞ";

/// The stems of one language's number words, the longest first.
type Stems = Vec<(String, u32)>;

static LANGUAGES: LazyLock<Vec<Stems>> = LazyLock::new(|| {
    let lines = include_str!("numerals.txt").lines();
    let stems = |line: &str| {
        let values = (1..20).chain((20..=100).step_by(10));
        let mut stems = Stems::new();
        for (cell, value) in line.split(' ').skip(1).zip(values) {
            let cell = cell.split(',').filter(|stem| *stem != "-");
            stems.extend(cell.map(|stem| (fold(stem), value)));
        }
        stems.sort_by_key(|(stem, _)| std::cmp::Reverse(stem.len()));
        stems
    };
    lines.filter(|it| !it.starts_with('#')).map(stems).collect()
});

pub(super) fn in_heading(heading: &str) -> Option<u32> {
    // Normalising spells "Ⅻ" and "①" out, but would part a Greek numeral from its accent.
    let with_sign = |c: char| if c == '΄' { 'ʹ' } else { c };
    let heading: String = heading.chars().take(100).map(with_sign).nfkc().collect();
    let words = heading.split(|c: char| c.is_whitespace() || "-‐–—:,".contains(c));
    let words = words.filter(|word| word.contains(char::is_alphanumeric));
    let words: Vec<_> = words.take(FIRST_WORDS).collect();
    han_in(&heading)
        .or_else(|| words.iter().find_map(|word| in_figures(word)))
        .or_else(|| in_words(&words))
}

/// Lower case, with no accents or punctuation.
pub(super) fn fold(word: &str) -> String {
    let letters = word
        .nfd()
        .filter(|&c| c.is_alphanumeric() && !is_combining_mark(c));
    letters.flat_map(char::to_lowercase).collect()
}

fn in_figures(word: &str) -> Option<u32> {
    // Of "2.3" it is the 3 that counts on.
    let mut runs = word.rsplit(|c: char| !c.is_numeric());
    if let Some(digits) = runs.find(|run| !run.is_empty()) {
        return decimal(digits);
    }
    let bare = word.trim_matches(|c: char| !c.is_alphabetic() || c == 'ʹ');
    // Typists of Cyrillic use its look-alikes.
    let latin = bare.replace('Х', "X").replace('І', "I");
    let is_one_case = !latin.contains(char::is_lowercase) || !latin.contains(['d', 'm', 'l', 'c']);
    let has_greek_sign = word.contains(['ʹ', '\'', '’']);
    (roman(&latin).filter(|_| is_one_case))
        .or_else(|| in_letters(bare, HEBREW))
        .or_else(|| in_letters(bare, GREEK).filter(|_| has_greek_sign))
}

/// A number in the decimal digits of any script.
pub(super) fn decimal(digits: &str) -> Option<u32> {
    let digit = |c: char| {
        let above = |zero: char| u32::from(c).checked_sub(zero.into());
        ZEROS.chars().filter_map(above).find(|&value| value < 10)
    };
    let add = |number: u32, c| number.checked_mul(10)?.checked_add(digit(c)?);
    digits
        .chars()
        .try_fold(0, add)
        .filter(|_| !digits.is_empty())
}

/// A roman numeral below 400, in either case.
pub(super) fn roman(word: &str) -> Option<u32> {
    #[rustfmt::skip]
    const SIGNS: [(&str, u32, usize); 9] = [
        ("c", 100, 3), ("xc", 90, 1), ("l", 50, 1), ("xl", 40, 1), ("x", 10, 3), ("ix", 9, 1),
        ("v", 5, 1), ("iv", 4, 1), ("i", 1, 4),
    ];
    let word = word.to_ascii_lowercase();
    let mut rest = &*word;
    let mut number = 0;
    for (sign, value, most) in SIGNS {
        for _ in 0..most {
            if let Some(after) = rest.strip_prefix(sign) {
                rest = after;
                number += value;
            }
        }
    }
    (rest.is_empty() && number > 0).then_some(number)
}

/// One letter, or a ten and a unit.
fn in_letters(word: &str, alphabet: &str) -> Option<u32> {
    let value = |c: char| {
        let place = alphabet.chars().position(|letter| letter == c)? as u32;
        Some(if place < 9 {
            place + 1
        } else {
            (place - 8) * 10
        })
    };
    let letters = word.chars().filter(|c| c.is_alphabetic());
    match letters.map(value).collect::<Option<Vec<_>>>()?[..] {
        [only] => Some(only),
        // Hebrew writes 15 and 16 as 9 + 6 and 9 + 7.
        [ten, unit] if ten >= 9 && unit < 10 => Some(ten + unit),
        _ => None,
    }
}

/// The number after 第, 卷 or 其, or else that with which a heading starts.
fn han_in(heading: &str) -> Option<u32> {
    let after = |sign: char| heading.split(sign).skip(1).find_map(han);
    let signs = ['第', '卷', '巻', '其'];
    (signs.into_iter().find_map(after)).or_else(|| han(heading.trim_start()))
}

/// The Han numeral with which a text starts: 一百二十, or digit by digit, 一二〇.
fn han(text: &str) -> Option<u32> {
    let mut total = 0;
    let mut digits = None;
    for c in text.chars().take(8) {
        if let Some(digit) = HAN_DIGITS.iter().position(|signs| signs.contains(c)) {
            digits = Some(digits.unwrap_or(0) * 10 + digit as u64);
            continue;
        }
        let unit = match c {
            '十' | '拾' => 10,
            '廿' => 20,
            '卅' => 30,
            '百' | '佰' => 100,
            '千' => 1000,
            _ => break,
        };
        total += digits.take().unwrap_or(1) * unit;
    }
    (u32::try_from(total + digits.unwrap_or(0)).ok()).filter(|&number| number > 0)
}

/// A number that is being read from words.
#[derive(Clone, Copy, Default)]
struct Reading {
    number: u32,
    /// The length of the stems that it rests on.
    letters: usize,
}

/// The reading, in any language and from any word on, that explains the most letters.
fn in_words(words: &[&str]) -> Option<u32> {
    let words: Vec<_> = words.iter().map(|word| fold(word)).collect();
    let mut best = Reading::default();
    for stems in LANGUAGES.iter() {
        for first in 0..words.len() {
            let mut reading = Reading::default();
            for word in &words[first..] {
                if reading.letters > 0 && JOINTS.contains(&&**word) {
                    continue;
                }
                match read_word(word, stems, reading) {
                    Some(further) => reading = further,
                    None => break,
                }
            }
            if reading.letters > best.letters {
                best = reading;
            }
        }
    }
    (best.letters > 0).then_some(best.number)
}

/// Goes on with a word, if it is made of stems and an ending.
fn read_word(word: &str, stems: &Stems, mut reading: Reading) -> Option<Reading> {
    let mut rest = word;
    loop {
        let joints = JOINTS.iter().filter(|_| rest.len() < word.len());
        let after_joints = joints.filter_map(|joint| rest.strip_prefix(joint));
        let found = [rest].into_iter().chain(after_joints).find_map(|text| {
            let (stem, value) = stems.iter().find(|(stem, _)| text.starts_with(stem))?;
            Some((&text[stem.len()..], stem.chars().count(), *value))
        });
        let Some((after, letters, value)) = found else {
            break;
        };
        // "Two hundred" and "quatre-vingt" multiply, where "vier-und-zwanzig" adds.
        let multiplies = value == 100 || (value == 20 && reading.number == 4 && rest == word);
        reading.number = match multiplies {
            true => reading.number.max(1).checked_mul(value)?,
            false => reading.number.checked_add(value)?,
        };
        reading.letters += letters;
        rest = after;
    }
    let stem_letters = word.chars().count() - rest.chars().count();
    let ending = rest.chars().count();
    (stem_letters > 0 && ending <= LONGEST_ENDING.min(stem_letters + 2)).then_some(reading)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_language_has_a_cell_for_each_number() {
        for line in include_str!("numerals.txt").lines().skip(2) {
            assert_eq!(line.split(' ').count(), 29, "{line}");
        }
    }

    #[test]
    fn reads_any_spelling() {
        #[rustfmt::skip]
        let headings = [
            ("CHAPTER XIV. The Ferry", 14), ("Ⅻ", 12), ("iv", 4), ("2.3 Tides", 3), ("Глава ХІ", 11),
            ("第一百二十回", 120), ("九地第十一", 11), ("卷廿三", 23), ("第3章", 3), ("제12장", 12),
            ("الفصل ١٢", 12), ("अध्याय २१", 21), ("บทที่ ๗", 7), ("פרק י״ב", 12), ("Κεφάλαιο ΙΑ΄", 11),
            ("Chapter the Twenty-First", 21), ("Chapter Sixteen", 16), ("Book Thirtieth", 30),
            ("Chapitre vingt et unième", 21), ("Chapitre quatre-vingt-dix-sept", 97),
            ("Vierundzwanzigstes Kapitel", 24), ("Dreizehntes Kapitel", 13), ("Erstes Buch", 1),
            ("Capitolo ventitreesimo", 23), ("Capítulo decimotercero", 13), ("Liber tertius", 3),
            ("Глава одиннадцатая", 11), ("Часть двадцать вторая", 22), ("Rozdział piąty", 5),
            ("الفصل الحادي عشر", 11), ("On Birinci Bölüm", 11),
        ];
        for (heading, number) in headings {
            assert_eq!(in_heading(heading), Some(number), "{heading}");
        }
        for heading in ["The Ferry", "Mill", "Крыжовник", "渡船", ""] {
            assert_eq!(in_heading(heading), None, "{heading}");
        }
    }
}
