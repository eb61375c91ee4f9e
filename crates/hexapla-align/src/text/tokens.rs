//! Cuts text of any script into words, numbers and punctuation, folded for comparison.

use any_ascii::any_ascii_char;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::braille::Braille;
use super::script::{is_ignored, is_unspaced, plain_punctuation};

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
    // The class of the token being read, and whether it began with a capital.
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
        with_plain_quotes(text).for_each(&mut feed);
    } else {
        // Accents come off, but Hangul syllables and voiced kana are put together again.
        let bare = with_plain_quotes(text).nfkd().filter(|&c| !is_ignored(c));
        bare.nfc().for_each(&mut feed);
    }
    feed(' ');
}

/// An apostrophe stands between two letters. Elsewhere the same sign is a quotation mark.
fn with_plain_quotes(text: &str) -> impl Iterator<Item = char> {
    let is_spelled = |c: char| c.is_alphabetic() && !is_unspaced(c);
    text.char_indices().map(move |(at, c)| {
        let is_in_word = || {
            text[..at].ends_with(is_spelled) && text[at + c.len_utf8()..].starts_with(is_spelled)
        };
        if matches!(c, '\'' | '’') && !is_in_word() {
            '"'
        } else {
            c
        }
    })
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
