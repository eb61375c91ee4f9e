//! Matching language tags (BCP 47, RFC 4647).

use icu_locale::subtags::{Language, Script};
use icu_locale::{Locale, LocaleCanonicalizer, LocaleExpander};
use oxilangtag::LanguageTag;

// The distances at which each further way of matching starts.
const FILTERED: u32 = 100;
const RELATED: u32 = 200;
const BRAILLE: u32 = 300;

/// A well-formed tag in its conventional letter case. `en_US` is understood.
pub fn normalize_language(text: &str) -> Option<String> {
    let tag = LanguageTag::parse_and_normalize(&text.trim().replace('_', "-")).ok()?;
    Some(tag.into_inner())
}

/// The code that BCP 47 prefers for a language: `fr` for `fra`, `zh` for `cmn`.
pub fn canonical_language(code: &str) -> String {
    let Ok(mut locale) = code.parse::<Locale>() else {
        return code.to_owned();
    };
    LocaleCanonicalizer::new_common().canonicalize(&mut locale);
    locale.id.language.to_string()
}

/// How far the `offered` tag is from the `wanted` one; `None` when it does not match at all.
///
/// An equal tag is 0. Then come RFC 4647's lookup (`fr` for `fr-CA`), its filtering (`fr-CA` for
/// `fr`), and the same language in the same likely script (`zh-Hant` for `zh-TW`).
pub fn language_distance(wanted: &str, offered: &str) -> Option<u32> {
    let fold = |tag: &str| tag.trim().to_ascii_lowercase().replace('_', "-");
    let (wanted, offered) = (fold(wanted), fold(offered));
    let extra = |long: &str, short: &str| {
        let rest = long
            .strip_prefix(short)
            .filter(|rest| rest.is_empty() || rest.starts_with('-'))?;
        u32::try_from(rest.matches('-').count()).ok()
    };
    if let Some(dropped) = extra(&wanted, &offered) {
        return Some(dropped.min(FILTERED - 1));
    }
    let is_related = likely(&wanted).is_some_and(|it| Some(it) == likely(&offered));
    let mut subtags = offered.split('-');
    // Extended filtering: `zh-TW` takes `zh-Hant-TW`.
    let is_within = wanted
        .split('-')
        .all(|subtag| subtags.any(|it| it == subtag));
    match (is_related, is_within) {
        (true, true) => Some(FILTERED),
        (true, false) => Some(RELATED),
        (false, _) => extra(&offered, &wanted).map(|_| FILTERED + 1).or_else(|| {
            // Braille stands for any script of its language; the access mode says who wants it.
            let language = wanted.split('-').next()?;
            extra(&offered, &format!("{language}-brai")).map(|_| BRAILLE)
        }),
    }
}

/// How a tag at this distance matches, for the trace.
pub(crate) fn relation(distance: u32) -> &'static str {
    match distance {
        0 => "equals",
        1..FILTERED => "is a broader form of",
        FILTERED..RELATED => "is a form of",
        BRAILLE => "is braille for",
        _ => "has the language and script of",
    }
}

fn likely(tag: &str) -> Option<(Language, Option<Script>)> {
    let mut locale: Locale = tag.parse().ok()?;
    LocaleCanonicalizer::new_common().canonicalize(&mut locale);
    if locale.id.language.is_unknown() {
        return None;
    }
    // Books say `no` for the Bokmål that browsers call `nb`.
    if locale.id.language.as_str() == "no" {
        locale.id.language = "nb".parse().ok()?;
    }
    LocaleExpander::new_common().maximize(&mut locale.id);
    Some((locale.id.language, locale.id.script))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nearer_tags_have_smaller_distances() {
        for (wanted, offered) in [
            ("fr-CA", &["FR-ca", "fr", "fr-CA-x-old", "fr-FR"][..]),
            ("zh-Hant-TW", &["zh-Hant", "zh", "zh-HK"]),
            ("zh", &["zh", "zh-Hans", "zh-Hant"]),
        ] {
            let distances: Vec<_> = offered
                .iter()
                .map(|it| language_distance(wanted, it).unwrap())
                .collect();
            assert!(
                distances.is_sorted_by(|a, b| a < b),
                "{wanted}: {distances:?}"
            );
        }
    }

    #[test]
    fn scripts_and_languages_are_kept_apart() {
        for (wanted, offered) in [
            ("zh-TW", "zh-Hant"),
            ("zh-CN", "zh-Hans"),
            ("nb-NO", "no"),
            ("he", "iw"),
            ("en-GB", "en_US"),
        ] {
            assert!(
                language_distance(wanted, offered).is_some(),
                "{wanted} {offered}"
            );
        }
        for (wanted, offered) in [
            ("zh-TW", "zh-Hans"),
            ("zh-TW", "zh-CN"),
            ("sr-Latn", "sr-Cyrl"),
            ("fi", "fil"),
            ("en", "und"),
            ("fr", ""),
        ] {
            assert_eq!(
                language_distance(wanted, offered),
                None,
                "{wanted} {offered}"
            );
        }
    }
}
