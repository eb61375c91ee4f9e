//! Images that go into the book as they are: their size, and whether they are whole.

use std::io::Cursor;

use flate2::Crc;
use hexapla::Result;
use image::ImageDecoder;
use image::codecs::jpeg::JpegDecoder;
use image::metadata::Orientation;

use super::damage::{cut_off, damaged};
use super::kind::Kind;
use super::shape::{Exif, Shape};

const CENTIMETRES_PER_INCH: f64 = 2.54;

/// The image's extension and shape.
pub(super) fn examine(kind: Kind, bytes: &[u8]) -> Result<(&'static str, Shape)> {
    let (extension, name, shape) = match kind {
        Kind::Jpeg => ("jpg", "JPEG", jpeg(bytes)?),
        Kind::Png => ("png", "PNG", png(bytes)?),
        Kind::Gif => {
            let is_whole = bytes.iter().rfind(|&&it| it != 0) == Some(&b';');
            ("gif", "GIF", by_header("GIF", bytes, is_whole)?)
        }
        _ => {
            let length = bytes
                .get(4..)
                .and_then(<[u8]>::first_chunk)
                .map(|it| u32::from_le_bytes(*it));
            let is_whole = length.is_some_and(|it| (it as usize) < bytes.len());
            ("webp", "WebP", by_header("WebP", bytes, is_whole)?)
        }
    };
    match shape.width.min(shape.height) {
        0 => Err(damaged(name, "it has no pixels")),
        _ => Ok((extension, shape)),
    }
}

fn by_header(name: &str, bytes: &[u8], is_whole: bool) -> Result<Shape> {
    let size = imagesize::blob_size(bytes)
        .ok()
        .filter(|_| is_whole)
        .ok_or_else(|| cut_off(name))?;
    let side = |pixels: usize| u32::try_from(pixels).unwrap_or(u32::MAX);
    Ok(Shape {
        width: side(size.width),
        height: side(size.height),
        ..Shape::default()
    })
}

fn jpeg(bytes: &[u8]) -> Result<Shape> {
    const START_OF_SCAN: u8 = 0xda;
    const END_OF_IMAGE: [u8; 2] = [0xff, 0xd9];
    // The segments are walked, since a thumbnail among them has an end of its own.
    let mut rest = &bytes[2..];
    let mut dots_per_inch = None;
    loop {
        rest = match *rest {
            [0xff, START_OF_SCAN, ..] => break,
            [0xff, 0xc0..=0xfe, high, low, ref segment @ ..] => {
                if let [
                    b'J',
                    b'F',
                    b'I',
                    b'F',
                    0,
                    _,
                    _,
                    unit @ (1 | 2),
                    high,
                    low,
                    ..,
                ] = *segment
                {
                    let per_unit = f64::from(u16::from_be_bytes([high, low]));
                    dots_per_inch =
                        Some(per_unit * if unit == 1 { 1.0 } else { CENTIMETRES_PER_INCH });
                }
                rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)
                    .unwrap_or_default()
            }
            [_, ref after @ ..] => after,
            [] => return Err(cut_off("JPEG")),
        };
    }
    if !rest.windows(2).rev().any(|it| it == END_OF_IMAGE) {
        return Err(cut_off("JPEG"));
    }
    let mut decoder =
        JpegDecoder::new(Cursor::new(bytes)).map_err(|error| damaged("JPEG", error))?;
    let (width, height) = decoder.dimensions();
    let exif = match decoder.orientation() {
        Ok(Orientation::NoTransforms) | Err(_) => Exif::Upright,
        Ok(Orientation::Rotate180 | Orientation::FlipHorizontal | Orientation::FlipVertical) => {
            Exif::Flipped
        }
        Ok(_) => Exif::OnItsSide,
    };
    Ok(Shape {
        width,
        height,
        dots_per_inch,
        exif,
    })
}

/// Each chunk has a checksum, so damage shows without any inflating.
fn png(bytes: &[u8]) -> Result<Shape> {
    let number = |bytes: &[u8], at: usize| {
        let digits = bytes.get(at..).and_then(<[u8]>::first_chunk);
        digits
            .map(|it| u32::from_be_bytes(*it))
            .ok_or_else(|| cut_off("PNG"))
    };
    let mut shape = Shape::default();
    let mut has_data = false;
    let mut rest = &bytes[8..];
    loop {
        let length = (number(rest, 0)? as usize).saturating_add(4);
        let (chunk, after) = rest[4..]
            .split_at_checked(length)
            .ok_or_else(|| cut_off("PNG"))?;
        let (name, data) = chunk.split_at(4);
        let mut sum = Crc::new();
        sum.update(chunk);
        // Browsers pass over a fault in a chunk whose name starts with a small letter.
        if sum.sum() != number(after, 0)? && !name[0].is_ascii_lowercase() {
            return Err(damaged("PNG", "a checksum is wrong"));
        }
        match name {
            b"IHDR" => (shape.width, shape.height) = (number(data, 0)?, number(data, 4)?),
            b"pHYs" if data.get(8) == Some(&1) => {
                shape.dots_per_inch =
                    Some(f64::from(number(data, 0)?) * CENTIMETRES_PER_INCH / 100.0);
            }
            b"IDAT" => has_data = true,
            b"IEND" if has_data => return Ok(shape),
            b"IEND" => return Err(damaged("PNG", "it has no pixels")),
            _ => {}
        }
        rest = &after[4..];
    }
}
