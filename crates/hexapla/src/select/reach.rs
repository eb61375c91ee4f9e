//! Finding the renditions that no preferences select, by trying those that suit each one best.

use super::media::{Environment, MediaQuery};
use super::winner;
use crate::{Preferences, Publication, Rendition, SelectionAttributes};

/// The search takes quadratic time, so larger books are not searched.
const MOST_RENDITIONS: usize = 200;

/// A rendition whose selection attributes never make it win.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unreachable {
    /// Its number.
    pub rendition: usize,
    /// The rendition that wins in its place; `None` when its own conditions are never true.
    pub rival: Option<usize>,
}

impl Unreachable {
    /// Why, as a clause.
    pub fn cause(&self, book: &Publication) -> String {
        let attributes = book
            .renditions()
            .get(self.rendition - 1)
            .map(Rendition::attributes);
        match (self.rival, attributes.and_then(|it| it.media())) {
            (Some(rival), _) => {
                format!("rendition {rival} suits the same readers and is tried first")
            }
            (None, Some(query)) => format!("its media query `{query}` is never true"),
            (None, None) => "it has no selection attribute that can be true".to_owned(),
        }
    }
}

/// The renditions that their attributes never select. The default one is among them only when it
/// has attributes and a rival takes all their readers.
pub fn unreachable_renditions(book: &Publication) -> Vec<Unreachable> {
    let renditions = book.renditions();
    if renditions.len() > MOST_RENDITIONS {
        return Vec::new();
    }
    let queries: Vec<_> = renditions
        .iter()
        .map(|it| it.attributes().media().map(MediaQuery::parse))
        .collect();
    let has_queries = queries.iter().any(Option::is_some);
    let search = |(rendition, query): (&Rendition, &Option<MediaQuery>)| {
        // Too many devices to try is no proof.
        let mut environments = match query {
            Some(query) => query.witnesses(queries.iter().flatten())?,
            // It wins on the devices where its rivals' queries are false.
            None if has_queries && *rendition.attributes() != SelectionAttributes::default() => {
                MediaQuery::parse("all").witnesses(queries.iter().flatten())?
            }
            None => Vec::new(),
        };
        environments.push(Environment::default());
        let mut rival = None;
        for environment in environments {
            for preferences in suiting(rendition, &environment) {
                match winner(book, &preferences) {
                    Some(winner) if winner == rendition => return None,
                    other => {
                        rival = rival.or(other
                            .map(Rendition::number)
                            .filter(|&it| it > rendition.number()))
                    }
                }
            }
        }
        (rival.is_some() || rendition != book.default_rendition()).then_some(Unreachable {
            rendition: rendition.number(),
            rival,
        })
    };
    renditions
        .iter()
        .zip(&queries)
        .filter(|(it, _)| it.package().is_ok())
        .filter_map(search)
        .collect()
}

/// Preferences for each choice among a rendition's own attributes.
fn suiting(rendition: &Rendition, environment: &Environment) -> Vec<Preferences> {
    let attributes = rendition.attributes();
    let mut all = vec![Preferences {
        environment: environment.clone(),
        ..Preferences::new()
    }];
    let mut add = |more: &dyn Fn(&Preferences) -> Vec<Preferences>| {
        all.splice(..0, all.iter().flat_map(more).collect::<Vec<_>>())
            .for_each(drop)
    };
    add(&|it| {
        attributes
            .language()
            .and_then(|tag| it.clone().language(tag).ok())
            .into_iter()
            .collect()
    });
    add(&|it| {
        attributes
            .layout()
            .and_then(|layout| Some(it.clone().layout(layout.parse().ok()?)))
            .into_iter()
            .collect()
    });
    add(&|it| {
        rendition
            .access_modes()
            .into_iter()
            .take(4)
            .map(|mode| it.clone().access_mode(mode))
            .collect()
    });
    all
}
