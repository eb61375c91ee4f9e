//! Names, codes and locales in place of language tags.

use hexapla::language_names::standard_tag;

#[test]
fn names_codes_and_locales_give_their_tags() {
    for (tag, forms) in [
        (
            "de",
            "ger|deu|GER|German|Deutsch|DEUTSCH|allemand|de, en|German; English",
        ),
        ("ar", "ara|Arabic|العربية"),
        ("es", "spa|Español|Espanol|Spanish; Castilian"),
        ("el", "gre|ell|Greek, Modern (1453-)|ΕΛΛΗΝΙΚΑ"),
        ("grc", "grc|Ancient Greek|Greek (Ancient)"),
        ("ja", "jpn|jp|日本語"),
        ("ru", "rus|Русский"),
        ("th", "Thai|ไทย"),
        (
            "fr-CA",
            "fre-CA|fr_CA|fr_CA.UTF-8|French (Canada)|French-ca",
        ),
        (
            "zh-Hant",
            "chi-Hant|Chinese (Traditional)|繁體中文|中文（繁體）",
        ),
    ] {
        for form in forms.split('|') {
            assert_eq!(standard_tag(form).as_deref(), Some(tag), "{form}");
        }
    }
}

#[test]
fn right_tags_stay_and_other_words_give_none() {
    for tag in [
        "EN-us",
        "fil",
        "cmn-Latn-pinyin",
        "und",
        "x-private",
        "i-klingon",
        "iw",
    ] {
        assert_eq!(standard_tag(tag).as_deref(), Some(tag));
    }
    for word in ["", "?", "Unknown", "not a tag", "default", "en-", "é"] {
        assert_eq!(standard_tag(word), None, "{word}");
    }
}
