//! Tells the "he said" after a quotation from a new sentence, where lower case does not show it.

use super::letters::{is_east_asian, is_small_letter};
use super::stops::Sign;

/// No attribution has more characters than this before its verb.
const REACH: usize = 48;
/// The most words in a speaker's name, and in an attribution of a script without capitals.
const LONGEST_NAME: usize = 4;
const LONGEST_ATTRIBUTION: usize = 5;
/// The most characters in a Chinese attribution.
const LONGEST_CHINESE: usize = 14;

/// English puts the speaker first. Most languages that have capitals begin with the verb.
#[rustfmt::skip]
const ENGLISH_VERBS: &[&str] = &[
    "added", "answered", "asked", "asks", "began", "begged", "called", "continued", "cried",
    "demanded", "echoed", "enquired", "exclaimed", "gasped", "growled", "inquired", "insisted",
    "interrupted", "murmured", "muttered", "observed", "pleaded", "protested", "remarked",
    "repeated", "replied", "retorted", "roared", "said", "says", "screamed", "shouted", "snapped",
    "thought", "urged", "went on", "whispered", "wondered", "yelled",
];
/// In an attribution these would be in lower case.
const ENGLISH_OPENERS: &[&str] = &[
    "A", "And", "But", "He", "It", "Nobody", "She", "The", "Then", "They", "We", "You",
];
const CHINESE_VERBS: &[char] = &[
    '说', '說', '道', '问', '問', '喊', '叫', '答', '嚷', '想', '曰',
];
/// The particles that tie a quotation to the rest of its sentence in Japanese and Korean.
const PARTICLES: &[&str] = &["と", "っ", "の", "を", "하고 ", "라고 ", "하며 ", "라며 "];

/// Whether `after` says who spoke the quotation that has just ended with `sign`.
pub(super) fn is_attribution(after: &str, sign: Sign) -> bool {
    let near = after
        .char_indices()
        .nth(REACH)
        .map_or(after, |(at, _)| &after[..at]);
    match near.chars().next() {
        _ if PARTICLES.iter().any(|it| near.starts_with(it)) => true,
        Some(c) if is_east_asian(c) => is_chinese(near),
        // A quotation that runs on ends in a comma, and not in a full stop.
        Some(c) if c.is_uppercase() => sign != Sign::Dot && is_english(near),
        Some(c) if c.is_alphabetic() && !is_small_letter(c) => is_short_remark(near),
        _ => false,
    }
}

/// A name, perhaps an adverb, and a verb of speaking.
fn is_english(text: &str) -> bool {
    let mut rest = text;
    for _ in 0..LONGEST_NAME {
        let Some((word, more)) = rest.split_once(char::is_whitespace) else {
            break;
        };
        let is_name = word.starts_with(char::is_uppercase) && !ENGLISH_OPENERS.contains(&word);
        if !is_name && !word.ends_with("ly") {
            break;
        }
        rest = more;
        if ENGLISH_VERBS.iter().any(|verb| rest.starts_with(verb)) {
            return true;
        }
    }
    false
}

/// A short clause that ends in a verb of speaking. With a colon, it brings in the next quotation.
fn is_chinese(text: &str) -> bool {
    let rest = text.trim_start_matches(char::is_alphabetic);
    let clause = &text[..text.len() - rest.len()];
    clause.chars().count() <= LONGEST_CHINESE
        && clause
            .trim_end_matches(['着', '著'])
            .ends_with(CHINESE_VERBS)
        && !rest.starts_with(['：', ':'])
}

/// In any other script without capitals, a few words that bring in no further quotation.
fn is_short_remark(text: &str) -> bool {
    let end = text.find([
        '.', ',', '،', '۔', '।', '።', ':', '"', '“', '«', '?', '!', '؟',
    ]);
    end.is_some_and(|end| {
        text[end..].starts_with(['.', ',', '،', '۔', '।', '።'])
            && text[..end].split_whitespace().count() <= LONGEST_ATTRIBUTION
    })
}
