//! Finds phrases in the text and learns the reader's sounds from them, in turns, until neither gains.

pub(crate) mod chain;
mod follow;
mod plan;

use std::ops::Range;

use rayon::prelude::*;

use crate::model::tally::Tally;
use crate::model::{Model, fold_count, fold_of};
use crate::sound::{Sound, seconds};
use crate::text::{Joint, Text};
use chain::Chain;
use follow::{Follower, Match};
use plan::Plan;

/// The search is given up if so many rounds bring less evidence than this, in nats.
const FRUITFUL: f32 = 60.0;
const FRUITLESS_ROUNDS: usize = 9;
/// After so many rounds without evidence, matches get the benefit of the doubt, in nats.
const STRICT_ROUNDS: usize = 4;
const BENEFIT: f32 = 12.0;
/// The matches of a wide search are followed into this many phrases after it.
const FOLLOW_UPS: usize = 3;
const MOST_ROUNDS: usize = 16;
/// A round is the last if it adds less than this share to the evidence, and anchors fewer than
/// this many more seconds.
const LEAST_GAIN: f32 = 0.06;
const LEAST_FIND: f64 = 45.0;

/// A match with this evidence, where it was expected, spares the wide search.
const CONVINCING: f32 = 20.0;
/// In a window of more states than this, a phrase is taken to start after punctuation.
const LARGE_WINDOW: usize = 4000;
/// What another order of the files must gain, in nats, to be believed.
const REORDERING_COST: f32 = 40.0;

/// What the rounds came to.
pub(crate) struct Located {
    pub(crate) model: Model,
    /// The phrases in the order of the text.
    pub(crate) order: Vec<usize>,
    /// Its anchors follow `order`.
    pub(crate) chain: Chain,
}

impl Located {
    /// How much sound has firm anchors, in seconds.
    pub(crate) fn firm_seconds(&self, sound: &Sound) -> f64 {
        let firm = self
            .order
            .iter()
            .zip(&self.chain.anchors)
            .filter(|(_, anchor)| anchor.as_ref().is_some_and(|it| it.is_firm));
        seconds(
            firm.map(|(&phrase, _)| sound.phrases[phrase].frames.len())
                .sum(),
        )
    }
}

/// `report` is told the share that is done, as far as that can be known.
pub(crate) fn locate(sound: &Sound, text: &Text, report: &dyn Fn(f64)) -> Located {
    let phrases = sound.phrases.len();
    let mut located = Located {
        model: Model::estimate(text, &vec![Tally::new(); fold_count(sound)]),
        order: (0..phrases).collect(),
        chain: Chain {
            anchors: vec![None; phrases],
            evidence: 0.0,
        },
    };
    let search = Search { sound, text };
    for round in 0..MOST_ROUNDS {
        let before = located.chain.evidence;
        let firm_before = located.firm_seconds(sound);
        let matches = search.look(&located, round);
        search.choose(&matches, &mut located);
        if round + 1 >= STRICT_ROUNDS && located.chain.evidence < 0.0 {
            search.guess(&matches, &mut located);
        }
        located.model = search.learn(&located);
        report(1.0 - 0.7f64.powi(round as i32 + 1));
        let has_settled = located.chain.evidence - before <= LEAST_GAIN * before
            && located.firm_seconds(sound) - firm_before < LEAST_FIND;
        let is_done = if located.chain.evidence < FRUITFUL {
            round + 1 >= FRUITLESS_ROUNDS
        } else {
            has_settled
        };
        if is_done {
            break;
        }
    }
    located
}

/// Where the `next` phrase would start after each of the matches `found`, if it is still in doubt.
fn untried_ends(found: &[Match], next: &[Match]) -> Vec<Range<usize>> {
    if next.iter().any(|it| it.evidence >= CONVINCING) {
        return Vec::new();
    }
    let untried = found
        .iter()
        .filter(|it| !next.iter().any(|next| chain::continues(it, next)));
    untried
        .map(|it| it.states.end.saturating_sub(chain::SLACK)..it.states.end + chain::SLACK)
        .collect()
}

struct Search<'a> {
    sound: &'a Sound,
    text: &'a Text,
}

