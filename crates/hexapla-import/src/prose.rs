//! What the ends of printed lines tell, in any script.

/// The signs with which print splits a word, and those that OCR takes them for.
pub(crate) const HYPHENS: [char; 6] = ['-', '‐', '\u{ad}', '¬', '⸗', '='];

/// Chinese and Japanese, which have no spaces between words.
pub(crate) fn is_unspaced(c: char) -> bool {
    matches!(c, '\u{2e80}'..='\u{30ff}' | '\u{31f0}'..='\u{9fff}' | '\u{f900}'..='\u{faff}'
        | '\u{ff00}'..='\u{ff9f}' | '\u{20000}'..='\u{3ffff}')
}

/// Whether most of a text's letters are of a script that runs from right to left.
pub(crate) fn is_right_to_left(text: impl Iterator<Item = char>) -> bool {
    let vote = |c| match c {
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{fefc}' => 1,
        _ => -1,
    };
    text.filter(|c| c.is_alphabetic()).map(vote).sum::<i64>() > 0
}

/// Whether a line ends as a sentence does, before any closing quotes and brackets.
pub(crate) fn ends_sentence(line: &str) -> bool {
    let is_closing = |c: char| c.is_whitespace() || "\"'’”“»«›‹)]_*」』）".contains(c);
    let bare = line.trim_end_matches(is_closing);
    bare.ends_with(|c| ".!?:…。！？：؟۔।॥።։".contains(c))
}

/// Whether a line's first letter or digit is a small letter.
pub(crate) fn starts_small(line: &str) -> bool {
    line.chars()
        .find(|c| c.is_alphanumeric())
        .is_some_and(char::is_lowercase)
}

/// Whether a line's first letter or digit is a capital.
pub(crate) fn starts_capital(line: &str) -> bool {
    line.chars()
        .find(|c| c.is_alphanumeric())
        .is_some_and(char::is_uppercase)
}

/// Whether it has some capitals and no small letter.
pub(crate) fn is_in_capitals(line: &str) -> bool {
    line.chars().filter(|c| c.is_uppercase()).count() >= 3 && !line.contains(char::is_lowercase)
}

/// Whether a line starts with a word that a hyphen is left hanging before: "pre- and post-war".
pub(crate) fn is_conjunction(line: &str) -> bool {
    let word = line.split(' ').next().unwrap_or_default();
    ["and", "or", "und", "oder", "bzw.", "og", "och"].contains(&word)
}

/// What stands between two lines of a paragraph once they are joined.
pub(crate) fn joint(before: &str, after: &str) -> &'static str {
    let is_unbroken = before.ends_with(is_unspaced) || after.starts_with(is_unspaced);
    // A line may break after a hyphen or dash that has no space before it, and none after.
    let stem = before.trim_end_matches(['-', '‐', '—']);
    let ends_in_dash = stem.len() < before.len() && stem.ends_with(|c: char| !c.is_whitespace());
    let is_hyphen = before.len() - stem.len() == 1;
    match is_unbroken || (ends_in_dash && !(is_hyphen && is_conjunction(after))) {
        true => "",
        false => " ",
    }
}

/// The value that so large a share of the values does not pass.
pub(crate) fn quantile<T: Copy + PartialOrd>(
    values: impl Iterator<Item = T>,
    share: f64,
) -> Option<T> {
    // What is not equal to itself, as NaN is not, has no place in an order.
    let mut values: Vec<T> = values.filter(|it| it.partial_cmp(it).is_some()).collect();
    let index = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    let order = |a: &T, b: &T| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal);
    Some(*values.select_nth_unstable_by(index, order).1)
}

/// The share of the answers that are yes; 0 if there are none.
pub(crate) fn share(answers: impl Iterator<Item = bool>) -> f64 {
    let (yes, all) = answers.fold((0, 0), |(yes, all), it| (yes + usize::from(it), all + 1));
    yes as f64 / all.max(1) as f64
}

#[test]
fn lines_are_joined_as_they_were_broken() {
    assert_eq!(joint("the", "sea"), " ");
    assert_eq!(joint("the after-", "dinner"), "");
    assert_eq!(joint("well -", "then"), " ");
    assert_eq!(joint("Ein-", "und Ausgang"), " ");
    assert_eq!(joint("春の", "海"), "");
}
