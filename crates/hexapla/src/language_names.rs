//! What books write in place of a language tag: a name, a library's three letters, a locale.
//!
//! ```
//! use hexapla::language_names::standard_tag;
//!
//! for written in ["fr", "fre", "fra", "French", "français"] {
//!     assert_eq!(standard_tag(written).as_deref(), Some("fr"));
//! }
//! assert_eq!(standard_tag("English (United States)").as_deref(), Some("en-US"));
//! assert_eq!(standard_tag("Unknown"), None);
//! ```

use std::collections::HashMap;
use std::sync::LazyLock;

use oxilangtag::LanguageTag;
use unicode_normalization::UnicodeNormalization;

/// Codes of countries that are mistaken for their languages, and that are no language's.
const COUNTRY_CODES: [(&str, &str); 6] = [
    ("cn", "zh"),
    ("cz", "cs"),
    ("dk", "da"),
    ("gr", "el"),
    ("jp", "ja"),
    ("ua", "uk"),
];

/// What may follow a language's name, as in `Chinese (Traditional)`, folded; and its subtag.
const QUALIFIERS: [(&str, &[&str]); 16] = [
    ("Cyrl", &["cyrillic"]),
    ("Hans", &["simplified"]),
    ("Hant", &["traditional"]),
    ("Latn", &["latin"]),
    ("AT", &["austria", "osterreich"]),
    ("BR", &["brazil", "brasil", "brazilian"]),
    ("CA", &["canada", "canadian"]),
    ("CH", &["switzerland", "schweiz", "suisse"]),
    ("DE", &["germany", "deutschland"]),
    ("ES", &["spain", "espana"]),
    ("FR", &["france"]),
    ("GB", &["united kingdom", "uk", "british"]),
    ("MX", &["mexico"]),
    ("PT", &["portugal"]),
    ("TW", &["taiwan"]),
    ("US", &["united states", "usa", "american"]),
];

/// The tags by the codes that they replace.
static BY_CODE: LazyLock<HashMap<&str, &str>> = LazyLock::new(|| {
    let codes = rows().flat_map(|row| {
        row.codes
            .split_whitespace()
            .map(move |code| (code, row.tag))
    });
    codes.chain(COUNTRY_CODES).collect()
});

/// The tags by folded name.
static BY_NAME: LazyLock<HashMap<String, &str>> = LazyLock::new(|| {
    let names = rows().flat_map(|row| row.names.split('|').map(move |name| (fold(name), row.tag)));
    names.collect()
});

struct Row {
    tag: &'static str,
    codes: &'static str,
    names: &'static str,
}

fn rows() -> impl Iterator<Item = Row> {
    let lines = include_str!("language_names.tsv").lines();
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| {
            let mut fields = line.split('\t');
            Some(Row {
                tag: fields.next()?,
                codes: fields.next()?,
                names: fields.next()?,
            })
        })
}

/// The BCP 47 tag for what a book gives as its language; `None` if that names no language.
///
/// A tag that is right already comes back as it was written. Of a list, the first counts.
pub fn standard_tag(written: &str) -> Option<String> {
    let written = written.trim();
    let first = written.split([',', ';', '/']).next()?.trim();
    from_code(written)
        .or_else(|| from_name(written))
        .or_else(|| from_code(first))
        .or_else(|| from_qualified_name(written))
}

/// For a tag or a locale, which starts with a code of at most three letters.
fn from_code(written: &str) -> Option<String> {
    // A POSIX locale may go on, as `de_DE.UTF-8@euro` does.
    let tag = written.split(['.', '@']).next()?.replace('_', "-");
    let (code, rest) = tag.split_at(tag.find('-').unwrap_or(tag.len()));
    // BCP 47's grammar allows longer first subtags, but none is registered (RFC 5646 §2.2.1).
    if code.len() > 3 || LanguageTag::parse(tag.as_str()).is_err() {
        return None;
    }
    let standard = BY_CODE.get(&*code.to_ascii_lowercase()).unwrap_or(&code);
    Some(format!("{standard}{rest}"))
}

fn from_name(written: &str) -> Option<String> {
    BY_NAME.get(&fold(written)).map(|tag| (*tag).to_owned())
}

/// For a name with more after it. What we do not know of that is left out.
fn from_qualified_name(written: &str) -> Option<String> {
    let (name, rest) = written.split_once(['(', '（', '[', ',', ';', '/', '-', '_'])?;
    let tag = from_name(name)?;
    let qualifier = fold(rest);
    let known = QUALIFIERS
        .iter()
        .find(|(_, words)| words.contains(&&*qualifier));
    let subtag = match known {
        Some((subtag, _)) => (*subtag).to_owned(),
        None if qualifier.len() == 2 && qualifier.is_ascii() => qualifier.to_ascii_uppercase(),
        None => return Some(tag),
    };
    // `Traditional Chinese (Simplified)` would give two scripts.
    from_code(&format!("{tag}-{subtag}")).or(Some(tag))
}

/// A name in lower case, with no accents, and with one space for any ASCII punctuation.
fn fold(name: &str) -> String {
    let is_accent = |c: &char| ('\u{300}'..='\u{36f}').contains(c);
    let bare: String = name.nfkd().filter(|c| !is_accent(c)).collect();
    let lower = bare.to_lowercase();
    let words = lower.split(|c: char| c.is_whitespace() || c.is_ascii_punctuation());
    words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// Puts the standard tag in place of `value`, and says so if that is a change.
pub(crate) fn mend(what: &str, value: &mut String) -> Option<String> {
    let tag = standard_tag(value).filter(|tag| tag != value)?;
    let message =
        format!("the {what} `{value}` is not a standard language tag; it is read as `{tag}`");
    *value = tag;
    Some(message)
}
