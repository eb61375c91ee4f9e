//! Overlays and their audio into a book, with all that its package and container must say of them.

use std::collections::{HashMap, HashSet};

use hexapla::package::{Item, Package};
use hexapla::{AccessMode, ContainerPath, Layout, Publication, Rendition, Result, Warning};
use hexapla_container::{CONTAINER_XML, Entry, fold, media_type};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::{self, Flavor, escape, ns};

use super::overlay::Overlay;
use super::timing::{Passage, clock};
use crate::Draft;
use crate::revision::{Marked, PackageEdits, Revision};

/// The name that reading systems without support for `media:active-class` assume.
const ACTIVE_CLASS: &str = "-epub-media-overlay-active";
/// With this share of its letters read, a book can be taken in by ear alone.
const COMPLETE: f64 = 0.95;

/// A recording that goes into the book.
pub(super) struct Track {
    /// It has the file's own name as its path.
    pub(super) entry: Entry,
    pub(super) media_type: &'static str,
}

/// A rendition with all that it is to gain.
pub(super) struct Narrated<'a> {
    pub(super) book: &'a Publication,
    pub(super) rendition: &'a Rendition,
    pub(super) passages: Vec<Passage>,
    /// By the index of their recording; `None` for one that no clip uses.
    pub(super) tracks: Vec<Option<Track>>,
    /// The share of the letters that are read.
    pub(super) share: f64,
    pub(super) narrator: Option<&'a str>,
}

