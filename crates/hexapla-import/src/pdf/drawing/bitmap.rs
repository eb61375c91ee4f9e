//! A whole page as one bitmap.

use hayro::hayro_interpret::InterpreterSettings;
use hayro::hayro_syntax::page::Page;
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};

use crate::pdf::document::Sheet;
use crate::pixels::{Encoded, Pixels};

/// Pixels for each CSS pixel: 192 dpi, which is sharp on a dense screen.
const DENSITY: f64 = 2.0;
/// EPUB stores refuse images that are much larger.
const MOST_PIXELS: f64 = 5.6e6;
/// A PNG with more bytes for each pixel than this shows photographs or shadings.
const PHOTOGRAPHIC: f64 = 0.25;

pub(in crate::pdf) fn bitmap<'a>(
    page: &'a Page<'a>,
    sheet: &Sheet,
    cache: &RenderCache<'a>,
    settings: &InterpreterSettings,
) -> Option<Encoded> {
    let density = DENSITY.min((MOST_PIXELS / sheet.size.area()).sqrt());
    let size = (sheet.size * density).ceil();
    let (width, height) = (size.width as u16, size.height as u16);
    let fit = Affine::scale_non_uniform(
        size.width / sheet.size.width,
        size.height / sheet.size.height,
    );
    // The page will be scaled, so there is no grid to fit glyphs to.
    let unhinted = RenderSettings {
        hinting: false,
        ..RenderSettings::default()
    };
    let mut context = RenderContext::new(width, height);
    hayro::render_into(
        page,
        cache,
        settings,
        &unhinted,
        &mut context,
        fit * sheet.transform,
    );
    context.flush();
    let mut pixmap = Pixmap::new(width, height);
    let on_paper = RasterizerSettings {
        target_init: TargetInit::Clear(WHITE),
        ..Default::default()
    };
    context.render_with(&mut pixmap, &mut Resources::default(), on_paper);

    let colours: Vec<[u8; 3]> = pixmap.data().iter().map(|it| [it.r, it.g, it.b]).collect();
    let pixels = Pixels {
        data: colours.into_flattened(),
        width: width.into(),
        height: height.into(),
        channels: 3,
    };
    let pixels = pixels.grey_if_it_is();
    let png = pixels.png()?;
    let jpeg = (png.bytes.len() as f64 > PHOTOGRAPHIC * size.area()).then(|| pixels.jpeg());
    Some(
        jpeg.flatten()
            .filter(|jpeg| jpeg.bytes.len() < png.bytes.len())
            .unwrap_or(png),
    )
}
