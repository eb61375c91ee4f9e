//! Listing a ZIP archive, and finding an entry's bytes in it.

use std::fs::File;
use std::io;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rawzip::{FileReader, RangeReader, ReaderAt, ZipFileHeaderRecord, ZipLocator};

use super::{DefectKind, Entry, Listing, names};
use crate::{ContainerPath, Error, ErrorKind, Limit, Limits, Result};

const LOCAL_HEADER_SIZE: u64 = 30;
const UNICODE_PATH_FIELD: u16 = 0x7075;

pub(super) enum Archive {
    File(FileReader),
    Bytes(Arc<[u8]>),
}

impl ReaderAt for Archive {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        match self {
            Self::File(file) => file.read_at(buffer, offset),
            Self::Bytes(bytes) => bytes.read_at(buffer, offset),
        }
    }
}

/// What the central directory says of an entry.
pub struct ZipRecord {
    pub raw_name: Box<[u8]>,
    /// 0 is stored, 8 is deflated.
    pub method: u16,
    pub flags: u16,
    pub crc32: u32,
    pub compressed_size: u64,
    pub header_offset: u64,
    /// The packed MS-DOS date and time.
    pub modified: (u16, u16),
    archive: Arc<Archive>,
    /// Where the next entry, or the directory, starts.
    room_end: u64,
    local: OnceLock<LocalHeader>,
    /// Set once the content has been read whole, and found to have its size and checksum.
    pub(super) verified: OnceLock<()>,
}

/// What the header in front of an entry's data says.
#[derive(Clone, Copy, Debug)]
pub struct LocalHeader {
    pub method: u16,
    pub flags: u16,
    pub name_length: u16,
    pub extra_length: u16,
}

impl ZipRecord {
    pub const STORED: u16 = 0;
    pub const DEFLATED: u16 = 8;

    /// Whether ZIP's own password protection is on.
    pub fn is_encrypted(&self) -> bool {
        self.flags & 1 != 0
    }

    pub(super) fn legacy_name(&self) -> Option<&[u8]> {
        str::from_utf8(&self.raw_name)
            .is_err()
            .then_some(&self.raw_name)
    }

    pub fn local_header(&self) -> Result<LocalHeader> {
        if let Some(header) = self.local.get() {
            return Ok(*header);
        }
        let mut bytes = [0; LOCAL_HEADER_SIZE as usize];
        let read = self.archive.read_exact_at(&mut bytes, self.header_offset);
        if read.is_err() || !bytes.starts_with(b"PK\x03\x04") {
            return Err(corrupt("the entry's ZIP header is damaged or missing"));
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
    pub(super) fn data(&self, skip: u64) -> Result<RangeReader<Arc<Archive>>> {
        if self.is_encrypted() {
            let message = "the entry is encrypted with a ZIP password";
            return Err(Error::new(ErrorKind::Encrypted, message));
        }
        let header = self.local_header()?;
        let names = u64::from(header.name_length) + u64::from(header.extra_length);
        let start = self.header_offset.saturating_add(LOCAL_HEADER_SIZE + names);
        let end = start.saturating_add(self.compressed_size);
        if end > self.room_end {
            return Err(corrupt(
                "the entry overlaps the next one, or its size is false",
            ));
        }
        let start = start.saturating_add(skip).min(end);
        Ok(RangeReader::new(self.archive.clone(), start..end))
    }
}

pub(super) fn corrupt(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::Corrupt, message)
}

pub(super) fn list_file(path: &Path, limits: &Limits) -> Result<Listing> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(Error::invalid(
            "this is neither an ordinary file nor a folder",
        ));
    }
    let file = File::open(path)?;
    let length = file.metadata()?.len();
    list(Arc::new(Archive::File(file.into())), length, limits)
}

pub(super) fn list_bytes(bytes: Arc<[u8]>, limits: &Limits) -> Result<Listing> {
    let length = bytes.len() as u64;
    list(Arc::new(Archive::Bytes(bytes)), length, limits)
}

