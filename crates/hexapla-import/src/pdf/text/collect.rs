//! Gathers a page's letters as they are drawn, with what marked content says of them.

use std::collections::{BTreeMap, VecDeque};

use hayro::hayro_interpret::font::Glyph;
use hayro::hayro_interpret::hayro_cmap::BfString;
use hayro::hayro_syntax::object::{self, Dict};
use hayro::kurbo::{Affine, Rect};
use hexapla_markup::xml::is_xml_char;
use unicode_normalization::UnicodeNormalization;

use super::CidMaps;
use super::letter::Letter;
use crate::pdf::document::{Marker, Tagged, text_string};

/// A sequence of marked content that is open.
#[derive(Clone, Default)]
struct Marked {
    tag: Option<Tagged>,
    is_artifact: bool,
    /// It, or one around it, has `ActualText`.
    is_replaced: bool,
}

/// `ActualText` that stands for the letters from `first` on (ISO 32000-2 §14.9.4).
struct Replacement {
    text: String,
    first: usize,
}

pub(in crate::pdf) struct Collector<'a> {
    /// In the order of drawing.
    pub(super) letters: Vec<Letter>,
    /// How many glyphs stand for no known character.
    pub(super) unmapped: usize,
    /// Figures that have a description, and what they cover; by rank.
    pub(super) figures: BTreeMap<usize, (Tagged, Rect)>,
    open: Vec<Marked>,
    replacement: Option<Replacement>,
    /// Those that are still to come.
    markers: VecDeque<Marker>,
    cid_maps: &'a CidMaps,
}

impl<'a> Collector<'a> {
    pub(in crate::pdf) fn new(markers: VecDeque<Marker>, cid_maps: &'a CidMaps) -> Self {
        Self {
            letters: Vec::new(),
            unmapped: 0,
            figures: BTreeMap::new(),
            open: Vec::new(),
            replacement: None,
            markers,
            cid_maps,
        }
    }

    pub(in crate::pdf) fn begin(&mut self, kind: &[u8], properties: Option<&Dict<'_>>) {
        let mut marked = self.open.last().cloned().unwrap_or_default();
        if let Some(tag) = properties.and_then(|it| self.take_tag(it.get("MCID")?)) {
            marked.tag = Some(tag);
        } else if kind == b"Artifact" {
            marked.tag = None;
            marked.is_artifact = true;
        }
        let actual = properties.and_then(|it| it.get::<object::String<'_>>("ActualText"));
        if let Some(actual) = actual.filter(|_| !marked.is_replaced) {
            marked.is_replaced = true;
            let text = plain(&text_string(&actual));
            self.replacement = Some(Replacement {
                text,
                first: self.letters.len(),
            });
        }
        self.open.push(marked);
    }

    /// Markers before this one are in forms that were hidden.
    fn take_tag(&mut self, identifier: i32) -> Option<Tagged> {
        let index = self.markers.iter().position(|&(it, _)| it == identifier)?;
        let (_, tag) = self.markers.drain(..=index).next_back()?;
        tag
    }

    pub(in crate::pdf) fn end(&mut self) {
        self.open.pop();
        let is_still_replaced = self.open.last().is_some_and(|it| it.is_replaced);
        let Some(Replacement { text, first }) = self.replacement.take_if(|_| !is_still_replaced)
        else {
            return;
        };
        let drawn = &self.letters[first..];
        if drawn.iter().flat_map(|it| it.text.chars()).eq(text.chars()) {
            return;
        }
        let whole = self.letters.drain(first..).reduce(Letter::joined);
        self.letters.extend(
            whole
                .filter(|_| !text.is_empty())
                .map(|whole| Letter { text, ..whole }),
        );
    }

    /// The text that a glyph stands for.
    pub(in crate::pdf) fn meaning(&self, glyph: &Glyph<'_>) -> Option<String> {
        let by_font = || {
            let font = match glyph {
                Glyph::Outline(glyph) => glyph.font_data(),
                Glyph::Type3(_) => None,
            };
            match font {
                Some(font) => self.cid_maps.get(&font.postscript_name?, glyph.char_code()),
                // Bitmap fonts name their glyphs by number, and mostly keep to ASCII.
                None => char::from_u32(glyph.char_code())
                    .filter(char::is_ascii_graphic)
                    .map(BfString::Char),
            }
        };
        let text = match glyph.as_unicode().or_else(by_font)? {
            BfString::Char(c) => plain(c.encode_utf8(&mut [0; 4])),
            BfString::String(text) => plain(&text),
        };
        Some(text)
    }

    /// `transform` leads from the glyph's space, of 1,000 units to the em, to the page.
    pub(in crate::pdf) fn glyph(
        &mut self,
        glyph: &Glyph<'_>,
        transform: Affine,
        advance: f64,
        is_vertical: bool,
    ) {
        let text = self.meaning(glyph);
        if self.replacement.is_none() && text.as_ref().is_none_or(String::is_empty) {
            self.unmapped += usize::from(text.is_none());
            return;
        }
        let mut letter = Letter::new(text.unwrap_or_default(), transform, advance);
        if is_vertical {
            letter.stand_in_column();
        }
        if let Some(marked) = self.open.last() {
            letter.tag = marked.tag.clone();
            letter.is_artifact = marked.is_artifact;
        }
        self.letters.push(letter);
    }

    /// Notes that an area was painted, since that is all that tells where a figure is.
    pub(in crate::pdf) fn painted(&mut self, area: Rect) {
        let tag = self.open.last().and_then(|it| it.tag.as_ref());
        if let Some(tag) = tag.filter(|it| it.element.description.is_some()) {
            let first_rank = tag.element.first_rank;
            let (_, bounds) = self
                .figures
                .entry(first_rank)
                .or_insert_with(|| (tag.clone(), area));
            *bounds = bounds.union(area);
        }
    }
}

/// Text as people type it, and so search for it: with no ligatures, shaped forms or controls.
fn plain(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        match c {
            // Radicals that look like whole characters; then ligatures, and vertical and Arabic forms.
            '\u{2f00}'..='\u{2fd5}'
            | '\u{fb00}'..='\u{fdfb}'
            | '\u{fe10}'..='\u{fe48}'
            | '\u{fe70}'..='\u{fefc}' => {
                out.extend([c].into_iter().nfkc());
            }
            _ if c.is_whitespace() => out.push(' '),
            _ if c.is_control() || !is_xml_char(c) || matches!(c, '\u{feff}' | '\u{fffd}') => {}
            _ => out.push(c),
        }
    }
    out
}
