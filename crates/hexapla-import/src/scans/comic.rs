//! `ComicInfo.xml`: a comic's description, its direction, and what its pages are.

use hexapla::language_names::standard_tag;
use hexapla_markup::xml::{Node, attribute, children, descendants, text_of};

use super::sequence::Leaf;
use crate::book::{Book, Side};

pub(super) fn describe(root: Node<'_, '_>, book: &mut Book) {
    let field = |name| children(root, name).map(text_of).find(|it| !it.is_empty());
    let list = |name| {
        field(name)
            .unwrap_or_default()
            .split(',')
            .map(|it| it.trim().to_owned())
            .filter(|it| !it.is_empty())
            .collect::<Vec<_>>()
    };
    let issue = field("Series").map(|series| {
        field("Number").map_or(series.clone(), |number| format!("{series} {number}"))
    });
    let metadata = &mut book.metadata;
    metadata.title = field("Title").or(issue);
    metadata.language = field("LanguageISO").and_then(|it| standard_tag(&it));
    for name in ["Writer", "Penciller"].into_iter().flat_map(list) {
        if !metadata.creators.contains(&name) && metadata.creators.len() < 100 {
            metadata.creators.push(name);
        }
    }
    let helpers = [
        "Inker",
        "Colorist",
        "Letterer",
        "CoverArtist",
        "Translator",
        "Editor",
    ];
    metadata.dublin_core.extend(
        helpers
            .into_iter()
            .flat_map(list)
            .map(|it| ("contributor", it)),
    );
    metadata
        .dublin_core
        .extend(list("Genre").into_iter().map(|it| ("subject", it)));
    metadata
        .dublin_core
        .extend(field("Publisher").map(|it| ("publisher", it)));
    metadata
        .dublin_core
        .extend(field("Summary").map(|it| ("description", it)));
    let year =
        field("Year").filter(|it| it.len() == 4 && it.bytes().all(|digit| digit.is_ascii_digit()));
    metadata.dublin_core.extend(year.map(|it| ("date", it)));
    metadata
        .properties
        .extend(field("Series").map(|it| ("belongs-to-collection", it)));
    book.is_right_to_left =
        field("Manga").is_some_and(|it| it.eq_ignore_ascii_case("YesAndRightToLeft"));
}

/// Applies what is said of single pages, which are counted from 0.
pub(super) fn mark_pages(root: Node<'_, '_>, leaves: &mut Vec<Leaf>) {
    let mut is_deleted = vec![false; leaves.len()];
    for page in descendants(root, "Page") {
        let index = attribute(page, "Image").and_then(|it| it.parse::<usize>().ok());
        let Some((index, leaf)) = index.and_then(|it| Some((it, leaves.get_mut(it)?))) else {
            continue;
        };
        let says = |name, value: &str| {
            attribute(page, name).is_some_and(|it| it.eq_ignore_ascii_case(value))
        };
        is_deleted[index] = says("Type", "Deleted");
        leaf.is_cover = says("Type", "FrontCover");
        if says("DoublePage", "true") {
            leaf.side = Some(Side::Center);
        }
        leaf.headings
            .extend(attribute(page, "Bookmark").map(|it| (1, it.to_owned())));
    }
    let mut is_deleted = is_deleted.into_iter();
    leaves.retain(|_| is_deleted.next() != Some(true));
}