fn list(archive: Arc<Archive>, length: u64, limits: &Limits) -> Result<Listing> {
    // A directory record has three fields of up to 64 KiB each.
    let mut buffer = vec![0; 4 << 16];
    let directory = ZipLocator::new()
        .locate_in_reader(archive.clone(), &mut buffer[..1 << 16], length)
        .map_err(|_| no_directory(&archive, length))?;
    let damaged = |error| {
        corrupt(format!(
            "the ZIP directory is damaged or truncated: {error}"
        ))
    };
    let mut listing = Listing::default();
    let mut records = Vec::new();
    let (mut count, mut inflation) = (0, 0u64);
    let mut headers = directory.entries(&mut buffer);
    while let Some(header) = headers.next_entry().map_err(damaged)? {
        count += 1;
        limits.check(Limit::Entries, count)?;
        let Some(path) = admit(&header, &mut listing) else {
            continue;
        };
        let size = header.uncompressed_size_hint();
        inflation = inflation.saturating_add(size.saturating_sub(header.compressed_size_hint()));
        limits
            .check(Limit::Inflation, inflation)
            .map_err(|error| error.in_file(&path))?;
        let modified = header.last_modified_dos();
        let record = ZipRecord {
            raw_name: header.file_path().as_ref().into(),
            method: header.compression_method().as_u16(),
            flags: header.flags().bits(),
            crc32: header.crc32(),
            compressed_size: header.compressed_size_hint(),
            header_offset: header.local_header_offset(),
            modified: (modified.packed_date(), modified.packed_time()),
            archive: archive.clone(),
            room_end: directory.directory_offset(),
            local: OnceLock::new(),
            verified: OnceLock::new(),
        };
        records.push((path, size, record));
    }
    if count < directory.entries_hint() {
        let stated = directory.entries_hint();
        return Err(corrupt(format!(
            "the ZIP directory is damaged or truncated: it holds {count} of {stated} entries"
        )));
    }
    fence(&mut records, &mut listing);
    let entries = records.into_iter();
    listing.entries = entries
        .map(|(path, size, record)| Entry::from_zip(path, size, record))
        .collect();
    Ok(listing)
}

fn no_directory(archive: &Archive, length: u64) -> Error {
    let mut start = [0; 4];
    let is_zip = archive.read_exact_at(&mut start, 0).is_ok() && start == *b"PK\x03\x04";
    corrupt(match length {
        0 => "the file is empty, so it is not an EPUB",
        _ if is_zip => "the ZIP archive is truncated: the directory at its end is missing",
        _ => "the file is not a ZIP archive, so it is not an EPUB",
    })
}

/// The path under which an entry is listed, unless it is no file of the book.
fn admit(header: &ZipFileHeaderRecord<'_>, listing: &mut Listing) -> Option<ContainerPath> {
    let raw = header.file_path();
    let name = String::from_utf8(raw.as_ref().to_vec()).unwrap_or_else(|_| {
        let name = unicode_name(header).unwrap_or_else(|| names::decode_legacy(raw.as_ref()));
        listing.defect(
            DefectKind::NameEncoding,
            &name,
            "has a name that is not UTF-8",
        );
        name
    });
    let slashed = name.replace('\\', "/");
    if let Some(folder) = slashed.strip_suffix('/') {
        listing.folders.push(folder.to_owned());
        return None;
    }
    if header.mode().is_symlink() {
        let cause = "is a symbolic link (symlink), which is never followed";
        listing.defect(DefectKind::NotAFile, &name, cause);
        return None;
    }
    let has_drive = matches!(slashed.as_bytes(), [_, b':', b'/', ..]);
    let Some(path) = slashed.parse::<ContainerPath>().ok().filter(|_| !has_drive) else {
        listing.defect(
            DefectKind::ClimbsOut,
            &name,
            "has a name that climbs out of the book",
        );
        return None;
    };
    if path.as_str() != name {
        let cause = format!("is not named by a plain relative path, which would be `{path}`");
        listing.defect(DefectKind::UntidyName, &name, &cause);
    }
    Some(path)
}

/// Info-ZIP's extra field: a version byte, a checksum of the raw name, then the name in UTF-8.
fn unicode_name(header: &ZipFileHeaderRecord<'_>) -> Option<String> {
    let (_, field) = header
        .extra_fields()
        .find(|(id, _)| id.as_u16() == UNICODE_PATH_FIELD)?;
    String::from_utf8(field.get(5..)?.to_vec()).ok()
}

/// Confines each entry to the room before the next, so that no byte is inflated twice.
fn fence(records: &mut [(ContainerPath, u64, ZipRecord)], listing: &mut Listing) {
    let mut by_offset: Vec<_> = records.iter_mut().collect();
    by_offset.sort_by_key(|(_, _, record)| record.header_offset);
    let mut next = u64::MAX;
    for (path, _, record) in by_offset.into_iter().rev() {
        record.room_end = record.room_end.min(next);
        next = record.header_offset;
        let least = record.compressed_size.saturating_add(LOCAL_HEADER_SIZE);
        if record.header_offset.saturating_add(least) > record.room_end {
            let cause = "overlaps another part of the archive, or its size is false";
            listing.defect(DefectKind::Overlap, path.as_str(), cause);
        }
    }
}
