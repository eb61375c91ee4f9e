//! The shapes of glyphs, in a space of 1,000 units to the em with y upward.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use hayro::hayro_interpret::color::{AlphaColor, Color};
use hayro::hayro_interpret::font::{
    Glyph, GlyphIdentifier, GlyphRun, OutlineFontData, OutlineGlyph, StandardFont, Type3Glyph,
};
use hayro::hayro_interpret::{
    BlendMode, CacheKey, ClipPath, Device, DrawMode, DrawProps, FillRule, Image, ImageDrawProps,
    Paint, SoftMask,
};
use hayro::kurbo::{self, Affine, BezPath, PathEl, PathSeg, Rect, Shape};

use crate::pdf::budget::{Budget, STEPS_A_FORM};
use crate::truetype::Point;

/// A glyph's shape.
#[derive(Debug)]
pub(in crate::pdf) struct Outline {
    /// The same for the same shape, in every font and on every thread.
    pub(in crate::pdf) key: u64,
    pub(super) path: BezPath,
    pub(super) bounds: Rect,
    origin: Origin,
    /// The shape for a TrueType font, unless it is too large for one.
    pub(in crate::pdf) contours: Option<Vec<Vec<Point>>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin {
    /// The font has no such glyph.
    Missing,
    /// A Latin face that stands in for a font that is not embedded.
    StandIn,
    Own,
}

impl Origin {
    fn of(glyph: &OutlineGlyph) -> Self {
        use StandardFont::*;
        const LATIN: [StandardFont; 12] = [
            Courier,
            CourierBold,
            CourierOblique,
            CourierBoldOblique,
            Helvetica,
            HelveticaBold,
            HelveticaOblique,
            HelveticaBoldOblique,
            TimesRoman,
            TimesBold,
            TimesItalic,
            TimesBoldItalic,
        ];
        let is_stand_in = |font: OutlineFontData| {
            LATIN
                .iter()
                .any(|it| (*it.get_font_data().0).as_ref() == (*font.data).as_ref())
        };
        if glyph.font_data().is_some_and(is_stand_in) {
            Self::StandIn
        } else if glyph.glyph_id().to_u32() == 0 {
            Self::Missing
        } else {
            Self::Own
        }
    }
}

impl Outline {
    fn new(path: BezPath, origin: Origin) -> Arc<Self> {
        let mut hasher = DefaultHasher::new();
        super::path::data(&path, 1).hash(&mut hasher);
        Arc::new(Self {
            key: hasher.finish(),
            bounds: path.control_box(),
            origin,
            contours: contours(&path),
            path,
        })
    }

    /// The text that its glyph stands for, if this shape does not show it. For a letter that a
    /// stand-in lacks, the decoder takes whichever glyph has the same number.
    pub(super) fn lacks(&self, meaning: impl FnOnce() -> Option<String>) -> Option<String> {
        let is_foreign = |c: char| c > '\u{24f}' && !('\u{2000}'..='\u{2122}').contains(&c);
        let is_lacking = |text: &String| match self.origin {
            _ if text.trim().is_empty() => false,
            Origin::StandIn => self.is_blank() || text.contains(is_foreign),
            _ => self.is_blank(),
        };
        (self.origin != Origin::Own)
            .then(meaning)?
            .filter(is_lacking)
    }

