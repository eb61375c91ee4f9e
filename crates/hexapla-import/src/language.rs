//! The language of a source that states none.

use hexapla::language::canonical_language;

/// More text than this tells no more.
const SAMPLE_CHARACTERS: usize = 20_000;

/// The language that a text is plainly in.
pub(crate) fn guess(text: &str) -> Option<String> {
    let sample = || text.chars().take(SAMPLE_CHARACTERS);
    // Text in another script borrows Latin names and commands, which may well have more letters.
    let is_latin = |c: char| c < '\u{370}' || ('\u{1e00}'..'\u{1f00}').contains(&c);
    let letters = || sample().filter(|c| c.is_alphabetic());
    let other_bytes: usize = letters()
        .filter(|&c| !is_latin(c))
        .map(char::len_utf8)
        .sum();
    let is_other = other_bytes * 2 > letters().filter(|&c| is_latin(c)).count();
    let own: String = sample()
        .filter(|c| !(is_other && c.is_ascii_alphabetic()))
        .collect();
    let found = whatlang::detect(&own).filter(whatlang::Info::is_reliable)?;
    Some(canonical_language(found.lang().code()))
}

#[test]
fn borrowed_words_do_not_decide() {
    let japanese =
        "パッケージを入れるには apt-get install を使います。設定は /etc/apt にあります。";
    assert_eq!(guess(japanese).as_deref(), Some("ja"));
    assert_eq!(guess("12 34"), None);
}
