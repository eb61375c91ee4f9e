//! Choosing a rendition (Multiple-Rendition Publications §4.5).

mod conditions;
pub(crate) mod language;
pub(crate) mod media;
mod preferences;
pub(crate) mod reach;
mod trace;

use std::cmp::Reverse;

pub use preferences::{AccessMode, Device, Preferences};
pub use trace::{Condition, Outcome, Selection, Verdict};

use self::conditions::Rank;
use crate::{Publication, Rendition};

struct Candidate<'a> {
    rendition: &'a Rendition,
    language: Option<&'a str>,
    rank: Option<Rank>,
    others: Vec<Condition>,
}

impl<'a> Candidate<'a> {
    fn new(rendition: &'a Rendition, is_default: bool, preferences: &Preferences) -> Self {
        let language = if is_default {
            rendition.language()
        } else {
            rendition.attributes().language()
        };
        let rank = language
            .filter(|_| rendition.package().is_ok())
            .and_then(|it| conditions::rank(it, preferences));
        Self {
            rendition,
            language,
            rank,
            others: conditions::others(rendition, preferences),
        }
    }

    /// The round in which it would win. The rootfiles are tried from last to first once for each
    /// rank of language, best first; `first` is the first such round, if any language matches.
    fn round(&self, first: Option<Rank>) -> Option<Rank> {
        let any = |value| self.others.iter().any(|it| it.holds == Some(value));
        self.rendition.package().ok()?;
        match first {
            // The default rendition, standing for its package's language, ends the search.
            Some(_) if self.rendition.attributes().language().is_none() && self.rank == first => {
                self.rank
            }
            _ if any(false) => None,
            Some(_) if self.rank.is_some() => self.rank,
            Some(_) if self.language.is_some() => None,
            _ => any(true).then_some(first.unwrap_or_default()),
        }
    }

    fn verdict(
        self,
        winner: Option<&Rendition>,
        default: &Rendition,
        first: Option<Rank>,
        preferences: &Preferences,
    ) -> Verdict<'a> {
        let could_win = self.round(first).is_some();
        let language = self
            .language
            .map(|it| conditions::language(it, self.rank, first, preferences));
        let conditions: Vec<_> = language.into_iter().chain(self.others).collect();
        let reasons = |holds| {
            let reasons = conditions
                .iter()
                .filter(|it| it.holds == holds)
                .map(Condition::reason);
            reasons.collect::<Vec<_>>().join(", and ")
        };
        let (outcome, reason) = match (self.rendition.package(), winner) {
            (Err(error), _) => (Outcome::Unreadable, error.message().to_owned()),
            (_, Some(winner)) if winner == self.rendition => {
                (Outcome::Selected, reasons(Some(true)))
            }
            (_, None) if default == self.rendition => (
                Outcome::Selected,
                "it is the default, and no other rendition qualifies".to_owned(),
            ),
            (_, Some(winner)) if could_win => {
                let (reasons, number) = (reasons(Some(true)), winner.number());
                let why = if number > self.rendition.number() && self.rank <= first {
                    "stands later in the container"
                } else {
                    "suits the languages better"
                };
                (
                    Outcome::Outranked,
                    format!("{reasons}, but rendition {number} {why}"),
                )
            }
            _ if conditions.iter().any(|it| it.holds == Some(false)) => {
                (Outcome::Rejected, reasons(Some(false)))
            }
            _ if conditions.is_empty() => {
                (Outcome::Skipped, "it has no selection attribute".to_owned())
            }
            _ => (Outcome::Skipped, reasons(None)),
        };
        Verdict {
            rendition: self.rendition,
            outcome,
            reason,
            conditions,
        }
    }
}

/// The candidates, and the best rank of language among them.
fn candidates<'a>(
    book: &'a Publication,
    preferences: &Preferences,
) -> (Vec<Candidate<'a>>, Option<Rank>) {
    let candidate = |it| Candidate::new(it, it == book.default_rendition(), preferences);
    let candidates: Vec<_> = book.renditions().iter().map(candidate).collect();
    let first = candidates.iter().filter_map(|it| it.rank).min();
    (candidates, first)
}

fn best<'a>(candidates: &[Candidate<'a>], first: Option<Rank>) -> Option<&'a Rendition> {
    let rounds = candidates
        .iter()
        .filter_map(|it| Some((it.round(first)?, it.rendition)));
    rounds
        .min_by_key(|(round, it)| (*round, Reverse(it.number())))
        .map(|(_, it)| it)
}

/// The rendition that wins by its conditions, if any does.
fn winner<'a>(book: &'a Publication, preferences: &Preferences) -> Option<&'a Rendition> {
    let (candidates, first) = candidates(book, preferences);
    best(&candidates, first)
}

pub(crate) fn select<'a>(book: &'a Publication, preferences: &Preferences) -> Selection<'a> {
    let (candidates, first) = candidates(book, preferences);
    let (winner, default) = (best(&candidates, first), book.default_rendition());
    Selection {
        rendition: winner.unwrap_or(default),
        trace: candidates
            .into_iter()
            .map(|it| it.verdict(winner, default, first, preferences))
            .collect(),
    }
}
