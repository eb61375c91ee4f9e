//! A sentence as words of letters, each with the class of sound that it likely stands for.
//!
//! Other scripts go through their romanisation. The guesses need only be right more often than
//! not, as what each letter really sounds like is learned afterwards.

use any_ascii::any_ascii_char;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::phones::Phone;
use crate::sentence::Sentence;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Letter {
    pub(super) phone: Phone,
    /// What tells it from other letters of its class, as `é` from `e`.
    pub(super) mark: char,
}

const UNKNOWN: Letter = Letter {
    phone: Phone::Unknown,
    mark: '?',
};
const UNWRITTEN: Letter = Letter {
    phone: Phone::Unwritten,
    mark: '_',
};
/// A digit, or an ideograph of unknown reading, lasts as long as this many unknown letters.
const UNKNOWNS_PER_DIGIT: usize = 3;
const UNKNOWNS_PER_IDEOGRAPH: usize = 2;
/// A longer run of letters is taken for several words, so that a pause may fall in it.
const LONGEST_WORD: usize = 24;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct SpeltWord {
    pub(super) letters: Vec<Letter>,
    pub(super) follows_punctuation: bool,
}

/// Spells the sentences of one text.
pub(crate) struct Speller {
    /// The romanisation of ideographs is Mandarin, which says little of other languages.
    reads_ideographs: bool,
}

impl Speller {
    pub(crate) fn new(sentences: &[Sentence], language: Option<&str>) -> Self {
        let count = |test: fn(char) -> bool| {
            sentences
                .iter()
                .flat_map(|it| it.text.chars())
                .filter(|&c| test(c))
                .count()
        };
        let language = language
            .and_then(|tag| tag.split(['-', '_']).next())
            .unwrap_or_default();
        let is_other = ["ja", "ko", "vi"]
            .iter()
            .any(|it| language.eq_ignore_ascii_case(it));
        Self {
            reads_ideographs: !is_other && count(is_kana) * 10 <= count(is_ideograph),
        }
    }

    pub(crate) fn words(&self, sentence: &Sentence) -> Vec<SpeltWord> {
        let text: Vec<char> = sentence.text.nfkc().filter(|&c| !is_ignored(c)).collect();
        let mut words = Vec::new();
        let mut follows_punctuation = false;
        for run in text.chunk_by(|&a, &b| belong_together(a, b)) {
            let letters = self.letters(run, sentence.heading);
            if letters.is_empty() {
                follows_punctuation |= run.iter().any(|&c| is_phrase_mark(c));
            }
            for letters in letters.chunks(LONGEST_WORD) {
                words.push(SpeltWord {
                    letters: letters.to_vec(),
                    follows_punctuation,
                });
                follows_punctuation = false;
            }
        }
        words
    }

    fn letters(&self, run: &[char], in_heading: bool) -> Vec<Letter> {
        let is_roman_number =
            run.iter().all(|&c| "IVXLC".contains(c)) && (in_heading || run.len() > 1);
        if is_roman_number {
            return vec![UNKNOWN; UNKNOWNS_PER_DIGIT * run.len().div_ceil(2)];
        }
        let mut letters = Vec::new();
        for (index, &c) in run.iter().enumerate() {
            if c.is_numeric() || "&%$€£§°+=@".contains(c) {
                letters.extend([UNKNOWN; UNKNOWNS_PER_DIGIT]);
            } else if is_ideograph(c) && !self.reads_ideographs {
                letters.extend([UNKNOWN; UNKNOWNS_PER_IDEOGRAPH]);
            } else if is_in_word(c) {
                let before = letters.len();
                romanise(c, &mut letters);
                let ends_in_consonant = letters[before..]
                    .last()
                    .is_some_and(|it| !it.phone.is_vowel());
                let has_sign = run.get(index + 1).is_some_and(|&next| is_vowel_sign(next));
                if hides_vowels(c) && ends_in_consonant && !has_sign && !is_combining_mark(c) {
                    letters.push(UNWRITTEN);
                }
            }
        }
        with_digraphs_joined(&letters)
    }
}

fn romanise(c: char, letters: &mut Vec<Letter>) {
    let c = c.to_lowercase().next().unwrap_or(c);
    let roman = match c {
        'ç' => "s",
        'š' | 'ş' | 'ș' | 'ś' => "sh",
        'č' | 'ć' => "ch",
        'ž' | 'ż' | 'ź' => "zh",
        'ł' => "w",
        // Alef is romanised as nothing, and is most often a long vowel.
        'ا' | 'ى' | 'א' | 'ע' => "a",
        _ => any_ascii_char(c),
    };
    let is_syllable = is_kana(c) || is_ideograph(c);
    for latin in roman.chars().map(|it| it.to_ascii_lowercase()) {
        let mark = if roman.len() == 1 && !is_syllable {
            c
        } else {
            latin
        };
        let phone = match latin {
            // Pinyin gives these letters to sibilants.
            'x' if is_ideograph(c) => Some(Phone::Sh),
            'q' | 'c' | 'j' | 'z' if is_ideograph(c) => Some(Phone::Ch),
            _ => Phone::of_letter(latin),
        };
        letters.extend(phone.map(|phone| Letter { phone, mark }));
    }
}

