//! The ZIP records of an OCF container (PKWARE's APPNOTE 6.3, §4.3), written to any stream.
//!
//! `rawzip` gives every entry a data descriptor, which `mimetype` must not have and which Java's
//! stream reader rejects on stored entries; `zip` needs to seek for a raw copy.

use std::io::{self, Write};

use hexapla_container::ZipRecord;

use crate::time::ZipTime;

// The signatures that start the records.
const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const DESCRIPTOR: &[u8] = b"PK\x07\x08";
const CENTRAL_HEADER: &[u8] = b"PK\x01\x02";
const ZIP64_END: &[u8] = b"PK\x06\x06";
const ZIP64_LOCATOR: &[u8] = b"PK\x06\x07";
const END: &[u8] = b"PK\x05\x06";

// The versions that a reader needs (§4.4.3.2).
const NEEDS_STORED: u16 = 10;
const NEEDS_DEFLATE: u16 = 20;
const NEEDS_ZIP64: u16 = 45;

/// The id of the extra field with 64-bit sizes (§4.5.3).
const ZIP64_FIELD: u16 = 1;
/// The length of the ZIP64 end record, after its signature and this length.
const ZIP64_END_LENGTH: u64 = 44;

// The general purpose flags (§4.4.4).
const UTF8_NAME: u16 = 1 << 11;
const DATA_DESCRIPTOR: u16 = 1 << 3;
/// In a 32-bit field: "see the ZIP64 record".
const OVERFLOW: u64 = u32::MAX as u64;
/// Unix, and version 4.5: Info-ZIP would take the names of a DOS archive for code page 437.
const MADE_BY: u16 = 3 << 8 | 45;
const READABLE_FILE: u32 = 0o100_644 << 16;

/// What the headers say of an entry's data.
#[derive(Clone, Copy, Default)]
pub(super) struct Data {
    pub(super) method: u16,
    pub(super) crc32: u32,
    pub(super) size: u64,
    pub(super) compressed_size: u64,
}

pub(super) struct Header<'a> {
    pub(super) name: &'a str,
    pub(super) modified: ZipTime,
    pub(super) data: Data,
}

#[derive(Default)]
struct Record(Vec<u8>);

impl Record {
    fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    fn u16(&mut self, value: u16) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    /// A value that is too large becomes the ZIP64 marker.
    fn u32(&mut self, value: impl TryInto<u32>) -> &mut Self {
        self.bytes(&value.try_into().unwrap_or(u32::MAX).to_le_bytes())
    }

    fn u64(&mut self, value: u64) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    /// The fields that the local and the central header share. Returns the extra field.
    fn shared(
        &mut self,
        header: &Header,
        flags: u16,
        large: bool,
        offset: u64,
    ) -> io::Result<Self> {
        let Header {
            name,
            modified: ZipTime { date, time },
            data,
        } = *header;
        let sizes = [data.size, data.compressed_size]
            .into_iter()
            .filter(|_| large);
        let wide: Vec<u64> = sizes
            .chain((offset >= OVERFLOW).then_some(offset))
            .collect();
        let mut extra = Self::default();
        if !wide.is_empty() {
            extra.u16(ZIP64_FIELD).u16(8 * wide.len() as u16);
        }
        for value in &wide {
            extra.u64(*value);
        }
        let version = match data.method {
            _ if !wide.is_empty() => NEEDS_ZIP64,
            ZipRecord::STORED => NEEDS_STORED,
            _ => NEEDS_DEFLATE,
        };
        let name_length = u16::try_from(name.len())
            .map_err(|_| io::Error::other("a file's name is too long for a ZIP archive"))?;
        self.u16(version).u16(if name.is_ascii() {
            flags
        } else {
            flags | UTF8_NAME
        });
        self.u16(data.method).u16(time).u16(date).u32(data.crc32);
        for size in [data.compressed_size, data.size] {
            self.u32(if large { OVERFLOW } else { size });
        }
        self.u16(name_length).u16(extra.0.len() as u16);
        Ok(extra)
    }
}

