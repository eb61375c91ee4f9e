//! Text strings and trees, which many parts of a PDF are made of.

use std::collections::HashSet;

use hayro::hayro_syntax::object::{self, Array, Dict, Object};
use hexapla_markup::xml::is_xml_char;

/// PDFDocEncoding from 0x80 to 0xA0 (annex D.2). The rest that matters is Latin-1.
const PDF_DOC: &str = "•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž €";

/// Decodes a text string (§7.9.2.2). Control characters become spaces.
pub(in crate::pdf) fn text_string(bytes: &[u8]) -> String {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
        // A language tag may stand between two escapes.
        String::from_utf16_lossy(&units)
            .split('\u{1b}')
            .step_by(2)
            .collect()
    };
    let pdf_doc = |&byte: &u8| {
        let special = byte
            .checked_sub(0x80)
            .and_then(|at| PDF_DOC.chars().nth(at.into()));
        special.unwrap_or(byte.into())
    };
    let text: String = match bytes {
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest).into_owned(),
        // Careless writers put UTF-8 here, and other text is hardly ever valid as that.
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().map(pdf_doc).collect(), str::to_owned),
    };
    text.replace(|c: char| c.is_control() || !is_xml_char(c), " ")
}

/// A text string with single spaces, unless it is blank.
pub(super) fn tidy_text(bytes: &[u8]) -> Option<String> {
    let text = text_string(bytes)
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    (!text.is_empty()).then_some(text)
}

pub(super) fn text_at(dict: &Dict<'_>, key: &str) -> Option<String> {
    tidy_text(&dict.get::<object::String<'_>>(key)?)
}

/// The name under a key; empty if there is none.
pub(super) fn name_at(dict: &Dict<'_>, key: &str) -> String {
    let name = dict.get::<object::Name<'_>>(key);
    name.map_or_else(String::new, |name| {
        String::from_utf8_lossy(&name).into_owned()
    })
}

/// Tells whether a dictionary is met for the first time, since a damaged file can have circles.
#[derive(Default)]
pub(super) struct Visited(HashSet<(usize, usize)>);

impl Visited {
    /// A dictionary is known by where its bytes lie, which also holds for one that has no number.
    pub(super) fn is_new(&mut self, dict: &Dict<'_>) -> bool {
        self.0
            .insert((dict.data().as_ptr().addr(), dict.data().len()))
    }
}

/// Visits the keys and values of a name tree or a number tree (§7.9.6), whose leaves are under `key`.
pub(super) fn walk_tree<'a>(
    root: Dict<'a>,
    key: &str,
    mut visit: impl FnMut(Object<'a>, Object<'a>),
) {
    let mut visited = Visited::default();
    let mut pending = vec![root];
    while let Some(node) = pending.pop() {
        let leaves = node.get::<Array<'a>>(key).unwrap_or_default();
        let mut items = leaves.flex_iter();
        for _ in 0..leaves.raw_iter().count() / 2 {
            if let (Some(key), Some(value)) = (items.next(), items.next()) {
                visit(key, value);
            }
        }
        let kids = node.get::<Array<'a>>("Kids").unwrap_or_default();
        pending.extend(kids.iter::<Dict<'a>>().filter(|kid| visited.is_new(kid)));
    }
}

#[test]
fn text_strings_come_in_four_encodings() {
    assert_eq!(text_string(b"caf\xe9 \x84 \xa0"), "café — €");
    assert_eq!(
        text_string(b"\xfe\xff\x00\x1b\x65\x6e\x00\x1b\x6d\x77"),
        "海"
    );
    assert_eq!(text_string(b"\xff\xfe\x77\x6d"), "海");
    assert_eq!(text_string("\u{feff}海\0".as_bytes()), "海 ");
}
