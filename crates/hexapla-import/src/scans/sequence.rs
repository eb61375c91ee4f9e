//! The book's pages in order: by METS if there is one, and else by the names of the images.

use std::collections::{HashMap, HashSet};

use hexapla::{ContainerPath, Limits, Result, Warning};
use hexapla_container::{Entry, url};

use super::inventory::{Inventory, page_key, stem};
use super::mets::{self, Mets};
use crate::book::{Book, Side};
use crate::characters::read_xml;
use crate::picture::{self, Frame};

/// One page, before its image is read.
pub(super) struct Leaf {
    pub(super) frame: Frame,
    pub(super) label: Option<String>,
    /// The OCR files that METS gives it.
    pub(super) ocr: Vec<ContainerPath>,
    /// The entries of the contents that lead to it, with their levels.
    pub(super) headings: Vec<(usize, String)>,
    pub(super) side: Option<Side>,
    pub(super) is_cover: bool,
}

/// Finds files by an address that may be a URL, or a path on the machine where they were made.
pub(super) struct Finder {
    /// `None` where several files have the key.
    by_key: HashMap<String, Option<usize>>,
}

impl Finder {
    pub(super) fn new<'a>(paths: impl Iterator<Item = &'a ContainerPath>) -> Self {
        let mut by_key = HashMap::new();
        for (index, path) in paths.enumerate() {
            for key in Self::keys(path.as_str()) {
                by_key
                    .entry(key)
                    .and_modify(|it| *it = None)
                    .or_insert(Some(index));
            }
        }
        Self { by_key }
    }

    /// From the most exact to the least: the path's last segments, and then the name with no extension.
    fn keys(path: &str) -> Vec<String> {
        const MOST_SEGMENTS: usize = 4;
        let path = path.to_lowercase().replace('\\', "/");
        let segments: Vec<&str> = path
            .split('/')
            .filter(|it| !matches!(*it, "" | "." | ".."))
            .collect();
        let tails = (1..=segments.len().min(MOST_SEGMENTS))
            .rev()
            .map(|count| segments[segments.len() - count..].join("/"));
        tails
            .chain([
                format!("?{}", page_key(&segments.join("/"))),
                format!("*{}", stem(&path)),
            ])
            .collect()
    }

    pub(super) fn find(&self, address: &str) -> Option<usize> {
        let keys = Self::keys(address)
            .into_iter()
            .chain(Self::keys(&url::decode(address)));
        keys.into_iter().find_map(|key| *self.by_key.get(&key)?)
    }
}

/// "`a.png` and 3 more".
pub(super) fn first_and_more(first: impl std::fmt::Display, count: usize) -> String {
    match count {
        0 | 1 => format!("`{first}`"),
        _ => format!("`{first}` and {} more", count - 1),
    }
}

pub(super) fn leaves(
    inventory: &Inventory<'_>,
    limits: &Limits,
    book: &mut Book,
) -> Result<Vec<Leaf>> {
    // An export may have a second METS file, which only lists its files for an archive.
    for &entry in &inventory.mets {
        let leaves = by_mets(entry, inventory, limits, book)?;
        if !leaves.is_empty() {
            return Ok(leaves);
        }
        book.warn(
            Warning::new("no page that it lists is among the images, so it gives no order")
                .in_file(entry.path()),
        );
    }
    let best = inventory.best_images();
    let chosen: HashSet<usize> = best.iter().copied().collect();
    if let Some(first) = (0..inventory.images.len()).find(|it| !chosen.contains(it)) {
        let copies = first_and_more(
            inventory.images[first].0.path(),
            inventory.images.len() - best.len(),
        );
        book.warn(Warning::new(format!(
            "thumbnails and second copies of pages are left out: {copies}"
        )));
    }
    let mut leaves = Vec::new();
    for index in best {
        add_image(inventory, index, limits, book, &mut leaves)?;
    }
    Ok(leaves)
}

