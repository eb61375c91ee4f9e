//! TIFF, as scanners and libraries write it.
//!
//! The `tiff` crate reads no palette, no Group 3 fax and no reversed fill order, all of which
//! scanners write. So the file's layout is read here, and only its compressions by other crates.

mod compression;
mod directory;

use std::collections::HashSet;

use hexapla::{Limit, Limits, Result};
use hexapla_container::Entry;

use super::budget::{Budget, Share};
use super::damage::{cut_off, damaged};
use super::samples;
use super::shape::Shape;
use crate::book::{check_pages, check_pixels};
use crate::pixels::Pixels;
use compression::{Chunk, Compression, unsupported};
use directory::{Directory, File, Tag};

/// What the samples of a pixel mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Colour {
    WhiteIsZero,
    Grey,
    Rgb,
    Palette,
    Cmyk,
}

/// How one image is stored.
struct Layout {
    width: usize,
    height: usize,
    bits: usize,
    samples: usize,
    colour: Colour,
    compression: Compression,
    /// Each sample has strips or tiles of its own.
    is_planar: bool,
    /// Each sample is stored as its difference from the one to its left.
    is_predicted: bool,
    has_reversed_bits: bool,
    is_tiled: bool,
    chunk_width: usize,
    chunk_height: usize,
}

/// The offsets of the directories that are pages, and not thumbnails or masks.
pub(super) fn pages(entry: &Entry, limits: &Limits) -> Result<Vec<u64>> {
    const REDUCED_OR_MASK: u64 = 0b101;
    /// No real page packs better than this, but for a blank one.
    const USUAL_RATIO: u64 = 200;
    let mut file = File::open(entry)?;
    let mut seen = HashSet::new();
    let mut pages = Vec::new();
    let mut unpacked = 0u64;
    let mut last_width = 0;
    let mut offset = file.first;
    while offset != 0 {
        if !seen.insert(offset) {
            return Err(damaged("TIFF", "its pages form a circle"));
        }
        check_pages(limits, seen.len())?;
        let directory = file.directory(offset)?;
        let is_lesser = file
            .value(&directory, Tag::SubfileType)?
            .is_some_and(|it| it & REDUCED_OR_MASK != 0);
        if !is_lesser || pages.is_empty() {
            let layout = Layout::read(&mut file, &directory, limits)?;
            // The levels of a pyramid are not always marked as such.
            if !(layout.is_tiled && layout.width.abs_diff(last_width / 2) <= 1) {
                pages.push(offset);
                unpacked += (layout.width * layout.bits * layout.samples).div_ceil(8) as u64
                    * layout.height as u64;
                limits.check(
                    Limit::Inflation,
                    unpacked.saturating_sub(file.size() * USUAL_RATIO),
                )?;
            }
            last_width = layout.width;
        }
        offset = directory.next;
    }
    match pages.is_empty() {
        true => Err(damaged("TIFF", "it has no page")),
        false => Ok(pages),
    }
}

impl Layout {
    fn read(file: &mut File<'_>, directory: &Directory, limits: &Limits) -> Result<Self> {
        let tables = file.values(directory, Tag::JpegTables, 1 << 16)?;
        let mut value = |tag, default: u64| -> Result<u64> {
            Ok(file
                .value(directory, tag)?
                .unwrap_or(default)
                .min(u64::from(u32::MAX)))
        };
        let (width, height) = (value(Tag::Width, 0)?, value(Tag::Height, 0)?);
        let is_tiled = value(Tag::TileWidth, 0)? > 0;
        let (chunk_width, chunk_height) = match is_tiled {
            true => (value(Tag::TileWidth, 0)?, value(Tag::TileHeight, 0)?),
            false => (width, value(Tag::RowsPerStrip, height)?.min(height)),
        };
        if [width, height, chunk_width, chunk_height].contains(&0) {
            return Err(damaged("TIFF", "it has no size"));
        }
        // Tiles are decoded whole, also where they reach over the edge.
        let padded = |side: u64, chunk: u64| {
            u32::try_from(if is_tiled {
                side.next_multiple_of(chunk)
            } else {
                side
            })
            .unwrap_or(u32::MAX)
        };
        check_pixels(
            limits,
            padded(width, chunk_width),
            padded(height, chunk_height),
        )?;

        let tables = tables.into_iter().map(|it| it as u8).collect();
        let compression = Compression::of(
            value(Tag::Compression, 1)?,
            value(Tag::Group3Options, 0)?,
            tables,
        )?;
        let (bits, samples) = (
            value(Tag::BitsPerSample, 1)?,
            value(Tag::SamplesPerPixel, 1)?,
        );
        let is_fax = matches!(compression, Compression::Fax { .. });
        let colour = match value(
            Tag::Photometric,
            if is_fax {
                0
            } else if samples < 3 {
                1
            } else {
                2
            },
        )? {
            0 => Colour::WhiteIsZero,
            1 => Colour::Grey,
            2 => Colour::Rgb,
            3 if bits <= 8 && samples == 1 => Colour::Palette,
            5 => Colour::Cmyk,
            // The JPEG decoder turns YCbCr into RGB.
            6 if matches!(compression, Compression::Jpeg { .. }) => {
                if samples == 1 {
                    Colour::Grey
                } else {
                    Colour::Rgb
                }
            }
            other => return Err(unsupported(&format!("the colour space {other}"))),
        };
        if !matches!(bits, 1 | 2 | 4 | 8 | 16) || value(Tag::SampleFormat, 1)? == 3 {
            return Err(unsupported(&format!(
                "samples of {bits} bits, or in floating point"
            )));
        }
        if !(colour.samples()..=colour.samples() + 2).contains(&(samples as usize)) {
            return Err(unsupported(&format!("{samples} samples in a pixel")));
        }
        Ok(Self {
            width: width as usize,
            height: height as usize,
            bits: bits as usize,
            samples: samples as usize,
            colour,
            is_planar: value(Tag::PlanarConfiguration, 1)? == 2,
            is_predicted: value(Tag::Predictor, 1)? == 2
                && matches!(compression, Compression::Lzw | Compression::Deflate),
            has_reversed_bits: value(Tag::FillOrder, 1)? == 2
                && !matches!(compression, Compression::Jpeg { .. }),
            compression,
            is_tiled,
            chunk_width: chunk_width as usize,
            chunk_height: chunk_height as usize,
        })
    }

