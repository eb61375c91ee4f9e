//! Rows of samples, and writing them as PNG or JPEG.

use image::ExtendedColorType;
use image::codecs::jpeg::JpegEncoder;
use png::{BitDepth, ColorType, DeflateCompression};

const JPEG_QUALITY: u8 = 88;

/// An image file.
#[derive(Debug)]
pub(crate) struct Encoded {
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_jpeg: bool,
}

/// Rows of eight-bit samples: grey or RGB, with or without alpha.
pub(crate) struct Pixels {
    pub(crate) data: Vec<u8>,
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) channels: usize,
}

impl Pixels {
    pub(crate) fn grey_if_it_is(self) -> Self {
        let colours = self.data.as_chunks::<3>().0;
        if self.channels != 3
            || colours
                .iter()
                .any(|[red, green, blue]| red != green || red != blue)
        {
            return self;
        }
        let data = colours.iter().map(|colour| colour[0]).collect();
        Self {
            data,
            channels: 1,
            ..self
        }
    }

    /// It has no alpha.
    pub(crate) fn jpeg(&self) -> Option<Encoded> {
        let colour = if self.channels == 1 {
            ExtendedColorType::L8
        } else {
            ExtendedColorType::Rgb8
        };
        let mut bytes = Vec::new();
        let mut encoder = JpegEncoder::new_with_quality(&mut bytes, JPEG_QUALITY);
        encoder
            .encode(&self.data, self.width, self.height, colour)
            .ok()?;
        Some(Encoded {
            bytes,
            is_jpeg: true,
        })
    }

    pub(crate) fn png(&self) -> Option<Encoded> {
        // Folding a row has no branch, and so is many times as fast as searching it.
        let has_grey = |row: &[u8]| {
            row.iter()
                .fold(false, |found, &it| found | (it.wrapping_add(1) > 1))
        };
        if self.channels == 1 && !self.data.chunks(4096).any(has_grey) {
            return self.write_png(&self.bits(), |encoder| {
                encoder.set_depth(BitDepth::One);
                encoder.set_filter(png::Filter::Up);
            });
        }
        let colours = [
            ColorType::Grayscale,
            ColorType::GrayscaleAlpha,
            ColorType::Rgb,
            ColorType::Rgba,
        ];
        self.write_png(&self.data, |encoder| {
            encoder.set_color(colours[self.channels - 1])
        })
    }

    /// One bit for each grey sample, in rows of whole bytes.
    pub(crate) fn bits(&self) -> Vec<u8> {
        /// Multiplying by this gathers the lowest bit of each byte in the highest byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let byte = |samples: [u8; 8]| {
            let lowest = u64::from_be_bytes(samples) >> 7 & 0x0101_0101_0101_0101;
            (lowest.wrapping_mul(GATHER) >> 56) as u8
        };
        let mut bits = Vec::with_capacity(self.data.len() / 8 + self.height as usize);
        for row in self.data.chunks(self.width.max(1) as usize) {
            let (whole, rest) = row.as_chunks::<8>();
            bits.extend(whole.iter().copied().map(byte));
            if !rest.is_empty() {
                bits.push(byte(std::array::from_fn(|at| {
                    rest.get(at).copied().unwrap_or(0)
                })));
            }
        }
        bits
    }

    pub(crate) fn write_png(
        &self,
        rows: &[u8],
        set_up: impl FnOnce(&mut png::Encoder<'_, &mut Vec<u8>>),
    ) -> Option<Encoded> {
        /// Above this many bytes, a harder search for matches costs much and gains little.
        const LARGE: usize = 2 << 20;
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_deflate_compression(DeflateCompression::Level(if rows.len() > LARGE {
            2
        } else {
            5
        }));
        set_up(&mut encoder);
        let mut writer = encoder.write_header().ok()?;
        writer.write_image_data(rows).ok()?;
        writer.finish().ok()?;
        Some(Encoded {
            bytes,
            is_jpeg: false,
        })
    }
}

#[test]
fn black_and_white_rows_are_packed_from_the_left() {
    let data = [255, 0, 0, 0, 0, 0, 255, 255, 0, 255].to_vec();
    let pixels = Pixels {
        data,
        width: 10,
        height: 1,
        channels: 1,
    };
    assert_eq!(pixels.bits(), [0b1000_0011, 0b0100_0000]);
}
