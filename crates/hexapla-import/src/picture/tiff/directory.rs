//! A TIFF file's chain of directories, each with the fields of one image.

use std::collections::HashMap;
use std::io::Read;

use hexapla::Result;
use hexapla_container::{Entry, Stream};

use crate::picture::damage::cut_off;

/// The fields that are read, by their numbers in TIFF 6.0.
#[derive(Clone, Copy, Debug)]
pub(super) enum Tag {
    SubfileType = 254,
    Width = 256,
    Height = 257,
    BitsPerSample = 258,
    Compression = 259,
    Photometric = 262,
    FillOrder = 266,
    StripOffsets = 273,
    Orientation = 274,
    SamplesPerPixel = 277,
    RowsPerStrip = 278,
    StripSizes = 279,
    XResolution = 282,
    YResolution = 283,
    PlanarConfiguration = 284,
    Group3Options = 292,
    ResolutionUnit = 296,
    Predictor = 317,
    ColourMap = 320,
    TileWidth = 322,
    TileHeight = 323,
    TileOffsets = 324,
    TileSizes = 325,
    ExtraSamples = 338,
    SampleFormat = 339,
    JpegTables = 347,
}

/// A TIFF or BigTIFF file, of which only what is asked for is read.
pub(super) struct File<'a> {
    entry: &'a Entry,
    /// Where the last read ended, and the stream that goes on from there.
    open: Option<(u64, Stream)>,
    pub(super) is_big_endian: bool,
    /// The bytes in an offset: 4, or 8 in BigTIFF.
    word: usize,
    /// The offset of the first directory.
    pub(super) first: u64,
}

/// A field whose values are not yet read.
struct Field {
    /// The bytes in each number. A fraction counts as two numbers.
    width: usize,
    count: u64,
    /// The values if they fit, or else their offset.
    inline: Vec<u8>,
}

pub(super) struct Directory {
    fields: HashMap<u16, Field>,
    /// The offset of the next one, or 0.
    pub(super) next: u64,
}

impl<'a> File<'a> {
    pub(super) fn open(entry: &'a Entry) -> Result<Self> {
        const BIG_TIFF: u64 = 43;
        let mut file = Self {
            entry,
            open: None,
            is_big_endian: false,
            word: 4,
            first: 0,
        };
        let header = file.read(0, 16)?;
        file.is_big_endian = header[0] == b'M';
        if file.number(&header[2..4]) == BIG_TIFF {
            file.word = 8;
        }
        file.first = file.number(&header[file.word..2 * file.word]);
        Ok(file)
    }

    pub(super) fn size(&self) -> u64 {
        self.entry.size()
    }

    pub(super) fn read(&mut self, offset: u64, length: u64) -> Result<Vec<u8>> {
        let end = offset
            .checked_add(length)
            .filter(|&end| end <= self.size())
            .ok_or_else(|| cut_off("TIFF"))?;
        let mut stream = match self.open.take() {
            Some((position, stream)) if position == offset => stream,
            _ => self.entry.stream_from(offset)?,
        };
        let mut bytes = vec![0; length as usize];
        stream.read_exact(&mut bytes)?;
        self.open = Some((end, stream));
        Ok(bytes)
    }

    fn number(&self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        match self.is_big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rev().fold(0, append),
        }
    }

    pub(super) fn directory(&mut self, offset: u64) -> Result<Directory> {
        let word = self.word;
        let count_size = if word == 4 { 2 } else { 8 };
        let count = self.read(offset, count_size)?;
        let count = self.number(&count).min(u64::from(u16::MAX));
        let field_size = 4 + 2 * word;
        let table = self.read(offset + count_size, count * field_size as u64 + word as u64)?;
        let (table, next) = table.split_at(table.len() - word);
        let field = |bytes: &[u8]| {
            let (width, numbers) = match self.number(&bytes[2..4]) {
                1 | 6 | 7 => (1, 1),
                3 | 8 => (2, 1),
                4 | 9 => (4, 1),
                5 | 10 => (4, 2),
                16 | 17 => (8, 1),
                _ => return None,
            };
            let count = self.number(&bytes[4..4 + word]).saturating_mul(numbers);
            Some((
                self.number(&bytes[..2]) as u16,
                Field {
                    width,
                    count,
                    inline: bytes[4 + word..].to_vec(),
                },
            ))
        };
        Ok(Directory {
            fields: table.chunks_exact(field_size).filter_map(field).collect(),
            next: self.number(next),
        })
    }

    /// The first values of a field, up to `most`; none if it is missing.
    pub(super) fn values(
        &mut self,
        directory: &Directory,
        tag: Tag,
        most: u64,
    ) -> Result<Vec<u64>> {
        let Some(field) = directory.fields.get(&(tag as u16)) else {
            return Ok(Vec::new());
        };
        let length = field.count.min(most).saturating_mul(field.width as u64);
        let bytes = match field.count <= (self.word / field.width) as u64 {
            true => field.inline[..length as usize].to_vec(),
            false => self.read(self.number(&field.inline), length)?,
        };
        Ok(bytes
            .chunks_exact(field.width)
            .map(|it| self.number(it))
            .collect())
    }

    pub(super) fn value(&mut self, directory: &Directory, tag: Tag) -> Result<Option<u64>> {
        Ok(self.values(directory, tag, 1)?.first().copied())
    }
}
