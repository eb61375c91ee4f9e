//! Where the pairs come from: the book's mapping, or one computed for the occasion.

use hexapla::mapping::Pair;
use hexapla::{Publication, Rendition, Result};
use hexapla_container::CONTAINER_XML;

use super::plan::{self, Plan};
use super::units::Side;
use crate::draft::Draft;
use crate::{MappingOptions, ocf};

/// A mapping that pairs a smaller share of the units does not reach down to the paragraph.
const LEAST_PERCENT_PAIRED: usize = 40;

/// Follows the book's mapping, unless it pairs few of the paragraphs and a computed one does better.
pub(super) fn plan(
    book: &Publication,
    [from, to]: [&Rendition; 2],
    first: &Side,
    second: &Side,
) -> Result<Plan> {
    let sides = [(first, from.text()?), (second, to.text()?)];
    let mut spans = plan::spans(book.pairs(from, to)?, sides);
    let units = first.units.len().min(second.units.len());
    if spans.is_empty() || spans.len() * 100 < units * LEAST_PERCENT_PAIRED {
        let computed = plan::spans(computed_pairs(book, [from, to])?, sides);
        if computed.len() > spans.len() {
            spans = computed;
        }
    }
    Ok(Plan::new(spans, first, second))
}

/// Aligns two renditions by the paragraph, as a book that has no others.
fn computed_pairs(book: &Publication, renditions: [&Rendition; 2]) -> Result<Vec<Pair>> {
    let rootfiles = renditions
        .map(|it| ocf::rootfile(it.path()).with_some("rendition:language", it.language()));
    let mut draft = Draft::new([book]);
    draft.add(CONTAINER_XML, ocf::container(rootfiles.into(), None));
    for entry in book
        .container()
        .entries()
        .iter()
        .filter(|entry| !ocf::is_in_meta_inf(entry.path()))
    {
        draft.copy(book, entry, entry.path());
    }
    let aligned = crate::align::align(&draft.preview()?, &MappingOptions::new())?.preview()?;
    aligned.pairs(aligned.rendition("1")?, aligned.rendition("2")?)
}
