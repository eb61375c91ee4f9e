//! How far an alignment has come.

use std::sync::Mutex;

/// The part of the work in hand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Decoding the recordings.
    Listening,
    /// Finding passages, and learning the reader's sounds from them.
    Learning,
    /// Giving each word its time.
    Placing,
}

/// A report to the callback of [`Aligner::progress`](crate::Aligner::progress).
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Progress {
    stage: Stage,
    share: f64,
}

impl Progress {
    /// The part of the work in hand.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The share of the whole alignment that is done, from 0 to 1. It never falls.
    pub fn share(&self) -> f64 {
        self.share
    }
}

pub(crate) type Callback<'a> = dyn Fn(Progress) + Sync + 'a;

/// Turns the share of a stage into that of the whole, and keeps reports few and rising.
pub(crate) struct Reporter<'a> {
    callback: Option<&'a Callback<'a>>,
    reported: Mutex<f64>,
}

impl<'a> Reporter<'a> {
    const LEAST_STEP: f64 = 0.002;

    pub(crate) fn new(callback: Option<&'a Callback<'a>>) -> Self {
        Self {
            callback,
            reported: Mutex::new(-1.0),
        }
    }

    pub(crate) fn report(&self, stage: Stage, share_of_stage: f64) {
        let (Some(callback), Ok(mut reported)) = (self.callback, self.reported.lock()) else {
            return;
        };
        let span = match stage {
            Stage::Listening => 0.0..0.5,
            Stage::Learning => 0.5..0.8,
            Stage::Placing => 0.8..1.0,
        };
        let share = span.start + (span.end - span.start) * share_of_stage.clamp(0.0, 1.0);
        if share >= *reported + Self::LEAST_STEP || (share >= 1.0 && *reported < 1.0) {
            *reported = share;
            callback(Progress { stage, share });
        }
    }
}
