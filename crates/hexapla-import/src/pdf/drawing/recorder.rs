//! Takes the decoder's drawing calls, and records a page's marks and its text in one pass.

use std::collections::HashMap;

use hayro::hayro_interpret::font::{Glyph, GlyphRun, PositionedGlyph, Type3Glyph};
use hayro::hayro_interpret::hayro_cmap::WritingMode;
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps,
    Paint, SoftMask, StencilImage,
};
use hayro::hayro_syntax::object::Dict;
use hayro::kurbo::{Affine, BezPath, Rect, Shape, Size};

use super::images::{Picture, extent};
use super::outlines::Outlines;
use super::scene::{Colour, Definitions, Item, Mark, Scene, SetGlyph};
use super::{paint, path};
use crate::pdf::budget::{Budget, STEPS_A_FORM, enforce};
use crate::pdf::document::check_stream;
use crate::pdf::text::Collector;
use crate::pixels::Pixels;

/// Past this many bytes of markup, recording stops and the page has to be a bitmap.
const MOST_MARKUP: usize = 40 << 20;
/// The pictures that a thread remembers, in bytes.
const MOST_REMEMBERED: usize = 8 << 20;

/// What one thread keeps from page to page.
#[derive(Default)]
pub(in crate::pdf) struct Caches {
    outlines: Outlines,
    pictures: HashMap<u128, Picture>,
    picture_bytes: usize,
}

/// A letter that no font at hand has. The reading system's fonts will show it.
pub(in crate::pdf) struct Substitute {
    pub(in crate::pdf) text: String,
    pub(in crate::pdf) transform: Affine,
    pub(in crate::pdf) colour: Colour,
}

/// What drawing a page gave, besides its text.
pub(in crate::pdf) struct Recording {
    pub(in crate::pdf) scene: Scene,
    pub(in crate::pdf) substitutes: Vec<Substitute>,
    /// Bytes of paths, as a measure of how hard the page is to show.
    pub(in crate::pdf) weight: usize,
    /// The scene lacks marks, because there were too many.
    pub(in crate::pdf) is_overfull: bool,
    /// It has an effect that SVG lacks, or that reading systems get wrong.
    pub(in crate::pdf) is_delicate: bool,
    pub(in crate::pdf) has_broken_image: bool,
}

#[derive(Clone, Copy)]
struct Clip {
    /// The number of its definition.
    number: usize,
    /// Around all that it and the clips outside it let through.
    bounds: Rect,
    /// They let all of `bounds` through.
    is_rectangle: bool,
}

/// The page, or the content of a pattern, mask or glyph.
#[derive(Default)]
struct Canvas {
    items: Vec<Item>,
    clips: Vec<Clip>,
    /// For each open group, whether it has any effect.
    groups: Vec<bool>,
}

pub(in crate::pdf) struct Recorder<'r, 'b> {
    pub(super) recording: Recording,
    pub(super) budget: Budget<'b>,
    canvas: Canvas,
    /// How many patterns, masks and glyphs are being drawn, one inside another.
    depth: usize,
    /// The definitions of those, by their keys.
    defined: HashMap<u128, usize>,
    caches: &'r mut Caches,
    text: &'r mut Collector<'b>,
}

impl<'r, 'b> Recorder<'r, 'b> {
    pub(in crate::pdf) fn new(
        size: Size,
        budget: Budget<'b>,
        caches: &'r mut Caches,
        text: &'r mut Collector<'b>,
    ) -> Self {
        let recording = Recording {
            scene: Scene {
                size,
                items: Vec::new(),
                definitions: Definitions::default(),
            },
            substitutes: Vec::new(),
            weight: 0,
            is_overfull: false,
            is_delicate: false,
            has_broken_image: false,
        };
        Self {
            recording,
            budget,
            canvas: Canvas::default(),
            depth: 0,
            defined: HashMap::new(),
            caches,
            text,
        }
    }

    pub(in crate::pdf) fn finish(mut self) -> Recording {
        self.recording.scene.items = self.canvas.items;
        self.recording
    }

    pub(super) fn definitions(&mut self) -> &mut Definitions {
        &mut self.recording.scene.definitions
    }

    /// Defines, once for each key, an element around what `draw` paints. Returns its number.
    pub(super) fn define(
        &mut self,
        key: u128,
        name: &str,
        attributes: &str,
        draw: impl FnOnce(&mut Self),
    ) -> usize {
        if let Some(&number) = self.defined.get(&key) {
            return number;
        }
        self.budget.spend(STEPS_A_FORM);
        let outer = std::mem::take(&mut self.canvas);
        self.depth += 1;
        draw(self);
        self.depth -= 1;
        let inner = std::mem::replace(&mut self.canvas, outer);
        let content = self.definitions().write(&inner.items);
        let number = self
            .definitions()
            .add(name, format!("{attributes}>{content}</{name}>"));
        self.defined.insert(key, number);
        number
    }

