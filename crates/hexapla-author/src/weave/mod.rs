//! Two renditions as one ordinary bilingual book.
//!
//! The first rendition keeps its documents, navigation and looks. The second is cut into units,
//! which are set in with their counterparts.

mod copy;
mod head;
mod host;
mod package;
mod plan;
mod targets;
mod units;

use std::collections::{BTreeSet, HashMap};
use std::str::FromStr;

use hexapla::mapping::Pair;
use hexapla::{Error, Layout, Publication, Rendition, Result, Warning};
use hexapla_container::CONTAINER_XML;
use hexapla_markup::xml::ns;
use rayon::prelude::*;

use crate::edition::{Edition, Places, metadata};
use crate::fonts::{self, Fonts};
use crate::{Draft, MappingOptions, merge, ocf};
use copy::Copier;
use head::Sheets;
use hexapla_markup::splice::{self, Splices};
use host::Host;
use plan::Plan;
use targets::Targets;
use units::Side;

/// Where the second language stands in a woven book.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeaveStyle {
    /// After each paragraph.
    #[default]
    After,
    /// In a column beside it.
    Beside,
    /// In a note, which apps show as a pop-up.
    Note,
}

impl FromStr for WeaveStyle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.trim().to_ascii_lowercase() {
            "after" => Ok(Self::After),
            "beside" => Ok(Self::Beside),
            "note" | "popup" | "pop-up" => Ok(Self::Note),
            _ => Err(Error::invalid(format!(
                "`{text}` is not a style: use one of after, beside, note"
            ))),
        }
    }
}

/// How to [`weave`].
#[derive(Clone, Debug, Default)]
pub struct WeaveOptions {
    style: WeaveStyle,
    from: Option<String>,
    to: Option<String>,
}

impl WeaveOptions {
    /// The first reflowable rendition, with the next one in another language after each paragraph.
    pub fn new() -> Self {
        Self::default()
    }

    /// Where the second language stands.
    #[must_use]
    pub fn style(self, style: WeaveStyle) -> Self {
        Self { style, ..self }
    }

    /// The rendition that leads, named as for [`Publication::rendition`].
    #[must_use]
    pub fn from(self, rendition: impl Into<String>) -> Self {
        Self {
            from: Some(rendition.into()),
            ..self
        }
    }

    /// The rendition that is set in, named as for [`Publication::rendition`].
    #[must_use]
    pub fn to(self, rendition: impl Into<String>) -> Self {
        Self {
            to: Some(rendition.into()),
            ..self
        }
    }

