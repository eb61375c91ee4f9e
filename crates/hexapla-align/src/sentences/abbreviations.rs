//! Tells the full stops that close an abbreviation, an initial or an ordinal number.

use super::letters::is_small_letter;
use super::spaces::is_spaced_by_clause;

/// Those that are usually followed by a capital or a number. Before a word in lower case, no full
/// stop ends a sentence.
#[rustfmt::skip]
const ABBREVIATIONS: &[&str] = &[
    "abb", "abs", "al", "approx", "art", "av", "bd", "bzw", "ca", "cap", "capt", "cf", "ch", "chap",
    "col", "dott", "dr", "dra", "ed", "eq", "fig", "figs", "fr", "gen", "ggf", "hon", "hr", "hrn",
    "ing", "kap", "lt", "messrs", "mgr", "mlle", "mm", "mme", "mr", "mrs", "ms", "mt", "nr", "pag",
    "pág", "pp", "prof", "rev", "sect", "sgt", "sig", "sr", "sra", "srta", "st", "ste", "vgl", "viz",
    "vol", "vs", "гл", "им", "проф", "рис", "св", "см", "стр", "ул", "डॉ",
];
/// After these, a German number with a full stop is an ordinal.
const ARTICLES: [&str; 8] = ["am ", "der ", "den ", "dem ", "des ", "im ", "vom ", "zum "];
/// The most letters in a Thai or Lao abbreviation.
const LONGEST_UNSPACED: usize = 3;

/// Whether the full stop between these two is part of a word. `sentence` is all of it so far.
pub(super) fn ends_in_one(sentence: &str, after: &str) -> bool {
    let earlier = sentence.trim_end_matches(char::is_alphanumeric);
    let word = &sentence[earlier.len()..];
    let letters = word.chars().count();

    let has_initials =
        |c: char| c.is_uppercase() || is_small_letter(c) || matches!(c, '\u{5d0}'..='\u{64a}');
    let is_initial = letters == 1
        && word.starts_with(has_initials)
        && !matches!(word, "I" | "я")
        && !earlier.ends_with(['\'', '’']);
    let is_ordinal = (1..=2).contains(&letters)
        && word.bytes().all(|c| c.is_ascii_digit())
        && ARTICLES.iter().any(|article| earlier.ends_with(article));
    let is_roman_label = earlier.trim_end().is_empty() && word.chars().all(|c| "IVXL".contains(c));
    let is_number_sign = word.eq_ignore_ascii_case("no") && after.starts_with(char::is_numeric);
    let is_unspaced = letters <= LONGEST_UNSPACED
        && word.starts_with(is_spaced_by_clause)
        && earlier.ends_with([' ', '.']);
    is_initial
        || is_ordinal
        || is_roman_label
        || is_number_sign
        || is_unspaced
        || ABBREVIATIONS.contains(&word.to_lowercase().as_str())
}
