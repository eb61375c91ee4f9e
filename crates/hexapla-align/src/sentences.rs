//! Splits a paragraph into sentences.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// Abbreviations that are usually followed by a capital or a number. Unicode's rules already keep
/// a full stop before a lower-case word inside its sentence.
#[rustfmt::skip]
const ABBREVIATIONS: &[&str] = &[
    "abb", "abs", "al", "approx", "art", "av", "bd", "bzw", "ca", "cap", "capt", "cf", "ch", "chap",
    "col", "dott", "dr", "dra", "ed", "eq", "fig", "figs", "fr", "gen", "ggf", "hon", "hr", "hrn",
    "ing", "kap", "lt", "messrs", "mgr", "mlle", "mm", "mme", "mr", "mrs", "ms", "mt", "nr", "pag",
    "pág", "pp", "prof", "rev", "sect", "sgt", "sig", "sr", "sra", "srta", "st", "ste", "vgl", "viz",
    "vol", "vs", "гл", "им", "проф", "рис", "св", "см", "стр", "ул",
];

/// The byte ranges of the sentences in a paragraph, without the space between them.
///
/// The boundaries are those of Unicode Standard Annex #29, less those at line breaks and after
/// abbreviations, initials and ordinal numbers.
///
/// ```
/// let text = "Dr. Osei rowed. “Late?” she asked. 船が来た。「乗ろう。」と言った。";
/// let found: Vec<_> = hexapla_align::sentences(text).into_iter().map(|r| &text[r]).collect();
/// assert_eq!(found, ["Dr. Osei rowed.", "“Late?” she asked.", "船が来た。", "「乗ろう。」と言った。"]);
/// ```
pub fn sentences(paragraph: &str) -> Vec<Range<usize>> {
    // Of the same length in bytes, so that offsets hold.
    let flowed = paragraph.replace(['\n', '\r'], " ");
    let mut found: Vec<Range<usize>> = Vec::new();
    let mut push = |start: usize, end: usize| {
        let piece = &flowed[start..end];
        let start = end - piece.trim_start().len();
        if start < end {
            found.push(start..start + piece.trim().len());
        }
    };
    let mut start = 0;
    let mut has_letters = false;
    for (at, piece) in flowed.split_sentence_bound_indices() {
        has_letters |= piece.contains(char::is_alphabetic);
        let end = adjust(&flowed, at, at + piece.len());
        if has_letters && end > start && !continues(&flowed[at..end], &flowed[end..]) {
            push(start, end);
            start = end;
            has_letters = false;
        }
    }
    push(start, flowed.len());
    found
}

/// Unicode gives a sentence every bracket and quotation mark that touches its end, even opening
/// ones, and none that stands off by a space, as in French.
fn adjust(text: &str, start: usize, end: usize) -> usize {
    let rest = &text[end..];
    if let Some(after) = rest.strip_prefix('»')
        && (after.is_empty() || after.starts_with(char::is_whitespace))
    {
        return text.len() - after.len();
    }
    let piece = &text[start..end];
    let opening = ['「', '『', '（', '《', '〈', '【', '“', '‘', '(', '['];
    if rest.is_empty() {
        end
    } else {
        start + piece.trim_end_matches(opening).len()
    }
}

fn continues(before: &str, after: &str) -> bool {
    let before = before.trim_end();
    let after = after.trim_start();
    let quoted = before.ends_with(['」', '』', '）']);
    if after.starts_with(char::is_lowercase)
        || (quoted && after.starts_with(['と', 'っ', 'の', 'を']))
    {
        return true;
    }
    let Some(before) = before.strip_suffix('.') else {
        return false;
    };
    let word = before
        .rsplit(|c: char| !c.is_alphanumeric())
        .next()
        .unwrap_or_default();
    let after_apostrophe = before[..before.len() - word.len()].ends_with(['\'', '’']);
    let is_initial = word.chars().count() == 1
        && word != "I"
        && !after_apostrophe
        && word.starts_with(|c: char| c.is_lowercase() || c.is_uppercase());
    let is_ordinal = (1..=2).contains(&word.len())
        && word.bytes().all(|c| c.is_ascii_digit())
        && ["am ", "der ", "den ", "dem ", "des ", "im ", "vom ", "zum "]
            .iter()
            .any(|article| before[..before.len() - word.len()].ends_with(article));
    let is_number_sign = word.eq_ignore_ascii_case("no") && after.starts_with(char::is_numeric);
    is_initial
        || is_ordinal
        || is_number_sign
        || ABBREVIATIONS.contains(&word.to_lowercase().as_str())
}

#[cfg(test)]
mod tests {
    fn split(text: &str) -> Vec<&str> {
        super::sentences(text)
            .into_iter()
            .map(|range| &text[range])
            .collect()
    }

    #[test]
    fn keeps_abbreviations_initials_and_numbers_inside() {
        for text in [
            "Mrs. J. R. Osei paid 3.50, e.g. Monday.",
            "See No. 4 and Fig. 2.",
            "Sie kam am 3. Mai, z. B. Montag.",
            "1. The ferry\nWaits.",
        ] {
            assert_eq!(split(text), [text]);
        }
    }

    #[test]
    fn gives_quotation_marks_to_their_sentence() {
        assert_eq!(
            split("« Viens ! » Elle vint."),
            ["« Viens ! »", "Elle vint."]
        );
        assert_eq!(
            split("他来了。“走吧！”她笑了。"),
            ["他来了。", "“走吧！”", "她笑了。"]
        );
        assert_eq!(
            split("„Komm!“ Sie kam. I can't. No."),
            ["„Komm!“", "Sie kam.", "I can't.", "No."]
        );
    }

    #[test]
    fn blank_text_has_no_sentence() {
        assert!(split(" \n ").is_empty());
    }
}
