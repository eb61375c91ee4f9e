//! Holds a PDF's streams to the limits before the decoder meets them, since it knows of none.

use std::borrow::Cow;
use std::io::{self, Write};

use flate2::read::{DeflateDecoder, ZlibDecoder};
use hayro::hayro_syntax::object::{Array, Dict, FromBytes, Object, Stream};
use hayro::hayro_syntax::{Filter, Pdf, page::Page};
use hexapla::{Error, Limit, Limits, Result};
use memchr::memmem;

use crate::book::check_pixels;
use crate::pdf::budget::within;

/// Neither Flate nor LZW shrinks data further than this.
const BEST_RATIO: u64 = 4096;
/// Four channels of 16 bits.
const MOST_BYTES_A_PIXEL: u64 = 8;

/// Counts what is written, keeps it if asked to, and fails past a bound.
struct Bounded {
    kept: Option<Vec<u8>>,
    count: u64,
    most: u64,
}

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.count += bytes.len() as u64;
        if self.count > self.most {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.kept.iter_mut().for_each(|kept| kept.extend(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A stream's data with the general filters undone, up to any that decodes an image.
struct Unpacked<'a> {
    /// Empty unless it was asked for.
    data: Cow<'a, [u8]>,
    /// Where this passes the bound, unpacking stopped.
    size: u64,
    is_damaged: bool,
}

fn unpack<'a>(data: Cow<'a, [u8]>, filters: &[Filter], most: u64, keep: bool) -> Unpacked<'a> {
    let size = data.len() as u64;
    let mut unpacked = Unpacked {
        data,
        size,
        is_damaged: false,
    };
    for (index, filter) in filters.iter().enumerate() {
        let kept = (keep || index + 1 < filters.len()).then(Vec::new);
        let mut out = Bounded {
            kept,
            count: 0,
            most,
        };
        let Some(outcome) = undo(*filter, &unpacked.data, &mut out) else {
            break;
        };
        unpacked = Unpacked {
            data: out.kept.unwrap_or_default().into(),
            size: out.count,
            is_damaged: unpacked.is_damaged || outcome.is_err(),
        };
        if unpacked.size > most {
            break;
        }
    }
    unpacked
}

/// `None` for a filter that decodes an image.
fn undo(filter: Filter, data: &[u8], out: &mut Bounded) -> Option<io::Result<()>> {
    let by_parser = |name: &str, out: &mut Bounded| {
        let head = format!("<</Length {}/Filter/{name}>>stream\n", data.len());
        let object = [head.as_bytes(), data, b"\nendstream"].concat();
        let decoded = Stream::from_bytes(&object).and_then(|it| it.decoded_data().ok());
        out.write_all(&decoded.ok_or(io::ErrorKind::InvalidData)?)
    };
    Some(match filter {
        Filter::FlateDecode if data.is_empty() => Ok(()),
        Filter::FlateDecode => match io::copy(&mut ZlibDecoder::new(data), out) {
            Err(_) if out.count == 0 => io::copy(&mut DeflateDecoder::new(data), out).map(drop),
            outcome => outcome.map(drop),
        },
        Filter::LzwDecode => {
            let mut decoder =
                weezl::decode::Decoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
            decoder.into_stream(out).decode(data).status
        }
        Filter::RunLengthDecode => run_lengths(data, out),
        Filter::Ascii85Decode => by_parser("ASCII85Decode", out),
        Filter::AsciiHexDecode => by_parser("ASCIIHexDecode", out),
        Filter::Crypt => out.write_all(data),
        _ => return None,
    })
}

/// §7.4.5.
fn run_lengths(mut data: &[u8], out: &mut Bounded) -> io::Result<()> {
    loop {
        data = match data {
            [count @ 0..=127, rest @ ..] => {
                let (literal, rest) = rest.split_at(rest.len().min(usize::from(*count) + 1));
                out.write_all(literal)?;
                rest
            }
            [count @ 129..=255, byte, rest @ ..] => {
                out.write_all(&[*byte; 128][..257 - usize::from(*count)])?;
                rest
            }
            _ => return Ok(()),
        };
    }
}

