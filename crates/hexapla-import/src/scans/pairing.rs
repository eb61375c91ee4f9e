//! Which OCR belongs to which page.
//!
//! The surest sign decides: METS, then the same name, then the image that the OCR names, and last
//! the order or the number in the names.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use hexapla::{ContainerPath, Warning};

use super::inventory::{page_key, stem};
use super::ocr::{Dialect, Recognised};
use super::sequence::{Finder, Leaf, first_and_more};

/// The pages of one OCR file.
pub(super) struct File<'a> {
    pub(super) path: &'a ContainerPath,
    pub(super) dialect: Dialect,
    pub(super) pages: Vec<Recognised>,
}

/// The image files, each with its leaves.
struct Images {
    leaves: Vec<Range<usize>>,
    finder: Finder,
    by_key: HashMap<String, usize>,
    /// By the last number in the name; `None` where several have it.
    by_number: HashMap<u64, Option<usize>>,
}

impl Images {
    fn of(leaves: &[Leaf]) -> Self {
        let files: Vec<&[Leaf]> = leaves
            .chunk_by(|a, b| a.frame.entry.path() == b.frame.entry.path())
            .collect();
        let paths = || files.iter().map(|it| it[0].frame.entry.path());
        let mut by_number = HashMap::new();
        for (index, number) in paths()
            .enumerate()
            .filter_map(|(index, path)| Some((index, last_number(path)?)))
        {
            by_number
                .entry(number)
                .and_modify(|it| *it = None)
                .or_insert(Some(index));
        }
        let mut end = 0;
        let range = |file: &&[Leaf]| {
            end += file.len();
            end - file.len()..end
        };
        Self {
            leaves: files.iter().map(range).collect(),
            finder: Finder::new(paths()),
            by_key: paths()
                .enumerate()
                .map(|(index, path)| (page_key(path.as_str()), index))
                .collect(),
            by_number,
        }
    }

    /// The image that a page of a file is named after, or names.
    fn named_by(&self, file: &File<'_>, page: &Recognised) -> Option<usize> {
        let fits = |&image: &usize| file.pages.len() <= self.leaves[image].len();
        let beside = |name: &String| self.finder.find(&format!("{}/{name}", file.path.folder()));
        let namesake = self
            .by_key
            .get(&page_key(file.path.as_str()))
            .copied()
            .filter(fits);
        // Each page of a file for the whole book may name the same first image, or a PDF.
        let is_own = file.pages.len() == 1 || file.pages[0].image != file.pages[1].image;
        let stated = || {
            page.image
                .as_ref()
                .and_then(beside)
                .filter(|it| is_own || fits(it))
        };
        namesake
            .or_else(stated)
            .or_else(|| self.finder.find(file.path.as_str()).filter(fits))
    }
}

fn last_number(path: &ContainerPath) -> Option<u64> {
    stem(path.as_str())
        .rsplit(|c: char| !c.is_ascii_digit())
        .find(|it| !it.is_empty())?
        .parse()
        .ok()
}

/// The OCR of each leaf. Of several, the one with the most words that have places is taken.
pub(super) fn pair(
    leaves: &[Leaf],
    files: Vec<File<'_>>,
    warnings: &mut Vec<Warning>,
) -> Vec<Option<Recognised>> {
    let images = Images::of(leaves);
    let by_mets: HashMap<&ContainerPath, usize> = leaves
        .iter()
        .enumerate()
        .flat_map(|(index, leaf)| leaf.ocr.iter().map(move |it| (it, index)))
        .collect();
    // A book may have been read twice, into two formats.
    let mut sets: BTreeMap<Dialect, Vec<File<'_>>> = BTreeMap::new();
    files
        .into_iter()
        .for_each(|file| sets.entry(file.dialect).or_default().push(file));
    let mut paired: Vec<Option<Recognised>> = vec![None; leaves.len()];
    let mut strays = Vec::new();
    for files in sets.into_values() {
        let places = places(&files, &images, &by_mets, warnings);
        let pages = files
            .into_iter()
            .flat_map(|file| file.pages.into_iter().map(move |page| (file.path, page)));
        for ((path, page), place) in pages.zip(places) {
            match place.map(|it| &mut paired[it]) {
                Some(Some(other)) if other.words().count() >= page.words().count() => {}
                Some(slot) => *slot = Some(page),
                None => strays.push(path),
            }
        }
    }
    if let Some(first) = strays.first() {
        let message = format!(
            "OCR that belongs to no image is left out: {}",
            first_and_more(first, strays.len())
        );
        warnings.push(Warning::new(message).with_hint("give each OCR file the name of its image"));
    }
    let bare: Vec<&Leaf> = leaves
        .iter()
        .zip(&paired)
        .filter(|(_, ocr)| ocr.is_none())
        .map(|(leaf, _)| leaf)
        .collect();
    if let Some(first) = bare.first().filter(|_| bare.len() < leaves.len()) {
        warnings.push(Warning::new(format!(
            "some pages have no OCR: {}",
            first_and_more(first.frame.entry.path(), bare.len())
        )));
    }
    paired
}

/// The leaf for each page of the files.
fn places(
    files: &[File<'_>],
    images: &Images,
    by_mets: &HashMap<&ContainerPath, usize>,
    warnings: &mut Vec<Warning>,
) -> Vec<Option<usize>> {
    let pages: Vec<(&File<'_>, &Recognised)> = files
        .iter()
        .flat_map(|file| file.pages.iter().map(move |page| (file, page)))
        .collect();
    // The pages that name one file of many images take them in turn.
    let mut turns = vec![0; images.leaves.len()];
    let mut named = |&(file, page): &(&File<'_>, &Recognised)| {
        if let Some(&leaf) = by_mets.get(file.path).filter(|_| file.pages.len() == 1) {
            return Some(leaf);
        }
        let image = images.named_by(file, page)?;
        let leaves = &images.leaves[image];
        turns[image] += 1;
        Some(leaves.start + (turns[image] - 1) % leaves.len())
    };
    let places: Vec<Option<usize>> = pages.iter().map(&mut named).collect();
    let count = images.leaves.last().map_or(0, |it| it.end);
    let mut distinct: Vec<usize> = places.iter().flatten().copied().collect();
    distinct.sort_unstable();
    distinct.dedup();
    // A template may have left one image's name in every file.
    if distinct.len() > 1
        || (distinct.len() == 1 && places.iter().flatten().count() == 1 && pages.len() != count)
        || distinct.len() == pages.len()
    {
        return places;
    }
    let by_number = |&(file, _): &(&File<'_>, &Recognised)| {
        let image = (*images
            .by_number
            .get(&last_number(file.path).filter(|_| file.pages.len() == 1)?)?)?;
        Some(images.leaves[image].start)
    };
    let numbered: Vec<Option<usize>> = pages.iter().map(by_number).collect();
    if numbered.iter().all(Option::is_some) {
        return numbered;
    } else if pages.len() != count {
        return places;
    }
    if let [first, _, ..] = files {
        let message = "the OCR files name no image that is here, so they are matched with the images in order";
        warnings.push(Warning::new(message).in_file(first.path));
    }
    (0..count).map(Some).collect()
}
