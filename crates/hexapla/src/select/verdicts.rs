//! A selection, with the reason why each rendition won or lost.

use super::contest::{Candidate, Contest};
use super::{Condition, Outcome, Preferences, Selection, Verdict, wishes};
use crate::Rendition;
use crate::renditions::Renditions;

pub(crate) fn select<'a>(book: &'a Renditions, preferences: &Preferences) -> Selection<'a> {
    let contest = Contest::new(book, preferences);
    let judge = Judge {
        contest: &contest,
        winner: contest.winner(),
        default: book.default(),
    };
    let rendition = judge.winner.unwrap_or(judge.default);
    Selection {
        rendition,
        mismatch: wishes::mismatch(book, rendition, preferences),
        trace: contest
            .candidates
            .iter()
            .map(|it| judge.verdict(it))
            .collect(),
    }
}

struct Judge<'j, 'a> {
    contest: &'j Contest<'a>,

    winner: Option<&'a Rendition>,
    default: &'a Rendition,
}

impl<'a> Judge<'_, 'a> {
    fn verdict(&self, candidate: &Candidate<'a>) -> Verdict<'a> {
        let language = candidate.language.map(|it| {
            self.contest
                .languages
                .condition(it, candidate.rank, self.contest.first_round)
        });
        let conditions: Vec<_> = language
            .into_iter()
            .chain(candidate.others.iter().cloned())
            .collect();
        let (outcome, reason) = self.outcome(candidate, &conditions);
        Verdict {
            rendition: candidate.rendition,
            outcome,
            reason,
            conditions,
        }
    }

    fn outcome(&self, candidate: &Candidate<'a>, conditions: &[Condition]) -> (Outcome, String) {
        let rendition = candidate.rendition;
        if let Err(error) = rendition.package() {
            return (Outcome::Unreadable, error.message().to_owned());
        }
        let reasons = |holds| {
            let reasons = conditions
                .iter()
                .filter(|it| it.holds == holds)
                .map(Condition::reason);
            reasons.collect::<Vec<_>>().join(", and ")
        };
        match self.winner {
            Some(winner) if winner == rendition => (Outcome::Selected, reasons(Some(true))),
            None if self.default == rendition => (
                Outcome::Selected,
                "it is the default, and no other rendition suits better".to_owned(),
            ),
            _ if self.contest.round(candidate).is_some() => {
                let winner = self.winner.unwrap_or(self.default);
                let why = self.advantage(winner, candidate);
                (
                    Outcome::Outranked,
                    format!(
                        "{}, but rendition {} {why}",
                        reasons(Some(true)),
                        winner.number()
                    ),
                )
            }
            _ if conditions.iter().any(|it| it.holds == Some(false)) => {
                (Outcome::Rejected, reasons(Some(false)))
            }
            _ if conditions.is_empty() => {
                (Outcome::Skipped, "it has no selection attribute".to_owned())
            }
            _ => (Outcome::Skipped, reasons(None)),
        }
    }

    /// What the winner has over a candidate that would have done too.
    fn advantage(&self, winner: &Rendition, loser: &Candidate<'_>) -> &'static str {
        if self.winner.is_none() && self.contest.languages.has_stand_in() {
            "is the default"
        } else if self.contest.is_set_back(loser) {
            "does as well, and has no media query that cannot be evaluated"
        } else if winner.number() > loser.rendition.number()
            && loser.rank <= self.contest.first_round
        {
            "stands later in the container"
        } else {
            "suits the languages better"
        }
    }
}
