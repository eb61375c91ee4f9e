//! How the package ties overlays to documents (EPUB 3.3 §9.3.4 and §9.3.5).

use std::time::Duration;

use hexapla::overlay::parse_clock;
use hexapla_container::media_type::{SMIL, SVG, XHTML};
use hexapla_markup::references::Kind;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Facts, Item, Meta, OVERLAY_CLASSES, Package, Rendition, Target};
use crate::rules::overlay::*;
use crate::sink::Sink;

const DURATION: &str = "media:duration";

/// The rules that need the package alone.
pub(crate) fn check_package(package: &Package<'_>, sink: &mut Sink<'_>) {
    sink.cite("EPUB 3.3 §9.3.5");
    let durations = || {
        package
            .metas
            .iter()
            .filter(|meta| meta.property == DURATION)
    };
    let timed: FxHashSet<_> = durations()
        .filter_map(|meta| meta.refines?.strip_prefix('#'))
        .collect();
    let mut has_overlays = false;
    for item in &package.items {
        let Some(id) = item.overlay else { continue };
        has_overlays = true;
        if !matches!(item.media_type, XHTML | SVG) {
            sink.invalid(
                item.node,
                "only a content document may have `media-overlay`",
            );
        }
        match package
            .item_with_id(id)
            .filter(|overlay| overlay.media_type == SMIL)
        {
            None => {
                sink.invalid(
                    item.node,
                    format_args!(
                        "`media-overlay` is `{id}`, which is not the id of an item of type {SMIL}"
                    ),
                );
            }
            Some(overlay) if !timed.contains(id) => {
                sink.invalid(
                    overlay.node,
                    format_args!("the overlay `{id}` has no `{DURATION}`"),
                )
                .with_hint(format!(
                    "add `<meta property=\"{DURATION}\" refines=\"#{id}\">`"
                ));
            }
            Some(_) => {}
        }
    }
    let Some(total) = durations().find(|meta| meta.refines.is_none()) else {
        if has_overlays {
            sink.invalid(
                package.xml.root(),
                format_args!("the book has overlays, but no total `{DURATION}`"),
            );
        }
        return;
    };
    if !timed.is_empty() {
        check_sum(total, durations(), sink);
    }
}

/// The overlays' durations should add up to the total, give or take a second.
fn check_sum<'m>(
    total: &Meta<'_>,
    durations: impl Iterator<Item = &'m Meta<'m>>,
    sink: &mut Sink<'_>,
) {
    let mut parts = durations.filter(|meta| meta.refines.is_some());
    let sum = parts.try_fold(Duration::ZERO, |sum, meta| {
        sum.checked_add(parse_clock(&meta.value)?)
    });
    if let Some(sum) = sum
        && let Some(stated) = parse_clock(&total.value)
        && sum.abs_diff(stated) > Duration::from_secs(1)
    {
        let sum = sum.as_secs_f64();
        let stated = stated.as_secs_f64();
        sink.at(
            DURATION_SUM,
            total.node,
            format_args!("the total duration is {stated} s, but the overlays add up to {sum} s"),
        );
    }
}

/// Compares each document's `media-overlay` with the overlays that refer to it.
pub(crate) fn check_coverage(rendition: &Rendition<'_>, sink: &mut Sink<'_>) {
    let package = rendition.package;
    // The first overlay of each document, and the last of any others.
    let mut covering: FxHashMap<&Target, (&str, Option<&str>)> = FxHashMap::default();
    for (overlay, facts) in rendition
        .documents()
        .filter(|(item, _)| item.media_type == SMIL)
    {
        for reference in facts
            .references
            .iter()
            .filter(|reference| reference.kind == Kind::OverlayText)
        {
            let (first, other) = covering
                .entry(&reference.link.target)
                .or_insert((overlay.id, None));
            if *first != overlay.id {
                *other = Some(overlay.id);
            }
        }
    }
    let is_unread = |id| {
        package
            .item_with_id(id)
            .is_some_and(|item| item.media_type == SMIL && rendition.facts(&item.target).is_none())
    };
    for item in package
        .items
        .iter()
        .filter(|item| matches!(item.media_type, XHTML | SVG))
    {
        let node = item.node;
        let target = &item.target;
        match (covering.get(target), item.overlay) {
            (Some((first, Some(other))), _) => sink.at(
                SEVERAL_OVERLAYS,
                node,
                format_args!("the overlays `{first}` and `{other}` both refer to `{target}`"),
            ),
            (Some((id, _)), None) => sink.at(
                OVERLAY_UNDECLARED,
                node,
                format_args!(
                    "the overlay `{id}` refers to `{target}`, whose item has no `media-overlay`"
                ),
            ),
            (Some((id, _)), Some(named)) if *id != named => sink.at(
                WRONG_OVERLAY,
                node,
                format_args!(
                    "`media-overlay` is `{named}`, but it is `{id}` that refers to `{target}`"
                ),
            ),
            (None, Some(named)) if !is_unread(named) => sink.at(
                OVERLAY_UNRELATED,
                node,
                format_args!("the overlay `{named}` never refers to `{target}`"),
            ),
            _ => continue,
        };
    }
}

/// Reports in the file of `item`.
pub(crate) fn check_styles(
    rendition: &Rendition<'_>,
    item: &Item<'_>,
    facts: &Facts,
    sink: &mut Sink<'_>,
) {
    let package = rendition.package;
    for (position, class) in &facts.overlay_classes {
        for (_, property) in OVERLAY_CLASSES
            .iter()
            .filter(|(name, property)| name == class && package.global(property).is_none())
        {
            sink.at_position(
                CLASS_UNDECLARED,
                *position,
                class,
                format_args!("the class `{class}` is styled, but the package has no `{property}`"),
            );
        }
    }
    if item.overlay.is_some()
        && !facts.features.styled
        && OVERLAY_CLASSES
            .iter()
            .any(|(_, property)| package.global(property).is_some())
    {
        sink.whole(
            CLASS_UNSTYLED,
            "the package declares a class for overlays, but this document has no CSS",
        );
    }
    if item.media_type == SMIL && sink.wants(TEXT_ORDER) {
        let texts = facts
            .references
            .iter()
            .filter(|reference| reference.kind == Kind::OverlayText);
        for reference in rendition.out_of_order(texts) {
            reference.report(
                TEXT_ORDER,
                sink,
                "this text comes before the text of the clip before it",
            );
        }
    }
}