    /// The samples of each pixel that a strip or tile holds.
    fn samples_together(&self) -> usize {
        if self.is_planar { 1 } else { self.samples }
    }

    /// A row's samples as bytes. A palette's indices keep their values, and other samples are scaled.
    fn widen(&self, row: &mut [u8], is_big_endian: bool, out: &mut Vec<u8>) {
        let step = self.samples_together();
        out.clear();
        match self.bits {
            8 => {
                for at in (step..row.len()).filter(|_| self.is_predicted) {
                    row[at] = row[at].wrapping_add(row[at - step]);
                }
                out.extend_from_slice(row);
            }
            16 => {
                let number = if is_big_endian {
                    u16::from_be_bytes
                } else {
                    u16::from_le_bytes
                };
                let mut numbers: Vec<u16> =
                    row.as_chunks().0.iter().map(|&it| number(it)).collect();
                for at in (step..numbers.len()).filter(|_| self.is_predicted) {
                    numbers[at] = numbers[at].wrapping_add(numbers[at - step]);
                }
                out.extend(numbers.iter().map(|it| (it >> 8) as u8));
            }
            1 if self.colour != Colour::Palette => {
                /// Multiplying by this puts each bit at the top of a byte of its own.
                const SPREAD: u64 = 0x8040_2010_0804_0201;
                for &byte in &*row {
                    let ones = u64::from(byte).wrapping_mul(SPREAD) >> 7 & 0x0101_0101_0101_0101;
                    out.extend_from_slice(&(ones * 255).to_le_bytes());
                }
            }
            bits => {
                let highest = (1u8 << bits) - 1;
                let scale = if self.colour == Colour::Palette {
                    1
                } else {
                    255 / highest
                };
                for &byte in &*row {
                    let samples: [u8; 8] =
                        std::array::from_fn(|at| (byte << (at * bits % 8) >> (8 - bits)) * scale);
                    out.extend_from_slice(&samples[..8 / bits]);
                }
            }
        }
    }

    /// All the image's samples, a byte each, pixel by pixel.
    fn samples(&self, file: &mut File<'_>, directory: &Directory, keeps: usize) -> Result<Vec<u8>> {
        let across = self.width.div_ceil(self.chunk_width);
        let in_plane = across * self.height.div_ceil(self.chunk_height);
        let together = self.samples_together();
        let count = in_plane * if self.is_planar { keeps } else { 1 };
        let (offsets, sizes) = match self.is_tiled {
            true => (Tag::TileOffsets, Tag::TileSizes),
            false => (Tag::StripOffsets, Tag::StripSizes),
        };
        let offsets = file.values(directory, offsets, count as u64)?;
        let sizes = file.values(directory, sizes, count as u64)?;
        if offsets.len() < count {
            return Err(damaged("TIFF", "some of its strips are missing"));
        }
        let row_bytes = (self.chunk_width * together * self.bits).div_ceil(8);
        let mut data = vec![0; self.width * self.height * keeps];
        let mut wide = Vec::new();
        for (index, &offset) in offsets.iter().enumerate() {
            let plane = index / in_plane;
            let left = index % in_plane % across * self.chunk_width;
            let top = index % in_plane / across * self.chunk_height;
            let chunk = Chunk {
                width: self.chunk_width,
                rows: self.chunk_height.min(self.height - top),
                row_bytes,
            };
            // No compression makes anything many times larger, so more than this need not be read.
            let most = (self.chunk_height * row_bytes) as u64 * 8 + (1 << 16);
            let to_the_end = file
                .size()
                .checked_sub(offset)
                .ok_or_else(|| cut_off("TIFF"))?;
            let mut packed = file.read(
                offset,
                sizes.get(index).copied().unwrap_or(to_the_end).min(most),
            )?;
            if self.has_reversed_bits {
                packed
                    .iter_mut()
                    .for_each(|byte| *byte = byte.reverse_bits());
            }
            let columns = self.chunk_width.min(self.width - left);
            for (y, row) in self
                .compression
                .unpack(packed, chunk)?
                .chunks_exact_mut(row_bytes)
                .enumerate()
            {
                self.widen(row, file.is_big_endian, &mut wide);
                let out = &mut data[((top + y) * self.width + left) * keeps..][..columns * keeps];
                if together == keeps {
                    out.copy_from_slice(&wide[..columns * keeps]);
                    continue;
                }
                let taken = together.min(keeps);
                for (pixel, samples) in out.chunks_exact_mut(keeps).zip(wide.chunks_exact(together))
                {
                    pixel[plane..plane + taken].copy_from_slice(&samples[..taken]);
                }
            }
        }
        Ok(data)
    }
}

