//! The rule by which a rendition wins.
//!
//! The standard tries the rootfiles from last to first, and takes the first that has a true
//! condition and no false one. It knows one language; a user has a list, and tags match more or less
//! well. So that search runs once for each [`Rank`] of language, best first. Each run is a round.

use std::cmp::Reverse;

use super::conditions::{self, Languages, Rank};
use super::{Condition, Preferences, wishes};
use crate::Rendition;
use crate::renditions::Renditions;

/// A rendition, held against the preferences.
pub(super) struct Candidate<'a> {
    pub(super) rendition: &'a Rendition,
    /// Its `rendition:language`. The default rendition needs none, and stands for its package's.
    pub(super) language: Option<&'a str>,
    /// How well that language suits, if it does.
    pub(super) rank: Option<Rank>,
    /// Its conditions other than the language.
    pub(super) others: Vec<Condition>,
    /// What was asked for, and it is not.
    lacks: Vec<wishes::Wish>,
}

impl Candidate<'_> {
    fn has_condition(&self, holds: bool) -> bool {
        self.others.iter().any(|it| it.holds == Some(holds))
    }

    /// Whether it is meant for certain devices, and too little is known of this one.
    fn has_open_query(&self) -> bool {
        let is_open = |it: &Condition| it.attribute == "media" && it.holds.is_none();
        self.others.iter().any(is_open)
    }

    /// Whether it is the default rendition, and only its package names its language.
    fn speaks_for_its_package(&self) -> bool {
        self.language.is_some() && self.rendition.attributes().language().is_none()
    }
}

/// All the renditions of a book, held against the preferences.
pub(super) struct Contest<'a> {
    pub(super) candidates: Vec<Candidate<'a>>,
    /// The default rendition's index among them.
    default: usize,
    pub(super) languages: Languages,
    /// The best rank of language among them, if any language matches.
    pub(super) first_round: Option<Rank>,
}

impl<'a> Contest<'a> {
    pub(super) fn new(book: &'a Renditions, preferences: &Preferences) -> Self {
        let language_of = |rendition: &'a Rendition| match rendition == book.default() {
            true => rendition.language(),
            false => rendition.attributes().language(),
        };
        let readable = book.all().iter().filter(|it| it.package().is_ok());
        let languages = Languages::new(
            &preferences.languages,
            readable.filter_map(language_of),
            book.default().language(),
        );
        let candidate = |rendition: &'a Rendition| Candidate {
            rendition,
            language: language_of(rendition),
            rank: language_of(rendition)
                .filter(|_| rendition.package().is_ok())
                .and_then(|it| languages.rank(it)),
            others: conditions::others(rendition, preferences),
            lacks: wishes::unmet(rendition, languages.in_force(), preferences),
        };
        let candidates: Vec<_> = book.all().iter().map(candidate).collect();
        Self {
            first_round: candidates.iter().filter_map(|it| it.rank).min(),
            default: book.default().number() - 1,
            candidates,
            languages,
        }
    }

    /// The rendition that wins by its conditions, if any does: the last of the earliest round.
    pub(super) fn winner(&self) -> Option<&'a Rendition> {
        let mut qualified: Vec<_> = self
            .candidates
            .iter()
            .filter_map(|it| Some((self.round(it)?, it)))
            .collect();
        qualified.sort_by_key(|(round, it)| (*round, Reverse(it.rendition.number())));
        let sure = self.sure_candidates();
        let (_, winner) = qualified
            .into_iter()
            .find(|(_, it)| !gives_way(it, &sure))?;
        (!self.only_stands_in(winner)).then_some(winner.rendition)
    }

    /// The round in which a candidate would win, unless it never would.
    pub(super) fn round(&self, candidate: &Candidate<'_>) -> Option<Rank> {
        let is_readable = candidate.rendition.package().is_ok();
        if !is_readable {
            return None;
        }
        // The default rendition ends the search, so in the best language no later round can follow.
        let has_best_language = candidate.rank.is_some() && candidate.rank == self.first_round;
        if has_best_language && candidate.speaks_for_its_package() {
            return candidate.rank;
        }
        if candidate.has_condition(false) {
            return None;
        }
        // A language counts only if some rendition has one that is in force.
        let language_counts = self.first_round.is_some() && candidate.language.is_some();
        if language_counts {
            return candidate.rank;
        }
        candidate
            .has_condition(true)
            .then_some(self.first_round.unwrap_or_default())
    }

    /// Whether a candidate loses because its media query is open, and another will do as well.
    pub(super) fn is_set_back(&self, candidate: &Candidate<'_>) -> bool {
        candidate.has_open_query() && gives_way(candidate, &self.sure_candidates())
    }

    /// Those that could be selected, and suit the device whatever it is. Of several that lack the same
    /// things, one is enough.
    fn sure_candidates(&self) -> Vec<&Candidate<'a>> {
        let mut sure: Vec<&Candidate<'a>> = Vec::new();
        for (index, it) in self.candidates.iter().enumerate() {
            let is_eligible = index == self.default || self.round(it).is_some();
            let is_sure = !it.has_open_query() && !it.has_condition(false);
            if is_eligible && is_sure && sure.iter().all(|other| other.lacks != it.lacks) {
                sure.push(it);
            }
        }
        sure
    }

    /// Whether all that speaks for a candidate is a language that nobody asked for. That is no reason
    /// to leave a default rendition against which nothing speaks.
    fn only_stands_in(&self, candidate: &Candidate<'_>) -> bool {
        self.languages.has_stand_in()
            && !candidate.has_condition(true)
            && !self.candidates[self.default].has_condition(false)
    }
}

/// A rendition that may not suit the device wins only where it offers what no sure one does.
fn gives_way(candidate: &Candidate<'_>, sure: &[&Candidate<'_>]) -> bool {
    let does_as_well =
        |rival: &&Candidate<'_>| rival.lacks.iter().all(|it| candidate.lacks.contains(it));
    candidate.has_open_query() && sure.iter().any(does_as_well)
}
