//! One run of the benchmarks: what it leaves out, and how it compares with another build.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};

use super::measure::{Measure, Trial, median};
use crate::project::Project;

/// The most time that a benchmark may take, as a multiple of the baseline's.
const TOLERATED: f64 = 1.05;

/// A comparison takes turns for this long, within the two bounds, so that
/// short commands, whose times scatter most, get the most turns.
const PATIENCE: Duration = Duration::from_secs(6);
const FEWEST_TURNS: usize = 5;
const MOST_TURNS: usize = 101;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Another build of `hexapla` to take turns with; fail where ours takes over 1.05 times as long
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,

    /// The same for `read`, which times the library: that build's `with-hexapla`, of xtask/readers
    #[arg(long, value_name = "FILE")]
    pub(super) baseline_reader: Option<PathBuf>,

    /// Leave out the slow peers and the book of 5 GiB
    #[arg(long)]
    pub(super) quick: bool,
}

pub(super) struct Session<'a> {
    pub(super) project: &'a Project,
    pub(super) options: Options,
    /// Our time over the baseline's, by name.
    ratios: RefCell<Vec<(String, f64)>>,
}

impl<'a> Session<'a> {
    pub(super) fn new(project: &'a Project, options: Options) -> Self {
        Self {
            project,
            options,
            ratios: RefCell::default(),
        }
    }

    pub(super) fn baseline(&self) -> Option<&Path> {
        self.options.baseline.as_deref()
    }

    /// Measures our binary, and compares it with the baseline if there is one.
    pub(super) fn ours<'t>(
        &self,
        name: &str,
        runs: usize,
        trial: impl Fn(&Path) -> Trial<'t>,
    ) -> Result<Measure> {
        // First, so that the output that stays is our binary's.
        self.compare(name, |binary| trial(binary).run())?;
        trial(self.project.binary()?).measure(runs)
    }

    /// Compares the seconds that something takes with our binary and with the baseline, if there is one.
    pub(super) fn compare(&self, name: &str, seconds: impl Fn(&Path) -> Result<f64>) -> Result<()> {
        match self.baseline() {
            Some(baseline) => self.take_turns(name, self.project.binary()?, baseline, seconds),
            None => Ok(()),
        }
    }

    /// Notes the median ratio of runs that follow each other, so that a slow spell of the machine
    /// falls on both builds. Each goes first in every other turn.
    pub(super) fn take_turns(
        &self,
        name: &str,
        ours: &Path,
        baseline: &Path,
        seconds: impl Fn(&Path) -> Result<f64>,
    ) -> Result<()> {
        let mut ratios = Vec::new();
        let start = Instant::now();
        while ratios.len() < FEWEST_TURNS
            || (start.elapsed() < PATIENCE && ratios.len() < MOST_TURNS)
        {
            let (own, other) = if ratios.len() % 2 == 0 {
                (seconds(ours)?, seconds(baseline)?)
            } else {
                let other = seconds(baseline)?;
                (seconds(ours)?, other)
            };
            ratios.push(own / other);
        }
        self.ratios
            .borrow_mut()
            .push((name.to_owned(), median(ratios)));
        Ok(())
    }

    /// Prints the ratios to the baseline, and fails if one is too high.
    pub(super) fn verdict(&self) -> Result<()> {
        let ratios = self.ratios.borrow();
        if !ratios.is_empty() {
            println!("\n## beside the baseline\n\n| | our time to its |\n|---|---|");
        }
        let mut slower = Vec::new();
        for (name, ratio) in ratios.iter() {
            println!("| {name} | {ratio:.3} |");
            slower.extend((*ratio > TOLERATED).then_some(name.as_str()));
        }
        ensure!(
            slower.is_empty(),
            "over {TOLERATED} times the baseline's time: {}",
            slower.join("; ")
        );
        Ok(())
    }
}