    fn choose<'a>(&self, book: &'a Publication) -> Result<[&'a Rendition; 2]> {
        let named =
            |name: &Option<String>| name.as_deref().map(|name| book.rendition(name)).transpose();
        let (from, to) = (named(&self.from)?, named(&self.to)?);
        let flows = |rendition: &&Rendition| rendition.layout() == Some(Layout::Reflowable);
        let partner = |other: Option<&Rendition>| {
            let others = book
                .renditions()
                .iter()
                .filter(flows)
                .filter(|it| Some(*it) != other);
            others.min_by_key(|it| other.is_some_and(|other| other.language() == it.language()))
        };
        let from = from.or_else(|| partner(to));
        let refuse = |cause: String| Err(Error::invalid(cause).in_book(book.name()));
        let Some((from, to)) = from
            .zip(to.or_else(|| partner(from)))
            .filter(|(from, to)| from != to)
        else {
            return refuse("weaving needs two reflowable renditions".into()).map_err(|error| {
                error.with_hint("`hexapla merge` makes one book of two editions")
            });
        };
        for rendition in [from, to] {
            rendition.package()?;
            if !flows(&rendition) {
                return refuse(format!(
                    "rendition {} has a fixed layout, which leaves no room for a second text",
                    rendition.number()
                ));
            }
        }
        Ok([from, to])
    }
}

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
    let (mut first, second) = (
        Edition::read(book, from, &[])?,
        Edition::read(book, to, &[])?,
    );
    let documents = [units::documents(&first)?, units::documents(&second)?];
    let sides = [
        Side::of(&first, &documents[0])?,
        Side::of(&second, &documents[1])?,
    ];
    let plan = plan(book, [from, to], &sides)?;
    let targets = Targets::new(book, &plan, &sides[0], &sides[1]);
    let language = |it: &Rendition| {
        it.language()
            .and_then(metadata::valid_language)
            .unwrap_or_else(|| "und".to_owned())
    };
    let languages = [language(from), language(to)];

    let sheets = Sheets::add(&mut first, &second)?;
    let woven = documents[0]
        .par_iter()
        .enumerate()
        .map(|(index, document)| {
            let units = &sides[0].units;
            let own = units.partition_point(|unit| unit.document < index)
                ..units.partition_point(|unit| unit.document <= index);
            let groups_before = |unit| {
                plan.groups
                    .partition_point(|group| *group.first.end() < unit)
            };
            let groups = &plan.groups[groups_before(own.start)..groups_before(own.end)];
            let taken = groups
                .iter()
                .flat_map(|group| group.before.iter().chain(&group.second));
            let sources: BTreeSet<_> = taken.map(|&unit| sides[1].units[unit].document).collect();
            let (root, copier) = (
                document.xml.root(),
                Copier {
                    side: &sides[1],
                    targets: &targets,
                    host: &document.path,
                },
            );
            let mut host = Host {
                copier,
                units,
                root,
                language: &languages[1],
                splices: Splices::default(),
            };
            if !root.has_attribute("lang") && !root.has_attribute((ns::XML, "lang")) {
                host.splices.insert(
                    splice::name_range(root).end,
                    copy::language_attributes(&languages[0]),
                );
            }
            if !groups.is_empty() {
                sheets.link(&mut host, &second, &sources);
                host.weave(options.style, own, groups);
            }
            (
                first.index_of(&document.path),
                host.splices.apply(document.xml.text()),
            )
        });
    for (index, text) in woven.collect::<Vec<_>>() {
        index
            .map(|index| first.files[index].rewrite(book, text))
            .transpose()?;
    }
    let hosts = sides[1]
        .units
        .iter()
        .enumerate()
        .filter_map(|(index, unit)| {
            Some((
                &documents[1][unit.document].path,
                &documents[0][plan.host(index, &sides[0])?].path,
            ))
        });
    package::add_files(
        &mut first,
        &second,
        &targets,
        &hosts.collect::<HashMap<_, _>>(),
    )?;
    package::describe(&mut first, &second, &languages[1])?;

    let mut draft = assemble(&first)?;
    draft.warn(second.warnings);
    if plan.groups.is_empty() {
        let warning =
            Warning::new("no passages of the two renditions correspond, so one follows the other");
        draft.warn([warning.in_book(book.name())]);
    }
    Ok(draft)
}

/// Follows the book's mapping, unless it pairs few of the paragraphs and a computed one does better.
fn plan(
    book: &Publication,
    [from, to]: [&Rendition; 2],
    [first, second]: &[Side; 2],
) -> Result<Plan> {
    let sides = [(first, from.text()?), (second, to.text()?)];
    let spans = plan::spans(book.pairs(from, to)?, sides);
    if spans.len() * 5 >= first.units.len().min(second.units.len()) * 2 && !spans.is_empty() {
        return Ok(Plan::new(spans, first, second));
    }
    let computed = plan::spans(computed_pairs(book, [from, to])?, sides);
    let finer = if computed.len() > spans.len() {
        computed
    } else {
        spans
    };
    Ok(Plan::new(finer, first, second))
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
    let aligned = crate::align(&draft.open()?, &MappingOptions::new())?.open()?;
    aligned.pairs(aligned.rendition("1")?, aligned.rendition("2")?)
}

fn assemble(edition: &Edition) -> Result<Draft> {
    let (book, mut warnings) = (edition.book, edition.warnings.clone());
    let mut draft = Draft::new([book]);
    let places = merge::beneath(edition, "book", Places::default());
    draft.add(
        CONTAINER_XML,
        ocf::container(
            vec![ocf::rootfile(places.of(edition.rendition.path()))],
            None,
        ),
    );
    let mut fonts = Fonts::keyed_to(Some(edition.identifier()), None);
    edition.write(&places, &mut fonts, &mut draft)?;
    fonts.list(&mut draft);
    for entry in ocf::extras(book, &mut warnings) {
        draft.copy(book, entry, entry.path());
    }
    draft.warn(warnings);
    Ok(draft.finish())
}