    /// The part of an area that the clips and the page's edge may let through, if any.
    pub(super) fn visible(&self, area: Rect) -> Option<Rect> {
        let page = (self.depth == 0).then(|| self.recording.scene.size.to_rect());
        let mut bounds = page
            .into_iter()
            .chain(self.canvas.clips.last().map(|clip| clip.bounds));
        let cut = |area: Rect, bounds: Rect| area.overlaps(bounds).then(|| area.intersect(bounds));
        bounds.try_fold(area, cut).filter(Rect::is_finite)
    }

    fn has_room(&mut self) -> bool {
        self.recording.is_overfull |=
            self.recording.weight + self.definitions().size() > MOST_MARKUP;
        !self.recording.is_overfull
    }

    pub(super) fn add(&mut self, mark: Mark, area: Rect) {
        /// A clip that cuts no more than this many pixels off a mark is left out.
        const SLACK: f64 = 0.25;
        let Some(visible) = self.visible(area) else {
            return;
        };
        if self.depth == 0 {
            self.text.painted(visible);
        }
        if !self.has_room() {
            return;
        }
        if let Mark::Markup(markup, _) = &mark {
            self.recording.weight += markup.len();
        }
        let cuts = |clip: &&Clip| {
            !clip.is_rectangle || !clip.bounds.inflate(SLACK, SLACK).contains_rect(area)
        };
        let clip = self
            .canvas
            .clips
            .last()
            .filter(cuts)
            .map(|clip| clip.number);
        let is_free = clip.is_none() && !self.canvas.groups.contains(&true);
        self.canvas.items.push(Item {
            mark,
            clip,
            is_free,
        });
    }

    fn add_bracket(&mut self, mark: Mark) {
        self.canvas.items.push(Item {
            mark,
            clip: None,
            is_free: false,
        });
    }

    fn push_clip(&mut self, shape: &BezPath, rule: FillRule, is_rectangle: bool) {
        self.budget.spend(STEPS_A_FORM);
        let outer = self.canvas.clips.last().copied();
        let bounds = outer.map_or(shape.control_box(), |it| {
            it.bounds.intersect(shape.control_box())
        });
        let is_rectangle = is_rectangle && outer.is_none_or(|it| it.is_rectangle);
        let (data, within) = match outer {
            Some(outer) if !is_rectangle => (
                path::data(shape, 2),
                format!(r#" clip-path="url(#d{})""#, outer.number),
            ),
            _ if is_rectangle => (path::data(&bounds.to_path(0.1), 2), String::new()),
            _ => (path::data(shape, 2), String::new()),
        };
        let rule = if rule == FillRule::EvenOdd {
            r#" clip-rule="evenodd""#
        } else {
            ""
        };
        let definition = format!(r#"{within}><path d="{data}"{rule}/></clipPath>"#);
        let number = if self.has_room() {
            self.definitions().add("clipPath", definition)
        } else {
            0
        };
        self.canvas.clips.push(Clip {
            number,
            bounds,
            is_rectangle,
        });
    }

    fn with_effects<'a>(&mut self, props: &DrawProps<'a>, draw: impl FnOnce(&mut Self)) {
        self.push_transparency_group(1.0, props.soft_mask.clone(), props.blend_mode);
        draw(self);
        self.pop_transparency_group();
    }

    fn glyph<'a>(
        &mut self,
        glyph: &PositionedGlyph<'a>,
        props: &DrawProps<'a>,
        mode: &DrawMode,
        is_vertical: bool,
    ) {
        let transform = props.transform * glyph.transform();
        if !transform.is_finite() || transform.determinant() == 0.0 {
            return;
        }
        let advance = match &**glyph {
            // In a vertical font, the advance is downward.
            _ if is_vertical => Some(1000.0),
            Glyph::Outline(glyph) => glyph.advance_width(),
            Glyph::Type3(glyph) => glyph.advance_width(),
        };
        let outline = self.caches.outlines.get(glyph, &mut self.budget);
        let advance = advance
            .map(f64::from)
            .or(outline.as_ref().map(|it| it.bounds.x1))
            .unwrap_or(500.0);
        let body = transform.transform_rect_bbox(Rect::new(0.0, 0.0, advance, 700.0));
        if self.depth == 0 && self.visible(body).is_some() {
            self.text.glyph(glyph, transform, advance, is_vertical);
            let lacking = outline
                .as_ref()
                .and_then(|it| it.lacks(|| self.text.meaning(glyph)));
            if let Some(text) = lacking.filter(|_| !matches!(mode, DrawMode::Invisible)) {
                let colour = paint::colour(&props.paint).unwrap_or(Colour::BLACK);
                return self.recording.substitutes.push(Substitute {
                    text,
                    transform,
                    colour,
                });
            }
        }
        match (outline, &**glyph, &props.paint, mode) {
            (.., DrawMode::Invisible) => {}
            (None, Glyph::Type3(procedure), ..) => {
                self.procedure(procedure, transform, &props.paint, body)
            }
            (Some(outline), ..) if outline.is_blank() => {}
            (Some(outline), _, Paint::Color(colour), DrawMode::Fill(_)) => {
                let area = transform.transform_rect_bbox(outline.bounds);
                let colour = Colour(colour.to_rgba().to_rgba8());
                self.add(
                    Mark::Glyph(SetGlyph {
                        outline,
                        transform,
                        colour,
                        advance,
                    }),
                    area,
                );
            }
            (Some(outline), ..) => self.shape(&(glyph.transform() * &outline.path), props, mode),
            (None, ..) => {}
        }
    }

