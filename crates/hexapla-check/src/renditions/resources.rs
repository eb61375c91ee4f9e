//! What renditions share: one version, reachable resources, and one key for fonts (§2, §3.2.2).

use std::io::Read;

use hexapla::{ContainerPath, Publication};
use hexapla_container::Entry;
use hexapla_container::media_type;
use hexapla_container::obfuscation::{Algorithm, Key};
use rustc_hash::FxHashSet;

use crate::Version;
use crate::book::Book;
use crate::model::{Item, Package, Rendition};
use crate::rules::renditions::{FONT_KEY, OUT_OF_REACH, UNNEEDED};

pub(super) fn check_packages(book: &mut Book<'_>, packages: &[Package<'_>]) {
    for package in packages {
        book.report(Some((package.path.as_str(), package.xml.text())), |sink| {
            if package.version != Version::Epub3 {
                sink.invalid(
                    package.xml.root(),
                    "this package is EPUB 2, but the default rendition is EPUB 3",
                )
                .with_hint("all renditions have one version: upgrade this one to EPUB 3")
                .with_remedy(hexapla::Remedy::new("merge").about("RSC-005"))
                .citing("EPUB 3.3 §4.2.6.3.1");
            }
            let folder = package.path.folder();
            let is_inside = |path: &ContainerPath| {
                folder.is_empty()
                    || path
                        .as_str()
                        .strip_prefix(folder)
                        .is_some_and(|rest| rest.starts_with('/'))
            };
            for item in package
                .items
                .iter()
                .filter(|item| item.target.path().is_some_and(|path| !is_inside(path)))
            {
                sink.at(
                    OUT_OF_REACH,
                    item.node,
                    format_args!(
                        "`{}` lies outside `{folder}/`, the package's folder",
                        item.target
                    ),
                );
            }
        });
    }
}

/// The files that a rendition has a use for.
fn used<'a>(rendition: &'a Rendition<'_>) -> FxHashSet<&'a ContainerPath> {
    let package = rendition.package;
    let has_role = |item: &&Item<'_>| {
        item.spine_index.is_some()
            || item.has("nav")
            || item.has("cover-image")
            || matches!(item.media_type, media_type::NCX | media_type::SMIL)
    };
    let fallbacks = package
        .items
        .iter()
        .filter_map(|item| package.items.get(item.fallback?));
    let listed = package
        .items
        .iter()
        .filter(has_role)
        .chain(fallbacks)
        .map(|item| &item.target);
    let references = rendition
        .documents()
        .flat_map(|(_, facts)| &facts.references)
        .chain(&package.references);
    listed
        .chain(references.map(|reference| &reference.link.target))
        .filter_map(|target| target.path())
        .collect()
}

pub(super) fn check_needs(book: &mut Book<'_>, renditions: &[Rendition<'_>]) {
    if renditions.len() < 2 {
        return;
    }
    let uses: Vec<_> = renditions.iter().map(used).collect();
    let all: FxHashSet<_> = uses.iter().flatten().collect();
    for (rendition, own) in renditions.iter().zip(&uses) {
        let package = rendition.package;
        // A script may load any file.
        if package.items.iter().any(|item| item.has("scripted")) {
            continue;
        }
        book.report(Some((package.path.as_str(), package.xml.text())), |sink| {
            for item in package.items.iter().filter(|item| {
                item.target
                    .path()
                    .is_some_and(|path| !own.contains(path) && all.contains(&path))
            }) {
                sink.at(
                    UNNEEDED,
                    item.node,
                    format_args!(
                        "`{}` is used by another rendition, but not by this one",
                        item.target
                    ),
                );
            }
        });
    }
}

/// Whether a file, under this key, starts as TrueType, OpenType or WOFF does.
fn opens(entry: &Entry, key: Option<&Key>) -> bool {
    let mut start = [0; 4];
    // A file that cannot be read has a finding of its own.
    if entry
        .stream()
        .is_ok_and(|mut stream| stream.read_exact(&mut start).is_ok())
    {
        key.inspect(|key| key.apply(&mut start, 0));
        return matches!(
            &start,
            b"\0\x01\0\0" | b"true" | b"typ1" | b"ttcf" | b"OTTO" | b"wOFF" | b"wOF2"
        );
    }
    true
}

pub(super) fn check_fonts(book: &mut Book<'_>, publication: &Publication) {
    let obfuscated = publication
        .encryption()
        .resources()
        .filter(|(_, algorithm)| !matches!(algorithm, Algorithm::Other(_)));
    for (path, algorithm) in obfuscated {
        // Our own reader would find any key that works, but other apps try only this one.
        let default = publication.default_rendition().package().ok();
        let prescribed = default.and_then(|it| hexapla::encryption::key_of(algorithm, it));
        let Some(entry) = publication
            .container()
            .get(path)
            .filter(|entry| !opens(entry, prescribed.as_ref()))
        else {
            continue;
        };
        let fits = |key: Option<Key>| key.is_some_and(|key| opens(entry, Some(&key)));
        let owner = publication.renditions().iter().find(|it| {
            fits(
                it.package()
                    .ok()
                    .and_then(|package| hexapla::encryption::key_of(algorithm, package)),
            )
        });
        let cause = match owner {
            Some(owner) => format!(
                "is keyed to the identifier of rendition {}, not of the default rendition",
                owner.number()
            ),
            None if fits(publication.identifier().map(Key::idpf)) => {
                "is keyed to the identifier in `metadata.xml`, not to the default rendition's"
                    .into()
            }
            None if opens(entry, None) => "is listed as obfuscated, but is not".into(),
            None => "does not open with the default rendition's identifier".into(),
        };
        book.report(Some((path.as_str(), "")), |sink| {
            sink.whole(FONT_KEY, format_args!("this font {cause}"));
        });
    }
}
