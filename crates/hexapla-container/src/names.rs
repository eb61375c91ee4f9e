//! Entry names as zippers write them, and the other spellings under which a book refers to them.

use std::collections::HashMap;

use encoding_rs::{BIG5, EUC_KR, GBK, IBM866, MACINTOSH, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::{Entry, url};

/// The upper half of code page 437, which ZIP prescribes for names without the UTF-8 flag.
const CP437: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
                     └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u{a0}";

/// The upper half of code page 850, which Windows uses for them in Western Europe.
const CP850: &str = "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
                     └┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u{ad}±‗¾¶§÷¸°¨·¹³²■\u{a0}";

fn decode_with(upper_half: &str, raw: &[u8]) -> String {
    let character = |&byte: &u8| match byte.checked_sub(0x80) {
        Some(index) => upper_half.chars().nth(index.into()).unwrap_or('\u{fffd}'),
        None => char::from(byte),
    };
    raw.iter().map(character).collect()
}

pub(crate) fn decode_legacy(raw: &[u8]) -> String {
    decode_with(CP437, raw)
}

/// A name without its letter case and Unicode form.
pub fn fold(name: &str) -> String {
    if name.is_ascii() {
        return name.to_ascii_lowercase();
    }
    name.to_lowercase().nfc().collect()
}

/// The folded spellings of each entry's name.
pub(crate) fn spellings(entries: &[Entry]) -> HashMap<String, Option<usize>> {
    let mut index = HashMap::with_capacity(entries.len());
    for (number, entry) in entries.iter().enumerate() {
        let path = entry.path().as_str();
        let mut names = vec![fold(path), fold(&url::decode(path))];
        let raw = entry.zip().and_then(|record| record.legacy_name());
        // The archive does not say which code page it used, so the book's references decide.
        for name in raw.into_iter().flat_map(readings) {
            let name = name.replace('\\', "/");
            names.push(fold(&name));
            // The same without the folder that may wrap the book.
            names.extend(name.split_once('/').map(|(_, inner)| fold(inner)));
        }
        for name in names {
            let owner = index.entry(name).or_insert(Some(number));
            if *owner != Some(number) {
                *owner = None;
            }
        }
    }
    index
}

fn readings(raw: &[u8]) -> impl Iterator<Item = String> {
    [
        WINDOWS_1252,
        SHIFT_JIS,
        GBK,
        BIG5,
        EUC_KR,
        IBM866,
        WINDOWS_1251,
        MACINTOSH,
    ]
    .into_iter()
    .filter_map(|page| page.decode_without_bom_handling_and_without_replacement(raw))
    .map(|name| name.into_owned())
    .chain([decode_with(CP850, raw)])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_pages_cover_every_byte() {
        assert_eq!((CP437.chars().count(), CP850.chars().count()), (128, 128));
        assert_eq!(decode_legacy(b"caf\x82 \xe1"), "café ß");
    }
}