/// An archive being written. What is written to it directly is the current entry's data.
pub(super) struct Archive<W> {
    out: W,
    offset: u64,
    directory: Record,
    entries: u64,
}

impl<W: Write> Archive<W> {
    pub(super) fn new(out: W) -> Self {
        Self {
            out,
            offset: 0,
            directory: Record::default(),
            entries: 0,
        }
    }

    /// Starts an entry whose sizes and checksum are known. Its data must follow.
    pub(super) fn start(&mut self, header: &Header) -> io::Result<()> {
        let large = header.data.size.max(header.data.compressed_size) >= OVERFLOW;
        self.list(header, 0, large, self.offset)?;
        self.local_header(header, 0, large)
    }

    /// Adds an entry that `deflate` compresses as it goes. That returns the checksum.
    pub(super) fn add_deflating(
        &mut self,
        mut header: Header,
        deflate: impl FnOnce(&mut Self) -> io::Result<u32>,
    ) -> io::Result<()> {
        let offset = self.offset;
        let size = header.data.size;
        // Deflate can grow data a little.
        let large = size.saturating_add(size / 8) >= OVERFLOW;
        header.data = Data {
            method: ZipRecord::DEFLATED,
            ..Data::default()
        };
        self.local_header(&header, DATA_DESCRIPTOR, large)?;
        let start = self.offset;
        let crc32 = deflate(self)?;
        let compressed_size = self.offset - start;
        header.data = Data {
            crc32,
            size,
            compressed_size,
            ..header.data
        };
        let mut descriptor = Record::default();
        descriptor.bytes(DESCRIPTOR).u32(crc32);
        if large {
            descriptor.u64(compressed_size).u64(size);
        } else {
            descriptor.u32(compressed_size).u32(size);
        }
        self.write_all(&descriptor.0)?;
        self.list(&header, DATA_DESCRIPTOR, large, offset)
    }

    fn local_header(&mut self, header: &Header, flags: u16, large: bool) -> io::Result<()> {
        let mut record = Record::default();
        let extra = record.bytes(LOCAL_HEADER).shared(header, flags, large, 0)?;
        record.bytes(header.name.as_bytes()).bytes(&extra.0);
        self.write_all(&record.0)
    }

    fn list(&mut self, header: &Header, flags: u16, large: bool, offset: u64) -> io::Result<()> {
        let record = self.directory.bytes(CENTRAL_HEADER).u16(MADE_BY);
        let extra = record.shared(header, flags, large, offset)?;
        // No comment, the first disk, and no internal attributes.
        record.bytes(&[0; 6]).u32(READABLE_FILE).u32(offset);
        record.bytes(header.name.as_bytes()).bytes(&extra.0);
        self.entries += 1;
        Ok(())
    }

    /// Writes the central directory.
    pub(super) fn finish(mut self) -> io::Result<()> {
        let mut end = std::mem::take(&mut self.directory);
        let start = self.offset;
        let size = end.0.len() as u64;
        // The zeros below are disk numbers, and the length of a comment.
        let count = u16::try_from(self.entries).unwrap_or(u16::MAX);
        if count == u16::MAX || start.max(size) >= OVERFLOW {
            end.bytes(ZIP64_END)
                .u64(ZIP64_END_LENGTH)
                .u16(MADE_BY)
                .u16(NEEDS_ZIP64)
                .bytes(&[0; 8]);
            end.u64(self.entries).u64(self.entries).u64(size).u64(start);
            end.bytes(ZIP64_LOCATOR).u32(0).u64(start + size).u32(1);
        }
        end.bytes(END).bytes(&[0; 4]).u16(count).u16(count);
        end.u32(size).u32(start).u16(0);
        self.write_all(&end.0)?;
        self.flush()
    }
}

impl<W: Write> Write for Archive<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.out.write(bytes)?;
        self.offset += written as u64;
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
