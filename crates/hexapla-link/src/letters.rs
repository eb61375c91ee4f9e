//! What a stretch of text is made of, and how long it is in a measure that suits every script.

use hexapla::text::{OBJECT, is_blank};

/// Whether there is nothing but images and white space.
pub(crate) fn is_picture(words: &str) -> bool {
    words.chars().all(|c| c == OBJECT || is_blank(c))
}

/// Whether this is a braille cell with dots.
pub(crate) fn is_braille(c: char) -> bool {
    matches!(c, '\u{2801}'..='\u{28ff}')
}

/// The length of a text, with a Han character or a Hangul syllable as three letters.
pub(crate) fn count_letters(text: &str) -> usize {
    let worth = |c: char| match c {
        '\0'..='\u{7f}' => usize::from(c.is_ascii_alphanumeric()),
        '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}' => 3,
        // The alphabets, whose few signs are not worth a search of Unicode's tables.
        '\u{c0}'..='\u{1fff}' => 1,
        _ => usize::from(c.is_alphanumeric() || is_braille(c)),
    };
    match text.is_ascii() {
        true => text.bytes().filter(u8::is_ascii_alphanumeric).count(),
        false => text.chars().map(worth).sum(),
    }
}

/// Whether a character ends a sentence in some script.
pub(crate) fn is_stop(c: char) -> bool {
    matches!(
        c,
        '.' | '!'
            | '?'
            | '…'
            | '。'
            | '！'
            | '？'
            | '؟'
            | '۔'
            | '।'
            | '॥'
            | '։'
            | '׃'
            | '܀'
            | '።'
            | '།'
            | '။'
            | '។'
    )
}

/// Whether a text ends with a stop, before any closing quotation marks and note marks.
pub(crate) fn ends_sentence(words: &str) -> bool {
    let closes = |c: char| is_blank(c) || c.is_ascii_digit() || "\"'”’“‘»«›)[]*」』）".contains(c);
    words.trim_end_matches(closes).ends_with(is_stop)
}
