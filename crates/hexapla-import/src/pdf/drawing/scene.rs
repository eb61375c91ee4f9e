//! A page's marks in the order of painting, and the SVG that shows them.
//!
//! An SVG image can refer to no other file, so each page would repeat the outlines of its letters
//! and any picture that recurs. [`Scene::lift`] takes out those that nothing is painted over; they
//! can be shown on top of the SVG, from files that all pages share.

use std::collections::HashMap;

use std::sync::Arc;

use hayro::kurbo::{Affine, Point, Rect, Size};
use hexapla_markup::xml::{DECLARATION, ns};

use super::images::Picture;
use super::{Colour, Encoded, Outline, path};

/// A glyph in one colour at its place.
#[derive(Clone, Debug)]
pub(in crate::pdf) struct SetGlyph {
    pub(in crate::pdf) outline: Arc<Outline>,
    pub(in crate::pdf) transform: Affine,
    pub(in crate::pdf) colour: Colour,
    /// Its width in the PDF's font.
    pub(in crate::pdf) advance: f64,
}

impl SetGlyph {
    /// Where `other` stands in this glyph's space, if it has the same size, slant and colour.
    pub(in crate::pdf) fn offset_of(&self, other: &Self) -> Option<Point> {
        let is_alike = self.colour == other.colour
            && self.transform.as_coeffs()[..4] == other.transform.as_coeffs()[..4];
        is_alike.then(|| self.transform.inverse() * other.transform.translation().to_point())
    }
}

pub(super) enum Mark {
    /// SVG elements, and rectangles around all that they paint.
    Markup(String, Vec<Rect>),
    Glyph(SetGlyph),
    Picture(Picture, Affine),
    /// The start of a group, with its attributes.
    Open(String),
    Close,
}

pub(super) struct Item {
    pub(super) mark: Mark,
    /// The number of the clip path that cuts it.
    pub(super) clip: Option<usize>,
    /// It is neither cut nor in a group.
    pub(super) is_free: bool,
}

/// What is shown on top of the SVG.
pub(in crate::pdf) enum Lifted {
    Glyph(SetGlyph),
    Picture(Picture, Affine),
}

/// The definitions that a page's marks refer to.
#[derive(Default)]
pub(super) struct Definitions {
    markup: String,
    count: usize,
    /// By their markup without the id, so that none is written twice.
    known: HashMap<String, usize>,
    glyphs: HashMap<u64, usize>,
}

impl Definitions {
    /// Adds an element, of which `rest` is all after the name. Its id is `d` and the number returned.
    pub(super) fn add(&mut self, name: &str, rest: String) -> usize {
        *self.known.entry(rest).or_insert_with_key(|rest| {
            self.count += 1;
            self.markup += &format!("<{name} id=\"d{}\"{rest}\n", self.count);
            self.count
        })
    }

    pub(super) fn size(&self) -> usize {
        self.markup.len()
    }