    pub(super) fn is_blank(&self) -> bool {
        self.path.is_empty()
    }
}

fn contours(path: &BezPath) -> Option<Vec<Vec<Point>>> {
    const REACH: f64 = 8000.0;
    const MOST_SEGMENTS: usize = 1000;
    /// How far, in units, the quadratic curves may lie from a cubic one.
    const ACCURACY: f64 = 1.0;
    let is_small = Rect::new(-REACH, -REACH, REACH, REACH).contains_rect(path.control_box());
    if !is_small || !path.is_finite() || path.elements().len() > MOST_SEGMENTS {
        return None;
    }
    let point = |at: kurbo::Point, is_on_curve| Point {
        x: at.x.round() as i16,
        y: at.y.round() as i16,
        is_on_curve,
    };
    let mut contours = Vec::new();
    let subpaths = path
        .elements()
        .chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
    for subpath in subpaths.filter(|it| matches!(it[0], PathEl::MoveTo(_))) {
        let mut contour = Vec::from_iter(subpath[0].end_point().map(|start| point(start, true)));
        for segment in kurbo::segments(subpath.iter().copied()) {
            let points = match segment {
                PathSeg::Line(line) => vec![line.p0, line.p1],
                PathSeg::Quad(curve) => vec![curve.p0, curve.p1, curve.p2],
                PathSeg::Cubic(curve) => curve.approx_spline(ACCURACY)?.points().to_vec(),
            };
            let last = points.len() - 1;
            contour.extend((1..=last).map(|index| point(points[index], index == last)));
        }
        if contour.first() == contour.last() {
            contour.pop();
        }
        contours.extend((contour.len() > 2).then_some(contour));
    }
    let is_writable = !contours.is_empty()
        && contours.iter().map(Vec::len).sum::<usize>() < usize::from(u16::MAX);
    is_writable.then_some(contours)
}

/// The shapes that one thread has met.
#[derive(Default)]
pub(super) struct Outlines {
    of_fonts: HashMap<GlyphIdentifier, Arc<Outline>>,
    of_procedures: HashMap<u128, Option<Arc<Outline>>>,
}

impl Outlines {
    /// `None` for a Type 3 glyph that is more than one filled shape.
    pub(super) fn get(
        &mut self,
        glyph: &Glyph<'_>,
        budget: &mut Budget<'_>,
    ) -> Option<Arc<Outline>> {
        match glyph {
            Glyph::Outline(glyph) => {
                let entry = self.of_fonts.entry(glyph.identifier());
                Some(
                    entry
                        .or_insert_with(|| Outline::new(glyph.outline(), Origin::of(glyph)))
                        .clone(),
                )
            }
            Glyph::Type3(glyph) => {
                let entry = self.of_procedures.entry(glyph.cache_key());
                entry.or_insert_with(|| trace(glyph, budget)).clone()
            }
        }
    }
}

/// A colour that no glyph sets for itself, so it tells what is painted in the text's colour.
const INK: [u8; 4] = [1, 2, 3, 255];

fn trace(glyph: &Type3Glyph<'_>, budget: &mut Budget<'_>) -> Option<Arc<Outline>> {
    let ink = Paint::Color(Color::from_rgba(AlphaColor::from_rgb8(
        INK[0], INK[1], INK[2],
    )));
    let mut tracer = Tracer {
        budget,
        path: None,
        is_plain: true,
    };
    glyph.interpret(&mut tracer, Affine::IDENTITY, Affine::IDENTITY, &ink);
    tracer
        .is_plain
        .then(|| Outline::new(tracer.path.unwrap_or_default(), Origin::Own))
}

/// Finds whether a Type 3 glyph is an ordinary outline, as those that browsers print are.
struct Tracer<'t, 'b> {
    budget: &'t mut Budget<'b>,
    path: Option<BezPath>,
    is_plain: bool,
}

impl Tracer<'_, '_> {
    fn give_up(&mut self) {
        self.budget.spend(STEPS_A_FORM);
        self.is_plain = false;
    }
}

impl<'a> Device<'a> for Tracer<'_, '_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let is_ink = matches!(&props.paint, Paint::Color(it) if it.to_rgba().to_rgba8() == INK);
        match mode {
            DrawMode::Fill(FillRule::NonZero) if is_ink && self.path.is_none() => {
                self.path = Some(props.transform * path.to_path(0.1));
            }
            _ => self.give_up(),
        }
    }

    fn push_clip_path(&mut self, _: &ClipPath) {
        self.give_up();
    }

    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {
        self.give_up();
    }

    fn draw_glyph_run(&mut self, _: &GlyphRun<'_, 'a>, _: DrawProps<'a>, _: &DrawMode) {
        self.give_up();
    }

    fn draw_image(&mut self, _: Image<'a, '_>, _: ImageDrawProps<'a>) {
        self.give_up();
    }

    fn pop_clip(&mut self) {}

    fn pop_transparency_group(&mut self) {}
}
