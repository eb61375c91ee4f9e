//! The entry points: telling a book from a lone document, and opening it.

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

use hexapla::{ContainerPath, Error, ErrorKind, Limit, Result};
use hexapla_container::Container;
use hexapla_container::media_type::{PACKAGE, SMIL, SVG, XHTML};

use crate::container::archive;
use crate::content::Duties;
use crate::files::check_document;
use crate::sink::Sink;
use crate::summary::Summary;
use crate::xml::CheckedFile;
use crate::{Mode, Options, Report, Version, package, stages};

/// Checks a book, an unpacked book in a folder, or a lone document.
///
/// A file is a lone document when the options give a [`Mode`], or its name ends in `.opf`,
/// `.xhtml`, `.html`, `.svg` or `.smil`.
///
/// # Errors
///
/// Only when `path` cannot be opened. All that is wrong with its content is in the report.
///
/// ```
/// use hexapla_check::{Options, check};
///
/// let folder = std::env::temp_dir().join("hexapla-check-example");
/// std::fs::create_dir_all(&folder)?;
/// let report = check(&folder, &Options::new())?;
/// let ids: Vec<_> = report.findings().iter().map(|finding| finding.rule().id()).collect();
/// assert_eq!(ids, ["PKG-006", "RSC-002"]); // It has no mimetype, and no container.xml.
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn check(path: impl AsRef<Path>, options: &Options) -> Result<Report> {
    let path = path.as_ref();
    let name = path.display().to_string();
    let read_up_to = |most: u64| {
        let mut bytes = Vec::new();
        // Opening a pipe would wait for ever.
        if !path.metadata()?.is_file() {
            return Err(Error::invalid(
                "this is neither an ordinary file nor a folder",
            ));
        }
        File::open(path)?.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    let read_up_to = |most| read_up_to(most).map_err(|error: Error| error.in_book(&name));
    if path.is_dir() {
        return match Container::open(path, &options.limits) {
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            opened => Ok(check_book(&name, opened, &[], None, options)),
        };
    }
    if let Some(mode) = mode_of(path, options) {
        let bytes = read_up_to(options.limits.get(Limit::DocumentSize).saturating_add(1))?;
        return Ok(check_lone(&name, bytes, mode, options));
    }
    let start = read_up_to(archive::SHORTEST as u64)?;
    let extension = path
        .extension()
        .map(|extension| extension.to_string_lossy());
    Ok(check_book(
        &name,
        Container::open(path, &options.limits),
        &start,
        extension.as_deref(),
        options,
    ))
}

/// Checks a book or a lone document in memory. `name` stands for its path, as in [`check`].
///
/// ```
/// use hexapla_check::{Options, check_bytes};
///
/// let chapter = r#"<html xmlns="http://www.w3.org/1999/xhtml">
///   <head><title>One</title></head>
///   <body><p><div/></p></body>
/// </html>"#;
/// let report = check_bytes("one.xhtml", chapter, &Options::new());
/// let finding = &report.findings()[0];
/// assert_eq!(finding.rule().id(), "RSC-005");
/// assert_eq!(finding.position().map(|position| position.line()), Some(3));
/// ```
pub fn check_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &Options) -> Report {
    let bytes = bytes.into();
    if let Some(mode) = mode_of(Path::new(name), options) {
        return check_lone(name, bytes, mode, options);
    }
    let bytes: Arc<[u8]> = bytes.into();
    check_book(
        name,
        Container::from_source(name, bytes.clone(), &options.limits),
        &bytes,
        None,
        options,
    )
}

fn mode_of(path: &Path, options: &Options) -> Option<Mode> {
    options
        .mode
        .or_else(|| Mode::from_extension(path.extension()?.to_str()?))
}

fn check_book(
    name: &str,
    opened: Result<Container>,
    start: &[u8],
    extension: Option<&str>,
    options: &Options,
) -> Report {
    let mut sink = Sink::new(options, opened.as_ref().err().and_then(Error::file), "");
    let (mut findings, summary) = match &opened {
        Ok(container) => {
            let (findings, summary) = stages::check(container, options);
            if let Some(extension) = extension {
                archive::check_extension(extension, summary.version, &mut sink);
            }
            (findings, summary)
        }
        Err(error) => {
            archive::report_unopened(error, start, &mut sink);
            Default::default()
        }
    };
    findings.extend(sink.finish());
    Report::new(name, findings, summary)
}

fn check_lone(name: &str, bytes: Vec<u8>, mode: Mode, options: &Options) -> Report {
    let file_name = Path::new(name)
        .file_name()
        .map_or("document".into(), |name| name.to_string_lossy());
    let path = ContainerPath::normalized(&file_name);
    let (media_type, version) = match mode {
        Mode::Package => (PACKAGE, options.version),
        Mode::Xhtml | Mode::Navigation => (XHTML, options.version.or(Some(Version::Epub3))),
        Mode::Svg => (SVG, options.version.or(Some(Version::Epub3))),
        Mode::Overlay => (SMIL, Some(Version::Epub3)),
    };
    let file = CheckedFile {
        options,
        path: &path,
        media_type,
        version,
        in_container: false,
    };
    let mut findings = Vec::new();
    let mut summary = Summary {
        version,
        ..Summary::default()
    };
    if mode != Mode::Package {
        let duties = Duties {
            is_navigation: mode == Mode::Navigation,
            ..Duties::default()
        };
        check_document(&file, Ok(bytes), duties, &|_, _, _| {}, &mut findings);
    } else if let Some(xml) = file.parse(Ok(bytes), &mut findings) {
        let mut sink = file.sink(xml.text());
        if let Some(package) = package::check(&file, &xml, &mut sink) {
            summary = Summary::of_package(&package, None);
        }
        findings.extend(sink.finish());
    }
    findings.iter_mut().for_each(|finding| finding.file = None);
    Report::new(name, findings, summary)
}
