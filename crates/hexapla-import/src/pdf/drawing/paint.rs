//! Fills, strokes, patterns and transparency as SVG.

use hayro::hayro_interpret::encode::EncodedShadingType;
use hayro::hayro_interpret::gradient::{SvgGradient, SvgGradientKind};
use hayro::hayro_interpret::pattern::{Pattern, ShadingPattern, TilingPattern};
use hayro::hayro_interpret::{
    BlendMode, CacheKey, DrawMode, DrawProps, FillRule, MaskType, Paint, SoftMask, StrokeProps,
};
use hayro::kurbo::{Affine, BezPath, Cap, Join, ParamCurveExtrema, PathEl, Rect, Size};

use super::Colour;
use super::path::{data, matrix};
use super::recorder::Recorder;
use super::scene::Mark;
use crate::page::rounded;
use crate::pixels::Pixels;

/// PDF draws a thinner line as thin as the device can; SVG would let it fade away.
const HAIRLINE: f64 = 0.4;

impl Recorder<'_, '_> {
    pub(super) fn shape(&mut self, path: &BezPath, props: &DrawProps<'_>, mode: &DrawMode) {
        if !matches!(path.elements().first(), Some(PathEl::MoveTo(_))) {
            return;
        }
        match mode {
            DrawMode::Fill(rule) => self.fill(path, props, *rule),
            DrawMode::Stroke(pen) => self.stroke(path, props, pen),
            DrawMode::FillAndStroke(rule, pen) => {
                self.fill(path, props, *rule);
                self.stroke(path, props, pen);
            }
            DrawMode::Invisible => {}
        }
    }

