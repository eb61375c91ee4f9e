//! The archive as a whole: its start, its listing and its `mimetype` file.

use hexapla::{Error, ErrorKind};
use hexapla_container::{Container, DefectKind, Entry, MIMETYPE, ZipRecord};
use rustc_hash::FxHashSet;

use crate::Version;
use crate::rules::container::*;
use crate::sink::Sink;

const MEDIA_TYPE: &[u8] = b"application/epub+zip";
/// A local header, the name `mimetype` and its content.
pub(crate) const SHORTEST: usize = 58;

/// Reports an archive that could not be listed. `start` holds its first bytes.
pub(crate) fn report_unopened(error: &Error, start: &[u8], sink: &mut Sink<'_>) {
    if error.kind() == ErrorKind::Corrupt && start.len() < SHORTEST {
        sink.whole(
            TOO_SHORT,
            format_args!("the file has only {} bytes", start.len()),
        );
    } else if error.kind() == ErrorKind::Corrupt && !start.starts_with(b"PK") {
        sink.whole(NOT_A_ZIP, "the file does not start with a ZIP header");
    }
    sink.failure(error);
}

pub(crate) fn check_extension(extension: &str, version: Option<Version>, sink: &mut Sink<'_>) {
    if !extension.eq_ignore_ascii_case("epub") {
        let rule = if version == Some(Version::Epub2) {
            OTHER_EXTENSION_2
        } else {
            OTHER_EXTENSION
        };
        sink.whole(rule, "the book's name does not end in `.epub`");
    } else if extension != "epub" {
        sink.whole(
            EXTENSION_CASE,
            format_args!("the book's extension is `.{extension}`, not `.epub`"),
        );
    }
}

/// Reports what is wrong with the listing, and tells whether the rest can be trusted.
pub(crate) fn check_listing(container: &Container, sink: &mut Sink<'_>) -> bool {
    for defect in container.defects() {
        let rule = match defect.kind {
            DefectKind::ClimbsOut | DefectKind::UntidyName => FORBIDDEN_NAME,
            DefectKind::NameEncoding => NAME_ENCODING,
            DefectKind::Duplicate => DUPLICATE_NAME,
            _ => UNREADABLE,
        };
        sink.whole(rule, &defect.message);
    }
    let is_fatal = |kind| matches!(kind, DefectKind::NameEncoding | DefectKind::Overlap);
    if container
        .defects()
        .iter()
        .any(|defect| is_fatal(defect.kind))
    {
        return false;
    }
    check_mimetype(container, sink);
    // The empty folders of an unpacked book are left out when it is packed.
    if container
        .entries()
        .iter()
        .any(|entry| entry.zip().is_some())
    {
        check_folders(container, sink);
    }
    true
}

fn check_mimetype(container: &Container, sink: &mut Sink<'_>) {
    let Some(entry) = container.get(MIMETYPE) else {
        sink.whole(MIMETYPE_NOT_FIRST, "the book has no `mimetype` file");
        return;
    };
    if let Some(record) = entry.zip() {
        let extra = record
            .local_header()
            .map_or(0, |header| header.extra_length);
        if record.header_offset != 0 {
            sink.whole(
                MIMETYPE_NOT_FIRST,
                "`mimetype` is not the first entry of the archive",
            );
        } else if extra != 0 {
            sink.whole(
                MIMETYPE_EXTRA_FIELD,
                format_args!("the ZIP header of `mimetype` has an extra field of {extra} bytes"),
            );
        } else if record.method != ZipRecord::STORED {
            sink.whole(MIMETYPE_COMPRESSED, "`mimetype` is compressed");
        }
    }
    // A damaged entry is reported with the others.
    let differs = |entry: &Entry| entry.read().is_ok_and(|bytes| bytes != MEDIA_TYPE);
    if entry.size() != MEDIA_TYPE.len() as u64 || differs(entry) {
        sink.whole(
            MIMETYPE_CONTENT,
            "`mimetype` must hold exactly `application/epub+zip`, with no line end",
        );
    }
}

fn check_folders(container: &Container, sink: &mut Sink<'_>) {
    if container.folders().is_empty() {
        return;
    }
    let mut filled = FxHashSet::default();
    for entry in container.entries() {
        let mut path = entry.path().as_str();
        while let Some((folder, _)) = path
            .rsplit_once('/')
            .filter(|(folder, _)| filled.insert(*folder))
        {
            path = folder;
        }
    }
    for folder in container
        .folders()
        .iter()
        .filter(|folder| !filled.contains(folder.as_str()))
    {
        sink.whole(EMPTY_FOLDER, format_args!("the folder `{folder}` is empty"));
    }
}