fn too_large(limits: &Limits) -> Error {
    let passed = limits.passed(Limit::DocumentSize);
    within("a stream of the PDF inflates too far", &passed)
}

/// Checks the streams that hold objects and the table of them, which parsing itself inflates.
pub(super) fn check_structural(bytes: &[u8], limits: &Limits) -> Result<()> {
    let most = limits.get(Limit::DocumentSize);
    let mut total = 0;
    let mut previous = 0;
    for at in memmem::find_iter(bytes, b"stream") {
        let before = &bytes[previous..at];
        previous = at;
        let dictionary = &before[memmem::rfind(before, b"obj").unwrap_or(0)..];
        let count = |word: &str| memmem::find_iter(dictionary, word).count();
        if before.ends_with(b"end") || count("/ObjStm") + count("/XRef") == 0 {
            continue;
        }
        let data = bytes[at + "stream".len()..].trim_ascii_start();
        let filters = vec![Filter::FlateDecode; count("/Fl")];
        let size = if filters.is_empty() {
            0
        } else {
            unpack(data.into(), &filters, most, false).size
        };
        if size > most {
            return Err(too_large(limits));
        }
        // The parser keeps them all.
        total += size;
        limits.check(Limit::MarkupSize, total)?;
    }
    Ok(())
}

pub(super) fn check_all(pdf: &Pdf, limits: &Limits) -> Result<()> {
    let mut total = 0;
    for stream in pdf.objects().into_iter().filter_map(Object::into_stream) {
        // An attachment is never read.
        if super::objects::name_at(stream.dict(), "Type") != "EmbeddedFile" {
            total += check_stream(&stream, limits)?;
            limits.check(Limit::Inflation, total)?;
        }
    }
    Ok(())
}

/// Fails if decoding the stream would pass a limit. Returns the bytes that it took to tell.
pub(in crate::pdf) fn check_stream(stream: &Stream<'_>, limits: &Limits) -> Result<u64> {
    let dict = stream.dict();
    let number = |long: &str, short: &str| {
        dict.get::<u32>(long)
            .or_else(|| dict.get(short))
            .unwrap_or(0)
    };
    let (width, height) = (number("Width", "W"), number("Height", "H"));
    check_pixels(limits, width, height)?;
    let parameters = dict.get::<Array<'_>>("DecodeParms").unwrap_or_default();
    let parameters = parameters
        .iter::<Object<'_>>()
        .filter_map(Object::into_dict);
    for parameters in parameters.chain(dict.get::<Dict<'_>>("DecodeParms")) {
        let side = |key: &str| parameters.get::<u32>(key).unwrap_or(1).max(1);
        check_pixels(
            limits,
            side("Columns"),
            side("Rows").max(side("Colors")).max(height),
        )?;
    }
    let image_size = (u64::from(width) * u64::from(height)).saturating_mul(MOST_BYTES_A_PIXEL);
    let most = limits.get(Limit::DocumentSize).max(image_size);
    let (data, filters) = (stream.raw_data(), stream.filters());
    let states_size = matches!(filters.last(), Some(Filter::DctDecode | Filter::JpxDecode));
    if filters.is_empty()
        || (filters.len() == 1 && !states_size && data.len() as u64 * BEST_RATIO <= most)
    {
        return Ok(0);
    }
    let unpacked = unpack(data, &filters, most, states_size);
    if unpacked.size > most {
        return Err(too_large(limits));
    }
    // The decoder believes the image's own header, whatever the dictionary says.
    let own_size = match filters.last() {
        Some(Filter::DctDecode) => Jpeg::parse(&unpacked.data).map(|it| (it.width, it.height)),
        Some(Filter::JpxDecode) => jpeg_2000_size(&unpacked.data),
        _ => None,
    };
    own_size.map_or(Ok(()), |(width, height)| {
        check_pixels(limits, width, height)
    })?;
    Ok(unpacked.size)
}

