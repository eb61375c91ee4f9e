//! The part of a PDF's page that the reader sees, upright and in CSS pixels.

use hayro::hayro_interpret::{RectExt, TransformExt};
use hayro::hayro_syntax::object;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::{Affine, Rect, Size};

const PIXELS_A_POINT: f64 = 96.0 / 72.0;
/// A label or a poster is scaled until its longer side is within these bounds.
const LEAST_SIDE: f64 = 200.0;
const MOST_SIDE: f64 = 4000.0;

/// A page as it is after trimming.
#[derive(Clone, Copy, Debug)]
pub(in crate::pdf) struct Sheet {
    /// In whole pixels.
    pub(in crate::pdf) size: Size,
    /// From the page's own space.
    pub(in crate::pdf) transform: Affine,
}

impl Sheet {
    pub(in crate::pdf) fn of(page: &Page<'_>) -> Self {
        let upright = page.initial_transform(true).to_kurbo();
        let (width, height) = page.render_dimensions();
        let cropped = Rect::new(0.0, 0.0, width.into(), height.into());
        // Printer's marks and the bleed lie outside the trim box (§14.11.2).
        let trim = page.raw().get::<object::Rect>("TrimBox");
        let trimmed = trim.map(|it| {
            upright
                .transform_rect_bbox(it.to_kurbo())
                .intersect(cropped)
        });
        let seen = trimmed
            .filter(|it| it.size().min_side() >= 1.0)
            .unwrap_or(cropped);
        let longer = seen.size().max_side();
        let scale = (longer * PIXELS_A_POINT).clamp(LEAST_SIDE, MOST_SIDE) / longer;
        let pixels = |side: f64| (side * scale).round().max(1.0);
        let size = Size::new(pixels(seen.width()), pixels(seen.height()));
        let fit = Affine::scale_non_uniform(size.width / seen.width(), size.height / seen.height());
        let transform = fit * Affine::translate(-seen.origin().to_vec2()) * upright;
        Self { size, transform }
    }

    pub(in crate::pdf) fn bounds(&self) -> Rect {
        self.size.to_rect()
    }
}
