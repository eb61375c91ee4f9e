//! Matching language tags (BCP 47, RFC 4647).

use icu_locale::subtags::{Language, Script};
use icu_locale::{Locale, LocaleCanonicalizer, LocaleExpander};
use oxilangtag::LanguageTag;

// The distances at which each further way of matching starts.
const FILTERED: u32 = 100;
const RELATED: u32 = 200;
const OTHER_SCRIPT: u32 = 250;
const BRAILLE: u32 = 300;

/// Whether a language is written from right to left, in the script that the tag names or implies.
///
/// ```
/// use hexapla::language::is_right_to_left;
///
/// assert!(["ar", "he-IL", "az-Arab", "syc"].into_iter().all(is_right_to_left));
/// assert!(!["en", "ar-Latn", "und"].into_iter().any(is_right_to_left));
/// ```
pub fn is_right_to_left(tag: &str) -> bool {
    const SCRIPTS: [&str; 9] = [
        "adlm", "arab", "hebr", "mand", "nkoo", "rohg", "samr", "syrc", "thaa",
    ];
    const LANGUAGES: &str = "aeb aii apc ar arb arc ary arz ckb dv fa hbo he iw ks nqo pes pnb \
        prs ps sd syc syr ug ur yi";
    let tag = tag.to_ascii_lowercase();
    let mut subtags = tag.split('-');
    let primary = subtags.next().unwrap_or_default();
    match subtags.next().filter(|script| script.len() == 4) {
        Some(script) => SCRIPTS.contains(&script),
        None => LANGUAGES.split(' ').any(|language| language == primary),
    }
}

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
/// An equal tag is 0. Then come RFC 4647's lookup (`fr` for `fr-CA`), in which the likely script is
/// tried before a subtag is dropped (`zh-Hant` for `zh-TW`); its filtering (`fr-CA` for `fr`); the same
/// language in the same likely script (`zh-HK` for `zh-TW`); and a broader tag that suggests another
/// script (`zh` for `zh-TW`).
pub fn language_distance(wanted: &str, offered: &str) -> Option<u32> {
    let fold = |tag: &str| tag.trim().to_ascii_lowercase().replace('_', "-");
    let wanted = fold(wanted);
    let offered = fold(offered);
    if wanted == offered {
        return Some(0);
    }
    let likely_wanted = likely(&wanted);
    let is_related = likely_wanted.is_some() && likely_wanted == likely(&offered);

    // In lookup, each step has two distances: with the script spelled out, and then without.
    let lookup = |step: u32| Some(step.min(FILTERED - 1));
    let spelled_out = likely_wanted.and_then(|(_, script)| with_script(&wanted, script?));
    if let Some(dropped) = subtags_beyond(&wanted, &offered) {
        let suggests_another_script = likely_wanted.is_some() && !is_related;
        return match suggests_another_script {
            true => Some(OTHER_SCRIPT),
            false => lookup(2 * dropped + 1),
        };
    }
    if let Some(dropped) = spelled_out.and_then(|it| subtags_beyond(&it, &offered)) {
        return lookup((2 * dropped).max(1));
    }

    let mut subtags = offered.split('-');
    // Extended filtering: `de-CH` takes `de-Latn-CH-1996`.
    let is_within = wanted
        .split('-')
        .all(|subtag| subtags.any(|it| it == subtag));
    match (is_related, is_within) {
        (true, true) => Some(FILTERED),
        (true, false) => Some(RELATED),
        (false, _) => subtags_beyond(&offered, &wanted)
            .map(|_| FILTERED + 1)
            .or_else(|| {
                // Braille stands for any script of its language; the access mode says who wants it.
                let language = wanted.split('-').next()?;
                subtags_beyond(&offered, &format!("{language}-brai")).map(|_| BRAILLE)
            }),
    }
}

/// How many subtags `long` has after `short`, if it starts with that.
fn subtags_beyond(long: &str, short: &str) -> Option<u32> {
    let rest = long
        .strip_prefix(short)
        .filter(|rest| rest.is_empty() || rest.starts_with('-'))?;
    Some(rest.matches('-').take(FILTERED as usize).count() as u32)
}

/// `zh-hant-tw` for `zh-tw`. `None` for a tag that has a script, or nothing that lookup could drop.
fn with_script(tag: &str, script: Script) -> Option<String> {
    let (language, rest) = tag.split_once('-')?;
    let script = script.as_str().to_ascii_lowercase();
    subtags_beyond(rest, &script)
        .is_none()
        .then(|| format!("{language}-{script}-{rest}"))
}

/// How a tag at this distance matches, for the trace.
pub(crate) fn relation(distance: u32) -> &'static str {
    let is_spelled_out = distance == 1 || distance.is_multiple_of(2);
    match distance {
        0 => "equals",
        1..FILTERED if is_spelled_out => "names the likely script of",
        1..FILTERED | OTHER_SCRIPT => "is a broader form of",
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
            ("zh-Hant-TW", &["zh-Hant", "zh-HK", "zh"]),
            ("zh-TW", &["zh-TW", "zh-Hant-TW", "zh-Hant", "zh-HK", "zh"]),
            ("zh-CN", &["zh-Hans", "zh", "zh-SG"]),
            ("sr-ME", &["sr-Latn", "sr"]),
            ("pa-PK", &["pa-Arab", "pa"]),
            ("de-CH-1996", &["de-CH", "de-Latn", "de"]),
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
