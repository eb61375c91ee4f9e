//! The package of a woven book: the first rendition's, with what the second brings.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Result};
use hexapla_container::{CONTAINER_XML, media_type};
use hexapla_markup::references::Kind;
use hexapla_markup::xml;

use super::language;
use super::targets::Targets;
use crate::draft::Draft;
use crate::edition::{Edition, File, Places};
use crate::element::Element;
use crate::fonts::Fonts;
use crate::{annotations, merge, ocf};
use hexapla_markup::splice::Splices;

/// Brings over a file of the second rendition with its fallbacks, and returns its new id.
fn adopt(
    first: &mut Edition,
    by_id: &HashMap<&str, &File>,
    file: &File,
    targets: &Targets,
    language: &str,
) -> Result<Option<String>> {
    let fallback = |file: &&File| by_id.get(file.item.as_ref()?.get("fallback")?).copied();
    let chain: Vec<_> = std::iter::successors(Some(file), fallback)
        .take(by_id.len() + 1)
        .collect();
    let mut id = None;
    for file in chain
        .into_iter()
        .rev()
        .filter(|file| !targets.is_dissolved(&file.path))
    {
        if let Some(known) = first.file(&file.path).and_then(File::id) {
            id = Some(known.to_owned());
            continue;
        }
        let (book, index) = (first.book, first.include(&file.path));
        let mut copy = file.clone();
        if let Some(item) = &mut copy.item {
            item.take("media-overlay");
            item.take("fallback");
            item.attributes
                .extend(id.map(|id| ("fallback".to_owned(), id)));
            item.set(
                "id",
                first
                    .ids
                    .fresh(&format!("second-{}", item.get("id").unwrap_or_default())),
            );
        }
        copy.set_property("nav", false);
        copy.set_property("cover-image", false);
        if media_type::is_content(copy.media_type())
            && let Some(xml) = copy.xml(book)?
        {
            let mut splices = Splices::default();
            targets.redirect_all(xml.root(), &copy.path, &mut splices);
            if copy.media_type() == media_type::XHTML {
                language::declare(xml.root(), language, &mut splices);
            }
            if !splices.is_empty() {
                copy.rewrite(book, splices.apply(xml.text()))?;
            }
        }
        id = copy.id().map(str::to_owned);
        first.files[index] = copy;
    }
    Ok(id)
}

/// Adds the second rendition's documents that stay whole, and all that its text refers to.
///
/// `last_hosts` gives, for a document that was taken apart, the one that took in its end.
pub(super) fn add_files(
    first: &mut Edition,
    second: &Edition,
    targets: &Targets,
    last_hosts: &HashMap<&ContainerPath, &ContainerPath>,
) -> Result<()> {
    let language = language::of_edition(second);
    let by_id: HashMap<_, _> = second
        .files
        .iter()
        .filter_map(|file| Some((file.id()?, file)))
        .collect();
    let own: HashMap<_, _> = first
        .reading_order()
        .into_iter()
        .filter_map(|(file, _)| Some((file.path.clone(), file.id()?.to_owned())))
        .collect();
    // What comes before any woven text follows the first rendition's own opening pages.
    let mut hosts = second
        .reading_order()
        .into_iter()
        .filter_map(|(file, _)| own.get(*last_hosts.get(&file.path)?));
    let opening = hosts.next().and_then(|id| {
        first
            .spine
            .children
            .iter()
            .position(|it| it.get("idref") == Some(id))
    });
    let last = first.spine.children.len() - 1;
    let mut after = first.spine.children[opening.map_or(last, |at| at.saturating_sub(1))]
        .get("idref")
        .unwrap_or_default()
        .to_owned();
    let mut added: HashMap<String, Vec<(Element, &ContainerPath)>> = HashMap::new();
    for (file, itemref) in second.reading_order() {
        if let Some(id) = own.get(last_hosts.get(&file.path).copied().unwrap_or(&file.path)) {
            after.clone_from(id);
        } else if let Some(id) = adopt(first, &by_id, file, targets, &language)? {
            let mut itemref = itemref.clone().with("idref", id);
            itemref.take("id");
            added
                .entry(after.clone())
                .or_default()
                .push((itemref, &file.path));
        }
    }
    let (mut next, mut linked) = (0, HashSet::new());
    while let Some(file) = first.files.get(next) {
        let links: Vec<_> = file
            .scan
            .links
            .iter()
            .map(|link| (link.target.clone(), link.kind))
            .collect();
        for (target, kind) in links {
            if let Some(file) = second
                .file(&target)
                .filter(|_| first.file(&target).is_none())
            {
                adopt(first, &by_id, file, targets, &language)?;
            }
            linked.extend((kind == Kind::Hyperlink).then_some(target));
        }
        next += 1;
    }
    for itemref in std::mem::take(&mut first.spine.children) {
        let following = itemref
            .get("idref")
            .and_then(|id| added.remove(id))
            .unwrap_or_default();
        first.spine.children.push(itemref);
        for (mut itemref, path) in following {
            // The second rendition's navigation is gone, and may have been the only way here.
            if !linked.contains(path) {
                itemref.take("linear");
            }
            first.spine.children.push(itemref);
        }
    }
    let known: HashSet<_> = first
        .remote
        .iter()
        .filter_map(|item| item.get("href"))
        .map(str::to_owned)
        .collect();
    for item in second
        .remote
        .iter()
        .filter(|item| item.get("href").is_some_and(|href| !known.contains(href)))
    {
        let mut item = item.clone().with("id", first.ids.fresh("remote"));
        item.take("fallback");
        first.remote.push(item);
    }
    first.declare_properties();
    Ok(())
}

