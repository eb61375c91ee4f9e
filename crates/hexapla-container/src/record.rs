//! An entry of a ZIP archive's directory, and the way from it to the entry's bytes.

use std::io;
use std::sync::{Arc, OnceLock};

use rawzip::{RangeReader, ReaderAt};

use crate::ranged::Archive;
use crate::{Error, ErrorKind, Result};

/// The fixed part of the header in front of an entry's data.
pub(crate) const LOCAL_HEADER_SIZE: u64 = 30;

/// What the central directory says of an entry.
pub struct ZipRecord {
    /// The name, in whatever encoding the zipper used.
    pub raw_name: Box<[u8]>,
    /// 0 is stored, 8 is deflated.
    pub method: u16,
    /// The general-purpose bits.
    pub flags: u16,
    /// The checksum of the inflated content.
    pub crc32: u32,
    /// The size as it is stored.
    pub compressed_size: u64,
    /// Where its local header starts in the archive.
    pub header_offset: u64,
    /// The packed MS-DOS date and time.
    pub modified: (u16, u16),
    pub(crate) archive: Arc<Archive>,
    /// False for data that lies by itself, and not in an archive.
    pub(crate) has_header: bool,
    /// Where the next entry, or the directory, starts.
    pub(crate) room_end: u64,
    pub(crate) local: OnceLock<LocalHeader>,
    /// Set once the content has been read whole, and found to have its size and checksum.
    pub(crate) verified: OnceLock<()>,
}

/// What the header in front of an entry's data says.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LocalHeader {
    /// The method of compression.
    pub method: u16,
    /// The general-purpose bits.
    pub flags: u16,
    /// The bytes in the name.
    pub name_length: u16,
    /// The bytes in the extra field.
    pub extra_length: u16,
}

impl ZipRecord {
    /// The method that leaves content as it is.
    pub const STORED: u16 = 0;
    /// The one method of compression that EPUB allows.
    pub const DEFLATED: u16 = 8;

    /// The record of data that is all of `archive`, which has `length` bytes.
    pub(crate) fn bare(archive: Archive, length: u64, method: u16, crc32: u32) -> Self {
        /// 1980-01-01, the earliest date that ZIP can state.
        const EPOCH: (u16, u16) = (1 << 5 | 1, 0);
        Self {
            raw_name: Box::default(),
            method,
            flags: 0,
            crc32,
            compressed_size: length,
            header_offset: 0,
            modified: EPOCH,
            archive: Arc::new(archive),
            has_header: false,
            room_end: length,
            local: OnceLock::from(LocalHeader {
                method,
                flags: 0,
                name_length: 0,
                extra_length: 0,
            }),
            verified: OnceLock::new(),
        }
    }

    /// Whether ZIP's own password protection is on.
    pub fn is_encrypted(&self) -> bool {
        self.flags & 1 != 0
    }

    pub(crate) fn legacy_name(&self) -> Option<&[u8]> {
        str::from_utf8(&self.raw_name)
            .is_err()
            .then_some(&self.raw_name)
    }

    /// Reads the header in front of the entry's data.
    pub fn local_header(&self) -> Result<LocalHeader> {
        if let Some(header) = self.local.get() {
            return Ok(*header);
        }
        let mut bytes = [0; LOCAL_HEADER_SIZE as usize];
        let is_whole = match self.archive.read_exact_at(&mut bytes, self.header_offset) {
            Ok(()) => true,
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => false,
            Err(error) => return Err(error.into()),
        };
        if !is_whole || !bytes.starts_with(b"PK\x03\x04") {
            return Err(Error::corrupt(
                "the entry's ZIP header is damaged or missing",
            ));
        }
        let field = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        Ok(*self.local.get_or_init(|| LocalHeader {
            flags: field(6),
            method: field(8),
            name_length: field(26),
            extra_length: field(28),
        }))
    }

    /// The entry's bytes as they are stored, less the first `skip`.
    pub(crate) fn data(&self, skip: u64) -> Result<RangeReader<Arc<Archive>>> {
        if self.is_encrypted() {
            let message = "the entry is encrypted with a ZIP password";
            return Err(Error::new(ErrorKind::Encrypted, message));
        }
        let header = self.local_header()?;
        let names = u64::from(header.name_length) + u64::from(header.extra_length);
        let start = match self.has_header {
            true => self.header_offset.saturating_add(LOCAL_HEADER_SIZE + names),
            false => 0,
        };
        let end = start.saturating_add(self.compressed_size);
        if end > self.room_end {
            return Err(Error::corrupt(
                "the entry overlaps the next one, or its size is false",
            ));
        }
        let start = start.saturating_add(skip).min(end);
        Ok(RangeReader::new(self.archive.clone(), start..end))
    }
}
