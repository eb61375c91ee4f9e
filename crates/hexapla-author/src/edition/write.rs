//! An edition into a draft, with each file at its new place and each link following it.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Href, Result};
use hexapla_container::media_type;
use hexapla_container::url::{self, Target};
use hexapla_markup::references::Kind;
use hexapla_markup::xml::{escape, ns};
use rayon::prelude::*;

use super::{Edition, File};
use crate::Draft;
use crate::element::Element;
use crate::fonts::Fonts;
use hexapla_markup::splice::Splices;

/// Where an edition's files go.
#[derive(Default)]
pub(crate) struct Places {
    /// The new path for each old one, that of the package too.
    pub(crate) paths: HashMap<ContainerPath, ContainerPath>,
    /// The old paths of the files that an earlier edition has already put there.
    pub(crate) shared: HashSet<ContainerPath>,
}

impl Places {
    pub(crate) fn of<'a>(&'a self, path: &'a ContainerPath) -> &'a ContainerPath {
        self.paths.get(path).unwrap_or(path)
    }
}

impl Edition<'_> {
    pub(crate) fn write(
        &self,
        places: &Places,
        fonts: &mut Fonts,
        draft: &mut Draft,
    ) -> Result<()> {
        draft.add_document(
            places.of(self.rendition.path()).as_str(),
            self.package(places),
        );
        let own = self
            .files
            .iter()
            .filter(|file| !places.shared.contains(&file.path));
        let own: Vec<_> = own
            .filter_map(|file| Some((file, file.entry.as_ref()?)))
            .collect();
        let relinked: Vec<_> = own
            .par_iter()
            .map(|(file, _)| relinked(file, places))
            .collect();
        for ((file, entry), text) in own.into_iter().zip(relinked) {
            let path = places.of(&file.path);
            match text.map_err(|error| error.in_book(self.book.name()))? {
                Some(text) => draft.add(path.as_str(), text),
                None => fonts.copy(draft, self.book, entry, path)?,
            }
        }
        Ok(())
    }

    /// The package document. The spine is its third child, as the CFI step `/6` expects.
    fn package(&self, places: &Places) -> Element {
        let mut metadata = Element::new("metadata")
            .with("xmlns:dc", ns::DC)
            .with_children(self.metadata.clone());
        let mut tail = self.tail.clone();
        for part in tail.iter_mut().chain([&mut metadata]) {
            part.for_each(&mut |element| self.move_href(element, places));
        }
        let package = places.of(self.rendition.path());
        let items = self.files.iter().filter_map(|file| {
            let mut item = file.item.clone()?;
            let href = url::relative(Some(package), places.of(&file.path));
            // After the id, where people expect it.
            item.attributes.insert(1, ("href".to_owned(), href));
            Some(item)
        });
        let manifest = Element::new("manifest")
            .with_children(items)
            .with_children(self.remote.clone());
        let mut root = Element::new("package")
            .with("xmlns", ns::OPF)
            .with("version", "3.0");
        root.attributes.extend_from_slice(&self.root.attributes);
        root.with_children([metadata, manifest, self.spine.clone()])
            .with_children(tail)
    }

    /// Lets the `href` of a link, a guide's reference or the like follow its file.
    fn move_href(&self, element: &mut Element, places: &Places) {
        let package = self.rendition.path();
        if let Some(href) = element.get("href").filter(|href| !href.starts_with('#'))
            && let Target::Local(stated) = url::resolve(Some(package), href)
        {
            let found = self.book.container().locate(Some(package), href);
            let target = found.unwrap_or(stated.href);
            let moved = Href::new(places.of(target.path()).clone(), target.fragment());
            element.set("href", link(places.of(package), &moved));
        }
    }
}

/// The reference that leads from a file to `to`.
pub(crate) fn link(from: &ContainerPath, to: &Href) -> String {
    let fragment = to
        .fragment()
        .map(|fragment| format!("#{}", url::encode_fragment(fragment)));
    url::relative(Some(from), to.path()) + &fragment.unwrap_or_default()
}

/// The file's text with its links changed, if any needs it.
fn relinked(file: &File, places: &Places) -> Result<Option<String>> {
    let old = Some(&file.path);
    let new = Some(places.of(&file.path));
    let mut splices = Splices::default();
    for link in &file.scan.links {
        let (Some(range), Some(target)) = (&link.range, places.paths.get(&link.target)) else {
            continue;
        };
        let path = url::relative(new, target);
        if !link.is_exact || path != url::relative(old, &link.target) {
            splices.replace(range.clone(), path + &tail(file, link.kind, &link.tail));
        }
    }
    if splices.is_empty() {
        return Ok(None);
    }
    Ok(Some(splices.apply(&file.text()?)))
}

/// A query and a fragment, spelled so that they are safe where the link stands.
fn tail(file: &File, kind: Kind, tail: &str) -> String {
    // Only a hyperlink is sure to be a whole attribute, and a CFI in one keeps its parentheses.
    let in_css = super::scan::is_rendered(kind);
    let unsafe_here = |c: char| {
        "[]^\\\" <>".contains(c) || (in_css && "()',".contains(c)) || c.is_ascii_control()
    };
    let mut encoded = String::with_capacity(tail.len());
    for c in tail.chars() {
        if unsafe_here(c) {
            encoded += &format!("%{:02X}", u32::from(c));
        } else {
            encoded.push(c);
        }
    }
    if file.media_type() == media_type::CSS {
        encoded
    } else {
        escape(&encoded).into_owned()
    }
}