    fn glyph(&mut self, outline: &Outline) -> usize {
        if let Some(&number) = self.glyphs.get(&outline.key) {
            return number;
        }
        let number = self.add(
            "path",
            format!(r#" d="{}"/>"#, path::data(&outline.path, 0)),
        );
        self.glyphs.insert(outline.key, number);
        number
    }

    /// The SVG elements for some items.
    pub(super) fn write(&mut self, items: &[Item]) -> String {
        let mut out = String::new();
        for clipped in items.chunk_by(|a, b| a.clip == b.clip) {
            if let Some(clip) = clipped[0].clip {
                out += &format!(r#"<g clip-path="url(#d{clip})">"#);
            }
            let is_run = |a: &Item, b: &Item| match (&a.mark, &b.mark) {
                (Mark::Glyph(a), Mark::Glyph(b)) => {
                    a.offset_of(b).is_some_and(|it| it.y.abs() < 0.5)
                }
                _ => false,
            };
            for run in clipped.chunk_by(is_run) {
                match &run[0].mark {
                    Mark::Markup(markup, _) => out += markup,
                    Mark::Glyph(first) => out += &self.glyph_run(first, run),
                    Mark::Picture(picture, transform) => out += &self.picture(picture, *transform),
                    Mark::Open(attributes) => out += &format!("<g{attributes}>"),
                    Mark::Close => out += "</g>",
                }
                out.push('\n');
            }
            if clipped[0].clip.is_some() {
                out += "</g>";
            }
        }
        out
    }

    fn glyph_run(&mut self, first: &SetGlyph, run: &[Item]) -> String {
        let mut out = format!(
            r#"<g transform="{}" fill="{}">"#,
            path::matrix(first.transform),
            first.colour
        );
        for item in run {
            if let Mark::Glyph(glyph) = &item.mark {
                let x = first.offset_of(glyph).unwrap_or_default().x.round() as i64;
                out += &format!(
                    r##"<use xlink:href="#d{}" x="{x}"/>"##,
                    self.glyph(&glyph.outline)
                );
            }
        }
        out + "</g>"
    }

    fn picture(&mut self, picture: &Picture, transform: Affine) -> String {
        let mut attributes = format!(r#" transform="{}""#, path::matrix(transform));
        if let Some(mask) = &picture.mask {
            let mask = self.add(
                "mask",
                format!(">{}</mask>", mask.element(picture.size, "")),
            );
            attributes += &format!(r#" mask="url(#d{mask})""#);
        }
        let style = if is_blocky(transform) {
            r#" style="image-rendering:pixelated""#
        } else {
            ""
        };
        let image = self.add(
            "g",
            format!(">{}</g>", picture.file.element(picture.size, style)),
        );
        format!(r##"<g{attributes}><use xlink:href="#d{image}"/></g>"##)
    }
}

/// A sample that covers many pixels is meant as a square, as in a bar code or a heat map.
fn is_blocky(transform: Affine) -> bool {
    const LEAST_AREA: f64 = 16.0;
    transform.determinant().abs() >= LEAST_AREA
}

/// All that a page shows.
pub(in crate::pdf) struct Scene {
    pub(super) size: Size,
    pub(super) items: Vec<Item>,
    pub(super) definitions: Definitions,
}

impl Scene {
    pub(in crate::pdf) fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The image of a scanned page: the only mark, upright, and as large as the page.
    pub(in crate::pdf) fn scan(&self) -> Option<Arc<Encoded>> {
        /// How far, in pixels, its corners may lie from the page's.
        const SLACK: f64 = 1.5;
        let [
            Item {
                mark: Mark::Picture(picture, transform),
                clip: None,
                ..
            },
        ] = &self.items[..]
        else {
            return None;
        };
        let corners = |size: Size| {
            [
                Point::ZERO,
                Point::new(size.width, 0.0),
                Point::new(0.0, size.height),
            ]
        };
        let mut pairs = corners(picture.size).into_iter().zip(corners(self.size));
        let fills_page = pairs.all(|(own, page)| (*transform * own).distance(page) <= SLACK);
        (fills_page && picture.mask.is_none()).then(|| picture.file.clone())
    }

    /// Takes out the glyphs and pictures that look the same when they are shown last.
    pub(in crate::pdf) fn lift(&mut self) -> Vec<Lifted> {
        /// A font holds 65,535 glyphs, and every page has to fit in one.
        const MOST: usize = 20_000;
        /// A smaller picture costs less inside the SVG than as a file.
        const LEAST_BYTES: usize = 1000;
        let mut painted = Coverage::new(self.size);
        let (mut lifted, mut kept) = (Vec::new(), Vec::new());
        for item in std::mem::take(&mut self.items).into_iter().rev() {
            let (area, is_fit) = match &item.mark {
                Mark::Glyph(it) => (
                    it.transform.transform_rect_bbox(it.outline.bounds),
                    it.outline.contours.is_some(),
                ),
                Mark::Picture(it, transform) => {
                    let is_plain = it.mask.is_none() && !is_blocky(*transform);
                    (
                        transform.transform_rect_bbox(it.size.to_rect()),
                        is_plain && it.file.bytes.len() >= LEAST_BYTES,
                    )
                }
                Mark::Markup(_, areas) => {
                    areas.iter().for_each(|&area| painted.add(area));
                    (Rect::ZERO, false)
                }
                Mark::Open(_) | Mark::Close => (Rect::ZERO, false),
            };
            let is_on_top = is_fit && item.is_free && lifted.len() < MOST && !painted.touches(area);
            match item.mark {
                Mark::Glyph(glyph) if is_on_top => lifted.push(Lifted::Glyph(glyph)),
                Mark::Picture(picture, transform) if is_on_top => {
                    lifted.push(Lifted::Picture(picture, transform))
                }
                _ => {
                    painted.add(area);
                    kept.push(item);
                }
            }
        }
        self.items = kept.into_iter().rev().collect();
        lifted.into_iter().rev().collect()
    }

    pub(in crate::pdf) fn svg(mut self) -> String {
        let body = self.definitions.write(&self.items);
        let (Size { width, height }, definitions) = (self.size, self.definitions.markup);
        let (svg, xlink) = (ns::SVG, ns::XLINK);
        format!(
            "{DECLARATION}\n<svg xmlns=\"{svg}\" xmlns:xlink=\"{xlink}\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\">\n\
             <defs>\n{definitions}</defs>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{body}</svg>\n"
        )
    }
}

/// Which cells of a grid over the page have been painted.
struct Coverage {
    cells: Vec<bool>,
    columns: usize,
    rows: usize,
}

impl Coverage {
    /// The side of a cell, in pixels.
    const CELL: f64 = 2.0;

    fn new(size: Size) -> Self {
        let [columns, rows] = [size.width, size.height].map(|it| (it / Self::CELL) as usize + 1);
        Self {
            cells: vec![false; columns * rows],
            columns,
            rows,
        }
    }

    /// The cells under an area, row by row.
    fn under(&self, area: Rect) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let cells = area.scale_from_origin(1.0 / Self::CELL).expand();
        let columns = self.columns;
        let right = (cells.x1 as usize).min(columns);
        let left = (cells.x0 as usize).min(right);
        let rows = cells.y0 as usize..(cells.y1 as usize).min(self.rows);
        rows.map(move |row| row * columns + left..row * columns + right)
    }

    fn add(&mut self, area: Rect) {
        self.under(area).for_each(|row| self.cells[row].fill(true));
    }

    fn touches(&self, area: Rect) -> bool {
        self.under(area).any(|row| self.cells[row].contains(&true))
    }
}
