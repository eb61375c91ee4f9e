//! The language that a text is plainly in, and the names of languages.

use std::collections::BTreeMap;

use hexapla::language::language_distance;
use rayon::prelude::*;

use crate::edition::Edition;

const SAMPLES: usize = 48;

/// Languages that the detector takes for one another.
const ALIKE: [&str; 7] = [
    "da nb nn no",
    "bs hr sh sr sl",
    "id ms jv",
    "cs sk",
    "es gl",
    "hi mr ne",
    "cmn lzh yue zh",
];

/// Each language in its own words.
const NAMES: &str = "af Afrikaans|am አማርኛ|ar العربية|az Azərbaycanca|be Беларуская|bg Български|bn বাংলা|\
    bs Bosanski|ca Català|cs Čeština|cy Cymraeg|da Dansk|de Deutsch|el Ελληνικά|en English|eo Esperanto|\
    es Español|et Eesti|eu Euskara|fa فارسی|fi Suomi|fil Filipino|fr Français|ga Gaeilge|gl Galego|\
    gu ગુજરાતી|he עברית|hi हिन्दी|hr Hrvatski|hu Magyar|hy Հայերեն|id Bahasa Indonesia|is Íslenska|it Italiano|\
    ja 日本語|ka ქართული|kk Қазақша|km ខ្មែរ|kn ಕನ್ನಡ|ko 한국어|la Latina|lt Lietuvių|lv Latviešu|mk Македонски|\
    ml മലയാളം|mn Монгол|mr मराठी|ms Bahasa Melayu|mt Malti|my မြန်မာ|nb Norsk bokmål|ne नेपाली|nl Nederlands|\
    nn Norsk nynorsk|no Norsk|pa ਪੰਜਾਬੀ|pl Polski|pt Português|ro Română|ru Русский|sa संस्कृतम्|si සිංහල|\
    sk Slovenčina|sl Slovenščina|sq Shqip|sr Српски|sv Svenska|sw Kiswahili|ta தமிழ்|te తెలుగు|th ไทย|\
    tr Türkçe|uk Українська|ur اردو|uz Oʻzbekcha|vi Tiếng Việt|yi ייִדיש|zh 中文|zu isiZulu";

pub(super) fn primary(tag: &str) -> String {
    tag.split('-').next().unwrap_or(tag).to_ascii_lowercase()
}

/// The name of a language in that language, where we know it.
pub(super) fn name(tag: &str) -> Option<&'static str> {
    match &*primary(tag) {
        "zh" if tag.contains('-') && is_kind_of(tag, "zh-Hant") => Some("繁體中文"),
        "zh" if tag.contains('-') && is_kind_of(tag, "zh-Hans") => Some("简体中文"),
        language => NAMES
            .split('|')
            .find_map(|entry| entry.strip_prefix(language)?.strip_prefix(' ')),
    }
}

fn is_kind_of(tag: &str, other: &str) -> bool {
    language_distance(tag, other).is_some()
}

/// The languages that passages from all over an edition were taken for.
pub(super) struct Votes {
    counts: BTreeMap<String, usize>,
    /// More characters are traditional than simplified.
    is_traditional: bool,
}

impl Votes {
    pub(super) fn of(edition: &Edition) -> Self {
        let documents = edition.files.iter().filter(|file| file.in_spine);
        let all: Vec<&String> = documents
            .flat_map(|file| &file.scan.content.samples)
            .collect();
        let samples: Vec<_> = all
            .iter()
            .step_by(all.len().div_ceil(SAMPLES).max(1))
            .collect();
        let guesses: Vec<_> = samples
            .par_iter()
            .filter_map(|sample| whatlang::detect(&without_borrowings(sample)))
            .collect();
        let mut counts = BTreeMap::new();
        for guess in guesses.iter().filter(|guess| guess.is_reliable()) {
            *counts.entry(tag_of(guess.lang())).or_default() += 1;
        }
        let count = |characters: &str| {
            samples
                .iter()
                .flat_map(|sample| sample.chars())
                .filter(|c| characters.contains(*c))
                .count()
        };
        Self {
            counts,
            is_traditional: count("這個們來為說時會對於與後過還沒")
                > count("这个们来为说时会对于与后过还没"),
        }
    }

    /// The language of most passages.
    pub(super) fn winner(&self) -> Option<&str> {
        let total: usize = self.counts.values().sum();
        let (tag, _) = self.counts.iter().find(|(_, count)| **count * 2 > total)?;
        Some(match &**tag {
            "zh" if self.is_traditional => "zh-Hant",
            "zh" => "zh-Hans",
            other => other,
        })
    }

    /// The language of the text, when that is plainly not `declared`.
    ///
    /// A translation that is partly done, or a language that the detector lacks, is not plain.
    /// But English is what converters declare unasked, and what is left in such a translation.
    pub(super) fn contradict(&self, declared: &str) -> Option<&str> {
        let (declared, winner) = (primary(declared), self.winner()?);
        let is_alike = |tag: &str| {
            let in_group = |group: &str, tag: &str| group.split(' ').any(|member| member == tag);
            is_kind_of(&declared, tag)
                || ALIKE
                    .iter()
                    .any(|group| in_group(group, tag) && in_group(group, &declared))
        };
        let is_known = whatlang::Lang::all()
            .iter()
            .any(|language| is_alike(&tag_of(*language)));
        let agreeing: usize = self
            .counts
            .iter()
            .filter(|(tag, _)| is_alike(tag))
            .map(|(_, count)| count)
            .sum();
        let total: usize = self.counts.values().sum();
        (is_known && total >= 2 && (agreeing * 5 < total || (declared == "en" && winner != "en")))
            .then_some(winner)
    }
}

/// A passage in another script without its Latin names and commands, which may have more letters.
fn without_borrowings(passage: &str) -> String {
    let bytes = |of: fn(&char) -> bool| {
        passage
            .chars()
            .filter(of)
            .map(char::len_utf8)
            .sum::<usize>()
    };
    let is_other =
        bytes(|c| c.is_alphabetic() && *c > '\u{36f}' && !('\u{1e00}'..'\u{1f00}').contains(c)) * 2
            > bytes(char::is_ascii_alphabetic);
    passage
        .chars()
        .filter(|c| !is_other || !c.is_ascii_alphabetic())
        .collect()
}

/// The detector names languages by ISO 639-3, and BCP 47 by their shortest code.
fn tag_of(language: whatlang::Lang) -> String {
    hexapla::language::canonical_language(language.code())
}
