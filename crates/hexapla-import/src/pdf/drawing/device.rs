//! Takes the decoder's drawing calls, and has a page's marks and its text recorded in one pass.

use hayro::hayro_interpret::font::{Glyph, GlyphRun, PositionedGlyph, Type3Glyph};
use hayro::hayro_interpret::hayro_cmap::WritingMode;
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps,
    Paint, SoftMask, StencilImage,
};
use hayro::hayro_syntax::object::Dict;
use hayro::kurbo::{Affine, BezPath, Rect, Shape};

use super::images::{Picture, extent};
use super::recorder::{Recorder, Substitute};
use super::scene::{Mark, SetGlyph};
use super::{Colour, path};
use crate::pdf::budget::enforce;
use crate::pdf::document::check_stream;
use crate::pixels::Pixels;

/// The pictures that a thread remembers, in bytes.
const MOST_REMEMBERED: usize = 8 << 20;

impl Recorder<'_, '_> {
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
                let colour = Colour::of(&props.paint).unwrap_or(Colour::BLACK);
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
                let colour = Colour::from(colour);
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
                let colour = Colour::of(paint);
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
        self.drop_clip();
    }

    fn push_transparency_group(
        &mut self,
        opacity: f32,
        mask: Option<SoftMask<'a>>,
        blend: BlendMode,
    ) {
        self.budget.spend(1);
        let attributes = self.effects(opacity, mask.as_ref(), blend);
        self.open_group(attributes);
    }

    fn pop_transparency_group(&mut self) {
        self.close_group();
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
