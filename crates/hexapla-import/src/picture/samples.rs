//! From the samples that a file holds to grey or RGB, upright.

use crate::pixels::Pixels;

fn product(a: u8, b: u8) -> u8 {
    (u16::from(a) * u16::from(b) / 255) as u8
}

/// Keeps so many colour channels. One that follows them is their opacity over white paper.
pub(super) fn on_white(pixels: Pixels, colours: usize) -> Pixels {
    if pixels.channels <= colours {
        return pixels;
    }
    let mut data = Vec::with_capacity(pixels.data.len() / pixels.channels * colours);
    for pixel in pixels.data.chunks_exact(pixels.channels) {
        data.extend(
            pixel[..colours]
                .iter()
                .map(|&it| !product(!it, pixel[colours])),
        );
    }
    Pixels {
        data,
        channels: colours,
        ..pixels
    }
}

/// With no profile: each ink takes its share of one colour, and black of all.
pub(super) fn from_cmyk(pixels: Pixels) -> Pixels {
    let inks = pixels.data.chunks_exact(pixels.channels);
    let data = inks
        .flat_map(|ink| [0, 1, 2].map(|it| product(!ink[it], !ink[3])))
        .collect();
    Pixels {
        data,
        channels: 3,
        ..pixels
    }
}

/// Applies an orientation as TIFF and Exif number it, from 1 for upright to 8.
pub(super) fn upright(pixels: Pixels, orientation: u64) -> Pixels {
    if !(2..=8).contains(&orientation) {
        return pixels;
    }
    let is_transposed = orientation >= 5;
    let starts_right = matches!(orientation, 2 | 3 | 7 | 8);
    let starts_below = matches!(orientation, 3 | 4 | 6 | 7);
    let (width, height) = if is_transposed {
        (pixels.height, pixels.width)
    } else {
        (pixels.width, pixels.height)
    };
    let mut data = Vec::with_capacity(pixels.data.len());
    for y in 0..height {
        for x in 0..width {
            let (column, row) = if is_transposed { (y, x) } else { (x, y) };
            let column = if starts_right {
                pixels.width - 1 - column
            } else {
                column
            };
            let row = if starts_below {
                pixels.height - 1 - row
            } else {
                row
            };
            let at = (row as usize * pixels.width as usize + column as usize) * pixels.channels;
            data.extend_from_slice(&pixels.data[at..at + pixels.channels]);
        }
    }
    Pixels {
        data,
        width,
        height,
        ..pixels
    }
}
