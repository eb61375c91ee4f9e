//! Listing a ZIP archive.

use std::sync::{Arc, OnceLock};

use rawzip::{ReaderAt, ZipFileHeaderRecord, ZipLocator};

use crate::listing::Listing;
use crate::ranged::Archive;
use crate::record::LOCAL_HEADER_SIZE;
use crate::{
    ContainerPath, DefectKind, Entry, Error, Limit, Limits, RangedSource, Result, ZipRecord, names,
};

const UNICODE_PATH_FIELD: u16 = 0x7075;

#[cfg(feature = "fs")]
pub(crate) fn list_file(path: &std::path::Path, limits: &Limits) -> Result<Listing> {
    // Opening a pipe would wait for ever.
    if !path.metadata()?.is_file() {
        return Err(Error::invalid(
            "this is neither an ordinary file nor a folder",
        ));
    }
    list(Box::new(crate::ranged::OnDisk::open(path)?), limits)
}

pub(crate) fn list(source: Box<dyn RangedSource>, limits: &Limits) -> Result<Listing> {
    let length = source.size()?;
    let archive = Arc::new(Archive::new(source));
    // A directory record has three fields of up to 64 KiB each.
    let mut buffer = vec![0; 4 << 16];
    let directory = ZipLocator::new()
        .locate_in_reader(archive.clone(), &mut buffer[..1 << 16], length)
        .map_err(|(_, error)| {
            source_failure(&error).unwrap_or_else(|| no_directory(&archive, length))
        })?;
    let damaged = |error: rawzip::Error| {
        source_failure(&error).unwrap_or_else(|| {
            Error::corrupt(format!(
                "the ZIP directory is damaged or truncated: {error}"
            ))
            .with_source(error)
        })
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
            has_header: true,
            room_end: directory.directory_offset(),
            local: OnceLock::new(),
            verified: OnceLock::new(),
        };
        records.push((path, size, record));
    }
    if count < directory.entries_hint() {
        let stated = directory.entries_hint();
        return Err(Error::corrupt(format!(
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

/// The error of a source that could not be read, which says nothing against the archive.
fn source_failure(error: &rawzip::Error) -> Option<Error> {
    match error.kind() {
        rawzip::ErrorKind::IO(cause) => Some(cause.get_ref()?.downcast_ref::<Error>()?.clone()),
        _ => None,
    }
}

fn no_directory(archive: &Archive, length: u64) -> Error {
    let mut start = [0; 4];
    let is_zip = archive.read_exact_at(&mut start, 0).is_ok() && start == *b"PK\x03\x04";
    Error::corrupt(match length {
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
