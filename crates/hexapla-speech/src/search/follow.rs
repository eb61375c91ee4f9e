//! Follows one phrase along the text from many starts at once, with the forward algorithm.
//!
//! A start that is wrong falls behind babble within a few words and is dropped, so a search costs
//! little more than its first second.

use std::ops::Range;

use crate::model::Odds;
use crate::model::tally::Tally;
use crate::model::timing::Timing;
use crate::sound::{Heard, Step};
use crate::text::{Text, UNITS, is_gap};

/// A path is given up when it is this many nats behind babble.
const PATIENCE: f32 = 22.0;
/// A path is dropped when it has less than a certain share of the odds of all together. The right
/// path's share grows as it goes, so the bar rises with each step, up to this.
const HIGHEST_BAR: f32 = 1e-5;
const BAR_RISE: f32 = 1.03;
/// The first bar, as a share of what one start has.
const FIRST_BAR: f32 = 0.01;
/// The part of its odds that a path keeps if the phrase ends inside a word.
const ENDS_IN_WORD: f32 = 0.03;
/// Paths that end within this many states of each other are one match.
const SAME_END: u32 = 30;
const MOST_MATCHES: usize = 24;

/// A stretch of the text that a phrase may be.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Match {
    pub(crate) states: Range<usize>,
    /// The log odds of the sound under this text against babble.
    pub(crate) evidence: f32,
}

/// All the paths that are in one state at one step.
#[derive(Clone, Copy)]
struct Token {
    state: u32,
    /// Where most of them started.
    origin: u32,
    odds: f32,
}

pub(crate) struct Follower<'a> {
    pub(crate) text: &'a Text,
    pub(crate) timings: &'a [Timing; UNITS],
    pub(crate) odds: &'a [Odds],
}

