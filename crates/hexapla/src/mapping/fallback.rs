//! Entries for two renditions that no mapping links: from their page lists, else from their
//! tables of contents, else one that spans both texts.

use std::collections::HashMap;
use std::sync::Arc;

use super::index::Index;
use super::side::{Destination, Side, StoredLink};
use crate::navigation::{NavPoint, page_key};
use crate::text::{Extent, RenditionText};
use crate::{Position, Rendition, Result};

type Matches<'a> = Vec<(&'a NavPoint, &'a NavPoint)>;

pub(super) fn index(from: &Rendition, to: &Rendition) -> Result<Index> {
    let (ours, theirs) = (from.navigation()?, to.navigation()?);
    let (source, target) = (from.text()?, to.text()?);
    let follow = |matches: Matches<'_>| -> Vec<_> {
        matches
            .into_iter()
            .filter_map(|(a, b)| start(source, a).zip(start(target, b)))
            .collect()
    };
    let mut anchors = follow(by_key(ours.pages(), theirs.pages(), |page| {
        Some(page_key(page.label()))
    }));
    if anchors.is_empty() {
        anchors = follow(contents(ours.contents(), theirs.contents()));
    }
    let (first, other_first) = (source.point_at_weight(0), target.point_at_weight(0));
    if anchors.iter().all(|(anchor, _)| anchor.start > first) {
        anchors.push((
            source.extent(first, first),
            target.extent(other_first, other_first),
        ));
    }
    let (sources, targets) = anchors.into_iter().unzip();
    Ok(Index::new(
        side(sources, source),
        side(targets, target),
        source,
    ))
}

/// Points as the links of a mapping, a list for each.
fn side(points: Vec<Extent>, text: &RenditionText) -> Arc<Side> {
    let links = (0..).zip(points).map(|(list, point)| StoredLink {
        list,
        position: Position::new(1, 1),
        documents: None,
        destination: Destination::Known(point.into()),
    });
    Side::new(links.collect(), None, text).into()
}

/// The point at which an entry's target begins.
fn start(text: &RenditionText, entry: &NavPoint) -> Option<Extent> {
    let extent = text.resolve_href(entry.href()?).ok()?.extent;
    Some(Extent {
        end: extent.start,
        ..extent
    })
}

/// The entries whose key occurs once on each side.
fn by_key<'a>(
    ours: &'a [NavPoint],
    theirs: &'a [NavPoint],
    key: impl Fn(&NavPoint) -> Option<String>,
) -> Matches<'a> {
    let keyed = |points: &'a [NavPoint]| {
        let mut keyed = HashMap::new();
        for point in points.iter().flat_map(NavPoint::flatten) {
            if let Some(key) = key(point).filter(|key| !key.is_empty()) {
                keyed
                    .entry(key)
                    .and_modify(|only| *only = None)
                    .or_insert(Some(point));
            }
        }
        keyed
    };
    let (our_keys, their_keys) = (keyed(ours), keyed(theirs));
    let counterpart =
        |point| key(point).and_then(|key| (*our_keys.get(&key)?).zip(*their_keys.get(&key)?));
    ours.iter()
        .flat_map(NavPoint::flatten)
        .filter_map(counterpart)
        .collect()
}

/// The entries of lists that are equally long, as deep as that holds.
fn by_place<'a>(ours: &'a [NavPoint], theirs: &'a [NavPoint]) -> Matches<'a> {
    let pairs = ours
        .iter()
        .zip(theirs)
        .filter(|_| ours.len() == theirs.len());
    pairs
        .flat_map(|(a, b)| {
            [(a, b)]
                .into_iter()
                .chain(by_place(a.children(), b.children()))
        })
        .collect()
}

/// Whichever way of matching two tables of contents matches most.
fn contents<'a>(ours: &'a [NavPoint], theirs: &'a [NavPoint]) -> Matches<'a> {
    let label = |point: &NavPoint| Some(point.label().to_lowercase());
    let number = |point: &NavPoint| {
        let word = point
            .label()
            .split_whitespace()
            .take(2)
            .find(|word| word.contains(|c: char| c.is_ascii_digit()))?;
        Some(word.trim_matches(|c: char| !c.is_ascii_digit()).to_owned())
    };
    let ways = [
        by_place(ours, theirs),
        by_key(ours, theirs, number),
        by_key(ours, theirs, label),
    ];
    ways.into_iter().max_by_key(Vec::len).unwrap_or_default()
}