impl Search<'_> {
    /// The matches of each phrase, by its own index.
    fn look(&self, located: &Located, round: usize) -> Vec<Vec<Match>> {
        let lengths: Vec<usize> = located
            .order
            .iter()
            .map(|&it| self.sound.phrases[it].frames.len())
            .collect();
        let plans = plan::plans(
            &located.chain.anchors,
            &lengths,
            self.text.units.len(),
            round,
        );
        let mut plans: Vec<(usize, Plan)> = located.order.iter().copied().zip(plans).collect();
        plans.sort_by_key(|(phrase, _)| *phrase);
        let mut matches: Vec<Vec<Match>> = vec![Vec::new(); plans.len()];
        for _ in 0..=FOLLOW_UPS {
            let look_for =
                |(phrase, plan): &(usize, Plan)| self.look_for(*phrase, plan, &located.model);
            let found: Vec<Vec<Match>> = plans.par_iter().with_max_len(1).map(look_for).collect();
            for ((phrase, _), found) in plans.iter().zip(&found) {
                matches[*phrase].extend_from_slice(found);
            }
            let follow_up = |((phrase, _), found): (&(usize, Plan), &Vec<Match>)| {
                let untried = untried_ends(found, matches.get(phrase + 1)?);
                (!untried.is_empty()).then(|| {
                    (
                        phrase + 1,
                        Plan {
                            near: untried,
                            wide: None,
                        },
                    )
                })
            };
            plans = plans.iter().zip(&found).filter_map(follow_up).collect();
        }
        matches
    }

    fn look_for(&self, phrase: usize, plan: &Plan, model: &Model) -> Vec<Match> {
        if plan.near.is_empty() && plan.wide.is_none() {
            return Vec::new();
        }
        let steps = self.sound.steps(&self.sound.phrases[phrase]);
        let odds = model.odds(fold_of(self.sound, phrase), &steps);
        let follower = Follower {
            text: self.text,
            timings: &model.timings,
            odds: &odds,
        };
        let mut starts: Vec<u32> = plan
            .near
            .iter()
            .flat_map(|window| self.starts_in(window))
            .collect();
        starts.sort_unstable();
        starts.dedup();
        let mut matches = follower.matches(starts.into_iter());
        if let Some(window) = &plan.wide
            && matches
                .first()
                .is_none_or(|best| best.evidence < CONVINCING)
        {
            matches.extend(follower.matches(self.starts_in(window)));
        }
        matches
    }

    fn starts_in(&self, window: &Range<usize>) -> impl Iterator<Item = u32> + use<'_> {
        let least = if window.len() > LARGE_WINDOW {
            Joint::Punctuation
        } else {
            Joint::Space
        };
        let words =
            &self.text.words[self.text.word_at(window.start)..=self.text.word_at(window.end)];
        words
            .iter()
            .filter(move |word| word.joint >= least)
            .map(|word| word.gap)
    }

    /// Chains the matches, with the files in another order if that is clearly better.
    fn choose(&self, matches: &[Vec<Match>], located: &mut Located) {
        let chain_of = |phrases: &[usize]| {
            let matches: Vec<&[Match]> = phrases.iter().map(|&it| &matches[it][..]).collect();
            chain::best(&matches, self.text.units.len(), 0.0)
        };
        located.chain = chain_of(&located.order);
        let same_file = |a: &usize, b: &usize| {
            self.sound.phrases[*a].recording == self.sound.phrases[*b].recording
        };
        let mut files = Vec::new();
        let mut place = 0;
        for file in located.order.chunk_by(same_file) {
            let firm: Vec<_> = chain_of(file)
                .anchors
                .into_iter()
                .flatten()
                .filter(|it| it.is_firm)
                .collect();
            // A file of which nothing is known stays behind the one before it.
            place = firm
                .get(firm.len() / 2)
                .map_or(place, |it| it.found.states.start);
            files.push((place, file));
        }
        if files.is_sorted_by_key(|(place, _)| *place) {
            return;
        }
        files.sort_by_key(|(place, _)| *place);
        let order: Vec<usize> = files
            .into_iter()
            .flat_map(|(_, file)| file)
            .copied()
            .collect();
        let chain = chain_of(&order);
        if chain.evidence > located.chain.evidence + REORDERING_COST {
            located.order = order;
            located.chain = chain;
        }
    }

    /// Through a telephone or in a hall, a voice may be so far from the first guess that no match
    /// has evidence. The longest run that hangs together is then still right more often than
    /// chance, and is learned from. If it is wrong, the folds see to it that nothing comes of it.
    fn guess(&self, matches: &[Vec<Match>], located: &mut Located) {
        let matches: Vec<&[Match]> = located.order.iter().map(|&it| &matches[it][..]).collect();
        located.chain.anchors = chain::best(&matches, self.text.units.len(), BENEFIT).anchors;
    }

    fn learn(&self, located: &Located) -> Model {
        let mut folds = vec![Vec::new(); fold_count(self.sound)];
        for (&phrase, anchor) in located.order.iter().zip(&located.chain.anchors) {
            folds[fold_of(self.sound, phrase)].extend(anchor.iter().map(|it| (phrase, &it.found)));
        }
        let tally_of = |(fold, members): (usize, &Vec<(usize, &Match)>)| {
            let mut tally = Tally::new();
            for &(phrase, found) in members {
                let steps = self.sound.steps(&self.sound.phrases[phrase]);
                let odds = located.model.odds(fold, &steps);
                let follower = Follower {
                    text: self.text,
                    timings: &located.model.timings,
                    odds: &odds,
                };
                follower.learn(found, &steps, &mut tally);
            }
            tally
        };
        let tallies: Vec<Tally> = folds.par_iter().enumerate().map(tally_of).collect();
        Model::estimate(self.text, &tallies)
    }
}