impl Follower<'_> {
    /// The best matches that start at one of the `starts`, which are gaps in rising order.
    pub(crate) fn matches(&self, starts: impl Iterator<Item = u32>) -> Vec<Match> {
        let mut last = Vec::new();
        let scale = self.run(starts, |tokens| last = std::mem::take(tokens));
        let groups = last.chunk_by(|a, b| {
            b.state - a.state <= SAME_END && a.origin.abs_diff(b.origin) <= SAME_END
        });
        let match_of = |group: &[Token]| {
            let best = group
                .iter()
                .max_by(|a, b| self.ending(a).total_cmp(&self.ending(b)))?;
            let odds: f32 = group.iter().map(|it| self.ending(it)).sum();
            Some(Match {
                states: best.origin as usize..best.state as usize,
                evidence: scale + odds.ln(),
            })
        };
        let mut matches: Vec<Match> = groups.filter_map(match_of).collect();
        matches.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
        matches.truncate(MOST_MATCHES);
        matches
    }

    fn ending(&self, token: &Token) -> f32 {
        token.odds
            * if is_gap(self.text.units[token.state as usize]) {
                1.0
            } else {
                ENDS_IN_WORD
            }
    }

    /// Hands `keep` the tokens of each step once they are done with, and returns the log of the
    /// factor by which the last ones are to be multiplied.
    fn run(&self, starts: impl Iterator<Item = u32>, mut keep: impl FnMut(&mut Vec<Token>)) -> f32 {
        let start = |state: u32| {
            let unit = usize::from(self.text.units[state as usize]);
            let odds = (1.0 - self.timings[unit].pass) * self.odds[0].of_unit[unit];
            Token {
                state,
                origin: state,
                odds,
            }
        };
        let mut tokens: Vec<Token> = starts.map(start).collect();
        let mut scale = 0.0;
        let mut bar = FIRST_BAR / tokens.len() as f32;
        for odds in &self.odds[1..] {
            let total: f32 = tokens.iter().map(|it| it.odds).sum();
            if total <= 0.0 {
                break;
            }
            scale += total.ln();
            bar = (bar * BAR_RISE).min(HIGHEST_BAR);
            let least = (-PATIENCE - scale).exp().max(bar);
            let next = self.advance(&tokens, odds, 1.0 / total, least);
            keep(&mut std::mem::replace(&mut tokens, next));
        }
        keep(&mut tokens);
        scale
    }

    fn advance(&self, tokens: &[Token], odds: &Odds, factor: f32, least: f32) -> Vec<Token> {
        let mut next = Vec::with_capacity(tokens.len() + 16);
        let mut waiting = tokens.iter().peekable();
        while let Some(&&Token {
            mut state,
            mut origin,
            ..
        }) = waiting.peek()
        {
            // The odds of the paths that have left an earlier state and entered none yet.
            let mut moving = 0.0;
            while let Some(&unit) = self.text.units.get(state as usize) {
                let unit = usize::from(unit) % UNITS;
                let Timing { stay, pass } = self.timings[unit];
                let mut here = 0.0;
                if let Some(token) = waiting.next_if(|it| it.state == state) {
                    here = token.odds * factor;
                    if here > moving {
                        origin = token.origin;
                    }
                } else if moving < least {
                    break;
                }
                let odds = (here * stay + moving * (1.0 - pass)) * odds.of_unit[unit];
                if odds > least {
                    next.push(Token {
                        state,
                        origin,
                        odds,
                    });
                }
                moving = moving * pass + here * (1.0 - stay);
                state += 1;
            }
        }
        next
    }

    /// Adds to `tally` which unit each step belongs to, given that the phrase is `found`. This is
    /// the backward half of the Baum-Welch algorithm.
    pub(crate) fn learn(&self, found: &Match, steps: &[Step], tally: &mut Tally) {
        let mut trellis = Vec::with_capacity(steps.len());
        self.run([found.states.start as u32].into_iter(), |tokens| {
            trellis.push(std::mem::take(tokens))
        });
        let Some(last) = trellis
            .last()
            .filter(|it| !it.is_empty() && trellis.len() == steps.len())
        else {
            return;
        };
        // For each token, the odds of the rest of the phrase, to scale.
        let mut futures: Vec<f32> = last
            .iter()
            .map(|it| self.ending(&Token { odds: 1.0, ..*it }))
            .collect();
        let mut stays = vec![0.0; last.len()];
        let mut shares = Vec::new();
        for step in (1..steps.len()).rev() {
            let tokens = &trellis[step];
            let total: f32 = tokens
                .iter()
                .zip(&futures)
                .map(|(token, future)| token.odds * future)
                .sum();
            if !total.is_normal() {
                return;
            }
            shares.clear();
            for ((token, future), stay) in tokens.iter().zip(&mut futures).zip(&stays) {
                *future /= total;
                let share = token.odds * *future;
                if share > 0.005 {
                    let unit = self.text.units[token.state as usize];
                    let usage = &mut tally.usage[usize::from(unit)];
                    usage.steps += share;
                    // A state is left as often as it is entered.
                    usage.entered += share - token.odds * stay / total;
                    shares.push((unit, share));
                }
            }
            if let Heard::Sound(features) = &steps[step].heard {
                tally.hear(features, &shares, self.odds[step].breath);
            }
            (futures, stays) = self.retreat(&trellis[step - 1], tokens, &futures, &self.odds[step]);
        }
        for &unit in &self.text.units[found.states.clone()] {
            tally.usage[usize::from(unit)].written += 1.0;
        }
    }

    /// The futures of the `earlier` tokens, and the part of each that begins by staying.
    fn retreat(
        &self,
        earlier: &[Token],
        later: &[Token],
        futures: &[f32],
        odds: &Odds,
    ) -> (Vec<f32>, Vec<f32>) {
        let mut earlier_futures = vec![0.0; earlier.len()];
        let mut stays = vec![0.0; earlier.len()];
        let mut later = later.iter().zip(futures).rev().peekable();
        let mut state = later
            .peek()
            .map_or(0, |(token, _)| token.state + 1)
            .max(earlier.last().map_or(0, |it| it.state + 1));
        // The future of a path that has left the state in hand.
        let mut onward = 0.0;
        for (index, token) in earlier.iter().enumerate().rev() {
            while state > token.state {
                state -= 1;
                let unit = usize::from(self.text.units[state as usize]);
                let Timing { stay, pass } = self.timings[unit];
                let here = later
                    .next_if(|(it, _)| it.state == state)
                    .map_or(0.0, |(_, future)| future * odds.of_unit[unit]);
                stays[index] = stay * here;
                earlier_futures[index] = stay * here + (1.0 - stay) * onward;
                onward = onward * pass + (1.0 - pass) * here;
                if onward < 1e-25 {
                    onward = 0.0;
                }
            }
        }
        (earlier_futures, stays)
    }
}
