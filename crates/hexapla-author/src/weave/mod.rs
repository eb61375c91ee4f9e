//! Two renditions as one ordinary bilingual book.
//!
//! The first rendition keeps its documents and navigation, and is the host. The second is cut into
//! units, which are set in with their counterparts as guests. Each keeps its own looks.

mod copy;
mod cuts;
mod documents;
mod elements;
mod head;
mod host;
mod language;
mod loom;
mod options;
mod package;
mod pairing;
mod plan;
mod restyle;
mod style;
mod targets;
mod units;

use hexapla::{Publication, Result, Warning};

use crate::draft::Draft;
use crate::edition::Edition;
use crate::fonts;
use loom::Loom;
pub use options::{WeaveOptions, WeaveStyle};
use pairing::Pairing;
use plan::Plan;
use style::Styled;
use targets::Targets;

/// Makes an ordinary bilingual book, which any app can open, of two renditions of `book`.
///
/// The book's mapping says what goes with what. If it does not reach down to the paragraph, one
/// that does is computed. No text of either rendition is lost.
///
/// ```
/// # use hexapla::Publication;
/// # let editions = [Publication::open("tests/books/en")?, Publication::open("tests/books/fr")?];
/// # let book = hexapla_author::merge(&editions, &hexapla_author::MergeOptions::new())?.open()?;
/// use hexapla_author::{WeaveOptions, WeaveStyle, weave};
///
/// let woven = weave(&book, &WeaveOptions::new().from("fr").style(WeaveStyle::Beside))?.open()?;
/// let metadata = woven.default_rendition().package()?.metadata();
/// assert_eq!(metadata.values("dc:language").collect::<Vec<_>>(), ["fr", "en"]);
/// # Ok::<(), hexapla::Error>(())
/// ```
pub fn weave(book: &Publication, options: &WeaveOptions) -> Result<Draft> {
    fonts::refuse_drm(book)?;
    let [from, to] = options.choose(book)?;
    let mut woven = Edition::read(book, from, &[])?;
    let guest = Edition::read(book, to, &[])?;

    let first_documents = documents::read(&woven)?;
    let second_documents = documents::read(&guest)?;
    let Pairing {
        first,
        second,
        spans,
    } = Pairing::find(book, [from, to], [&first_documents, &second_documents])?;
    let plan = Plan::new(spans, &first, &second);
    let targets = Targets::new(book, &plan, &first, &second);

    let layout_sheet = woven.free_path("woven", "css");
    woven.add(&layout_sheet, include_str!("woven.css").to_owned())?;
    let loom = Loom {
        style: options.style,
        first: &first,
        second: &second,
        first_styles: Styled::all(&woven, &first_documents, &layout_sheet)?,
        second_styles: Styled::all(&guest, &second_documents, &layout_sheet)?,
        first_language: language::of_edition(&woven),
        second_language: language::of_edition(&guest),
        plan: &plan,
        targets: &targets,
    };
    loom.weave_into(&mut woven, &layout_sheet)?;

    package::add_files(
        &mut woven,
        &guest,
        &targets,
        &plan.last_hosts(&first, &second),
    )?;
    package::describe(&mut woven, &guest, &loom.second_language)?;
    let mut draft = package::assemble(&woven)?;
    draft.warn(guest.warnings);
    if plan.groups.is_empty() {
        let warning =
            Warning::new("no passages of the two renditions correspond, so one follows the other");
        draft.warn([warning.in_book(book.name())]);
    }
    Ok(draft)
}
