//! A rendition's files copied as they are, but for those that other apps could not use.

use std::collections::HashSet;

use hexapla::package::Package;
use hexapla::{ContainerPath, ErrorKind, Publication, Rendition, Result, Warning};
use hexapla_container::obfuscation::Algorithm;
use hexapla_container::{Entry, media_type};
use hexapla_markup::xml::{self, Flavor, Xml};
use rayon::prelude::*;

use super::package;
use crate::edition::Edition;
use crate::fonts::{self, Fonts};
use crate::language::{Samples, Subject, Votes, declared_by, is_declared_braille};
use crate::{Draft, mend, navigation};

/// Parsing doubles the time, so past this much markup only documents that look untidy are parsed.
const LONG: u64 = 8 << 20;
/// At most this many documents are asked for their language.
const SAMPLED_DOCUMENTS: usize = 12;

/// What is known to be wrong before any document is read.
#[derive(Clone, Copy)]
pub(super) struct Needs {
    /// Opening the package gave a warning.
    pub(super) mended_package: bool,
    pub(super) new_ncx: bool,
}

/// What a look at one file gave.
#[derive(Default)]
struct Inspected {
    /// None when it is copied as it is.
    text: Option<String>,
    warnings: Vec<Warning>,
    samples: Option<Samples>,
}

pub(super) fn run(
    book: &Publication,
    rendition: &Rendition,
    needs: Needs,
    entries: &[&Entry],
    draft: &mut Draft,
) -> Result<()> {
    let package = rendition.package()?;
    let entries = if needs.new_ncx {
        with_new_ncx(book, rendition, entries, draft)?
    } else {
        entries.iter().copied().cloned().collect()
    };
    let inspector = Inspector {
        book,
        package,
        // The fault of a package, such as a language's name, is often in its documents too.
        is_hurried: !needs.mended_package && markup_size(book, package) > LONG,
        sampled: sampled_documents(package),
    };
    let inspect = |entry: &Entry| {
        let inspected = inspector.inspect(entry);
        inspected.map_err(|error| error.in_book(book.name()).in_file(entry.path()))
    };
    let inspected: Vec<_> = entries.par_iter().map(inspect).collect();
    let inspected = inspected.into_iter().collect::<Result<Vec<_>>>()?;
    let language = language(book, rendition, &inspected, draft);

    let adobe_key = hexapla::encryption::key_of(&Algorithm::Adobe, package);
    let mut fonts = Fonts::keyed_to(package.metadata().identifier(), adobe_key);
    for (entry, mut file) in entries.iter().zip(inspected) {
        if entry.path() == rendition.path() {
            file.text = package::mended(
                book,
                rendition,
                needs.mended_package,
                language.as_deref(),
                &mut file.warnings,
            )?;
        }
        draft.warn(file.warnings);
        match file.text {
            Some(text) => draft.add(entry.path().as_str(), text),
            None => fonts.copy(draft, book, entry, entry.path())?,
        }
    }
    fonts.list(draft);
    Ok(())
}

/// The entries of an EPUB 2 rendition, with a new NCX and the ids that it needs in the documents.
fn with_new_ncx(
    book: &Publication,
    rendition: &Rendition,
    entries: &[&Entry],
    draft: &mut Draft,
) -> Result<Vec<Entry>> {
    let source = Xml::read(book.container(), rendition.path(), Flavor::Xml)?;
    let mut edition = Edition::from_package(book, rendition, source.root(), &[])?;
    edition.scan_files(true)?;
    // The edition's package is not the one that is written, so its repairs are not made.
    edition
        .warnings
        .retain(|it| it.file() != Some(rendition.path()));
    navigation::mend_ncx(&mut edition)?;
    draft.warn(edition.warnings.iter().cloned());
    let now = |entry: &&Entry| {
        let changed = edition
            .file(entry.path())
            .and_then(|file| file.entry.as_ref());
        changed.unwrap_or(entry).clone()
    };
    Ok(entries.iter().map(now).collect())
}

