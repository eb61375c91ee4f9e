//! A page's text as OCR gives it, whatever the file's format.

use crate::page::{Area, Line, Word};

/// What a region is, as its file says or as its looks show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::scans) enum Kind {
    /// One paragraph or several.
    Text,
    /// Of a level from 1, if that is known.
    Heading(Option<u8>),
    PageNumber,
    /// A running head or foot, a catchword, or a printer's signature.
    Furniture,
    /// A footnote, a caption, or a note in the margin.
    Note,
    /// The large first letter of the next paragraph.
    Initial,
}

impl Kind {
    /// By a PAGE type, a SegmOnto zone, or any such name in ALTO's tags.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name: String = name
            .chars()
            .filter(char::is_ascii_alphabetic)
            .map(|c| c.to_ascii_lowercase())
            .collect();
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        Some(match () {
            _ if has(&["pagenumber", "numbering", "pageno"]) => Self::PageNumber,
            _ if has(&[
                "running",
                "header",
                "footer",
                "catchword",
                "signature",
                "quiremark",
            ]) =>
            {
                Self::Furniture
            }
            _ if has(&["footnote", "margin", "caption"]) => Self::Note,
            _ if has(&["dropcap"]) => Self::Initial,
            _ if has(&["heading", "headline"]) || name == "title" => Self::Heading(None),
            _ => return None,
        })
    }

    pub(in crate::scans) fn is_furniture(self) -> bool {
        matches!(self, Self::PageNumber | Self::Furniture)
    }
}

#[derive(Clone, Debug)]
pub(in crate::scans) struct Region {
    pub(in crate::scans) kind: Kind,
    /// Each has a word.
    pub(in crate::scans) lines: Vec<Line>,
}

impl Region {
    pub(super) fn new(kind: Kind) -> Self {
        Self {
            kind,
            lines: Vec::new(),
        }
    }

    pub(super) fn push_line(&mut self, mut words: Vec<Word>) {
        words.shrink_to_fit();
        if !words.is_empty() {
            self.lines.push(Line {
                words,
                ..Line::default()
            });
        }
    }
}

/// The text of one page. Lengths are in the file's own unit.
#[derive(Clone, Debug, Default)]
pub(in crate::scans) struct Recognised {
    /// The name of the image that it was read from.
    pub(in crate::scans) image: Option<String>,
    /// The printed page number.
    pub(in crate::scans) label: Option<String>,
    /// As the file names it: `deu`, `de` or `German`.
    pub(in crate::scans) language: Option<String>,
    /// The whole page, if its size is given.
    pub(in crate::scans) extent: Option<Area>,
    /// `None` for pixels.
    pub(in crate::scans) units_per_inch: Option<f64>,
    /// In reading order.
    pub(in crate::scans) regions: Vec<Region>,
}

impl Recognised {
    pub(in crate::scans) fn words(&self) -> impl Iterator<Item = &Word> {
        self.regions
            .iter()
            .flat_map(|it| &it.lines)
            .flat_map(|it| &it.words)
    }
}

/// A word, unless it has no text.
pub(super) fn word(text: &str, area: Area) -> Option<Word> {
    let text = hexapla_markup::collapse(text);
    (!text.trim().is_empty()).then_some(Word {
        text,
        area,
        is_joined: false,
    })
}

/// The numbers in a text, whatever parts them. Absurd ones are left out.
pub(super) fn numbers(text: &str) -> impl Iterator<Item = f64> {
    let parsed = text
        .split([' ', ',', '\t', '\n', '\r'])
        .filter_map(|it| it.parse::<f64>().ok());
    parsed.filter(|it| it.abs() < 1e7)
}

/// The area around points, which are given as x, y, x, y and so on.
pub(super) fn area_around(mut numbers: impl Iterator<Item = f64>) -> Option<Area> {
    let point = || {
        let (left, top) = (numbers.next()?, numbers.next()?);
        Some(Area {
            left,
            top,
            right: left,
            bottom: top,
        })
    };
    std::iter::from_fn(point).reduce(Area::union)
}

/// A page of this size, unless it has none.
pub(super) fn extent(width: f64, height: f64) -> Option<Area> {
    (width >= 1.0 && height >= 1.0).then_some(Area {
        right: width,
        bottom: height,
        ..Area::default()
    })
}

/// The area of one of the lines that fill an area, for lines whose own places are not given.
pub(super) fn nth_line(area: Area, index: usize, count: usize) -> Area {
    let height = area.height() / count.max(1) as f64;
    let top = area.top + height * index as f64;
    Area {
        top,
        bottom: top + height,
        ..area
    }
}
