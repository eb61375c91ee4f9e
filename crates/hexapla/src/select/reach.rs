//! Finding the renditions that no preferences select, by trying those that suit each one best.

use super::Preferences;
use super::contest::Contest;
use super::media::{Environment, MediaQuery};
use crate::getters::getters;
use crate::renditions::Renditions;
use crate::{Rendition, SelectionAttributes};

/// The search takes quadratic time, so larger books are not searched.
const MOST_RENDITIONS: usize = 200;

/// There are no more access modes than this, however often an attribute repeats them.
const ACCESS_MODES: usize = 4;

/// A rendition whose selection attributes never make it win.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unreachable {
    rendition: usize,
    rival: Option<usize>,
    cause: String,
}

impl Unreachable {
    getters! {
        /// Its number.
        rendition: usize;
        /// The rendition that wins in its place; `None` when its own conditions are never true.
        rival: Option<usize>;
        /// Why, as a clause. The wording may change.
        cause: &str;
    }

    fn new(rendition: &Rendition, rival: Option<usize>) -> Self {
        let cause = match (rival, rendition.attributes().media()) {
            (Some(rival), _) => {
                format!("rendition {rival} suits the same readers and is tried first")
            }
            (None, Some(query)) => format!("its media query `{query}` is never true"),
            (None, None) => "it has no selection attribute that can be true".to_owned(),
        };
        Self {
            rendition: rendition.number(),
            rival,
            cause,
        }
    }
}

pub(crate) fn unreachable_renditions(book: &Renditions) -> Vec<Unreachable> {
    if book.all().len() > MOST_RENDITIONS {
        return Vec::new();
    }
    let queries: Vec<_> = book
        .all()
        .iter()
        .filter_map(|it| it.attributes().media())
        .map(MediaQuery::parse)
        .collect();
    let readable = book.all().iter().filter(|it| it.package().is_ok());
    readable
        .filter_map(|rendition| unreachable(book, rendition, &queries))
        .collect()
}

fn unreachable(
    book: &Renditions,
    rendition: &Rendition,
    queries: &[MediaQuery],
) -> Option<Unreachable> {
    let mut rival = None;
    for environment in devices(rendition, queries)? {
        for preferences in suiting(rendition, environment) {
            match Contest::new(book, &preferences).winner() {
                Some(winner) if winner == rendition => return None,
                Some(winner) if winner.number() > rendition.number() => {
                    rival = rival.or(Some(winner.number()))
                }
                _ => {}
            }
        }
    }
    (rival.is_some() || rendition != book.default()).then(|| Unreachable::new(rendition, rival))
}

/// The devices on which a rendition might win. `None` when they are too many to try, which is no proof.
fn devices(rendition: &Rendition, queries: &[MediaQuery]) -> Option<Vec<Environment>> {
    let attributes = rendition.attributes();
    let mut devices = match attributes.media() {
        Some(query) => MediaQuery::parse(query).witnesses(queries.iter())?,
        // It wins on the devices where its rivals' queries are false.
        None if !queries.is_empty() && *attributes != SelectionAttributes::default() => {
            MediaQuery::parse("all").witnesses(queries.iter())?
        }
        None => Vec::new(),
    };
    devices.push(Environment::default());
    Some(devices)
}

/// Preferences for each choice among a rendition's own attributes, the fullest first.
fn suiting(rendition: &Rendition, environment: Environment) -> Vec<Preferences> {
    let attributes = rendition.attributes();
    let bare = Preferences {
        environment,
        ..Preferences::new()
    };
    let with_language = attributes
        .language()
        .and_then(|tag| bare.clone().language(tag).ok());
    let mut all: Vec<_> = with_language.into_iter().chain([bare]).collect();
    if let Some(layout) = attributes.layout().and_then(|it| it.parse().ok()) {
        let with_layout = all.iter().map(|it| it.clone().layout(layout));
        all = with_layout.chain(all.iter().cloned()).collect();
    }
    let modes = rendition.access_modes();
    let with_mode = all.iter().flat_map(|it| {
        modes
            .iter()
            .take(ACCESS_MODES)
            .map(|&mode| it.clone().access_mode(mode))
    });
    with_mode.chain(all.iter().cloned()).collect()
}