/// Makes it a book of its own, which credits the makers of both editions.
pub(super) fn describe(first: &mut Edition, second: &Edition, language: &str) -> Result<()> {
    let identifier = ocf::derived_identifier([first.identifier(), second.identifier(), "woven"]);
    let stated: HashSet<_> = first
        .metadata
        .iter()
        .map(|it| (it.name.clone(), it.text.clone()))
        .collect();
    let credits = second
        .metadata
        .iter()
        .filter_map(|element| match &*element.name {
            "dc:title" | "dc:creator" | "dc:contributor" | "dc:publisher" | "dc:rights" => Some(
                Element::new(&element.name)
                    .with("xml:lang", element.get("xml:lang").unwrap_or(language))
                    .with_text(&element.text),
            ),
            _ => None,
        });
    let sources = [
        Element::new("dc:language").with_text(language),
        Element::new("dc:source").with_text(second.identifier()),
    ];
    first.metadata.extend(
        credits
            .chain(sources)
            .filter(|it| !stated.contains(&(it.name.clone(), it.text.clone()))),
    );
    let id = first.ids.fresh("identifier");
    first.metadata.insert(
        0,
        Element::new("dc:identifier")
            .with("id", &id)
            .with_text(&identifier),
    );
    first.root.set("unique-identifier", id);
    first.mark_modified();

    let book = first.book;
    for file in first
        .files
        .iter_mut()
        .filter(|file| file.media_type() == media_type::NCX)
    {
        let Some(ncx) = file.xml(book)? else { continue };
        let mut splices = Splices::default();
        for meta in xml::descendants(ncx.root(), "meta")
            .filter(|meta| meta.attribute("name") == Some("dtb:uid"))
        {
            splices.set_attribute(meta, "content", &identifier);
        }
        file.rewrite(book, splices.apply(ncx.text()))?;
    }
    Ok(())
}

/// Puts the woven edition into a container of its own.
pub(super) fn assemble(edition: &Edition) -> Result<Draft> {
    let book = edition.book;
    let mut warnings = edition.warnings.clone();
    let mut draft = Draft::new([book]);
    let places = merge::beneath(edition, "book", Places::default());
    draft.add(
        CONTAINER_XML,
        ocf::container(
            vec![ocf::rootfile(places.of(edition.rendition.path()))],
            None,
        ),
    );
    let mut fonts = Fonts::keyed_to(Some(edition.identifier()), None);
    edition.write(&places, &mut fonts, &mut draft)?;
    fonts.list(&mut draft);
    for entry in annotations::other_extras(book, &mut warnings)? {
        draft.copy(book, entry, entry.path());
    }
    draft.warn(warnings);
    Ok(draft.finish())
}
