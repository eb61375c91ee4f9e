//! From the bytes of one strip or tile to its rows.

use std::io::{Cursor, Read};

use hayro_ccitt::{DecodeSettings, DecoderContext, EncodingMode};
use hexapla::{Error, Result};
use image::ImageDecoder;
use image::codecs::jpeg::JpegDecoder;
use weezl::BitOrder;

use crate::picture::damage::damaged;

#[derive(Clone, Debug)]
pub(super) enum Compression {
    None,
    Fax {
        mode: EncodingMode,
        is_aligned: bool,
    },
    Lzw,
    Deflate,
    PackBits,
    /// With the tables that all strips share, as a JPEG file with no image.
    Jpeg {
        tables: Vec<u8>,
    },
}

/// The size of a strip or tile.
#[derive(Clone, Copy)]
pub(super) struct Chunk {
    pub(super) width: usize,
    pub(super) rows: usize,
    pub(super) row_bytes: usize,
}

impl Compression {
    pub(super) fn of(code: u64, group3_options: u64, tables: Vec<u8>) -> Result<Self> {
        let fax = |mode, is_aligned| Self::Fax { mode, is_aligned };
        Ok(match code {
            1 => Self::None,
            2 => fax(EncodingMode::Group3_1D, true),
            3 if group3_options & 1 == 0 => fax(EncodingMode::Group3_1D, false),
            3 => fax(EncodingMode::Group3_2D, false),
            4 => fax(EncodingMode::Group4, false),
            5 => Self::Lzw,
            7 => Self::Jpeg { tables },
            8 | 32946 => Self::Deflate,
            32773 => Self::PackBits,
            6 => return Err(unsupported("old-style JPEG compression")),
            _ => return Err(unsupported(&format!("the compression {code}"))),
        })
    }

    /// Exactly the chunk's bytes, however many more the data would give.
    pub(super) fn unpack(&self, packed: Vec<u8>, chunk: Chunk) -> Result<Vec<u8>> {
        let size = chunk.rows * chunk.row_bytes;
        let mut rows = match self {
            Self::None => packed,
            Self::Fax { mode, is_aligned } => fax(&packed, *mode, *is_aligned, chunk)?,
            Self::Lzw => lzw(&packed, size),
            Self::Deflate => {
                let mut rows = Vec::with_capacity(size);
                let read = flate2::read::ZlibDecoder::new(&packed[..])
                    .take(size as u64)
                    .read_to_end(&mut rows);
                read.map_err(|error| damaged("TIFF", error))?;
                rows
            }
            Self::PackBits => pack_bits(&packed, size),
            Self::Jpeg { tables } => jpeg(tables, &packed, chunk)?,
        };
        if rows.len() < size {
            return Err(damaged("TIFF", "a strip holds fewer rows than it should"));
        }
        rows.truncate(size);
        Ok(rows)
    }
}

pub(super) fn unsupported(what: &str) -> Error {
    Error::invalid(format!("the TIFF image has {what}, which cannot be read"))
        .with_hint("convert it to PNG or JPEG, or save it with LZW compression")
}

/// Rows of bits, in which the fax code's black is 1.
struct FaxRows {
    rows: Vec<u8>,
    chunk: Chunk,
}

impl hayro_ccitt::Decoder for FaxRows {
    fn push_row(&mut self, changes: &[u32]) {
        let start = self.rows.len();
        self.rows.resize(start + self.chunk.row_bytes, 0);
        for run in changes.chunks(2) {
            let end = run.get(1).map_or(self.chunk.width, |&it| it as usize);
            for x in run[0] as usize..end.min(self.chunk.width) {
                self.rows[start + x / 8] |= 0x80 >> (x % 8);
            }
        }
    }
}

fn fax(packed: &[u8], encoding: EncodingMode, is_aligned: bool, chunk: Chunk) -> Result<Vec<u8>> {
    let mut context = DecoderContext::new(DecodeSettings {
        columns: chunk.width as u32,
        rows: chunk.rows as u32,
        end_of_block: true,
        end_of_line: false,
        rows_are_byte_aligned: is_aligned,
        encoding,
        strict: false,
    });
    let mut sink = FaxRows {
        rows: Vec::new(),
        chunk,
    };
    match hayro_ccitt::decode(packed, &mut sink, &mut context) {
        Err(error) if sink.rows.len() < chunk.rows * chunk.row_bytes => Err(damaged("TIFF", error)),
        _ => Ok(sink.rows),
    }
}

fn lzw(mut packed: &[u8], size: usize) -> Vec<u8> {
    // Before TIFF 6.0 codes began at the lowest bit, which shows in the first code.
    let mut decoder = match packed {
        [0, second, ..] if second & 1 == 1 => weezl::decode::Decoder::new(BitOrder::Lsb, 8),
        _ => weezl::decode::Decoder::with_tiff_size_switch(BitOrder::Msb, 8),
    };
    let mut rows = vec![0; size];
    let mut filled = 0;
    while filled < size {
        let step = decoder.decode_bytes(packed, &mut rows[filled..]);
        packed = &packed[step.consumed_in..];
        filled += step.consumed_out;
        if step.status.is_err() || step.consumed_in + step.consumed_out == 0 {
            break;
        }
    }
    rows.truncate(filled);
    rows
}

fn pack_bits(mut packed: &[u8], size: usize) -> Vec<u8> {
    let mut rows = Vec::with_capacity(size);
    while let Some((&code, rest)) = packed.split_first().filter(|_| rows.len() < size) {
        let (taken, repeats) = match code {
            0..128 => (usize::from(code) + 1, 1),
            128 => (0, 0),
            _ => (1, 257 - usize::from(code)),
        };
        let (bytes, after) = rest.split_at(taken.min(rest.len()));
        (0..repeats).for_each(|_| rows.extend_from_slice(bytes));
        packed = after;
    }
    rows
}

fn jpeg(tables: &[u8], packed: &[u8], chunk: Chunk) -> Result<Vec<u8>> {
    // Both are whole files, so the first one's end marker and the second one's start marker go.
    let joined = match (tables.split_last_chunk::<2>(), packed.get(2..)) {
        (Some((tables, _)), Some(image)) => [tables, image].concat(),
        _ => packed.to_vec(),
    };
    let decoder = JpegDecoder::new(Cursor::new(joined)).map_err(|error| damaged("TIFF", error))?;
    let (width, height) = decoder.dimensions();
    let row_bytes = decoder.total_bytes() / u64::from(height.max(1));
    // The last strip may be as high as the others.
    if width as usize != chunk.width
        || row_bytes != chunk.row_bytes as u64
        || height as usize > chunk.rows.max(4096)
    {
        return Err(damaged("TIFF", "a JPEG strip differs from the header"));
    }
    let mut rows = vec![0; decoder.total_bytes() as usize];
    decoder
        .read_image(&mut rows)
        .map_err(|error| damaged("TIFF", error))?;
    Ok(rows)
}
