//! The rule by which a rendition wins.
//!
//! The standard tries the rootfiles from last to first, and takes the first that has a true
//! condition and no false one. It knows one language; a user has a list, and tags match more or less
//! well. So that search runs once for each [`Rank`] of language, best first. Each run is a round.

use std::cmp::Reverse;

use super::conditions::{self, Rank};
use super::{Condition, Preferences};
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

    fn has_condition(&self, holds: bool) -> bool {
        self.others.iter().any(|it| it.holds == Some(holds))
    }

    /// Whether it is the default rendition, and only its package names its language.
    fn speaks_for_its_package(&self) -> bool {
        self.language.is_some() && self.rendition.attributes().language().is_none()
    }
}

/// All the renditions of a book, held against the preferences.
pub(super) struct Contest<'a> {
    pub(super) candidates: Vec<Candidate<'a>>,
    /// The best rank of language among them, if any language matches.
    pub(super) first_round: Option<Rank>,
}

impl<'a> Contest<'a> {
    pub(super) fn new(book: &'a Renditions, preferences: &Preferences) -> Self {
        let candidate = |it| Candidate::new(it, it == book.default(), preferences);
        let candidates: Vec<_> = book.all().iter().map(candidate).collect();
        let first_round = candidates.iter().filter_map(|it| it.rank).min();
        Self {
            candidates,
            first_round,
        }
    }

    /// The rendition that wins by its conditions, if any does: the last of the earliest round.
    pub(super) fn winner(&self) -> Option<&'a Rendition> {
        let qualified = self
            .candidates
            .iter()
            .filter_map(|it| Some((self.round(it)?, it.rendition)));
        let (_, winner) = qualified.min_by_key(|(round, it)| (*round, Reverse(it.number())))?;
        Some(winner)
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
        // A language counts only if some rendition has one that was asked for.
        let language_counts = self.first_round.is_some() && candidate.language.is_some();
        if language_counts {
            return candidate.rank;
        }
        candidate
            .has_condition(true)
            .then_some(self.first_round.unwrap_or_default())
    }
}
