//! The parts of language tags, and the names of languages.

use hexapla::language::{language_distance, normalize_language};
use hexapla::language_names::standard_tag;

/// The tag for a language that is not known.
pub(crate) const UNDETERMINED: &str = "und";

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

/// A language tag as it was written, unless it needs mending or is beyond it.
pub(crate) fn valid_tag(written: &str) -> Option<String> {
    let tag = standard_tag(written)?;
    if tag == written {
        Some(tag)
    } else {
        normalize_language(&tag)
    }
}

pub(crate) fn primary(tag: &str) -> String {
    tag.split('-').next().unwrap_or(tag).to_ascii_lowercase()
}

/// The name of a language in that language, where we know it.
pub(crate) fn name(tag: &str) -> Option<&'static str> {
    match &*primary(tag) {
        "zh" if tag.contains('-') && is_kind_of(tag, "zh-Hant") => Some("繁體中文"),
        "zh" if tag.contains('-') && is_kind_of(tag, "zh-Hans") => Some("简体中文"),
        language => NAMES
            .split('|')
            .find_map(|entry| entry.strip_prefix(language)?.strip_prefix(' ')),
    }
}

pub(super) fn is_kind_of(tag: &str, other: &str) -> bool {
    language_distance(tag, other).is_some()
}

pub(crate) fn is_braille_tag(tag: &str) -> bool {
    tag.split('-')
        .any(|subtag| subtag.eq_ignore_ascii_case("Brai"))
}