impl Narrated<'_> {
    pub(super) fn write(&self, draft: &mut Draft) -> Result<()> {
        let mut revision = Revision::new(self.book)?;
        let mut package = PackageEdits::read(self.book, self.rendition)?;
        let old = self.old_narration()?;
        package.remove_items(&old.iter().map(|it| it.id()).collect());
        let gone = self.unshared(&old);
        let mut names = Names::new(self.book, self.rendition, &gone);

        let mut files = Vec::new();
        let mut audio = Vec::new();
        for (track, number) in self.tracks.iter().zip(1..) {
            let Some(Track { entry, media_type }) = track else {
                audio.push(ContainerPath::normalized("unused"));
                continue;
            };
            let path = names.free("audio", entry.path().file_name());
            package.add_item(&path, media_type, &format!("audio-{number}"));
            files.push(entry.renamed(path.clone()));
            audio.push(path);
        }
        files.extend(self.add_overlays(&audio, &mut names, &mut revision, &mut package)?);
        self.describe(&mut package)?;
        if let Some(container) = self.container_with_auditory()? {
            revision.replace(container.0, container.1);
        }

        revision.write(package, draft)?;
        gone.iter().for_each(|path| draft.remove(path.as_str()));
        draft.add_entries(files);
        if !old.is_empty() {
            draft.warn([
                Warning::new("the rendition had a narration, which is replaced")
                    .in_book(self.book.name()),
            ]);
        }
        Ok(())
    }

    /// Marks each document that is read, lists its overlay, and gives those files.
    fn add_overlays(
        &self,
        audio: &[ContainerPath],
        names: &mut Names,
        revision: &mut Revision<'_>,
        edits: &mut PackageEdits,
    ) -> Result<Vec<Entry>> {
        let package = self.rendition.package()?;
        let text = self.rendition.text()?;
        let class = package
            .metadata()
            .values("media:active-class")
            .next()
            .unwrap_or(ACTIVE_CLASS);
        edits.state("media:active-class", class);
        edits.remove(|it| {
            it.attribute("property") == Some("media:duration") && !it.has_attribute("refines")
        });

        let mut files = Vec::new();
        let mut overlay_ids = HashMap::new();
        let mut total = 0;
        for passages in self.passages.chunk_by(|a, b| a.spine == b.spine) {
            let spine = passages[0].spine;
            let mut document = Marked::read(self.book, text.documents()[spine].path())?;
            let name = document.path().file_name();
            let path = names.free(
                "overlays",
                &format!("{}.smil", name.rsplit_once('.').map_or(name, |it| it.0)),
            );
            let is_fixed = package.spine()[spine].presentation().layout() == Layout::PrePaginated;
            let mut overlay =
                Overlay::new(&path, audio, &mut document, text.document(spine), is_fixed);
            passages.iter().for_each(|passage| overlay.add(passage));
            let (Some((smil, millis)), Some(item)) =
                (overlay.finish(), package.item_at(document.path()))
            else {
                continue;
            };
            // The colour lets any ink and any paper through.
            document.add_style(
                "narration-style",
                &format!(".{class} {{ background-color: rgba(255, 200, 0, 0.35); }}"),
            );
            revision.keep(document);

            let id = edits.add_item(&path, media_type::SMIL, &format!("overlay-{}", spine + 1));
            edits.refine(&id, "media:duration", &clock(millis));
            overlay_ids.insert(item.id(), id);
            files.push(Entry::from_bytes(path, smil));
            total += millis;
        }
        edits.set_on_items("media-overlay", &overlay_ids);
        edits.add_statement("media:duration", &clock(total));
        Ok(files)
    }

    /// The accessibility metadata, and the narrator.
    fn describe(&self, edits: &mut PackageEdits) -> Result<()> {
        let stated = self.rendition.package()?.metadata();
        if stated.values("schema:accessMode").next().is_none() {
            edits.state("schema:accessMode", "textual");
        }
        edits.state("schema:accessMode", "auditory");
        edits.state_feature("synchronizedAudioText");
        if self.share >= COMPLETE {
            edits.state("schema:accessModeSufficient", "auditory");
        } else {
            edits.remove(|it| {
                it.attribute("property") == Some("schema:accessModeSufficient")
                    && xml::text_of(it).trim() == "auditory"
            });
        }
        if let Some(narrator) = self.narrator {
            edits.remove(|it| {
                it.attribute("property") == Some("media:narrator") && !it.has_attribute("refines")
            });
            edits.add_statement("media:narrator", narrator);
        }
        Ok(())
    }

    /// The items of the overlays that the rendition has, and of the audio that only they use.
    fn old_narration(&self) -> Result<Vec<&Item>> {
        let package = self.rendition.package()?;
        let mut audio = HashSet::new();
        for item in package.manifest() {
            audio.extend(
                self.rendition
                    .overlay(item)
                    .unwrap_or_default()
                    .iter()
                    .filter_map(|clip| clip.audio().cloned()),
            );
        }
        let text = self.rendition.text()?;
        for spine in text
            .originals()
            .filter(|_| !audio.is_empty())
            .collect::<Vec<_>>()
        {
            let document = text.document(spine);
            let links = document
                .elements()
                .iter()
                .filter_map(|it| document.link(it));
            for href in links.filter_map(|it| {
                self.book
                    .container()
                    .locate(Some(text.documents()[spine].path()), it)
            }) {
                audio.remove(href.path());
            }
        }
        let is_old = |it: &&Item| {
            it.media_type() == media_type::SMIL
                || it.path().is_some_and(|path| audio.contains(path))
        };
        Ok(package.manifest().iter().filter(is_old).collect())
    }

    /// The files of those items that no other rendition lists.
    fn unshared(&self, items: &[&Item]) -> HashSet<ContainerPath> {
        let others = self
            .book
            .renditions()
            .iter()
            .filter(|it| it.path() != self.rendition.path());
        let others: Vec<&Package> = others.filter_map(|it| it.package().ok()).collect();
        let paths = items.iter().filter_map(|it| it.path());
        paths
            .filter(|path| others.iter().all(|it| it.item_at(path).is_none()))
            .cloned()
            .collect()
    }

    /// The container document with `auditory` among the rendition's access modes, where that tells it from others.
    fn container_with_auditory(&self) -> Result<Option<(ContainerPath, String)>> {
        let entry = self
            .book
            .container()
            .find(CONTAINER_XML)
            .filter(|_| self.book.renditions().len() > 1);
        let Some(entry) = entry.filter(|_| {
            !self
                .rendition
                .access_modes()
                .contains(&AccessMode::Auditory)
        }) else {
            return Ok(None);
        };
        let container = self.book.xml(entry.path(), Flavor::Xml)?;
        let is_ours = |it: &xml::Node<'_, '_>| {
            let named = xml::attribute(*it, "full-path")
                .and_then(|path| self.book.container().locate(None, path));
            named.is_some_and(|it| it.path() == self.rendition.path())
        };
        let mut splices = Splices::default();
        for rootfile in xml::descendants(container.root(), "rootfile").filter(is_ours) {
            let end_of_name = splice::name_range(rootfile).end;
            match (
                rootfile.attribute_node((ns::RENDITION, "accessMode")),
                rootfile.lookup_prefix(ns::RENDITION),
            ) {
                (Some(old), _) => splices.replace(
                    old.range_value(),
                    escape(format!("{} auditory", old.value()).trim()),
                ),
                (None, Some(prefix)) => splices.insert(
                    end_of_name,
                    format!(r#" {prefix}:accessMode="textual auditory""#),
                ),
                (None, None) => splices.insert(
                    end_of_name,
                    format!(
                        r#" xmlns:rendition="{}" rendition:accessMode="textual auditory""#,
                        ns::RENDITION
                    ),
                ),
            }
        }
        Ok(Some((
            entry.path().clone(),
            splices.apply(container.text()),
        )))
    }
}

/// Paths for new files, beside the package.
struct Names {
    folder: String,
    /// Folded, since two names must differ in more than letter case.
    taken: HashSet<String>,
}

impl Names {
    fn new(book: &Publication, rendition: &Rendition, gone: &HashSet<ContainerPath>) -> Self {
        let paths = book
            .files()
            .iter()
            .map(Entry::path)
            .filter(|path| !gone.contains(*path));
        Self {
            folder: rendition.path().folder().to_owned(),
            taken: paths.map(|path| fold(path.as_str())).collect(),
        }
    }

    /// A path that ends in `name`. Where that is taken, as when each disc counts from 1, the folder gets a number.
    fn free(&mut self, kind: &str, name: &str) -> ContainerPath {
        // EPUB 3.3 §4.2.3.
        let is_forbidden = |c: char| {
            c.is_control()
                || "\"*:<>?\\|".contains(c)
                || matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{fff0}'..='\u{ffff}')
        };
        let name = name.trim_end_matches('.').replace(is_forbidden, "_");
        let mut path = ContainerPath::normalized(&format!("{}/{kind}/{name}", self.folder));
        let mut number = 1;
        while !self.taken.insert(fold(path.as_str())) {
            number += 1;
            path = ContainerPath::normalized(&format!("{}/{kind}-{number}/{name}", self.folder));
        }
        path
    }
}