/// Makes one letter of each pair that stands for one sound in most languages that have it.
fn with_digraphs_joined(letters: &[Letter]) -> Vec<Letter> {
    let mut joined: Vec<Letter> = Vec::with_capacity(letters.len());
    for &letter in letters {
        let Some(last) = joined.last_mut() else {
            joined.push(letter);
            continue;
        };
        match (last.mark, letter.mark) {
            _ if *last == letter && !letter.phone.is_vowel() && letter != UNKNOWN => {}
            ('c', 'k') | ('q', 'u') | ('w' | 'g', 'h') => {}
            ('s', 'h' | 'z') => {
                *last = Letter {
                    phone: Phone::Sh,
                    mark: 'ʃ',
                }
            }
            ('c', 'h' | 'z') => {
                *last = Letter {
                    phone: Phone::Ch,
                    mark: 'ʧ',
                }
            }
            ('z', 'h') => {
                *last = Letter {
                    phone: Phone::J,
                    mark: 'ʒ',
                }
            }
            ('t', 'h') => {
                *last = Letter {
                    phone: Phone::Th,
                    mark: 'θ',
                }
            }
            ('p', 'h') => {
                *last = Letter {
                    phone: Phone::F,
                    mark: 'f',
                }
            }
            ('k', 'h') => {
                *last = Letter {
                    phone: Phone::H,
                    mark: 'χ',
                }
            }
            ('c', _)
                if last.phone == Phone::K
                    && matches!(letter.phone, Phone::E | Phone::I | Phone::Y) =>
            {
                last.phone = Phone::S;
                joined.push(letter);
            }
            _ => joined.push(letter),
        }
    }
    joined
}

fn belong_together(a: char, b: char) -> bool {
    let stands_alone = |c| is_ideograph(c) || is_kana(c);
    // Thai, Lao, Burmese and Khmer have no spaces: any syllable may end a word.
    let is_unspaced =
        matches!(a, '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}' | '\u{1780}'..='\u{17ff}');
    let ends_syllable = is_unspaced && is_combining_mark(a) && !is_combining_mark(b);
    is_in_word(a) && is_in_word(b) && !stands_alone(a) && !stands_alone(b) && !ends_syllable
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || is_combining_mark(c)
}

/// Apostrophes, soft hyphens and joiners, which part no words.
fn is_ignored(c: char) -> bool {
    matches!(
        c,
        '\'' | '’' | '\u{ad}' | '\u{200c}' | '\u{200d}' | '\u{2060}'
    )
}

fn is_phrase_mark(c: char) -> bool {
    !c.is_whitespace() && !matches!(c, '-' | '‐' | '་' | '\u{200b}')
}

fn is_kana(c: char) -> bool {
    matches!(c, '\u{3041}'..='\u{30fa}')
}

fn is_ideograph(c: char) -> bool {
    matches!(c, '々' | '\u{3400}'..='\u{9fff}' | '\u{20000}'..='\u{3ffff}')
}

/// Hebrew, Arabic and Syriac leave vowels out. The scripts of India and South-East Asia imply one.
fn hides_vowels(c: char) -> bool {
    matches!(c, '\u{590}'..='\u{74f}' | '\u{900}'..='\u{109f}' | '\u{1780}'..='\u{17ff}')
}

fn is_vowel_sign(c: char) -> bool {
    is_combining_mark(c) && !any_ascii_char(c).starts_with(['m', 'n', 'M', 'N']) || c == 'ا'
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spelt(text: &str) -> String {
        let sentence = Sentence::new(text);
        let words = Speller::new(std::slice::from_ref(&sentence), None).words(&sentence);
        let shown = words.iter().map(|word| {
            let phones = word.letters.iter().map(|it| match it.phone {
                Phone::Unknown | Phone::Unwritten => it.mark.to_string(),
                phone => format!("{phone:?}"),
            });
            (if word.follows_punctuation { "," } else { "" }).to_owned()
                + &phones.collect::<String>()
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn each_kind_of_script_is_spelt() {
        assert_eq!(
            spelt("The ship’s cell—7 of II"),
            "ThE ShIPS SEL ,??? OF ???"
        );
        assert_eq!(spelt("Ac\u{327}a, e\u{301}te\u{301}"), "ASA ,ETE");
        assert_eq!(spelt("Наш дом"), "NASh DOM");
        assert_eq!(spelt("你好，西"), "NI HAO ,ShI");
        assert_eq!(spelt("山です"), "?? DE SU");
        assert_eq!(spelt("كتاب"), "K_TAB_");
        assert_eq!(spelt("कमी"), "K_MI");
        assert_eq!(spelt("* * *"), "");
    }
}
