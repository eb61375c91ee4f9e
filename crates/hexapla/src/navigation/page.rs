//! Pages' labels, which editions spell in their own ways.

/// A page's label without letter case, punctuation, or a word such as "Page" before its number.
pub fn page_key(label: &str) -> String {
    let words: Vec<_> = label
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let is_word = |word: &str| {
        word.chars().all(char::is_alphabetic)
            && (word.chars().count() > 1 || word.eq_ignore_ascii_case("p") || word == "S")
    };
    words[usize::from(words.len() == 2 && is_word(words[0]))..]
        .join("-")
        .to_lowercase()
}