impl Colour {
    fn samples(self) -> usize {
        match self {
            Self::WhiteIsZero | Self::Grey | Self::Palette => 1,
            Self::Rgb => 3,
            Self::Cmyk => 4,
        }
    }
}

pub(super) fn decode<'a>(
    entry: &Entry,
    offset: u64,
    budget: &'a Budget,
    limits: &Limits,
) -> Result<(Pixels, Shape, Share<'a>)> {
    let mut file = File::open(entry)?;
    let directory = file.directory(offset)?;
    let layout = Layout::read(&mut file, &directory, limits)?;
    let colours = layout.colour.samples();
    let has_alpha = layout.samples > colours
        && matches!(file.value(&directory, Tag::ExtraSamples)?, Some(1 | 2));
    let channels = colours + usize::from(has_alpha);
    // The samples, and a strip or a converted copy beside them.
    let share = budget.take((layout.width * layout.height * channels) as u64 * 2);
    let data = layout.samples(&mut file, &directory, channels)?;
    let mut pixels = Pixels {
        data,
        width: layout.width as u32,
        height: layout.height as u32,
        channels,
    };
    if layout.colour == Colour::WhiteIsZero {
        match has_alpha {
            true => pixels.data.iter_mut().step_by(2).for_each(|it| *it = !*it),
            false => pixels.data.iter_mut().for_each(|it| *it = !*it),
        }
    }
    let pixels = match layout.colour {
        Colour::Cmyk => samples::from_cmyk(pixels),
        Colour::Palette => from_palette(
            pixels,
            &file.values(&directory, Tag::ColourMap, 3 << layout.bits)?,
            layout.bits,
        )?,
        _ => samples::on_white(pixels, colours),
    };
    let orientation = file.value(&directory, Tag::Orientation)?.unwrap_or(1);
    let pixels = samples::upright(pixels, orientation);

    let mut resolution = |tag| match file.values(&directory, tag, 2).unwrap_or_default()[..] {
        [above, below] if above > 0 && below > 0 => Some(above as f64 / below as f64),
        _ => None,
    };
    let (across, down) = (resolution(Tag::XResolution), resolution(Tag::YResolution));
    // A fax has half as many rows to the inch as columns.
    let stretch = across
        .zip(down)
        .map(|(across, down)| across / down)
        .filter(|it| (0.25..=4.0).contains(it) && orientation < 5);
    let dots_per_inch = match file.value(&directory, Tag::ResolutionUnit)? {
        Some(1) => None,
        Some(3) => across.map(|per_centimetre| per_centimetre * 2.54),
        _ => across,
    };
    let height = (f64::from(pixels.height) * stretch.unwrap_or(1.0)).ceil() as u32;
    let shape = Shape {
        width: pixels.width,
        height,
        dots_per_inch,
        ..Shape::default()
    };
    Ok((pixels, shape, share))
}

/// The map has all the reds, then the greens, then the blues, in 16 bits.
fn from_palette(pixels: Pixels, map: &[u64], bits: usize) -> Result<Pixels> {
    let count = 1 << bits;
    if map.len() < 3 * count {
        return Err(damaged("TIFF", "its palette is missing"));
    }
    // Some programs write eight bits.
    let shift = if map.iter().all(|&it| it < 256) { 0 } else { 8 };
    let colours: Vec<[u8; 3]> = (0..count)
        .map(|index| [0, 1, 2].map(|it| (map[it * count + index] >> shift) as u8))
        .collect();
    let data: Vec<[u8; 3]> = pixels
        .data
        .iter()
        .map(|&index| colours[usize::from(index)])
        .collect();
    Ok(Pixels {
        data: data.into_flattened(),
        channels: 3,
        ..pixels
    })
}
