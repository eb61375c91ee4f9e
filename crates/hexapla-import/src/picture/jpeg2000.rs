//! JPEG 2000, in its JP2 wrapping or bare.

use hayro_jpeg2000::{ColorSpace, DecodeSettings, DecoderContext, Image};
use hexapla::{Limits, Result};

use super::budget::{Budget, Share};
use super::damage::{cut_off, damaged};
use super::kind::CODESTREAM;
use super::shape::Shape;
use crate::book::check_pixels;
use crate::pixels::Pixels;

const NAME: &str = "JPEG 2000";
/// The marker with which a codestream ends.
const END: &[u8] = b"\xff\xd9";
/// What the decoder holds for each sample, as measured.
const BYTES_PER_SAMPLE: u64 = 12;
/// An image with more samples is decoded at a half or a quarter of its resolution.
const MOST_SAMPLES: u64 = 16_000_000;

pub(super) fn decode<'a>(
    bytes: &[u8],
    budget: &'a Budget,
    limits: &Limits,
) -> Result<(Pixels, Shape, Share<'a>)> {
    // The decoder would show a file that is cut off as a blur.
    if !codestream(bytes).is_some_and(|it| {
        it.rchunks(64)
            .next()
            .is_some_and(|end| end.windows(2).any(|it| it == END))
    }) {
        return Err(cut_off(NAME));
    }
    let open = |target_resolution| {
        let settings = DecodeSettings {
            target_resolution,
            ..DecodeSettings::default()
        };
        Image::new(bytes, &settings).map_err(|error| damaged(NAME, error))
    };
    let whole = open(None)?;
    let shape = Shape {
        width: whole.width(),
        height: whole.height(),
        ..Shape::default()
    };
    check_pixels(limits, shape.width, shape.height)?;
    let colours = usize::from(whole.color_space().num_channels());
    let channels = colours + usize::from(whole.has_alpha());
    if !matches!(colours, 1 | 3 | 4) {
        return Err(damaged(NAME, format!("it has {colours} colour components")));
    }
    let samples = |width: u32, height: u32| u64::from(width) * u64::from(height) * channels as u64;
    let halvings = (0..8)
        .find(|&it| samples(shape.width >> it, shape.height >> it) <= MOST_SAMPLES)
        .unwrap_or(8);
    let reduced = Some((
        (shape.width >> halvings).max(1),
        (shape.height >> halvings).max(1),
    ));
    let image = open(reduced).unwrap_or(whole);

    let (width, height) = (image.width(), image.height());
    let share = budget.take(samples(width, height) * BYTES_PER_SAMPLE);
    let mut context = DecoderContext::default();
    let data = image
        .decode(&mut context)
        .map_err(|error| damaged(NAME, error))?
        .data_u8();
    if data.len() as u64 != samples(width, height) {
        return Err(damaged(NAME, "its components differ from its header"));
    }
    let is_cmyk = colours == 4 && !matches!(image.color_space(), ColorSpace::Unknown { .. });
    let pixels = Pixels {
        data,
        width,
        height,
        channels,
    };
    let pixels = match (is_cmyk, colours) {
        (true, _) => super::samples::from_cmyk(pixels),
        (_, 1) => super::samples::on_white(pixels, 1),
        _ => super::samples::on_white(pixels, 3),
    };
    Ok((pixels, shape, share))
}

/// The codestream, if the boxes around it are whole.
fn codestream(mut rest: &[u8]) -> Option<&[u8]> {
    if rest.starts_with(CODESTREAM) {
        return Some(rest);
    }
    loop {
        let (header, length) = match u32::from_be_bytes(*rest.first_chunk()?) {
            0 => (8, rest.len()),
            1 => (
                16,
                usize::try_from(u64::from_be_bytes(*rest.get(8..)?.first_chunk()?)).ok()?,
            ),
            length => (8, length as usize),
        };
        let content = rest.get(header..length)?;
        if rest.get(4..8) == Some(b"jp2c") {
            return Some(content);
        }
        rest = &rest[length..];
    }
}
