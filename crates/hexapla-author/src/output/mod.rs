//! Entries out to a ZIP stream, in bounded memory. What an archive holds is copied as it is stored.

pub(crate) mod atomic;
mod zip;

use std::io::{self, BufWriter, Read, Write};

use flate2::write::DeflateEncoder;
use flate2::{Compression, CrcReader};
use hexapla::{ContainerPath, Error, ErrorKind, Result};
use hexapla_container::media_type;
use hexapla_container::{Entry, MIMETYPE, ZipRecord};
use rayon::prelude::*;

use crate::time::{Timestamp, ZipTime};
use zip::{Archive, Data, Header};

/// Entries are verified or deflated in parallel, this many bytes at a time. A larger one is streamed.
const BATCH: u64 = 4 << 20;

/// An entry that is ready to be written.
enum Ready {
    /// Its stored bytes are sound, and are copied.
    Copy(Data),
    Deflated(Data, Vec<u8>),
    /// It is too large to deflate in memory.
    ToDeflate,
}

pub(crate) fn mimetype() -> Entry {
    Entry::from_bytes(ContainerPath::normalized(MIMETYPE), "application/epub+zip")
}

/// Writes `mimetype`, then `entries`.
pub(crate) fn write(entries: &[Entry], time: Timestamp, out: impl Write) -> Result<()> {
    let mut archive = Archive::new(BufWriter::with_capacity(1 << 17, out));
    let mut add = |entry: &Entry, ready| {
        let own = entry.zip().map(|record| record.modified);
        add(&mut archive, entry, ready, time.of_file(own))
    };
    add(&mimetype(), stored(&mimetype())?)?;
    let mut rest = entries;
    while !rest.is_empty() {
        let (batch, later) = rest.split_at(batch_length(rest));
        let ready: Vec<_> = batch.par_iter().map(prepare).collect();
        for (entry, ready) in batch.iter().zip(ready) {
            add(entry, ready?)?;
        }
        rest = later;
    }
    Ok(archive.finish()?)
}

/// How many of the first entries fit into a batch; at least one.
fn batch_length(entries: &[Entry]) -> usize {
    let mut bytes = 0u64;
    let fitting = entries.iter().take_while(|entry| {
        bytes = bytes.saturating_add(entry.size());
        bytes <= BATCH
    });
    fitting.count().max(1)
}

fn prepare(entry: &Entry) -> Result<Ready> {
    let size = entry.size();
    if let Some(record) = entry.zip() {
        // Stored data is verified while it is copied.
        if record.method != ZipRecord::STORED {
            entry.verify()?;
        }
        return Ok(Ready::Copy(Data {
            method: record.method,
            crc32: record.crc32,
            size,
            compressed_size: record.compressed_size,
        }));
    }
    if is_compressed_media(entry.path()) {
        return stored(entry);
    }
    if size > BATCH {
        return Ok(Ready::ToDeflate);
    }
    let mut deflated = Vec::new();
    let crc32 = deflate(entry, &mut deflated)?;
    let data = Data {
        method: ZipRecord::DEFLATED,
        crc32,
        size,
        compressed_size: deflated.len() as u64,
    };
    Ok(Ready::Deflated(data, deflated))
}

/// Deflate gains nothing on these, and a reader can seek in them only when they are stored.
fn is_compressed_media(path: &ContainerPath) -> bool {
    let media_type = path
        .extension()
        .and_then(media_type::from_extension)
        .unwrap_or_default();
    match media_type.split_once('/') {
        Some(("audio" | "video", _)) => true,
        Some((_, format)) => matches!(format, "jpeg" | "png" | "gif" | "webp" | "woff" | "woff2"),
        None => false,
    }
}

fn stored(entry: &Entry) -> Result<Ready> {
    let size = entry.size();
    let crc32 = checksum(entry.stream()?)?;
    Ok(Ready::Copy(Data {
        method: ZipRecord::STORED,
        crc32,
        size,
        compressed_size: size,
    }))
}

pub(crate) fn checksum(content: impl Read) -> Result<u32> {
    Ok(copy(1 << 16, content, &mut io::sink())?)
}

fn deflate(entry: &Entry, out: impl Write) -> io::Result<u32> {
    let mut encoder = DeflateEncoder::new(out, Compression::default());
    let crc = copy(
        entry.size(),
        entry.stream().map_err(io::Error::other)?,
        &mut encoder,
    )?;
    encoder.finish()?;
    Ok(crc)
}

/// Copies a stream of about `size` bytes, and returns its checksum.
fn copy(size: u64, from: impl Read, to: &mut impl Write) -> io::Result<u32> {
    let capacity = size.clamp(64, 1 << 18) as usize;
    let mut from = io::BufReader::with_capacity(capacity, CrcReader::new(from));
    io::copy(&mut from, to)?;
    Ok(from.get_ref().crc().sum())
}

fn add(
    archive: &mut Archive<impl Write>,
    entry: &Entry,
    ready: Ready,
    modified: ZipTime,
) -> Result<()> {
    let header = |data| Header {
        name: entry.path().as_str(),
        modified,
        data,
    };
    match ready {
        Ready::Deflated(data, bytes) => {
            archive.start(&header(data))?;
            archive.write_all(&bytes)?;
        }
        Ready::ToDeflate => {
            let data = Data {
                size: entry.size(),
                ..Data::default()
            };
            archive.add_deflating(header(data), |archive| deflate(entry, archive))?;
        }
        Ready::Copy(data) => {
            archive.start(&header(data))?;
            let unchanged = if data.method == ZipRecord::STORED {
                copy(entry.size(), entry.stream()?, archive)? == data.crc32
            } else {
                io::copy(&mut entry.raw()?, archive)? == data.compressed_size
            };
            if !unchanged {
                let error = Error::new(ErrorKind::Io, "the file changed while it was being read");
                return Err(error.in_file(entry.path()));
            }
        }
    }
    Ok(())
}