    /// A Type 3 glyph that is a bitmap, or has strokes or colours.
    fn procedure<'a>(
        &mut self,
        glyph: &Type3Glyph<'a>,
        transform: Affine,
        paint: &Paint<'a>,
        body: Rect,
    ) {
        let key = glyph.cache_key() ^ paint.cache_key();
        let number = self.define(key, "g", "", |this| {
            glyph.interpret(this, Affine::IDENTITY, Affine::IDENTITY, paint)
        });
        let markup = format!(
            r##"<use xlink:href="#d{number}" transform="{}"/>"##,
            path::matrix(transform)
        );
        let reach = body.size().max_side();
        let area = body.inflate(reach, reach);
        self.add(Mark::Markup(markup, vec![area]), area);
    }

    fn stencil(&mut self, image: &StencilImage<'_, '_>) -> Option<Picture> {
        let mut picture = None;
        image.with_stencil(
            |mask, paint| {
                let colour = paint::colour(paint);
                self.recording.is_delicate |= colour.is_none();
                let size = extent(mask.width, mask.height, mask.scale_factors);
                let file = Pixels::from(mask).stencil(colour.unwrap_or(Colour::BLACK));
                picture = file.map(|file| Picture {
                    file: file.into(),
                    mask: None,
                    size,
                });
            },
            None,
        );
        picture
    }

    fn picture(&mut self, image: &Image<'_, '_>) -> Option<Picture> {
        let stream = match image {
            Image::Stencil(image) => image.stream(),
            Image::Raster(image) => image.stream(),
        };
        // The others were checked with the whole file.
        let is_inline = !stream.dict().contains_key("Subtype");
        if is_inline {
            enforce(check_stream(stream, self.budget.limits).map(drop));
        }
        let image = match image {
            Image::Stencil(image) => return self.stencil(image),
            Image::Raster(image) if is_inline => return Picture::of(image),
            Image::Raster(image) => image,
        };
        if let Some(known) = self.caches.pictures.get(&image.cache_key()) {
            return Some(known.clone());
        }
        let picture = Picture::of(image)?;
        if self.caches.picture_bytes > MOST_REMEMBERED {
            self.caches.pictures.clear();
            self.caches.picture_bytes = 0;
        }
        self.caches.picture_bytes += picture.file.bytes.len();
        self.caches
            .pictures
            .insert(image.cache_key(), picture.clone());
        Some(picture)
    }
}

impl<'a> Device<'a> for Recorder<'_, '_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        self.with_effects(&props, |this| this.shape(path, &props, mode));
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        /// A glyph is kept twice, as a mark and as text.
        const STEPS_A_GLYPH: usize = 4;
        self.budget.spend(STEPS_A_GLYPH * run.glyphs().len());
        let is_vertical = run.writing_mode() == WritingMode::Vertical;
        self.with_effects(&props, |this| {
            for glyph in run.glyphs() {
                this.glyph(glyph, &props, mode, is_vertical);
            }
        });
    }

    fn draw_image(&mut self, image: Image<'a, '_>, props: ImageDrawProps<'a>) {
        let own = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let area = props.transform.transform_rect_bbox(own);
        if self.visible(area).is_some() {
            match self.picture(&image) {
                Some(picture) => self.add(Mark::Picture(picture, props.transform), area),
                None => self.recording.has_broken_image = true,
            }
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        let is_rectangle = clip.path.elements().len() <= 6
            && (clip.path.area().abs() - clip.path.control_box().area()).abs() < 1e-3;
        self.push_clip(&clip.path, clip.fill, is_rectangle);
    }

    fn push_clip_rect(&mut self, rect: &Rect) {
        self.push_clip(&rect.to_path(0.1), FillRule::NonZero, true);
    }

    fn pop_clip(&mut self) {
        self.canvas.clips.pop();
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
    ) {
        self.budget.spend(1);
        let attributes = self.effects(opacity, mask.as_ref(), blend);
        let has_effect = !attributes.is_empty() && self.has_room();
        self.canvas.groups.push(has_effect);
        if has_effect {
            self.recording.weight += attributes.len();
            self.add_bracket(Mark::Open(attributes));
        }
    }

    fn pop_transparency_group(&mut self) {
        if self.canvas.groups.pop() == Some(true) {
            self.add_bracket(Mark::Close);
        }
    }

    fn begin_marked_content(&mut self, tag: &[u8], properties: Option<&Dict<'_>>) {
        self.budget.spend(1);
        if self.depth == 0 {
            self.text.begin(tag, properties);
        }
    }

    fn end_marked_content(&mut self) {
        if self.depth == 0 {
            self.text.end();
        }
    }
}
