//! Thai and Lao have no space between words, and often no full stop: a space ends a sentence.
//!
//! It also ends a clause, and sets off names and numbers. So a space counts only between two long
//! runs of letters that no conjunction joins. A cut too many does little harm, since the aligner
//! can put the pieces into one group.

/// The fewest characters on each side of the space. Most names and items of a list are shorter.
const SHORTEST_CLAUSE: usize = 9;
/// "And", "or", "which", "because", "in order to", "by", "that", "therefore", "namely", "such as".
#[rustfmt::skip]
const JOINING: &[&str] = &[
    "และ", "หรือ", "ซึ่ง", "เพราะ", "เพื่อให้", "โดย", "ว่า", "จึง", "คือ", "ได้แก่", "เช่น",
    "ແລະ", "ຫຼື", "ເຊິ່ງ", "ເພາະ", "ໂດຍ", "ວ່າ", "ຈຶ່ງ", "ຄື", "ເຊັ່ນ",
];
/// The particles that end a polite sentence, however short.
const FINAL: &[&str] = &["ครับ", "ค่ะ", "คะ"];

/// The letters, vowels and tone marks of Thai and Lao.
pub(super) fn is_spaced_by_clause(c: char) -> bool {
    matches!(c, '\u{e01}'..='\u{e4e}' | '\u{e81}'..='\u{ece}')
}

/// Whether the space between these two ends a sentence.
pub(super) fn part_sentences(before: &str, after: &str) -> bool {
    let is_joined = JOINING
        .iter()
        .any(|word| before.ends_with(word) || after.starts_with(word));
    let is_final = FINAL.iter().any(|word| before.ends_with(word));
    let are_clauses = is_clause(before.chars().rev()) && is_clause(after.chars());
    // The sign that repeats a word stands off from it.
    after.starts_with(|c| is_spaced_by_clause(c) && c != 'ๆ' && c != 'ໆ')
        && !is_joined
        && (is_final || are_clauses)
}

fn is_clause(from_space: impl Iterator<Item = char>) -> bool {
    from_space
        .take_while(|&c| is_spaced_by_clause(c))
        .nth(SHORTEST_CLAUSE - 1)
        .is_some()
}