fn add_image(
    inventory: &Inventory<'_>,
    index: usize,
    limits: &Limits,
    book: &Book,
    leaves: &mut Vec<Leaf>,
) -> Result<()> {
    let (entry, kind) = inventory.images[index];
    let leaf = |frame| Leaf {
        frame,
        label: None,
        ocr: Vec::new(),
        headings: Vec::new(),
        side: None,
        is_cover: false,
    };
    leaves.extend(
        picture::frames(entry, kind, &book.spool(), limits)?
            .into_iter()
            .map(leaf),
    );
    book.check_pages(leaves.len())
}

fn by_mets(
    entry: &Entry,
    inventory: &Inventory<'_>,
    limits: &Limits,
    book: &mut Book,
) -> Result<Vec<Leaf>> {
    let xml = read_xml(entry, limits).map_err(|error| error.in_file(entry.path()))?;
    xml.repairs()
        .iter()
        .for_each(|it| book.warn(it.clone().in_file(entry.path())));
    mets::describe(xml.root(), &mut book.metadata);
    let mets = Mets::read(xml.root());
    let images = Finder::new(inventory.images.iter().map(|(entry, _)| entry.path()));
    let ocr = Finder::new(inventory.ocr.iter().map(|(entry, _)| entry.path()));
    let mut found: Vec<Vec<usize>> = mets
        .pages
        .iter()
        .map(|page| page.files.iter().filter_map(|it| images.find(it)).collect())
        .collect();
    let best = inventory.best_images();
    // Images that were fetched from a server have lost their addresses, but not their order.
    if found.iter().all(Vec::is_empty) && best.len() == found.len() {
        found = best.iter().map(|&it| vec![it]).collect();
    }

    let mut leaves: Vec<Leaf> = Vec::new();
    // For each of METS's pages, the leaf that it became, or the next one if it has no image.
    let mut places = Vec::new();
    // For each image, its next leaf: the pages of one TIFF file take its frames in turn.
    let mut next_leaves: HashMap<usize, std::ops::Range<usize>> = HashMap::new();
    let mut missing = Vec::new();
    for (page, copies) in mets.pages.iter().zip(&found) {
        let Some(image) = copies.iter().copied().max_by_key(|&it| inventory.merit(it)) else {
            places.push(leaves.len());
            missing.push(page.files.first().copied().unwrap_or_default());
            continue;
        };
        let mut rest = next_leaves.remove(&image).unwrap_or_default();
        if rest.is_empty() {
            rest.start = leaves.len();
            add_image(inventory, image, limits, book, &mut leaves)?;
            rest.end = leaves.len();
        }
        let leaf = &mut leaves[rest.start];
        leaf.label = page.label.map(str::to_owned);
        leaf.ocr = page
            .files
            .iter()
            .filter_map(|it| Some(inventory.ocr[ocr.find(it)?].0.path().clone()))
            .collect();
        places.push(rest.start);
        next_leaves.insert(image, rest.start + 1..rest.end);
    }
    if leaves.is_empty() {
        return Ok(leaves);
    }
    for division in mets.contents {
        leaves
            .get_mut(places[division.page])
            .into_iter()
            .for_each(|it| it.headings.push((division.level, division.label.clone())));
    }
    let key = |index: usize| page_key(inventory.images[index].0.path().as_str());
    let listed: HashSet<String> = found.iter().flatten().map(|&it| key(it)).collect();
    let unlisted: Vec<_> = best
        .into_iter()
        .filter(|&it| !listed.contains(&key(it)))
        .map(|it| inventory.images[it].0.path().as_str())
        .collect();
    for (paths, what) in [
        (missing, "pages whose images are missing"),
        (unlisted, "images that it does not list"),
    ] {
        if let Some(first) = paths.first() {
            let message = format!(
                "{what} are left out: {}",
                first_and_more(first, paths.len())
            );
            book.warn(Warning::new(message).in_file(entry.path()));
        }
    }
    Ok(leaves)
}
