//! Shows what was lifted off a page's SVG, from fonts and image files that all pages share.
//!
//! The fonts are made from the PDF's own outlines. Each glyph has a private-use code, so no shaping
//! touches it, and is there once for each distance to the next glyph, so kerning and justification
//! need no markup. The codes stand in an attribute and are shown by the style sheet: they are no
//! part of the document's text.

use std::collections::HashMap;
use std::sync::Arc;

use hayro::kurbo::{Affine, Size};
use hexapla::Result;
use hexapla_markup::xml::escape;

use super::drawing::{Colour, Lifted, Outline, SetGlyph, Substitute, matrix};
use crate::book::Book;
use crate::truetype::{self, ASCENT, EM, Glyph, Shape, Span};

/// A font with so many glyphs is closed, so that no page has to load a very large one.
const FULL: usize = 12_000;
/// How far a glyph may stand from its place, in units.
const TOLERANCE: f64 = 8.0;
/// A gap that is wider than this, in units, is a glyph of its own.
const SPACE: f64 = 100.0;
/// A step that is longer than this, in units, starts a new run.
const LONGEST_STEP: f64 = 4000.0;
/// The size at which the style sheet sets every run.
const FONT_SIZE: f64 = 100.0;
/// The private-use area of the basic plane, and where the next one starts.
const PRIVATE: std::ops::Range<u32> = 0xe000..0xf900;
const PRIVATE_PLANE: u32 = 0xf0000;

/// The font that is being filled.
struct Font {
    glyphs: Vec<Glyph>,
    /// The glyphs that have one outline, by its key. Spaces have none.
    variants: HashMap<Option<u64>, Vec<u16>>,
}

impl Font {
    fn new() -> Self {
        let missing = Glyph::default();
        Self {
            glyphs: vec![missing],
            variants: HashMap::new(),
        }
    }

    /// Appends the code of a glyph with about this advance, and returns its true advance.
    fn set(&mut self, outline: Option<&Arc<Outline>>, advance: f64, codes: &mut String) -> f64 {
        let advance = advance.max(0.0);
        let variants = self.variants.entry(outline.map(|it| it.key)).or_default();
        let error =
            |index: &u16| (f64::from(self.glyphs[usize::from(*index)].advance) - advance).abs();
        let index = variants
            .iter()
            .copied()
            .find(|it| error(it) <= TOLERANCE)
            .unwrap_or_else(|| {
                let shape = match (
                    outline.and_then(|it| it.contours.as_ref()),
                    variants.first(),
                ) {
                    (None, _) => Shape::Blank,
                    (Some(_), Some(&first)) => Shape::Like(first),
                    (Some(contours), None) => Shape::Contours(contours.clone()),
                };
                let index = self.glyphs.len() as u16;
                self.glyphs.push(Glyph {
                    shape,
                    advance: advance.round() as u16,
                });
                variants.push(index);
                index
            });
        codes.extend(char::from_u32(code(index)));
        self.glyphs[usize::from(index)].advance.into()
    }

    fn file(&self, name: &str) -> Vec<u8> {
        let last = (self.glyphs.len() - 1) as u16;
        let in_basic_plane = PRIVATE.len() as u16;
        let ranges = [(1, last.min(in_basic_plane)), (in_basic_plane + 1, last)];
        let span = |(first, last)| Span {
            characters: code(first)..=code(last),
            first_glyph: first,
        };
        let spans: Vec<_> = ranges
            .into_iter()
            .filter(|(first, last)| first <= last)
            .map(span)
            .collect();
        truetype::font(name, &self.glyphs, &spans)
    }
}

/// The code of the glyph with this index, from 1.
fn code(index: u16) -> u32 {
    let code = PRIVATE.start + u32::from(index) - 1;
    if PRIVATE.contains(&code) {
        code
    } else {
        code - PRIVATE.end + PRIVATE_PLANE
    }
}

/// The markup for one page.
#[derive(Default)]
pub(super) struct Ornament {
    pub(super) head: String,
    pub(super) body: String,
}

pub(super) struct Typesetter {
    font: Font,
    /// The number of that font, from 1.
    number: usize,
    /// Some page refers to it.
    is_used: bool,
}

impl Typesetter {
    pub(super) fn new() -> Self {
        Self {
            font: Font::new(),
            number: 1,
            is_used: false,
        }
    }

