//! Writing the mapping from the renditions' text and structure.
//!
//! Each rendition is read as a [`Source`]. [`pair`] links two of them, [`rows`] lays the links of
//! all over one another, and [`document`] writes the rows as the mapping's lists.

use hexapla::{ContainerPath, Publication, Result, Warning};

use crate::anchors::{self, Pin};
use crate::link::Link;
use crate::rows::{self, Row};
use crate::source::Source;
use crate::{Granularity, MappingOptions, Summary, document, pair, summary};

/// Each pivot costs an alignment with every other rendition. The second finds what the first
/// lacks; later ones only serve renditions that are still linked to none.
const MOST_PIVOTS: usize = 4;

/// A mapping, before it is put into its book.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Generated {
    /// The mapping document; none where nothing corresponds.
    pub document: Option<String>,
    /// How it turned out, if a mapping was attempted.
    pub summary: Option<Summary>,
    /// What its maker should know.
    pub warnings: Vec<Warning>,
}

/// Maps the renditions of `book`, for a mapping document at `path`.
pub fn generate(
    book: &Publication,
    path: &ContainerPath,
    options: &MappingOptions,
) -> Result<Generated> {
    let renditions: Vec<_> = book
        .renditions()
        .iter()
        .filter(|it| it.package().is_ok())
        .collect();
    if options.granularity == Granularity::None || renditions.len() < 2 {
        return Ok(Generated::default());
    }
    let sources = renditions
        .into_iter()
        .map(|it| Source::read(book, it))
        .collect::<Result<Vec<_>>>()?;
    let mut warnings = Vec::new();
    let pins = options.anchors.resolve(book, &sources, &mut warnings)?;

    let mut rows: Vec<Row> = Vec::new();
    let mut waiting = ranked(&sources, &pins);
    let expected = (2 * sources.len() - 3) as f32;
    let mut done = 0.0;
    for level in 0..MOST_PIVOTS {
        waiting.retain(|&index| level < 2 || rows.iter().all(|row| row.cells[index].is_none()));
        if waiting.len() < 2 {
            break;
        }
        let pivot = waiting.remove(0);
        let mut linked: Vec<(usize, Vec<Link>)> = Vec::new();
        for &other in &waiting {
            let progress = |share: f32| options.report((done + share) / expected);
            let pins = anchors::between(&pins, pivot, other, &linked);
            linked.push((
                other,
                pair::link(
                    [&sources[pivot], &sources[other]],
                    &pins,
                    options,
                    &progress,
                ),
            ));
            done += 1.0;
        }
        rows = rows::combine(rows, rows::overlay(&sources, pivot, &linked), pivot);
    }
    options.report(1.0);

    let summary = Summary::new(&sources, &rows);
    warnings.extend(summary::warnings(&sources, &rows));
    let document = (!rows.is_empty()).then(|| document::write(&sources, &rows, path));
    Ok(Generated {
        document,
        summary: Some(summary),
        warnings,
    })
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