/// The rendition's language, with a warning if it declares none or plainly another than its text's.
fn language(
    book: &Publication,
    rendition: &Rendition,
    files: &[Inspected],
    draft: &mut Draft,
) -> Option<String> {
    let samples: Vec<_> = files.iter().filter_map(|it| it.samples.as_ref()).collect();
    let declared = declared_by(rendition);
    let votes = (!is_declared_braille(rendition)).then(|| Votes::on(declared.as_deref(), &samples));
    let mut warnings = Vec::new();
    let language = Subject::of_book(book, rendition).judge(declared, votes.as_ref(), &mut warnings);
    draft.warn(warnings);
    language
}

/// The bytes of a package's content documents.
fn markup_size(book: &Publication, package: &Package) -> u64 {
    let items = package.manifest().iter();
    items
        .filter(|item| media_type::is_content(item.media_type()))
        .filter_map(|item| book.container().get(item.path()?))
        .fold(0, |sum, entry| entry.size().saturating_add(sum))
}

/// Documents from all over the spine.
fn sampled_documents(package: &Package) -> HashSet<&ContainerPath> {
    let step = package.spine().len().div_ceil(SAMPLED_DOCUMENTS).max(1);
    let places = package.spine().iter().skip(step / 2).step_by(step);
    places
        .filter_map(|place| package.item_of(place)?.path())
        .collect()
}

struct Inspector<'a> {
    book: &'a Publication,
    package: &'a Package,
    /// A document that looks tidy is not parsed.
    is_hurried: bool,
    sampled: HashSet<&'a ContainerPath>,
}

impl Inspector<'_> {
    fn inspect(&self, entry: &Entry) -> Result<Inspected> {
        let media_type = self
            .package
            .item_at(entry.path())
            .map_or("", |item| item.media_type());
        match media_type {
            _ if !media_type::is_parsed(media_type)
                || fonts::is_scrambled(self.book, entry.path()) =>
            {
                Ok(Inspected::default())
            }
            media_type::PACKAGE => Ok(Inspected::default()),
            media_type::CSS => self.style_sheet(entry),
            _ => self.document(entry, Flavor::of(media_type)),
        }
    }

    fn style_sheet(&self, entry: &Entry) -> Result<Inspected> {
        let (sheet, _) = mend::decode_sheet(entry.read()?);
        let Some(mended) = mend::style_sheet(self.book, entry.path(), &sheet) else {
            return Ok(Inspected::default());
        };
        Ok(Inspected {
            text: Some(mended.text),
            warnings: mended.warnings,
            samples: None,
        })
    }

    fn document(&self, entry: &Entry, flavor: Flavor) -> Result<Inspected> {
        let path = entry.path();
        let limits = self.book.limits();
        // One document may be most of a long book.
        let is_sampled =
            self.sampled.contains(path) && (!self.is_hurried || entry.size() < LONG / 8);
        if self.is_hurried && !is_sampled {
            let bytes = entry.read()?;
            if memchr::memmem::find(&bytes, b"@font-face").is_none()
                && xml::looks_tidy(bytes, limits)
            {
                return Ok(Inspected::default());
            }
        }
        let placed = |it: Warning| it.in_book(self.book.name()).in_file(path);
        let xml = match Xml::parse(entry.read()?, flavor, limits) {
            Ok(xml) => xml,
            Err(error) if error.kind() == ErrorKind::Malformed => {
                return Ok(Inspected {
                    warnings: vec![placed(error.tolerate("it is copied as it is")?)],
                    ..Inspected::default()
                });
            }
            Err(error) => return Err(error),
        };
        let mut inspected = Inspected {
            text: (!xml.repairs().is_empty()).then(|| xml.text().to_owned()),
            warnings: xml.repairs().iter().cloned().map(placed).collect(),
            samples: is_sampled.then(|| Samples::of(xml.root())),
        };
        if let Some(mended) = mend::document(self.book, path, &xml) {
            inspected.text = Some(mended.text);
            inspected.warnings.extend(mended.warnings);
        }
        Ok(inspected)
    }
}