/// From the SIZ segment, which opens the codestream (ISO 15444-1 A.5.1).
fn jpeg_2000_size(data: &[u8]) -> Option<(u32, u32)> {
    let segment = &data[memmem::find(data, b"\xff\x4f\xff\x51")?..];
    let field = |at: usize| Some(u32::from_be_bytes(*segment.get(at..)?.first_chunk()?));
    Some((
        field(8)?.saturating_sub(field(16)?),
        field(12)?.saturating_sub(field(20)?),
    ))
}

/// Whether all of a page's content streams are there and sound. The decoder skips what is not.
pub(in crate::pdf) fn is_content_whole(page: &Page<'_>, limits: &Limits) -> Result<bool> {
    let dict = page.raw();
    let streams: Vec<Option<Stream<'_>>> = match dict.get::<Object<'_>>("Contents") {
        Some(Object::Array(parts)) => {
            let mut items = parts.flex_iter();
            parts
                .raw_iter()
                .map(|_| items.next::<Object<'_>>()?.into_stream())
                .collect()
        }
        Some(Object::Stream(stream)) => vec![Some(stream)],
        _ => return Ok(dict.get_ref("Contents").is_none()),
    };
    let mut room = limits.get(Limit::DocumentSize);
    let mut is_whole = streams.iter().all(Option::is_some);
    for stream in streams.iter().flatten() {
        let unpacked = unpack(stream.raw_data(), &stream.filters(), room, false);
        room = room
            .checked_sub(unpacked.size)
            .ok_or_else(|| too_large(limits))?;
        is_whole &= !unpacked.is_damaged;
    }
    Ok(is_whole)
}

/// What a JPEG file's header says (ITU T.81 annex B).
pub(in crate::pdf) struct Jpeg {
    pub(in crate::pdf) width: u32,
    pub(in crate::pdf) height: u32,
    pub(in crate::pdf) channels: u8,
    /// It has eight bits a sample and Huffman codes, and so every browser shows it.
    is_common: bool,
    /// Where its Exif segments are. A browser would turn the image by them, and a PDF viewer does not.
    exif: Vec<std::ops::Range<usize>>,
}

impl Jpeg {
    fn parse(data: &[u8]) -> Option<Self> {
        let mut at = data.starts_with(b"\xff\xd8").then_some(2)?;
        let mut exif = Vec::new();
        loop {
            let &[0xff, marker, high, low, ref body @ ..] = data.get(at..)? else {
                return None;
            };
            let end = at + 2 + usize::from(u16::from_be_bytes([high, low]));
            match (marker, body) {
                (0xff, _) => {
                    at += 1;
                    continue;
                }
                (0xe1, _) => exif.push(at..end),
                (0xc4 | 0xc8 | 0xcc, _) => {}
                (0xc0..=0xcf, &[bits, h1, h0, w1, w0, channels, ..]) => {
                    return Some(Self {
                        width: u16::from_be_bytes([w1, w0]).into(),
                        height: u16::from_be_bytes([h1, h0]).into(),
                        channels,
                        is_common: marker <= 0xc2 && bits == 8 && matches!(channels, 1 | 3),
                        exif,
                    });
                }
                _ => {}
            }
            at = end;
        }
    }

    /// The JPEG file in a stream that has passed [`check_stream`], if it is whole and browsers show it.
    pub(in crate::pdf) fn showable(stream: &Stream<'_>) -> Option<(Self, Vec<u8>)> {
        let filters = stream.filters();
        filters.last().filter(|&&last| last == Filter::DctDecode)?;
        let mut data = unpack(stream.raw_data(), &filters, u64::MAX, true)
            .data
            .into_owned();
        let header =
            Self::parse(&data).filter(|it| it.is_common && it.width > 0 && it.height > 0)?;
        let last_scan = memmem::rfind(&data, b"\xff\xda")?;
        memmem::find(&data[last_scan..], b"\xff\xd9")?;
        for segment in header.exif.iter().rev() {
            data.drain(segment.clone());
        }
        Some((header, data))
    }
}
