//! The whole of the work, for any number of renditions.
//!
//! Each rendition is read as a [`Source`]. [`pair`] links two of them, and [`rows`] lays the links
//! of all over one another.

use std::sync::atomic::{AtomicU32, Ordering};

use hexapla::{Publication, Result, Warning};

use crate::anchors::{self, Pin};
use crate::edition::Source;
use crate::link::Paired;
use crate::mapping::Mapping;
use crate::options::{Granularity, MappingOptions};
use crate::rows::{self, Linked, Row};
use crate::{pair, warnings};

/// Each pivot costs an alignment with every other rendition. The second finds what the first
/// lacks; later ones only serve renditions that are still linked to none.
const MOST_PIVOTS: usize = 4;

/// Maps the renditions of `book` to one another. A mapping that it has already is not looked at.
pub fn link(book: &Publication, options: &MappingOptions) -> Result<Mapping> {
    let readable = || book.renditions().iter().filter(|it| it.package().is_ok());
    if options.granularity == Granularity::None || readable().count() < 2 {
        return Ok(Mapping::default());
    }
    let sources = readable()
        .map(|it| Source::new(book, it))
        .collect::<Result<Vec<_>>>()?;
    let mut warnings = Vec::new();
    let pins = options.anchors.resolve(book, &sources, &mut warnings)?;
    let rows = link_all(&sources, &pins, options, &mut warnings);
    options.report(1.0);
    warnings.extend(warnings::of_unlinked(&sources, &rows));
    Ok(Mapping::new(&sources, &rows, warnings))
}

/// Links the best pivot to all the others, then the next best to the rest, and so on.
fn link_all(
    sources: &[Source<'_>],
    pins: &[Pin],
    options: &MappingOptions,
    warnings: &mut Vec<Warning>,
) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut waiting = ranked(sources, pins);
    // The pairs that two pivots make.
    let expected = (2 * sources.len() - 3) as f32;
    let mut done = 0.0;
    // A second attempt starts from 0 again. The bits of positive floats are in their order.
    let furthest = AtomicU32::new(0);
    let report = |share: f32| {
        if furthest.fetch_max(share.to_bits(), Ordering::Relaxed) < share.to_bits() {
            options.report(share);
        }
    };
    for level in 0..MOST_PIVOTS {
        waiting.retain(|&index| level < 2 || rows.iter().all(|row| row.span(index).is_none()));
        if waiting.len() < 2 {
            break;
        }
        let pivot = waiting.remove(0);
        let mut linked = Vec::new();
        for &other in &waiting {
            let progress = |share: f32| report((done + share) / expected);
            let pins = anchors::between(pins, pivot, other, &linked);
            let both = [&sources[pivot], &sources[other]];
            let Paired { links, basis } = pair::link(both, &pins, options, &progress);
            warnings.extend(warnings::of_basis(both, basis));
            linked.push(Linked { other, links });
            done += 1.0;
        }
        rows = rows::combine(rows, rows::overlay(sources, pivot, &linked), pivot);
    }
    rows
}

/// The indexes of the sources, with the best to align the others with first: one that the user's
/// anchors name, that has real paragraphs, and that is about as long as any.
fn ranked(sources: &[Source<'_>], pins: &[Pin]) -> Vec<usize> {
    let needs_help = |source: &Source<'_>| source.is_lined || source.is_braille;
    let helped: Vec<_> = sources
        .iter()
        .filter(|it| needs_help(it))
        .map(Source::language)
        .collect();
    let worth = |source: &Source<'_>| {
        let fitness = match needs_help(source) {
            true => 0.3,
            false if helped.contains(&source.language()) => 1.5,
            false => 1.0,
        };
        fitness * source.letters as f64
    };
    let worths: Vec<_> = sources.iter().map(worth).collect();
    let most = worths.iter().copied().fold(1.0, f64::max);
    let mut order: Vec<_> = (0..sources.len()).collect();
    order.sort_by_cached_key(|&index| {
        let is_pinned = pins.iter().flatten().any(|end| end.0 == index);
        // Languages differ in length by a third, which is no reason to prefer one.
        (!is_pinned, (most / worths[index].max(1.0)).log(1.4) as u32)
    });
    order
}
