//! Reading each file of a book once, in parallel, however many renditions share it.

use hexapla::ContainerPath;
use hexapla_container::media_type::{CSS, NCX, SMIL, SVG, XHTML};
use hexapla_container::{Container, Entry};
use hexapla_markup::xml::Xml;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::content::{self, Duties};
use crate::model::{Facts, FactsByFile, Package, media};
use crate::resources::image;
use crate::sink::Sink;
use crate::xml::CheckedFile;
use crate::{Finding, Options, Version, css, ncx, overlay};

/// Sees each parsed document before its tree is dropped, and may add findings.
pub(crate) type Visitor<'a> = &'a (dyn Fn(&ContainerPath, &Xml, &mut Vec<Finding>) + Sync);

/// The media type that a file is parsed as, if it is parsed.
pub(crate) fn parsed_as(media_type: &str, version: Version) -> Option<&'static str> {
    let mut known = [XHTML, CSS, SVG, NCX, media::DTBOOK, SMIL].into_iter();
    known
        .find(|known| known.eq_ignore_ascii_case(media_type))
        .filter(|known| *known != SMIL || version == Version::Epub3)
}

/// What the first package that lists a file says of it.
#[derive(Clone, Copy)]
struct Listed<'a> {
    media_type: &'a str,
    version: Version,
    duties: Duties,
}

pub(crate) struct Files<'a> {
    pub(crate) options: &'a Options,
    pub(crate) container: &'a Container,
    pub(crate) packages: &'a [Package<'a>],
    /// Files that have been read already.
    pub(crate) done: &'a FxHashSet<ContainerPath>,
    pub(crate) encrypted: &'a FxHashSet<ContainerPath>,
}

impl Files<'_> {
    /// Checks every file by its type. One with no checks of its own still has its checksum tested.
    pub(crate) fn check(&self, visitor: Visitor<'_>, findings: &mut Vec<Finding>) -> FactsByFile {
        let mut listed: FxHashMap<&ContainerPath, Listed> = FxHashMap::default();
        for package in self.packages {
            for item in &package.items {
                let Some(path) = item
                    .target
                    .path()
                    .filter(|path| !self.encrypted.contains(*path))
                else {
                    continue;
                };
                // In EPUB 2 only the spine makes a file the NCX.
                if package.version == Version::Epub2
                    && item.media_type == NCX
                    && package.toc() != Some(item.id)
                {
                    continue;
                }
                let first = Listed {
                    media_type: item.media_type,
                    version: package.version,
                    duties: Duties::default(),
                };
                let duties = &mut listed.entry(path).or_insert(first).duties;
                duties.is_navigation |= item.has("nav");
                duties.is_data_navigation |= item.has("data-nav");
            }
        }
        let mut entries: Vec<&Entry> = self
            .container
            .entries()
            .iter()
            .filter(|entry| !self.done.contains(entry.path()))
            .collect();
        // The largest go first, so that no thread is left with one at the end.
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.size()));
        let results = entries.into_iter().par_bridge().map(|entry| {
            let mut findings = Vec::new();
            // Of two entries with one name, the later is the one that references find.
            let is_current = self
                .container
                .get(entry.path())
                .is_some_and(|current| std::ptr::eq(current, entry));
            let facts = self.check_one(
                entry,
                listed.get(entry.path()).filter(|_| is_current),
                visitor,
                &mut findings,
            );
            (facts.map(|facts| (entry.path().clone(), facts)), findings)
        });
        let mut files_read = FactsByFile::default();
        for (facts, found) in results.collect::<Vec<_>>() {
            files_read.extend(facts);
            findings.extend(found);
        }
        files_read
    }

    fn check_one(
        &self,
        entry: &Entry,
        listed: Option<&Listed<'_>>,
        visitor: Visitor<'_>,
        findings: &mut Vec<Finding>,
    ) -> Option<Facts> {
        let options = self.options;
        let path = entry.path();
        if let Some(listed) = listed
            && let Some(media_type) = parsed_as(listed.media_type, listed.version)
        {
            let file = CheckedFile {
                options,
                path,
                media_type,
                version: Some(listed.version),
                in_container: true,
            };
            return check_document(
                &file,
                self.container.read(path),
                listed.duties,
                visitor,
                findings,
            );
        }
        let mut sink = Sink::new(options, Some(path), "");
        let outcome = match listed.filter(|listed| image::is_checked(listed.media_type)) {
            Some(listed) => image::check(entry, listed.media_type, &mut sink),
            // Files on disk have no checksum to test.
            None if entry.zip().is_none() => Ok(()),
            None => entry.verify(),
        };
        if let Err(error) = outcome {
            sink.failure(&error);
        }
        findings.extend(sink.finish());
        None
    }
}

/// Checks a style sheet or an XML document other than a package. `None` when it cannot be read.
pub(crate) fn check_document(
    file: &CheckedFile<'_>,
    bytes: hexapla::Result<Vec<u8>>,
    duties: Duties,
    visitor: Visitor<'_>,
    findings: &mut Vec<Finding>,
) -> Option<Facts> {
    let bytes = match bytes {
        Ok(bytes) if file.media_type == CSS => return Some(css::check(file, bytes, findings)),
        other => other,
    };
    let xml = file.parse(bytes, findings)?;
    let mut sink = file.sink(xml.text());
    let facts = match file.media_type {
        NCX => ncx::check(file, &xml, &mut sink),
        SMIL => overlay::check(file, &xml, &mut sink),
        _ => content::check(file, duties, &xml, &mut sink),
    };
    findings.extend(sink.finish());
    visitor(file.path, &xml, findings);
    Some(facts)
}