    fn fill(&mut self, path: &BezPath, props: &DrawProps<'_>, rule: FillRule) {
        let path = props.transform * path;
        let area = path.control_box();
        let Some(visible) = self.visible(area) else {
            return;
        };
        let paint = self.paint(&props.paint, visible, Affine::IDENTITY);
        let rule = if rule == FillRule::EvenOdd {
            r#" fill-rule="evenodd""#
        } else {
            ""
        };
        // A rule is often a filled rectangle of next to no height.
        let edge = match HAIRLINE - area.size().min_side() {
            lack if lack > 0.0 => {
                format!(r#" stroke="{paint}" stroke-width="{}""#, rounded(lack, 2))
            }
            _ => String::new(),
        };
        let markup = format!(
            r#"<path d="{}" fill="{paint}"{rule}{edge}/>"#,
            data(&path, 2)
        );
        self.add(Mark::Markup(markup, vec![visible]), area);
    }

    fn stroke(&mut self, path: &BezPath, props: &DrawProps<'_>, pen: &StrokeProps) {
        /// A frame covers only its sides. A path with more segments than this is taken to cover its box.
        const FEW: usize = 64;
        let scale = props.transform.determinant().abs().sqrt();
        let width = (f64::from(pen.line_width) * scale).max(HAIRLINE);
        let on_page = props.transform * path;
        let area = on_page.control_box().inflate(width, width);
        let Some(visible) = self.visible(area).filter(|_| scale > 0.0) else {
            return;
        };
        let covered = match on_page.elements().len() {
            ..FEW => on_page
                .segments()
                .map(|it| it.bounding_box().inflate(width / 2.0, width / 2.0))
                .collect(),
            _ => vec![visible],
        };
        // A pen that is not round on the page needs the path's own space.
        let [a, b, c, d, ..] = props.transform.as_coeffs();
        let is_round =
            (a.hypot(b) / scale - 1.0).abs() < 0.01 && (c.hypot(d) / scale - 1.0).abs() < 0.01;
        let space = if is_round {
            Affine::IDENTITY
        } else {
            props.transform * Affine::scale(1.0 / scale)
        };
        let mut markup = match is_round {
            true => format!(r#"<path d="{}""#, data(&on_page, 2)),
            false => format!(
                r#"<path d="{}" transform="{}""#,
                data(&(Affine::scale(scale) * path), 4),
                matrix(space)
            ),
        };
        let paint = self.paint(&props.paint, visible, space.inverse());
        markup += &format!(
            r#" fill="none" stroke="{paint}" stroke-width="{}"{}/>"#,
            rounded(width, 2),
            pen_style(pen, scale)
        );
        self.add(Mark::Markup(markup, covered), area);
    }

    /// The value of a `fill` or `stroke` that covers `area`. `into_user` leads to the element's space.
    fn paint(&mut self, paint: &Paint<'_>, area: Rect, into_user: Affine) -> String {
        let number = match paint {
            Paint::Color(colour) => return Colour::from(colour).to_string(),
            Paint::Pattern(_) if self.recording.is_overfull => None,
            Paint::Pattern(pattern) => match &**pattern {
                Pattern::Shading(shading) => self.shading(shading, area, into_user),
                Pattern::Tiling(tiling) => self.tiling(tiling, into_user),
            },
        };
        number.map_or_else(|| "none".to_owned(), |number| format!("url(#d{number})"))
    }

    fn shading(
        &mut self,
        shading: &ShadingPattern,
        area: Rect,
        into_user: Affine,
    ) -> Option<usize> {
        /// How far a gradient's colours may lie from the shading's, out of 1.
        const TOLERANCE: f32 = 0.01;
        /// Shadings are smooth, so few samples do.
        const MOST_SAMPLES: f64 = 1e6;
        const SAMPLES_A_STEP: f64 = 100.0;
        self.recording.is_delicate |= shading.shading.clip_path.is_some();
        let encoded = shading.encode();
        if let EncodedShadingType::RadialAxial(axis) = &encoded.shading_type
            && let Some(gradient) = axis.as_svg_gradient(&encoded, area, TOLERANCE)
        {
            return Some(self.gradient(&gradient, into_user));
        }
        let area = area.inflate(1.0, 1.0);
        let scale = (MOST_SAMPLES / area.area())
            .sqrt()
            .min(MOST_SAMPLES / area.size().max_side())
            .min(1.5);
        self.budget
            .spend((area.area() * scale * scale / SAMPLES_A_STEP) as usize);
        let texture = encoded.render_texture(area, scale as f32);
        let size = Size::new(texture.width.into(), texture.height.into());
        let pixels = Pixels {
            data: texture.data,
            width: texture.width,
            height: texture.height,
            channels: 4,
        };
        let attributes = pattern_attributes(size, into_user * texture.transform);
        let image = pixels.png()?.element(size, "");
        self.recording.weight += image.len();
        Some(
            self.definitions()
                .add("pattern", format!("{attributes}>{image}</pattern>")),
        )
    }

    fn gradient(&mut self, gradient: &SvgGradient, into_user: Affine) -> usize {
        let attribute = |name: &str, value: f64| format!(r#" {name}="{}""#, rounded(value, 6));
        let (name, geometry) = match gradient.kind {
            SvgGradientKind::Linear { start, end } => (
                "linearGradient",
                vec![
                    ("x1", start.x),
                    ("y1", start.y),
                    ("x2", end.x),
                    ("y2", end.y),
                ],
            ),
            SvgGradientKind::Radial {
                start_center,
                start_radius,
                end_center,
                end_radius,
            } => {
                let mut geometry = vec![
                    ("cx", end_center.x),
                    ("cy", end_center.y),
                    ("r", end_radius.into()),
                ];
                geometry.extend([("fx", start_center.x), ("fy", start_center.y)]);
                geometry.extend((start_radius > 0.0).then_some(("fr", start_radius.into())));
                ("radialGradient", geometry)
            }
        };
        let mut rest: String = geometry
            .into_iter()
            .map(|(name, value)| attribute(name, value))
            .collect();
        let transform = matrix(into_user * gradient.transform);
        rest += &format!(r#" gradientUnits="userSpaceOnUse" gradientTransform="{transform}">"#);
        for stop in &gradient.stops {
            let colour = Colour(stop.color.map(|it| (it * 255.0).round() as u8));
            rest += &format!(
                r#"<stop{} stop-color="{colour}"/>"#,
                attribute("offset", stop.offset.into())
            );
        }
        self.definitions().add(name, format!("{rest}</{name}>"))
    }

    fn tiling(&mut self, tiling: &TilingPattern<'_>, into_user: Affine) -> Option<usize> {
        // The cell is drawn at the page's scale, since paths have only so many decimals.
        let scale = Some(tiling.matrix.determinant().abs().sqrt()).filter(|it| it.is_normal())?;
        let into_cell = Affine::scale(scale) * Affine::translate(-tiling.bbox.origin().to_vec2());
        let step = Size::new(tiling.x_step.abs().into(), tiling.y_step.abs().into());
        // SVG cuts a cell off where the next begins.
        let overlap = tiling.bbox.size() - step;
        self.recording.is_delicate |= overlap.max_side() * scale > 1.0;
        let placement = into_user * tiling.matrix * into_cell.inverse();
        let attributes = pattern_attributes(step * scale, placement);
        let opacity = self.effects(tiling.opacity, None, BlendMode::Normal);
        let key = (tiling.clone(), placement).cache_key();
        Some(self.define(key, "pattern", &attributes, |this| {
            this.open_group(opacity);
            tiling.interpret(this, into_cell, false);
            this.close_group();
        }))
    }

    /// The attributes of a transparency group; none if it has no effect.
    pub(super) fn effects(
        &mut self,
        opacity: f32,
        mask: Option<&SoftMask<'_>>,
        blend: BlendMode,
    ) -> String {
        let mut attributes = String::new();
        if opacity < 1.0 {
            attributes += &format!(r#" opacity="{}""#, rounded(opacity.into(), 3));
        }
        if let Some(mask) = mask {
            attributes += &format!(r#" mask="url(#d{})""#, self.mask(mask));
        }
        if let Some(name) = blend_name(blend) {
            attributes += &format!(r#" style="mix-blend-mode:{name}""#);
        }
        attributes
    }

    fn mask(&mut self, mask: &SoftMask<'_>) -> usize {
        let by_alpha = mask.mask_type() != MaskType::Luminosity;
        let backdrop = Colour::from(&mask.background_color());
        self.recording.is_delicate |= mask.transfer_function().is_some();
        let page = self.recording.scene.size.to_rect();
        let kind = if by_alpha {
            r#" style="mask-type:alpha""#
        } else {
            ""
        };
        let extent = format!(
            r#"x="0" y="0" width="{}" height="{}""#,
            page.width(),
            page.height()
        );
        let attributes = format!(r#" maskUnits="userSpaceOnUse" {extent}{kind}"#);
        self.define(mask.cache_key(), "mask", &attributes, |this| {
            if !by_alpha && backdrop != Colour::BLACK {
                this.add(
                    Mark::Markup(format!(r#"<rect {extent} fill="{backdrop}"/>"#), Vec::new()),
                    page,
                );
            }
            mask.interpret(this);
        })
    }
}

fn pattern_attributes(cell: Size, transform: Affine) -> String {
    let (width, height, transform) = (
        rounded(cell.width, 4),
        rounded(cell.height, 4),
        matrix(transform),
    );
    format!(
        r#" patternUnits="userSpaceOnUse" width="{width}" height="{height}" patternTransform="{transform}""#
    )
}

/// The attributes for caps, joins and dashes.
fn pen_style(pen: &StrokeProps, scale: f64) -> String {
    let mut style = String::from(match pen.line_cap {
        Cap::Butt => "",
        Cap::Round => r#" stroke-linecap="round""#,
        Cap::Square => r#" stroke-linecap="square""#,
    });
    style += &match pen.line_join {
        Join::Miter => format!(
            r#" stroke-miterlimit="{}""#,
            rounded(pen.miter_limit.max(1.0).into(), 2)
        ),
        Join::Round => r#" stroke-linejoin="round""#.to_owned(),
        Join::Bevel => r#" stroke-linejoin="bevel""#.to_owned(),
    };
    if !pen.dash_array.is_empty() {
        let length = |it: f32| rounded(f64::from(it).abs() * scale, 3).to_string();
        let dashes: Vec<_> = pen.dash_array.iter().copied().map(length).collect();
        style += &format!(
            r#" stroke-dasharray="{}" stroke-dashoffset="{}""#,
            dashes.join(" "),
            length(pen.dash_offset)
        );
    }
    style
}

fn blend_name(mode: BlendMode) -> Option<&'static str> {
    Some(match mode {
        BlendMode::Normal => return None,
        BlendMode::Multiply => "multiply",
        BlendMode::Screen => "screen",
        BlendMode::Overlay => "overlay",
        BlendMode::Darken => "darken",
        BlendMode::Lighten => "lighten",
        BlendMode::ColorDodge => "color-dodge",
        BlendMode::ColorBurn => "color-burn",
        BlendMode::HardLight => "hard-light",
        BlendMode::SoftLight => "soft-light",
        BlendMode::Difference => "difference",
        BlendMode::Exclusion => "exclusion",
        BlendMode::Hue => "hue",
        BlendMode::Saturation => "saturation",
        BlendMode::Color => "color",
        BlendMode::Luminosity => "luminosity",
    })
}
