//! Cuts text of any script into words, numbers and punctuation, folded for comparison.

use any_ascii::any_ascii_char;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Word,
    /// A run of katakana: one word, and usually a borrowed one.
    Katakana,
    /// A run of a script that has no spaces between words.
    Unspaced,
    Number,
    Punctuation,
}

/// Calls `emit` with each token, its class, and whether it was written with a capital.
pub(crate) fn tokenize(text: &str, mut emit: impl FnMut(&str, Class, bool)) {
    let mut token = String::new();
    let mut open: Option<(Class, bool)> = None;
    let mut braille = Braille::default();
    let mut feed = |c: char| {
        let Some(c) = braille.read(c).filter(|&c| !is_ignored(c)) else {
            return;
        };
        let class = match open {
            Some((class, _)) if !c.is_ascii() && is_combining_mark(c) => Some(class),
            _ => classify(c),
        };
        if let Some((was, capital)) = open
            && (class != Some(was) || was == Class::Punctuation)
        {
            emit(&token, was, capital);
            token.clear();
            open = None;
        }
        let Some(class) = class else { return };
        open.get_or_insert((class, c.is_uppercase()));
        match class {
            Class::Punctuation => token.push(plain_punctuation(c)),
            Class::Number => token.push_str(any_ascii_char(c)),
            _ if c.is_ascii() => token.push(c.to_ascii_lowercase()),
            _ => token.extend(c.to_lowercase()),
        }
    };
    if text.is_ascii() {
        text.chars().for_each(&mut feed);
    } else {
        // Accents come off, but Hangul syllables and voiced kana are put together again.
        let bare = text.nfkd().filter(|&c| !is_ignored(c));
        bare.nfc().for_each(&mut feed);
    }
    feed(' ');
}

/// Accents, Hebrew and Arabic vowel points, soft hyphens and joiners: editions differ in them.
pub(crate) fn is_ignored(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{300}'..='\u{36f}' | '\u{591}'..='\u{5bd}' | '\u{640}'
        | '\u{64b}'..='\u{65f}' | '\u{200c}'..='\u{200f}' | '\u{2060}' | '\u{fe00}'..='\u{fe0f}'
        | '\u{feff}')
}

fn classify(c: char) -> Option<Class> {
    Some(match c {
        'a'..='z' | 'A'..='Z' => Class::Word,
        '\u{200b}' | '\u{fffc}' => return None,
        _ if c.is_whitespace() || c.is_control() => return None,
        '\u{30a1}'..='\u{30fa}' | 'ー' => Class::Katakana,
        // Braille; then Cyrillic and Han, for which Unicode's tables are slow to search.
        '\u{2801}'..='\u{28ff}' | '\u{400}'..='\u{481}' => Class::Word,
        '\u{4e00}'..='\u{9fff}' => Class::Unspaced,
        _ if c.is_alphabetic() && is_unspaced(c) => Class::Unspaced,
        _ if c.is_numeric() => Class::Number,
        _ if c.is_alphabetic() => Class::Word,
        _ => Class::Punctuation,
    })
}

pub(crate) fn is_han(c: char) -> bool {
    matches!(c, '々' | '〇' | '\u{3400}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{20000}'..='\u{323af}')
}

/// Han, kana, Thai, Lao, Myanmar and Khmer.
pub(crate) fn is_unspaced(c: char) -> bool {
    is_han(c)
        || matches!(c, '\u{3040}'..='\u{30ff}' | '\u{e00}'..='\u{eff}' | '\u{1000}'..='\u{109f}'
            | '\u{1780}'..='\u{17ff}')
}

pub(crate) fn is_hangul(c: char) -> bool {
    matches!(c, '\u{ac00}'..='\u{d7a3}')
}

/// One sign for all that scripts and printers use for the same purpose.
pub(crate) fn plain_punctuation(c: char) -> char {
    match c {
        '“' | '”' | '„' | '‟' | '«' | '»' | '‹' | '›' | '「' | '」' | '『' | '』' | '‘' | '‚' => {
            '"'
        }
        '’' | 'ʼ' | '`' => '\'',
        '。' | '．' | '।' | '॥' | '۔' | '։' | '።' | '။' | '។' | '…' => '.',
        '、' | '，' | '،' | '፣' => ',',
        '？' | '؟' | '¿' | '፧' => '?',
        '！' | '¡' => '!',
        '：' => ':',
        '；' | '؛' => ';',
        '（' => '(',
        '）' => ')',
        '–' | '―' | '─' => '—',
        '‐' | '‑' | '−' => '-',
        _ => c,
    }
}

/// Reads the cells that nearly all braille codes share: the Latin letters and the digits.
/// Contractions stay as they are, and the lexicon learns them like any other word.
#[derive(Default)]
struct Braille {
    in_number: bool,
}

impl Braille {
    const LETTERS: &str = "⠁⠃⠉⠙⠑⠋⠛⠓⠊⠚⠅⠇⠍⠝⠕⠏⠟⠗⠎⠞⠥⠧⠺⠭⠽⠵";

    fn read(&mut self, c: char) -> Option<char> {
        let in_number = std::mem::take(&mut self.in_number);
        if !matches!(c, '\u{2800}'..='\u{28ff}') {
            return Some(c);
        }
        let letter = Self::LETTERS.chars().zip(0u8..).find(|pair| pair.0 == c);
        match (c, letter) {
            ('\u{2800}', _) => Some(' '),
            ('⠠' | '⠨', _) => None,
            ('⠼', _) => {
                self.in_number = true;
                None
            }
            (_, Some((_, index @ 0..10))) if in_number => {
                self.in_number = true;
                Some(char::from(b'0' + (index + 1) % 10))
            }
            (_, Some((_, index))) => Some(char::from(b'a' + index)),
            _ => Some(c),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokens(text: &str) -> String {
        let mut all = Vec::new();
        tokenize(text, |token, _, _| all.push(token.to_owned()));
        all.join(" ")
    }

    #[test]
    fn folds_case_accents_ligatures_and_signs() {
        assert_eq!(tokens("«Éﬁ\u{ad}n» ١٩٠٢？"), "\" efin \" 1902 ?");
    }

    #[test]
    fn separates_scripts() {
        assert_eq!(
            tokens("私はDebianパッケージを"),
            "私は debian パッケージ を"
        );
    }

    #[test]
    fn reads_braille_letters_and_numbers() {
        assert_eq!(tokens("⠠⠍⠁⠗⠁⠀⠼⠁⠊⠚⠃ ⠮"), "mara 1902 ⠮");
    }
}
