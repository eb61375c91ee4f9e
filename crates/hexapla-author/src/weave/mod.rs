//! Two renditions as one ordinary bilingual book.
//!
//! The first rendition keeps its documents, navigation and looks. The second is cut into units,
//! which are set in with their counterparts.

mod copy;
mod head;
mod host;
mod options;
mod package;
mod pairing;
mod plan;
mod targets;
mod units;

use std::collections::BTreeSet;

use hexapla::{Publication, Result, Warning};
use hexapla_markup::splice::{self, Splices};
use hexapla_markup::xml::ns;
use rayon::prelude::*;

use crate::draft::Draft;
use crate::edition::Edition;
use crate::fonts;
use crate::language::UNDETERMINED;
use copy::Copier;
use head::Sheets;
use host::Host;
pub use options::{WeaveOptions, WeaveStyle};
use plan::Plan;
use targets::Targets;
use units::Side;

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

    let first_documents = units::documents(&woven)?;
    let second_documents = units::documents(&guest)?;
    let first = Side::of(&woven, &first_documents)?;
    let second = Side::of(&guest, &second_documents)?;
    let plan = pairing::plan(book, [from, to], &first, &second)?;
    let targets = Targets::new(book, &plan, &first, &second);

    let loom = Loom {
        style: options.style,
        first: &first,
        second: &second,
        first_language: language_of(&woven),
        second_language: language_of(&guest),
        guest: &guest,
        plan: &plan,
        targets: &targets,
        sheets: Sheets::add(&mut woven, &guest)?,
    };
    let texts: Vec<_> = (0..first_documents.len())
        .into_par_iter()
        .map(|index| loom.document(index))
        .collect();
    for (document, text) in first_documents.iter().zip(texts) {
        if let Some(index) = woven.index_of(&document.path) {
            woven.files[index].rewrite(book, text)?;
        }
    }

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

fn language_of(edition: &Edition) -> String {
    edition
        .language
        .as_deref()
        .unwrap_or(UNDETERMINED)
        .to_owned()
}

/// All that is settled before any document is woven, so that each can be woven by itself.
struct Loom<'a> {
    style: WeaveStyle,
    first: &'a Side<'a>,
    second: &'a Side<'a>,
    first_language: String,
    second_language: String,
    guest: &'a Edition<'a>,
    plan: &'a Plan,
    targets: &'a Targets<'a>,
    sheets: Sheets,
}

impl Loom<'_> {
    /// A document of the first rendition, with its counterparts set in.
    fn document(&self, index: usize) -> String {
        let document = &self.first.documents[index];
        let root = document.xml.root();
        let own_units = self.first.units_of(index);
        let groups = self.plan.groups_ending_in(&own_units);
        let mut host = Host {
            copier: Copier {
                side: self.second,
                targets: self.targets,
                host: &document.path,
            },
            units: &self.first.units,
            root,
            language: &self.second_language,
            splices: Splices::default(),
        };
        // The package now names two languages, so the document must say which is its own.
        if !root.has_attribute("lang") && !root.has_attribute((ns::XML, "lang")) {
            let attributes = copy::language_attributes(&self.first_language);
            host.splices
                .insert(splice::name_range(root).end, attributes);
        }
        if !groups.is_empty() {
            let sources: BTreeSet<_> = groups
                .iter()
                .flat_map(|group| group.before.iter().chain(&group.second))
                .map(|&unit| self.second.units[unit].document)
                .collect();
            self.sheets.link(&mut host, self.guest, &sources);
            host.weave(self.style, own_units, groups);
        }
        host.splices.apply(document.xml.text())
    }
}