    pub(super) fn page(
        &mut self,
        book: &mut Book,
        lifted: &[Lifted],
        substitutes: &[Substitute],
    ) -> Result<Ornament> {
        if lifted.is_empty() && substitutes.is_empty() {
            return Ok(Ornament::default());
        } else if self.font.glyphs.len() > FULL {
            self.finish(book)?;
        }
        self.is_used = true;
        let mut body = String::from("<div class=\"print\" aria-hidden=\"true\">\n");
        for run in runs(lifted) {
            if let [Lifted::Picture(picture, transform)] = run {
                let path = picture.file.path();
                if !book.has_file(&path) {
                    book.add_file(&path, &picture.file.bytes)?;
                }
                body += &picture_markup(&path, picture.size, *transform);
            } else {
                body += &self.run(&Vec::from_iter(run.iter().filter_map(as_glyph)));
            }
        }
        for Substitute {
            text,
            transform,
            colour,
        } in substitutes
        {
            body += &format!("<b {}></b>\n", attributes(text, *transform, *colour));
        }
        Ok(Ornament {
            head: format!(
                r#"<link rel="stylesheet" href="print-{}.css"/>"#,
                self.number
            ),
            body: body + "</div>\n",
        })
    }

    fn run(&mut self, glyphs: &[&SetGlyph]) -> String {
        let first = glyphs[0];
        let mut codes = String::new();
        let mut pen = 0.0;
        for (index, glyph) in glyphs.iter().enumerate() {
            let next = glyphs.get(index + 1).and_then(|next| first.offset_of(next));
            let own = glyph.advance.clamp(0.0, LONGEST_STEP);
            let step = next.map_or(own, |next| next.x - pen);
            if step - own > SPACE {
                let taken = self.font.set(Some(&glyph.outline), own, &mut codes);
                pen += taken + self.font.set(None, step - taken, &mut codes);
            } else {
                pen += self.font.set(Some(&glyph.outline), step, &mut codes);
            }
        }
        format!(
            "<i {}></i>\n",
            attributes(&codes, first.transform, first.colour)
        )
    }

    /// Writes the font that is being filled, and its style sheet.
    pub(super) fn finish(&mut self, book: &mut Book) -> Result<()> {
        if !self.is_used {
            return Ok(());
        }
        let number = self.number;
        let mut styles = include_str!("print.css").to_owned();
        if self.font.glyphs.len() > 1 {
            let path = format!("fonts/print-{number}.ttf");
            book.add_file(&path, &self.font.file(&format!("HexaplaPrint{number}")))?;
            styles += &format!(
                "@font-face {{ font-family: \"Hexapla Print\"; src: url(\"{path}\"); font-display: block; }}\n"
            );
        }
        *self = Self {
            number: number + 1,
            ..Self::new()
        };
        book.add_file(&format!("print-{number}.css"), styles.as_bytes())
    }
}

fn as_glyph(lifted: &Lifted) -> Option<&SetGlyph> {
    match lifted {
        Lifted::Glyph(glyph) => Some(glyph),
        Lifted::Picture(..) => None,
    }
}

/// Each picture alone, and glyphs that follow one another on one baseline.
fn runs(mut lifted: &[Lifted]) -> impl Iterator<Item = &[Lifted]> {
    std::iter::from_fn(move || {
        let first = as_glyph(lifted.first()?);
        let mut x = 0.0;
        let follows = |next: &&Lifted| {
            let offset = first
                .zip(as_glyph(next))
                .and_then(|(first, next)| first.offset_of(next));
            offset.is_some_and(|it| {
                it.y.abs() <= TOLERANCE
                    && (0.0..LONGEST_STEP).contains(&(it.x - std::mem::replace(&mut x, it.x)))
            })
        };
        let length = 1 + lifted[1..].iter().take_while(follows).count();
        lifted.split_off(..length)
    })
}

/// `transform` leads from the first glyph's space to the page.
fn attributes(codes: &str, transform: Affine, colour: Colour) -> String {
    let unit = f64::from(EM) / FONT_SIZE;
    let from_box = Affine::new([unit, 0.0, 0.0, -unit, 0.0, ASCENT.into()]);
    let colour = if colour == Colour::BLACK {
        String::new()
    } else {
        format!(";--ink:{colour}")
    };
    format!(
        r#"style="transform:{}{colour}" data-g="{}""#,
        matrix(transform * from_box),
        escape(codes)
    )
}

fn picture_markup(path: &str, own: Size, transform: Affine) -> String {
    // The box has about the size at which it is seen, since a browser may draw it at its own size first.
    let [a, b, c, d, ..] = transform.as_coeffs();
    let [width, height] =
        [own.width * a.hypot(b), own.height * c.hypot(d)].map(|it| it.round().max(1.0));
    let placement =
        matrix(transform * Affine::scale_non_uniform(own.width / width, own.height / height));
    format!(
        "<i style=\"transform:{placement};width:{width}px;height:{height}px;background-image:url({path})\"></i>\n"
    )
}
