//! What each file of a folder is, by its content, and which images are copies of the same page.

use std::collections::HashMap;

use hexapla::{Error, ErrorKind, Result};
use hexapla_container::Entry;

use super::ocr::Dialect;
use crate::picture::Kind;
use crate::source::head_of;
use crate::{characters, names};

/// Words in the name of a folder that say what its files are, and not which pages.
const ROLES: &str = "image images img imgs scan scans master masters original originals orig access derivative \
    derivatives default max min presentation download web hires lowres tif tiff tifs jpg jpeg jpgs jp png \
    thumb thumbs thumbnail thumbnails preview previews ocr hocr alto page pages xml text txt fulltext gt d bin";
/// Words at the end of a file's name that say the same.
const SUFFIXES: [&str; 10] = [
    "thumb",
    "thumbnail",
    "bin",
    "nrm",
    "ocr",
    "hocr",
    "alto",
    "page",
    "xml",
    "jp2",
];
pub(super) const IMAGE_EXTENSIONS: [&str; 9] = [
    "jpg", "jpeg", "png", "gif", "webp", "tif", "tiff", "jp2", "j2k",
];
const OCR_EXTENSIONS: [&str; 2] = ["hocr", "alto"];

/// What a file is to this importer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Content {
    Image(Kind),
    Ocr(Dialect),
    Mets,
    ComicInfo,
    /// A part of an EPUB.
    Publication,
    Other,
}

impl Content {
    pub(super) fn of(entry: &Entry) -> Result<Self> {
        let head = head_of(entry).map_err(|error| error.in_file(entry.path()))?;
        if let Some(kind) = Kind::of(&head) {
            return Ok(Self::Image(kind));
        }
        let root = characters::root_element(&head).unwrap_or_default();
        Ok(match (&*root, Dialect::of(&head, &root)) {
            ("", _) => Self::Other,
            ("mets", _) => Self::Mets,
            ("comicinfo", _) => Self::ComicInfo,
            (_, Some(dialect)) => Self::Ocr(dialect),
            ("ncx" | "package" | "container", _) => Self::Publication,
            ("html", _) if names::has_extension(entry, &["xhtml"]) => Self::Publication,
            _ => Self::Other,
        })
    }
}

/// The files that count, each kind in natural order.
#[derive(Default)]
pub(super) struct Inventory<'a> {
    pub(super) images: Vec<(&'a Entry, Kind)>,
    pub(super) ocr: Vec<(&'a Entry, Dialect)>,
    pub(super) mets: Vec<&'a Entry>,
    pub(super) comic_info: Option<&'a Entry>,
}

impl<'a> Inventory<'a> {
    pub(super) fn of(entries: &[&'a Entry]) -> Result<Self> {
        let mut inventory = Self::default();
        for &entry in entries {
            // To pass over such a file would lose a page, or its text, in silence.
            let unlike = |what: &str| {
                let cause = if entry.size() == 0 {
                    "is empty".to_owned()
                } else {
                    format!("is named as {what}, but is none")
                };
                Err(Error::new(ErrorKind::Corrupt, format!("the file {cause}"))
                    .in_file(entry.path()))
            };
            match Content::of(entry)? {
                Content::Image(kind) => inventory.images.push((entry, kind)),
                Content::Ocr(dialect) => inventory.ocr.push((entry, dialect)),
                Content::Mets => inventory.mets.push(entry),
                Content::ComicInfo => inventory.comic_info = inventory.comic_info.or(Some(entry)),
                _ if names::has_extension(entry, &IMAGE_EXTENSIONS) => return unlike("an image"),
                _ if names::has_extension(entry, &OCR_EXTENSIONS) && entry.size() > 0 => {
                    return unlike("an OCR file");
                }
                _ => {}
            }
        }
        Ok(inventory)
    }

    /// The indices of the images, with only the best copy of each page.
    pub(super) fn best_images(&self) -> Vec<usize> {
        let mut places: HashMap<String, usize> = HashMap::new();
        let mut best: Vec<usize> = Vec::new();
        for (index, (entry, _)) in self.images.iter().enumerate() {
            let place = *places
                .entry(page_key(entry.path().as_str()))
                .or_insert(best.len());
            match best.get_mut(place) {
                Some(other) if self.merit(index) > self.merit(*other) => *other = index,
                Some(_) => {}
                None => best.push(index),
            }
        }
        if best.iter().any(|&it| !is_thumbnail(self.images[it].0)) {
            best.retain(|&it| !is_thumbnail(self.images[it].0));
        }
        // Where copies were missing, the first folder's order has gaps.
        if best.len() < self.images.len() {
            best.sort_by_cached_key(|&it| {
                names::natural_key(&(page_key(self.images[it].0.path().as_str()) + "."))
            });
        }
        best
    }

    /// A copy that needs no converting is best, unless it is made for a glance.
    pub(super) fn merit(&self, index: usize) -> impl Ord + use<> {
        let (entry, kind) = self.images[index];
        (
            !matches!(kind, Kind::Other(_)),
            !is_thumbnail(entry),
            kind.is_kept(),
            entry.size(),
        )
    }
}

fn is_thumbnail(entry: &Entry) -> bool {
    let path = entry.path().as_str().to_lowercase();
    let mut words = path.split(|c: char| !c.is_alphabetic());
    words.any(|word| ["thumbs", "thumbnail", "thumbnails"].contains(&word))
        || path
            .rsplit_once('.')
            .is_some_and(|(bare, _)| bare.ends_with("_thumb"))
}

/// A file's name without its folders, its extensions, and words such as `_alto` at its end.
pub(super) fn stem(path: &str) -> String {
    let name = path
        .rsplit(['/', '\\'])
        .next()
        .unwrap_or(path)
        .to_lowercase();
    let mut stem = name.rsplit_once('.').map_or(&*name, |(stem, _)| stem);
    while let Some((shorter, suffix)) = stem.rsplit_once(['.', '_', '-']) {
        let is_extension =
            stem[shorter.len()..].starts_with('.') && IMAGE_EXTENSIONS.contains(&suffix);
        if !SUFFIXES.contains(&suffix) && !is_extension {
            break;
        }
        stem = shorter;
    }
    stem.to_owned()
}

/// What the files of one page share: `v1/tif/7.tif` and `v1/alto/7.xml` do, and `v2/tif/7.tif` does not.
pub(super) fn page_key(path: &str) -> String {
    let folders = path
        .rsplit_once('/')
        .map_or("", |(folders, _)| folders)
        .to_lowercase()
        .replace("jp2", "jp");
    let is_role = |word: &str| word.is_empty() || ROLES.split(' ').any(|it| it == word);
    let mut key = String::new();
    for folder in folders.split('/') {
        let words: Vec<&str> = folder.split(|c: char| !c.is_alphanumeric()).collect();
        // The "d" is that of `OCR-D-IMG`, and alone it may be one of the folders `a` to `z`.
        let telling: Vec<&str> = words
            .into_iter()
            .filter(|word| !is_role(word) || folder == "d")
            .collect();
        if !telling.is_empty() {
            key += &(telling.join(" ") + "/");
        }
    }
    key + &stem(path)
}
